//! A language's syllabus: what its course asks at each stage, feature by feature.
//!
//! A language gives its syllabus as text, so that a teacher can read it. The text is a list of
//! `key: value` lines. A line that starts with `#` is a comment, and the lines of a program
//! stand four blanks in. `template` says how a program gets values that depend on the seed.
//!
//! | key | value |
//! |---|---|
//! | `dialogue` | `file`, `stream` or `repl`; see [`Dialogue`] |
//! | `farewell` | the line that ends a REPL |
//! | `free token names` | the tokens that the course does not name, or `all` |
//! | `stage` | starts a [`Delivery`], with its `launchers`, `answer`, `options` and `prefix` |
//! | `probe` | a [`ProbeRole`], followed by a program |
//! | `feature` | starts a [`CourseFeature`], with its `en`, `es`, `stages`, `needs`, `rule` and `checks` |
//! | `case` | nothing, followed by a program of the last feature |
//! | `case needs` | the features that the last case needs, besides its feature's `needs` |
//! | `input` | nothing, followed by the input of the last case or probe |

mod template;

use langs_diagnostics::Phrase;
use langs_language::Language;

pub(crate) use self::template::Template;
use crate::{Error, Stage};

#[derive(Default)]
pub(crate) struct Syllabus {
    pub(crate) dialogue: Dialogue,
    pub(crate) farewell: &'static str,
    pub(crate) free_token_names: Vec<&'static str>,
    pub(crate) deliveries: Vec<Delivery>,
    pub(crate) probes: Vec<(ProbeRole, Template)>,
    pub(crate) features: Vec<CourseFeature>,
}

/// How a submission is given a program, and how it answers.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
pub(crate) enum Dialogue {
    /// It is given the path of a whole program, whose input is standard input.
    #[default]
    File,
    /// It reads lines from standard input, and the course fixes the message for a bad one.
    Stream,
    /// It gives one reply to each line: `OK`, `ACK` or `ERROR`.
    Repl,
}

/// What a team hands in at one stage.
#[derive(Clone)]
pub(crate) struct Delivery {
    pub(crate) stage: Stage,
    /// The names that the course gives to the file that starts it.
    pub(crate) launchers: Vec<&'static str>,
    pub(crate) answer: AnswerForm,
    /// The options that take a correct program to this stage.
    pub(crate) options: Vec<&'static str>,
    /// The REPL command that takes a line to this stage.
    pub(crate) prefix: &'static str,
}

/// The part of a submission's answer that can be marked.
#[derive(Clone, Copy, PartialEq, Eq)]
pub(crate) enum AnswerForm {
    Tokens,
    /// Whether it accepts or refuses the program. Its tree is in a form of its own.
    Verdict,
    Output,
}

/// What a probe shows of a submission's habits.
#[derive(Clone, Copy, PartialEq, Eq)]
pub(crate) enum ProbeRole {
    /// It writes two values of one type, each of them twice, though each stands only once in its
    /// text. So an echo of the program is never taken for its output. In a REPL, it is any session.
    Values,
    /// It writes a value, reads, and writes that value again.
    Input,
    /// It has an error. It is not asked at a stage that does not look for that kind of error.
    Refusal,
    /// It has a few plain tokens.
    Tokens,
}

/// One thing that the course asks for.
pub(crate) struct CourseFeature {
    pub(crate) name: &'static str,
    /// The rule that its cases test, in a sentence.
    pub(crate) statement: Phrase,
    pub(crate) stages: Vec<Stage>,
    /// The earlier features that its cases cannot do without.
    pub(crate) needs: Vec<&'static str>,
    /// The `--rule` without which it is not asked.
    pub(crate) rule: Option<&'static str>,
    pub(crate) detail: Option<Detail>,
    pub(crate) cases: Vec<Template>,
}

/// Something that is in nearly every answer, but that only one feature looks at, so that
/// getting it wrong costs only that feature.
#[derive(Clone, Copy, PartialEq, Eq)]
pub(crate) enum Detail {
    /// The line and the column of each token or error.
    Positions,
    /// That no token is listed when there is a lexical error.
    NoTokens,
    /// That nothing more runs after an error.
    Stop,
    /// Every byte of both streams.
    Bytes,
    /// That the REPL ends at its farewell.
    Farewell,
    /// That a tree groups the operands as the reference's does.
    Grouping,
    /// That the replies are the same when `.load` reads the lines from a file.
    Load,
    /// That `.failed` then lists the wrong lines.
    FailedLines,
    /// That `.failed` no longer lists them after `.reset`.
    ForgottenLines,
}

