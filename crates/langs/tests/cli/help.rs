//! `--help`, bare `langs` and usage errors, in both languages.

use crate::support::{BINARY, LANGUAGES, answer, command, langs};

/// The lines under a heading of a page of help, each with its continuation lines.
fn entries(page: &str, heading: &str) -> Vec<String> {
    let mut entries: Vec<String> = Vec::new();
    for line in page.lines().skip_while(|line| *line != heading).skip(1) {
        match entries.last_mut() {
            _ if line.is_empty() => break,
            Some(entry) if line.starts_with("        ") => *entry += line,
            _ => entries.push(line.trim().to_owned()),
        }
    }
    entries
}

/// The first words of the help in an entry, which stands two blanks after the option.
fn opening(entry: &str) -> Vec<&str> {
    let (_, help) = entry.split_once("  ").unwrap_or_else(|| panic!("no help in {entry}"));
    help.split_whitespace().take(4).collect()
}

#[test]
fn bare_langs_starts_with_the_languages_and_fits_a_screen() {
    for (locale, heading) in [("en_US.UTF-8", "Languages:"), ("es_VE.UTF-8", "Lenguajes:")] {
        let got = answer(command(BINARY).env("LC_ALL", locale).env("COLUMNS", "80"), "");
        assert!(got.status == 0 && got.out.starts_with(heading), "{got:?}");
        assert!(got.out.lines().count() < 24, "{}", got.out);
        assert!(got.out.lines().all(|line| line.chars().count() <= 80), "{}", got.out);
        for language in LANGUAGES {
            assert!(got.out.contains(&format!("langs {} ", language.profile().name)), "{got:?}");
        }
    }
}

#[test]
fn every_entry_of_every_page_is_in_both_languages() {
    let mut topics = vec![String::new()];
    for entry in entries(&langs("--help", "").out, "Commands:") {
        topics.extend(entry.split_whitespace().next().map(str::to_owned));
    }
    assert!(topics.len() > 5, "{topics:?}");
    for topic in topics {
        let english = langs(&format!("{topic} --help"), "").out;
        let spanish = langs(&format!("{topic} --help --locale es"), "").out;
        for word in ["Usage", "OPTIONS", "default", "values", "FILE", "NAME", "Print"] {
            assert!(!spanish.contains(word), "{word} in {spanish}");
        }
        let headings =
            [("Commands:", "Comandos:"), ("Arguments:", "Argumentos:"), ("Options:", "Opciones:")];
        for (in_english, in_spanish) in headings {
            let (ours, theirs) = (entries(&english, in_english), entries(&spanish, in_spanish));
            assert_eq!(ours.len(), theirs.len(), "{english}\n{spanish}");
            for (one, other) in ours.iter().zip(&theirs) {
                assert_ne!(opening(one), opening(other), "{one} needs its Spanish paragraph");
            }
        }
    }
}

#[test]
fn a_languages_help_lists_only_its_options() {
    for arguments in ["bot --help", "help bot", "--lang=bot -h", "--help bot"] {
        let got = langs(arguments, "");
        assert!(got.status == 0 && got.out.starts_with("BOT: robots"), "{arguments}: {got:?}");
        for option in ["--tokens", "--engine", "--lines", "--record"] {
            assert!(got.out.contains(option), "{option} in {}", got.out);
        }
        for foreign in ["--python2", "--seed", "--parse-tree", "Policalc", "Commands:"] {
            assert!(!got.out.contains(foreign), "{foreign} in {}", got.out);
        }
    }
}

#[test]
fn usage_errors_follow_the_locale_wherever_it_stands() {
    let cases = [
        ("bot --token", "no existe la opción `--token` (¿quiso decir `--tokens`?)"),
        ("bot --engine nativo", "`nativo` no es un valor válido para `--engine <MOTOR>`"),
        ("bot --max-steps mil", "se esperaba un número entero sin signo"),
        ("stokhos --threads 0", "se esperaba un número mayor que 0"),
        ("bot -l -s", "`--tokens` no se puede usar junto con `--ast`"),
        ("bot --strict=1", "`--strict` no lleva ningún valor"),
        ("grade bot", "al comando le falta `<CARPETA>`; consulte `langs grade --help`"),
        ("generate cobol --out x", "los lenguajes son brainiac"),
        ("generate bot --out x --errors 101", "de 0 a 100"),
        ("explain E0101 E0102", "sobra el argumento `E0102`"),
    ];
    for (arguments, message) in cases {
        for line in [format!("{arguments} --locale es"), format!("--locale=es {arguments}")] {
            let got = langs(&line, "");
            assert!(got.status == 2 && got.err.contains(message), "{line}: {got:?}");
        }
    }
}

#[test]
fn a_usage_error_can_be_json() {
    let got = langs("bot --nonsense --error-format json", "");
    let error: serde_json::Value = serde_json::from_str(&got.err).unwrap();
    assert_eq!(error["message"], "there is no option `--nonsense`; see `langs bot --help`");
}

#[test]
fn the_version_is_one_line() {
    assert_eq!(langs("--version", "").out, format!("langs {}\n", env!("CARGO_PKG_VERSION")));
}
