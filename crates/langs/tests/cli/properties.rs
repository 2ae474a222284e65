//! What holds of every language, on programs from its generator.

use langs_diagnostics::{ErrorFormat, Locale, Phase, Renderer, Severity, Source};
use langs_language::{
    Alarm, Budget, Class, Failure, Generated, Language, MemoryHost, Recipe, Session, Settings,
    Symbols, TreeKind, Unit,
};

use crate::support::{
    for_each_language, generates_whole_programs, has_generator, language, trials,
};

const SEEDS: u64 = trials(300);

/// Gives a text to one session, a unit at a time.
fn feed(
    language: &dyn Language,
    text: &str,
    host: &mut MemoryHost,
    mut stage: impl FnMut(&mut dyn Session, &Source, &mut MemoryHost) -> Result<(), Failure>,
) {
    let (source, mut session) = (Source::new("test", text), language.session(&Settings::default()));
    let units =
        if language.profile().unit == Unit::Line { source.lines().collect() } else { vec![source] };
    for unit in units {
        _ = stage(&mut *session, &unit, host);
    }
}

fn run(language: &dyn Language, Generated { program, input }: &Generated) -> MemoryHost {
    let (mut host, mut budget) =
        (MemoryHost::new(input.clone()), Budget::new(Alarm::default(), None, Some(1_000_000)));
    feed(language, program, &mut host, |session, unit, host| session.run(unit, host, &mut budget));
    // A generated program may hold a legal trap, such as Policalc's `-x^2`, on purpose.
    host.reports.retain(|it| it.severity() == Severity::Error || it.code.phase < Phase::Static);
    host
}

fn formatted(language: &dyn Language, text: &str) -> String {
    let mut result = String::new();
    feed(language, text, &mut MemoryHost::default(), |session, unit, host| {
        result += session
            .format(unit, host)
            .unwrap_or_else(|_| panic!("{:?} in\n{text}", host.reports))
            .trim_end_matches('\n');
        result.push('\n');
        Ok(())
    });
    result
}

/// The syntax trees, without their spans, and the comments.
fn meaning(language: &dyn Language, text: &str) -> (String, Vec<String>) {
    let (mut trees, mut comments) = (String::new(), Vec::new());
    feed(language, text, &mut MemoryHost::default(), |session, unit, host| {
        let found =
            language.highlight(unit).into_iter().filter(|(_, class)| *class == Class::Comment);
        comments.extend(found.map(|(span, _)| unit.slice(span).trim_end().to_owned()));
        session
            .tree(unit, TreeKind::Syntax, host)
            .unwrap()
            .iter()
            .for_each(|tree| langs_tree::drawing(tree, &mut trees).unwrap());
        Ok(())
    });
    (trees, comments)
}

fn tokens(language: &dyn Language, text: &str) -> Vec<String> {
    let source = Source::new("test", text);
    language.highlight(&source).into_iter().map(|(span, _)| source.slice(span).to_owned()).collect()
}

fn generated(
    language: &dyn Language,
    seed: u64,
    planted_error: Option<Phase>,
    extended: bool,
) -> Generated {
    let mut recipe = Recipe::new(seed);
    (recipe.fault, recipe.extended) = (planted_error, extended);
    language.generate(&recipe).unwrap()
}

mod generated_programs_hold_just_the_error_asked_for {
    use super::*;

    for_each_language!(check, has_generator);

    fn check(name: &str, _: &str) {
        let phases = [
            None,
            None,
            Some(Phase::Lexical),
            Some(Phase::Syntax),
            Some(Phase::Static),
            Some(Phase::Runtime),
        ];
        for (seed, planted_error) in (0..3 * SEEDS).zip(phases.into_iter().cycle()) {
            let program = generated(language(name), seed, planted_error, false);
            let found: Vec<_> = run(language(name), &program)
                .reports
                .iter()
                .map(|report| report.code.phase)
                .collect();
            assert_eq!(found, Vec::from_iter(planted_error), "seed {seed}:\n{}", program.program);
        }
    }
}

mod checked_programs_end_and_meet_no_type_error {
    use super::*;

    for_each_language!(check, has_generator);

    fn check(name: &str, _: &str) {
        for seed in 0..SEEDS {
            let program = generated(language(name), seed, None, true);
            for report in run(language(name), &program).reports {
                assert!(
                    report.code.phase == Phase::Runtime && report.code.id != "E0402",
                    "{report:?} in\n{}",
                    program.program
                );
            }
        }
    }
}

mod formatting_keeps_the_meaning_and_settles_at_once {
    use super::*;

    for_each_language!(check, generates_whole_programs);

