//! The repairs that reports offer: that they fit, and that one mistake gets one report.

use langs_diagnostics::{Phase, Report, Severity, Source, Span};
use langs_language::{Language, MemoryHost, Recipe, Settings, Unit};

use crate::support::{
    files, for_each_language, has_folder_in, has_generator, langs, language, root, trials,
};

/// The errors that checking a text finds.
fn errors(language: &dyn Language, text: &str) -> Vec<Report> {
    let (source, mut session) = (Source::new("test", text), language.session(&Settings::default()));
    let units =
        if language.profile().unit == Unit::Line { source.lines().collect() } else { vec![source] };
    let mut host = MemoryHost::default();
    for unit in units {
        _ = session.check(&unit, &mut host);
    }
    host.reports.retain(|report| report.severity() == Severity::Error);
    host.reports
}

fn replaced(text: &str, span: Span, new: &str) -> String {
    format!("{}{new}{}", &text[..span.start()], &text[span.end()..])
}

mod a_fix_removes_its_error_and_brings_no_new_one {
    use super::*;

    for_each_language!(check, has_generator);

    const HABITS: [&str; 20] = [
        "==", "=", ":=", "&&", "!", "and", ";", ".", ",", ":", "(", ")", "{", "//", "2.5", "\"a\"",
        "True", "si", "año", "print",
    ];

    /// The text with one token deleted, doubled, misspelt, replaced or preceded by another.
    fn mutated(language: &dyn Language, text: &str, random: &mut fastrand::Rng) -> String {
        let tokens = language.highlight(&Source::new("test", text));
        let (span, _) = tokens[random.usize(..tokens.len())];
        let (token, habit) = (&text[span.range()], HABITS[random.usize(..HABITS.len())]);
        let new = match random.u8(..5) {
            0 => String::new(),
            1 => format!("{token} {token}"),
            2 => token.chars().skip(1).collect(),
            3 => habit.to_owned(),
            _ => format!("{habit} {token}"),
        };
        replaced(text, span, &new)
    }

    fn check(name: &str, _: &str) {
        let language = language(name);
        let mut fixes = 0;
        for seed in 0..trials(300) {
            let mut random = fastrand::Rng::with_seed(seed);
            let mut text = language.generate(&Recipe::new(seed)).unwrap().program;
            for _ in 0..random.usize(1..=2) {
                text = mutated(language, &text, &mut random);
            }
            fixes += check_fixes(language, &text);
        }
        assert!(fixes >= trials(300) / 4, "only {fixes} mistakes got a fix");
    }
}

/// Applies each fix that is offered for a text, and gives their number.
///
/// A fix is made for the text that the earlier ones leave, so they are applied one on top of
/// another. In a whole program, that ends at an error with no fix.
fn check_fixes(language: &dyn Language, text: &str) -> u64 {
    let is_by_lines = language.profile().unit == Unit::Line;
    let (mut mended, mut before) = (text.to_owned(), errors(language, text));
    let (mut fixes, mut end_of_fixes) = (0, 0);
    for report in before.clone() {
        let Some(fix) = report.fix.as_ref().filter(|fix| fix.span.start() >= end_of_fixes) else {
            if is_by_lines {
                continue;
            }
            break;
        };
        let start = fix.span.start() + mended.len() - text.len();
        mended =
            replaced(&mended, Span::new(start, start + fix.span.range().len()), &fix.replacement);
        let mut after = errors(language, &mended);
        let context = format!("{after:#?} after {report:#?} in\n{text}");
        if is_by_lines {
            let source = Source::new("test", &mended);
            let line = |offset| source.place(offset).line;
            assert!(after.iter().all(|error| line(error.span.start()) != line(start)), "{context}");
        } else {
            // An error of a later phase was there before, but hidden.
            after.retain(|error| error.code.phase <= report.code.phase);
            assert!(after.len() < before.len(), "{context}");
            for error in &after {
                assert_eq!(error.code.phase, report.code.phase, "{context}");
                assert!(error.span.start() != start || fix.replacement.is_empty(), "{context}");
            }
        }
        (before, end_of_fixes) = (after, fix.span.end());
        fixes += 1;
    }
    fixes
}

/// `tests/errors/LANGUAGE/*.mistakes` holds a right program and, after a line of dashes, one
/// model-written mistake on each line: `RIGHT TEXT | WRONG TEXT | WORDS OF THE REPORT`.
/// A `⏎` stands for a line break.
mod a_listed_mistake_gets_one_report_on_its_line_with_its_repair {
    use super::*;

    for_each_language!(check, |language| has_folder_in("tests/errors", language));

    fn check(name: &str, _: &str) {
        let paths = files(&root().join("tests/errors").join(name), "mistakes");
        assert!(!paths.is_empty());
        for path in paths {
            let file = std::fs::read_to_string(path).unwrap();
            let (program, mistakes) = file.split_once("--------\n").unwrap();
            assert!(errors(language(name), program).is_empty());
            // A debug build is slow, so it takes a sample.
            let step = if cfg!(debug_assertions) { 7 } else { 1 };
            for mistake in mistakes.lines().step_by(step) {
                check_mistake(language(name), program, mistake);
            }
        }
    }

