//! What a course asks of one language at one stage, and the probes that reveal a submission's habits.

use fastrand::Rng;
use langs_diagnostics::{Phase, Source};
use langs_language::{Alarm, Class, Generated, Language, Settings};

use crate::oracle::Oracle;
use crate::question::Question;
use crate::syllabus::{AnswerForm, Delivery, Dialogue, ProbeRole, Syllabus, Template};
use crate::{Error, Stage};

pub(crate) struct Course {
    pub(crate) dialogue: Dialogue,
    pub(crate) delivery: Delivery,
    pub(crate) free_token_names: Vec<&'static str>,
    /// The reference, taken to the stage whose answer is marked.
    pub(crate) oracle: Oracle,
    /// The probes of this stage. The first is a correct program, and the simplest.
    pub(crate) probes: Vec<(ProbeRole, Exercise)>,
    pub(crate) farewell: &'static str,
}

/// A question, and if it has an error, perhaps its twin: the same program, repaired.
pub(crate) struct Exercise {
    pub(crate) question: Question,
    pub(crate) twin: Option<Question>,
    /// The earlier features that it needs, besides those that its whole feature does.
    pub(crate) needs: Vec<&'static str>,
}

impl Course {
    pub(crate) fn new(
        language: &'static dyn Language,
        syllabus: &Syllabus,
        stage: Stage,
        settings: Settings,
    ) -> Result<Self, Error> {
        let delivery = syllabus.deliveries.iter().find(|delivery| delivery.stage == stage);
        let delivery = delivery.ok_or(Error::NoSyllabus(language.profile().title))?.clone();
        let (marked_stage, roles): (Stage, &[ProbeRole]) = match delivery.answer {
            AnswerForm::Tokens => (Stage::Tokens, &[ProbeRole::Tokens]),
            AnswerForm::Verdict => (stage, &[ProbeRole::Values, ProbeRole::Refusal]),
            AnswerForm::Output => {
                (Stage::Run, &[ProbeRole::Values, ProbeRole::Input, ProbeRole::Refusal])
            }
        };
        let mut course = Self {
            dialogue: syllabus.dialogue,
            delivery,
            free_token_names: syllabus.free_token_names.clone(),
            oracle: Oracle::new(language, marked_stage, settings),
            probes: Vec::new(),
            farewell: syllabus.farewell,
        };
        for (role, template) in &syllabus.probes {
            if roles.contains(role) {
                let probe = course.exercise("probe", template, &mut Rng::with_seed(0))?;
                course.probes.push((*role, probe));
            }
        }
        if course.probes.is_empty() {
            return Err(Error::BadSyllabus(language.profile().title, "probe".to_owned()));
        }
        Ok(course)
    }

    /// Fills a template of the feature `name`, and works out the keys.
    pub(crate) fn exercise(
        &self,
        name: &str,
        template: &Template,
        random: &mut Rng,
    ) -> Result<Exercise, Error> {
        let bad = || Error::BadSyllabus(self.oracle.language.profile().title, name.to_owned());
        let (case, twin) = template.fill(random).ok_or_else(bad)?;
        let question = self.question(case, &Alarm::default()).ok_or_else(bad)?;
        let needs = template.needs.clone();
        if question.key.errors.is_empty() || twin == question.program {
            return Ok(Exercise { question, twin: None, needs });
        }
        let twin = self.question(twin, &Alarm::default()).ok_or_else(bad)?;
        Ok(Exercise { question, twin: Some(twin), needs })
    }

    /// Works out the key of a program. It gives nothing if the program does not end.
    pub(crate) fn question(&self, program: Generated, alarm: &Alarm) -> Option<Question> {
        let mut question = Question::new(&self.oracle, program, alarm)?;
        question.options = self.options_for(&question);
        Some(question)
    }

    /// A course that lists tokens or trees by an option leaves open what that option does with
    /// a bad line, so a program with an error goes without it.
    pub(crate) fn options_for(&self, question: &Question) -> Vec<String> {
        if !question.key.errors.is_empty() {
            return Vec::new();
        }
        self.delivery.options.iter().map(|&option| option.to_owned()).collect()
    }

    /// Whether an error is one that the earlier stages do not find. A lexer that is handed in as a
    /// parser refuses some programs too, but that does not show that it parses any.
    pub(crate) fn is_work_of_its_stage(&self, question: &Question) -> bool {
        match (self.dialogue, self.delivery.stage) {
            (Dialogue::File, Stage::Parse) => question.key.phase() == Some(Phase::Syntax),
            (Dialogue::File, Stage::Check) => question.key.phase() == Some(Phase::Static),
            _ => true,
        }
    }

    /// The text that a submission is given for a program.
    pub(crate) fn text_for(&self, program: &str) -> String {
        if self.dialogue != Dialogue::Repl {
            return program.to_owned();
        }
        self.typed_lines(program) + self.farewell + "\n"
    }

    /// The lines that take a program to this stage in a REPL. A dot command stays as it is.
    pub(crate) fn typed_lines(&self, program: &str) -> String {
        let mut text = String::new();
        for line in program.lines() {
            if self.delivery.prefix.is_empty() || line.starts_with('.') {
                text += &format!("{line}\n");
            } else if self.has_tokens(line) {
                text += &format!("{} {line}\n", self.delivery.prefix);
            }
        }
        text
    }

    /// Whether a line holds more than blanks and comments.
    pub(crate) fn has_tokens(&self, line: &str) -> bool {
        let classes = self.oracle.language.highlight(&Source::new("", line));
        classes.iter().any(|&(_, class)| class != Class::Comment)
    }
}