    fn check(name: &str, _: &str) {
        let gaps = [
            " ",
            " ",
            " ",
            " ",
            "\n",
            "\n\n\n",
            "\t",
            "\u{A0}",
            " $- a\n b -$ ",
            " $$ c\n",
            "\n$$ d\n\n",
            "\n$-e-$",
        ];
        for seed in 0..SEEDS {
            let (language, mut random) = (language(name), fastrand::Rng::with_seed(seed));
            let regular = generated(language, seed, None, true).program;
            assert_eq!(formatted(language, &tokens(language, &regular).join(" ")), regular);
            let slipped = |token: String| match &*token {
                "done" => "end".to_owned(),
                "<=" => "≤".to_owned(),
                "/\\" => "∧".to_owned(),
                _ => token,
            };
            let untidy: String = tokens(language, &regular)
                .into_iter()
                .map(|token| slipped(token) + random.choice(gaps).unwrap())
                .collect();
            let once = formatted(language, &untidy);
            assert_eq!(formatted(language, &once), once);
            assert_eq!(meaning(language, &once), meaning(language, &untidy));
            assert!(once.is_ascii(), "{once}");
        }
    }
}

mod one_wrong_token_is_one_syntax_error {
    use super::*;

    for_each_language!(check, generates_whole_programs);

    fn check(name: &str, _: &str) {
        let language = language(name);
        let source = Source::new("test", generated(language, 1, None, false).program);
        assert_eq!(syntax_errors(language, source.text()), 0);
        // A debug build is slow, so it takes a sample.
        let step = if cfg!(debug_assertions) { 11 } else { 1 };
        for (span, class) in language.highlight(&source).into_iter().step_by(step) {
            let (word, text) = (source.slice(span), source.text());
            let is_bracket = ["(", ")", "[", "]", "{", "}"].contains(&word);
            let is_value = matches!(class, Class::Name | Class::Number | Class::Constant);
            // Each damage comes with whether it is sure to break the grammar. Some may not:
            // `a - 1` is as good without its `a`, and so is `- - 1`.
            let mut damages = vec![
                (String::new(), is_bracket),
                (format!("{word} {word}"), is_bracket || is_value || class == Class::Type),
            ];
            if class == Class::Keyword && word.len() > 3 {
                // In `on DEFAULT:` the misspelt keyword is a name, and so a guard.
                let may_be_a_name = text[..span.start()].ends_with(" on ");
                damages.push((word.to_uppercase(), !may_be_a_name));
            }
            for (replacement, breaks_grammar) in damages {
                let damaged = [&text[..span.start()], &replacement, &text[span.end()..]].join(" ");
                let errors = syntax_errors(language, &damaged);
                let expected = if breaks_grammar { 1..=1 } else { 0..=1 };
                assert!(
                    expected.contains(&errors),
                    "{errors} errors with `{replacement}` for `{word}` in\n{damaged}"
                );
            }
        }
    }

    fn syntax_errors(language: &dyn Language, text: &str) -> usize {
        let mut host = MemoryHost::default();
        feed(language, text, &mut host, |session, unit, host| {
            session.tree(unit, TreeKind::Syntax, host).map(drop)
        });
        host.reports.iter().filter(|report| report.severity() == Severity::Error).count()
    }
}

mod damaged_programs_are_reported_and_never_panic {
    use super::*;

    for_each_language!(check, has_generator);

    fn check(name: &str, _: &str) {
        let (language, mut errors) = (language(name), 0);
        let seeds = if cfg!(debug_assertions) { 5 } else { 600 };
        for seed in 0..seeds {
            let mut random = fastrand::Rng::with_seed(seed);
            let mut text: Vec<char> =
                generated(language, seed, None, true).program.chars().collect();
            for _ in 0..random.usize(1..6) {
                let (from, to, length) =
                    (random.usize(..text.len()), random.usize(..text.len()), random.usize(1..12));
                let mut patch = text[from..text.len().min(from + length)].to_vec();
                patch.extend(
                    random.choice(['é', '日', '\0', '\'', '(']).filter(|_| random.u8(..8) == 0),
                );
                text.splice(to..text.len().min(to + random.usize(..12)), patch);
            }
            let (text, mut host) = (String::from_iter(text), MemoryHost::default());
            host.symbols = Some(Symbols::default());
            feed(language, &text, &mut host, |session, unit, host| {
                let known = host.reports.len();
                let result = session.check(unit, host);
                assert_eq!(
                    result.is_err(),
                    host.reports[known..].iter().any(|report| report.severity() == Severity::Error),
                    "{text}"
                );
                result
            });
            let (source, renderer) =
                (Source::new("test", &text), Renderer::new(ErrorFormat::Rich, Locale::Es, true));
            assert!(
                host.reports
                    .iter()
                    .all(|report| renderer.render(&source, report).contains("test:")),
                "{text}"
            );
            errors += host.reports.len() as u64;
        }
        assert!(errors > seeds / 2);
    }
}
