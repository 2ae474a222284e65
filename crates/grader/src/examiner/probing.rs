//! Learns a submission's habits from its answers to the probes.

use std::sync::Arc;
use std::time::Duration;

use langs_language::Generated;

use super::{Attempt, Examiner, Failed};
use crate::answers::Probed;
use crate::answers::output::Layout;
use crate::answers::refusal::Signals;
use crate::answers::replies::{ReplStyle, count_answers};
use crate::answers::stream::StreamStyle;
use crate::answers::tokens::Listing;
use crate::course::{Course, Exercise};
use crate::error::FailureReason;
use crate::habit::Habit;
use crate::process::{Connection, Limits};
use crate::question::Question;
use crate::syllabus::{AnswerForm, Dialogue, ProbeRole};
use crate::{Grader, Program};

impl Examiner {
    /// Probes a command. It fails if the command cannot be started, or hangs or crashes on the
    /// simplest program. `is_building` may give its first run more time.
    pub(crate) fn new(
        grader: &Grader,
        course: Arc<Course>,
        program: Program,
        is_building: Option<&dyn Fn() -> bool>,
    ) -> Result<Self, Box<Failed>> {
        let mut examiner = Self {
            course: course.clone(),
            program,
            connection: Connection::PipesAndIdleTerminal,
            ends_by_itself: true,
            signals: Signals::learn(&grader.error_pattern, &[]),
            layout: Layout::default(),
            listing: Listing::new(&course.free_token_names),
            repl_style: ReplStyle::default(),
            stream_style: StreamStyle::default(),
            habits: Vec::new(),
            slowest: Duration::ZERO,
            trouble: None,
        };
        examiner.make_contact(grader, &course.probes[0].1.question, is_building)?;
        if course.dialogue == Dialogue::Stream {
            examiner.learn_stream_prompt(grader);
        }
        let correct = examiner.learn_from_correct_probes(grader, &course);
        for (role, probe) in &course.probes {
            if *role == ProbeRole::Input && examiner.program.takes_path() {
                examiner.learn_input(grader, &probe.question);
            }
        }
        let refuses_any = examiner.learn_refusals(grader, &course);
        examiner.trouble = examiner.first_failure_if_all_fail(correct);
        if examiner.answer_form() == AnswerForm::Verdict && examiner.trouble.is_none() {
            examiner.trouble = refuses_any.err().map(|failed| *failed);
        }
        examiner.habits.sort();
        examiner.habits.dedup();
        Ok(examiner)
    }

    /// Runs the first probe, to find a connection over which the submission answers at all.
    fn make_contact(
        &mut self,
        grader: &Grader,
        probe: &Question,
        is_building: Option<&dyn Fn() -> bool>,
    ) -> Result<(), Box<Failed>> {
        let limits =
            Limits { needs_more_time: is_building, ..Self::limits(grader, probe, grader.timeout) };
        let mut attempt = self.ask(probe, &limits);
        if self.course.dialogue == Dialogue::Repl {
            let answered = |attempt: &Attempt| count_answers(&attempt.transcript.stdout);
            if answered(&attempt) < count_answers(&probe.key.stdout()) && !self.program.takes_path()
            {
                self.connection = Connection::Terminal;
                let at_terminal = self.ask(probe, &Self::limits(grader, probe, grader.timeout));
                if answered(&at_terminal) > answered(&attempt) {
                    self.habits.push(Habit::NeedsATerminal);
                    attempt = at_terminal;
                } else {
                    self.connection = Connection::PipesAndIdleTerminal;
                }
            }
            if answered(&attempt) > 0 {
                self.ends_by_itself = attempt.ending.is_ok();
                return Ok(());
            }
        }
        match attempt.ending {
            Ok(()) => Ok(()),
            // One crash may be a bug in what that probe uses, so the others get their chance.
            Err(FailureReason::StackTrace) if self.survives_another_probe(grader) => Ok(()),
            Err(reason) => Err(Failed::new(reason, probe, attempt.transcript)),
        }
    }

    fn survives_another_probe(&mut self, grader: &Grader) -> bool {
        let course = self.course.clone();
        let mut correct = course.probes[1..].iter().filter(|(role, _)| *role != ProbeRole::Refusal);
        correct.any(|(_, probe)| self.probe(grader, &probe.question).ending.is_ok())
    }

    fn probe(&mut self, grader: &Grader, probe: &Question) -> Attempt {
        let attempt = self.ask(probe, &Self::limits(grader, probe, grader.timeout));
        if attempt.ending.is_ok() {
            self.slowest = self.slowest.max(attempt.time);
        }
        if attempt.transcript.had_colours && self.connection != Connection::Terminal {
            self.habits.push(Habit::Colours);
        }
        attempt
    }