impl Syllabus {
    pub(crate) fn of(language: &dyn Language) -> Result<Self, Error> {
        let title = language.profile().title;
        let text = language.syllabus().ok_or(Error::NoSyllabus(title))?;
        let mut syllabus = Self::default();
        let mut lines = text.lines().peekable();
        while let Some(line) = lines.next() {
            if line.is_empty() || line.starts_with('#') {
                continue;
            }
            let mut block = String::new();
            while let Some(next) = lines.next_if(|next| next.is_empty() || next.starts_with("    "))
            {
                block += next.strip_prefix("    ").unwrap_or(next);
                block.push('\n');
            }
            let block = format!("{}\n", block.trim_end());
            if syllabus.take(line, block).is_none() {
                return Err(Error::BadSyllabus(title, line.to_owned()));
            }
        }
        Ok(syllabus)
    }

    /// Takes one `key: value` line with the indented block after it. Gives `None` if it is wrong.
    fn take(&mut self, line: &'static str, block: String) -> Option<()> {
        let (key, value) = line.split_once(':')?;
        let value = value.trim();
        let words: Vec<&'static str> = value.split_whitespace().collect();
        match key {
            "dialogue" => self.dialogue = named(value, DIALOGUES)?,
            "farewell" => self.farewell = value,
            "free token names" => self.free_token_names = words,
            "stage" => self.deliveries.push(Delivery {
                stage: named(value, STAGES)?,
                launchers: Vec::new(),
                answer: AnswerForm::Output,
                options: Vec::new(),
                prefix: "",
            }),
            "launchers" => self.deliveries.last_mut()?.launchers = words,
            "answer" => self.deliveries.last_mut()?.answer = named(value, ANSWER_FORMS)?,
            "options" => self.deliveries.last_mut()?.options = words,
            "prefix" => self.deliveries.last_mut()?.prefix = value,
            "probe" => self.probes.push((named(value, PROBE_ROLES)?, Template::new(block))),
            "feature" => self.features.push(CourseFeature {
                name: value,
                statement: Phrase("", ""),
                stages: vec![Stage::Run],
                needs: Vec::new(),
                rule: None,
                detail: None,
                cases: Vec::new(),
            }),
            "en" => self.features.last_mut()?.statement.0 = value,
            "es" => self.features.last_mut()?.statement.1 = value,
            "stages" => {
                let stages = words.iter().map(|word| named(word, STAGES));
                self.features.last_mut()?.stages = stages.collect::<Option<_>>()?;
            }
            "needs" => self.features.last_mut()?.needs = words,
            "rule" => self.features.last_mut()?.rule = Some(value),
            "checks" => self.features.last_mut()?.detail = Some(named(value, DETAILS)?),
            "case" => self.features.last_mut()?.cases.push(Template::new(block)),
            "case needs" => self.features.last_mut()?.cases.last_mut()?.needs = words,
            "input" => match self.features.last_mut() {
                Some(feature) => feature.cases.last_mut()?.input = block,
                None => self.probes.last_mut()?.1.input = block,
            },
            _ => return None,
        }
        Some(())
    }
}

const DIALOGUES: &[(&str, Dialogue)] =
    &[("file", Dialogue::File), ("stream", Dialogue::Stream), ("repl", Dialogue::Repl)];
const STAGES: &[(&str, Stage)] = &[
    ("tokens", Stage::Tokens),
    ("parse", Stage::Parse),
    ("check", Stage::Check),
    ("run", Stage::Run),
];
const ANSWER_FORMS: &[(&str, AnswerForm)] = &[
    ("tokens", AnswerForm::Tokens),
    ("verdict", AnswerForm::Verdict),
    ("output", AnswerForm::Output),
];
const PROBE_ROLES: &[(&str, ProbeRole)] = &[
    ("values", ProbeRole::Values),
    ("input", ProbeRole::Input),
    ("refusal", ProbeRole::Refusal),
    ("tokens", ProbeRole::Tokens),
];
const DETAILS: &[(&str, Detail)] = &[
    ("positions", Detail::Positions),
    ("no tokens", Detail::NoTokens),
    ("stop", Detail::Stop),
    ("bytes", Detail::Bytes),
    ("farewell", Detail::Farewell),
    ("grouping", Detail::Grouping),
    ("load", Detail::Load),
    ("failed lines", Detail::FailedLines),
    ("forgotten lines", Detail::ForgottenLines),
];

fn named<T: Copy>(name: &str, table: &[(&str, T)]) -> Option<T> {
    table.iter().find(|row| row.0 == name).map(|row| row.1)
}

#[cfg(test)]
mod tests;
