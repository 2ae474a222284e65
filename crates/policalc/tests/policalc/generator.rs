//! Generated programs.

use langs_diagnostics::{Phase, Source};
use langs_language::{Budget, Language, MemoryHost, Recipe, Settings};
use langs_policalc::Policalc;

use crate::{generated, session};

fn run(program: &str, python2: bool) -> MemoryHost {
    let mut settings = Settings::default();
    (settings.strict, settings.python2) = (true, python2);
    let (mut session, mut host) = (Policalc.session(&settings), MemoryHost::default());
    for line in Source::new("", program).lines() {
        _ = session.run(&line, &mut host, &mut Budget::default());
    }
    // A program may hold a legal trap, such as `-x^2`, on purpose.
    host.reports.retain(|report| !report.code.id.starts_with("W43"));
    host
}

#[test]
fn a_program_is_repeatable_formatted_correct_and_alike_in_both_pythons() {
    for seed in 0..40 {
        let program = generated(seed, false);
        assert_eq!(program, generated(seed, false));
        let host = run(&program, false);
        assert!(host.reports.is_empty() && !host.output.is_empty(), "{program}");
        assert_eq!(host.output, run(&program, true).output, "{program}");
        let mut session = session();
        for line in Source::new("", program).lines() {
            assert_eq!(session.format(&line, &mut MemoryHost::default()).unwrap(), line.text());
        }
    }
}

#[test]
fn a_planted_error_is_the_only_one_and_has_the_phase_asked_for() {
    for phase in [Phase::Lexical, Phase::Syntax, Phase::Static, Phase::Runtime] {
        for seed in 0..if cfg!(debug_assertions) { 8 } else { 50 } {
            let mut recipe = Recipe::new(seed);
            (recipe.fault, recipe.extended) = (Some(phase), seed % 4 == 0);
            let program = Policalc.generate(&recipe).unwrap().program;
            let phases: Vec<_> =
                run(&program, false).reports.iter().map(|r| r.code.phase).collect();
            assert_eq!(phases, [phase], "{program}");
        }
    }
}

#[test]
fn only_extended_programs_show_rounding() {
    let shows_rounding =
        |program: String| run(&program, false).output != run(&program, true).output;
    assert!((0..10).map(|seed| generated(seed, true)).any(shows_rounding));
}