    fn check_mistake(language: &dyn Language, program: &str, mistake: &str) {
        let mistake = mistake.replace('⏎', "\n");
        let [right, wrong, words] = mistake.split(" | ").collect::<Vec<_>>()[..] else {
            panic!("{mistake} should have three parts");
        };
        let start = program.find(right).unwrap();
        let text = program.replacen(right, wrong, 1);
        let source = Source::new("test", &text);
        let line = |offset| source.place(offset).line;

        let mut reports = errors(language, &text);
        reports.retain(|report| report.cascade.is_none());
        let [report] = &reports[..] else { panic!("{mistake}: {reports:#?}") };
        let lines = line(start)..=line(start + wrong.len());
        assert!(lines.contains(&line(report.span.start())), "{mistake}: {report:#?}");
        let Some(help) = &report.help else { panic!("{mistake}: {report:#?}") };
        assert!(format!("{}; {help}", report.message).contains(words), "{mistake}: {report:#?}");
        check_fixes(language, &text);
    }
}

const BRAINIAC: &str = "declare
  n :: integer;
  b :: boolean
execute
  n := 3;
  b := n > 0;
  while n > 0 do
    n := n - 1
  done;
  if b then
    write n
  else
    write 0
  done
done
";

const BOT: &str = "create
  int bot r
    on activation:
      store 2.
    end
  end
execute
  activate r.
end
";

/// Makes mistakes in a right program, and gives the line and the help of each report.
fn advice(name: &str, mistakes: &[(&str, &str)]) -> Vec<(usize, String)> {
    let mut text = if name == "bot" { BOT } else { BRAINIAC }.to_owned();
    for (right, wrong) in mistakes {
        assert!(text.contains(right));
        text = text.replacen(right, wrong, 1);
    }
    let source = Source::new("test", &text);
    let mut advice = Vec::new();
    for report in errors(language(name), &text) {
        advice.push((source.place(report.span.start()).line, report.help.unwrap_or_default()));
    }
    advice
}

#[test]
fn one_mistake_gets_one_report_with_its_repair() {
    let cases = [
        ("brainiac", "n := 3;", "n := 3", 5, "add `;`"),
        ("brainiac", "n := n - 1", "n -= 2 + 1", 8, "write `n := n - (2 + 1)` instead"),
        ("brainiac", "while n > 0 do", "mientras n > 0 hacer", 7, "write `while` instead"),
        ("brainiac", "n - 1\n  done;", "n - 1", 8, "add `done;` to close the `while`"),
        ("brainiac", "  done;", "  done;\n  done;", 10, "remove this `done`"),
        ("brainiac", "\nexecute", "", 4, "add `execute`"),
        ("brainiac", "else", "elif n = 1 then", 12, "write `else if`"),
        ("brainiac", "write n", "write \"¡Año!\"", 11, "there are no strings"),
        ("brainiac", "b := n > 0", "b := verdadero", 6, "write `true`"),
        ("brainiac", "b := n > 0", "b := 0 < n < 9", 6, "write `0 < n /\\ n < 9`"),
        ("brainiac", "b := n > 0", "b := true < b", 6, "only integers have an order"),
        ("brainiac", "b := n > 0", "b := ~(2 + 4)", 6, "compare it with something"),
        ("brainiac", "  n :: integer;\n", "", 4, "declare it with its type"),
        ("bot", "store 2.", "store 2.5.", 4, "there are no reals"),
        ("bot", "activation", "activati on", 3, "write `activation` instead"),
        ("bot", "activation", "activaton", 3, "write `activation` instead"),
        ("bot", "int bot", "bot int", 2, "write `int bot` instead"),
    ];
    for (name, right, wrong, line, help) in cases {
        let advice = advice(name, &[(right, wrong)]);
        let fits = matches!(&advice[..], [only] if only.0 == line && only.1.starts_with(help));
        assert!(fits, "{wrong}: {advice:?}");
    }
}

#[test]
fn a_second_mistake_does_not_hide_the_first() {
    assert_eq!(
        advice("brainiac", &[("n := 3", "n = 3"), ("if b then", "if b")]),
        [(5, "write `:=` instead of `=`".to_owned()), (10, "add `then`".to_owned())]
    );
    assert_eq!(
        advice("brainiac", &[("0 do", "0:"), ("b then", "b:")]),
        [
            (7, "write `do` instead of `:`".to_owned()),
            (10, "write `then` instead of `:`".to_owned())
        ]
    );
}

#[test]
fn a_keyword_that_is_used_as_a_name_is_one_report_and_hides_no_other() {
    let mistakes =
        [("n ::", "n, to ::"), ("n := 3", "to := 3"), ("write 0", "write to"), ("n - 1", "n -")];
    let lines: Vec<_> = advice("brainiac", &mistakes).iter().map(|(line, _)| *line).collect();
    assert_eq!(lines, [2, 8]);
}

#[test]
fn plain_keeps_a_line_for_each_bad_character_in_source_order() {
    let program = "declare año :: integer execute write ??; año := 1 done";
    let plain = langs("brainiac --error-format plain", program).err;
    let columns: Vec<_> = plain.lines().filter_map(|line| line.rsplit(' ').next()).collect();
    assert_eq!(columns, ["10", "38", "39", "43"], "{plain}");
    assert_eq!(langs("brainiac --error-format json", program).err.lines().count(), 2);
}

#[test]
fn errors_past_the_bound_on_trials_are_still_reported() {
    let text = format!("execute\n{}write 0 done", "write 1 ? 2;\n".repeat(600));
    let errors = errors(language("brainiac"), &text);
    assert_eq!(errors.len(), 600);
    assert!(errors.iter().all(|error| error.code.phase == Phase::Lexical));
}