    fn learn_stream_prompt(&mut self, grader: &Grader) {
        let mut outputs = Vec::new();
        for text in ["\n", "\n\n\n"] {
            let program = Generated { program: text.to_owned(), input: String::new() };
            let Some(probe) = self.course.question(program, &grader.alarm) else { return };
            outputs.push(self.probe(grader, &probe).transcript.stdout);
        }
        self.stream_style = StreamStyle::learn(&outputs[0], &outputs[1], &mut self.habits);
    }

    /// Learns from the probes of values or of tokens, and gives how each went.
    fn learn_from_correct_probes<'c>(
        &mut self,
        grader: &Grader,
        course: &'c Course,
    ) -> Vec<(&'c Question, Attempt)> {
        let mut attempts = Vec::new();
        let mut answered: Vec<Probed> = Vec::new();
        for (role, Exercise { question, .. }) in &course.probes {
            if matches!(role, ProbeRole::Values | ProbeRole::Tokens) {
                let attempt = self.probe(grader, question);
                if self.can_be_judged(&attempt, None) {
                    answered.push((question, self.tidied(&attempt.transcript)));
                }
                attempts.push((question, attempt));
            }
        }
        self.signals = Signals::learn(&grader.error_pattern, &answered);
        if course.dialogue == Dialogue::Repl {
            self.repl_style = ReplStyle::learn(&answered, course, &mut self.habits);
        }
        match (course.delivery.answer, course.dialogue) {
            (AnswerForm::Tokens, Dialogue::Repl)
            | (AnswerForm::Output, Dialogue::Repl)
            | (AnswerForm::Verdict, _) => {}
            (AnswerForm::Tokens, _) => {
                for probed in &answered {
                    self.listing.learn(probed, &mut self.habits);
                }
            }
            (AnswerForm::Output, dialogue) => {
                self.layout =
                    Layout::learn(&answered, dialogue == Dialogue::Stream, &mut self.habits);
            }
        }
        attempts
    }

    /// Learns a prompt, and whether the input must be typed on the terminal.
    fn learn_input(&mut self, grader: &Grader, probe: &Question) {
        let first_choice = self.connection;
        for connection in [first_choice, Connection::PipesAndTyping] {
            self.connection = connection;
            let attempt = self.probe(grader, probe);
            self.layout.learn_prompt(&(probe, attempt.transcript.clone()), &mut self.habits);
            if self.judge(probe, attempt, None, None).is_ok() {
                if connection != first_choice {
                    self.habits.push(Habit::ReadsTheTerminal);
                }
                return;
            }
        }
        self.connection = first_choice;
    }

    /// Learns how wrong programs are refused. It fails if every one that is the work of
    /// this stage is answered as a correct one is.
    fn learn_refusals(&mut self, grader: &Grader, course: &Course) -> Result<(), Box<Failed>> {
        let mut missed = None;
        let mut tells_any_apart = false;
        for (_, Exercise { question, twin, .. }) in &course.probes {
            let Some(twin) = twin else { continue };
            let twin_answer = self.probe(grader, twin).transcript;
            self.signals.learn_acceptance(twin, &twin_answer);
            let attempt = self.probe(grader, question);
            if attempt.ending.is_ok() && course.dialogue != Dialogue::Repl {
                let probed = (question, attempt.transcript.clone());
                self.signals.learn_refusal(&probed, &twin_answer, &mut self.habits);
            }
            let is_accepted = !self.signals.lacks_its_tree(&attempt.transcript);
            match self.judge(question, attempt, Some((twin, &twin_answer)), None) {
                Err(failed)
                    if is_accepted && matches!(failed.reason, FailureReason::AcceptedWrong(_)) =>
                {
                    missed = Some(Failed::new(
                        FailureReason::AcceptsEverything,
                        question,
                        failed.transcript,
                    ));
                }
                _ => tells_any_apart |= course.is_work_of_its_stage(question),
            }
        }
        match missed {
            Some(failed) if !tells_any_apart => Err(failed),
            _ => Ok(()),
        }
    }

    fn first_failure_if_all_fail(&self, attempts: Vec<(&Question, Attempt)>) -> Option<Failed> {
        let mut first = None;
        for (question, attempt) in attempts {
            // A probe with nothing in it is passed by a command that does nothing.
            if question.program.program.trim().is_empty() {
                continue;
            }
            let failed = self.judge(question, attempt, None, None).err()?;
            first.get_or_insert(*failed);
        }
        first
    }
}
