//! What must hold of every syllabus, whatever the seed.

use langs_diagnostics::Phase;
use langs_language::{Language, Settings};

use super::*;
use crate::Exam;
use crate::course::Exercise;

const LANGUAGES: [&dyn Language; 4] = [
    &langs_brainiac::Brainiac,
    &langs_bot::Bot,
    &langs_policalc::Policalc,
    &langs_stokhos::Stokhos,
];
const LONGEST_CASE: usize = 25;

/// `LANGS_SEEDS` asks for a longer search.
fn seeds() -> std::ops::Range<u64> {
    0..std::env::var("LANGS_SEEDS").map_or(1, |count| count.parse().unwrap())
}

fn exam(language: &'static dyn Language, stage: Stage, seed: u64, rules: &[&str]) -> Exam {
    let mut settings = Settings::default();
    settings.seed = seed;
    // No case may depend on a slip.
    settings.strict = true;
    settings.rules = rules.iter().map(|&rule| rule.to_owned()).collect();
    Exam::from_syllabus(language, stage, &settings).unwrap()
}

#[test]
fn each_feature_has_a_name_of_its_own_its_rule_in_both_languages_and_needs_only_earlier_ones() {
    for language in LANGUAGES {
        let mut names = Vec::new();
        for feature in Syllabus::of(language).unwrap().features {
            let (name, Phrase(english, spanish)) = (feature.name, feature.statement);
            assert!(!names.contains(&name), "{name} stands twice");
            assert!(english.ends_with('.') && spanish.ends_with('.'), "{name} lacks its rule");
            assert!(
                !feature.cases.is_empty() && !feature.stages.is_empty(),
                "{name} is never asked"
            );
            for need in feature.cases.iter().flat_map(|case| &case.needs).chain(&feature.needs) {
                assert!(names.contains(need), "{name} needs {need}, which is no earlier feature");
            }
            let is_known = |rule| language.rules().iter().any(|known| known.name == rule);
            assert!(feature.rule.is_none_or(is_known), "{name} has an unknown rule");
            names.push(name);
        }
    }
}

#[test]
fn every_case_is_short_and_either_says_something_or_has_a_correct_twin() {
    for language in LANGUAGES {
        let rules: Vec<&str> = language.rules().iter().map(|rule| rule.name).collect();
        for (&(_, stage), seed) in
            STAGES.iter().flat_map(|stage| seeds().map(move |seed| (stage, seed)))
        {
            let exam = exam(language, stage, seed, &rules);
            assert!(!exam.features.is_empty());
            for feature in &exam.features {
                for Exercise { question, twin, .. } in &feature.exercises {
                    let place = format!(
                        "{} at {stage:?}:\n{}{}",
                        feature.name, question.program.program, question.key.stderr
                    );
                    assert!(question.program.program.lines().count() <= LONGEST_CASE, "{place}");
                    assert_eq!(twin.is_some(), !question.key.errors.is_empty(), "{place}");
                    let correct = twin.as_ref().unwrap_or(question);
                    assert_eq!(correct.key.stderr, "", "the twin of {place}");
                    // A wrong line is told by its message, and the run goes on in any case.
                    if exam.course.dialogue != Dialogue::File && twin.is_some() {
                        continue;
                    }
                    if exam.course.delivery.answer != AnswerForm::Verdict {
                        assert_ne!(
                            correct.key.stdout().trim(),
                            "",
                            "nothing is written by {place}"
                        );
                    }
                    // A submission that overlooks the error must be seen to go on.
                    if exam.course.delivery.answer == AnswerForm::Output && twin.is_some() {
                        assert_ne!(correct.key.stdout(), question.key.stdout(), "{place}");
                    }
                }
            }
        }
    }
}

/// With more than a hundred features, one that is failed would leave a mark above 99.
#[test]
fn a_failed_feature_costs_at_least_one_point() {
    for language in LANGUAGES {
        let syllabus = Syllabus::of(language).unwrap();
        for (_, stage) in STAGES {
            let asked = syllabus.features.iter().filter(|feature| feature.stages.contains(stage));
            assert!(asked.count() <= 100, "{} at {stage:?}", language.profile().title);
        }
    }
}

#[test]
fn no_error_case_is_a_slip_that_the_reference_lets_pass() {
    for language in LANGUAGES {
        let strict = exam(language, Stage::Run, 0, &[]);
        let mut settings = Settings::default();
        settings.seed = 0;
        let usual = Exam::from_syllabus(language, Stage::Run, &settings);
        for (strict, usual) in strict.features.iter().zip(&usual.unwrap().features) {
            for (one, other) in strict.exercises.iter().zip(&usual.exercises) {
                assert_eq!(answers(one), answers(other), "{}", strict.name);
            }
        }
    }
}

#[test]
fn no_case_depends_on_a_rule_that_was_not_asked_for() {
    for language in LANGUAGES {
        for (rule, seed) in
            language.rules().iter().flat_map(|rule| seeds().map(move |seed| (rule, seed)))
        {
            let plain = exam(language, Stage::Run, seed, &[]);
            let ruled = exam(language, Stage::Run, seed, &[rule.name]);
            assert!(ruled.features.len() > plain.features.len(), "{} adds no feature", rule.name);
            for feature in &plain.features {
                let same = ruled.features.iter().find(|other| other.name == feature.name).unwrap();
                for (one, other) in feature.exercises.iter().zip(&same.exercises) {
                    assert_eq!(
                        answers(one),
                        answers(other),
                        "{} depends on {}",
                        feature.name,
                        rule.name
                    );
                }
            }
        }
    }
}

/// What a case and its twin must answer. The words after a REPL's `ERROR` are no part of that.
fn answers(exercise: &Exercise) -> Vec<(Vec<String>, Option<Phase>)> {
    let mut answers = Vec::new();
    for question in [&exercise.question].into_iter().chain(&exercise.twin) {
        let mut lines = Vec::new();
        for line in question.key.stdout().split_inclusive('\n') {
            lines.push(if line.starts_with("ERROR:") { "ERROR" } else { line }.to_owned());
        }
        answers.push((lines, question.key.phase()));
    }
    answers
}

#[test]
fn the_seed_changes_the_values() {
    for language in LANGUAGES {
        let programs = |seed| {
            let features = exam(language, Stage::Run, seed, &[]).features;
            let exercises = features.into_iter().flat_map(|feature| feature.exercises);
            exercises.map(|exercise| exercise.question.program).collect::<Vec<_>>()
        };
        assert_eq!(programs(1), programs(1));
        assert_ne!(programs(1), programs(2));
    }
}
