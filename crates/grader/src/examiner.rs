//! Puts questions to one submission, and judges its answers by what it has learnt of its habits.
//!
//! `probing` does the learning, and `judging` the judging. `commands` tries the dot commands of a REPL.

mod commands;
mod judging;
mod probing;

use std::process::Command;
use std::sync::Arc;
use std::time::Duration;

use crate::answers::Transcript;
use crate::answers::output::Layout;
use crate::answers::refusal::Signals;
use crate::answers::replies::{ReplStyle, count_replies};
use crate::answers::stream::StreamStyle;
use crate::answers::tokens::Listing;
use crate::course::Course;
use crate::crash::{has_stack_trace, lacks_a_file};
use crate::error::FailureReason;
use crate::habit::Habit;
use crate::process::{self, Answer, Connection, Limits, Replies};
use crate::question::Question;
use crate::syllabus::{AnswerForm, Dialogue};
use crate::{Error, Grader, Program};

/// How long a REPL that has given its last reply may take to end, and how long one that is known
/// not to end is waited for.
const TIME_TO_END: Duration = Duration::from_secs(2);
const TIME_TO_FINISH_A_REPLY: Duration = Duration::from_millis(100);

/// A submission's answers are short, so more output than this is taken to be endless.
const OUTPUT_LIMIT: usize = 1 << 20;

pub(crate) struct Examiner {
    course: Arc<Course>,
    pub(crate) program: Program,
    connection: Connection,
    /// False for a REPL that does not heed its farewell.
    ends_by_itself: bool,
    signals: Signals,
    layout: Layout,
    listing: Listing,
    repl_style: ReplStyle,
    stream_style: StreamStyle,
    pub(crate) habits: Vec<Habit>,
    /// The longest that a probe took, the first aside.
    pub(crate) slowest: Duration,
    /// Why the submission's answers mean nothing, if they do not: it gets no probe right, or it
    /// cannot tell a wrong program from a correct one.
    pub(crate) trouble: Option<Failed>,
}

/// A question that a submission got wrong.
pub(crate) struct Failed {
    pub(crate) reason: FailureReason,
    pub(crate) question: Question,
    pub(crate) transcript: Transcript,
    /// Whether the question is the repaired twin of an error case.
    pub(crate) is_twin: bool,
}

/// What came of running a submission.
struct Attempt {
    transcript: Transcript,
    time: Duration,
    /// Why the answer cannot be judged, if it cannot.
    ending: Result<(), FailureReason>,
}

impl Examiner {
    /// Runs the submission on a question. Its file is alone in a folder, under a name that says nothing.
    fn ask(&self, question: &Question, limits: &Limits) -> Attempt {
        let text = self.course.text_for(&question.program.program);
        let extension = self.course.oracle.language.profile().extensions[0];
        let written = tempfile::tempdir().and_then(|folder| {
            let path = folder.path().join(format!("program.{extension}"));
            std::fs::write(&path, &text).map(|()| (folder, path))
        });
        let (folder, path) = match written {
            Ok(written) => written,
            Err(error) => return Attempt::not_run(Error::Write(std::env::temp_dir(), error)),
        };
        let mut command = self.program.command_for(&path, &question.options);
        ensure_a_locale(&mut command);
        let input = if self.program.takes_path() { &question.input } else { text.as_bytes() };
        let replies = (self.course.dialogue == Dialogue::Repl).then(|| Replies {
            count: count_replies,
            expected: count_replies(question.key.stdout().as_bytes()),
            time_to_end: if self.ends_by_itself { TIME_TO_END } else { TIME_TO_FINISH_A_REPLY },
        });
        let (answer, status) =
            process::run_connected(command, input, self.connection, replies, limits);
        Attempt::new(&answer, status, question, &folder.path().to_string_lossy())
    }

    fn limits<'g>(grader: &'g Grader, question: &Question, time: Duration) -> Limits<'g> {
        let output = OUTPUT_LIMIT + 100 * question.key.stdout().len();
        Limits { time, output, alarm: &grader.alarm, needs_more_time: None }
    }

    fn answer_form(&self) -> AnswerForm {
        self.course.delivery.answer
    }
}

/// With no locale, as in most containers, Haskell and Ruby take all text for ASCII. They then die
/// at an accent in a comment or in a message of their own, which is no fault of the submission.
fn ensure_a_locale(command: &mut Command) {
    let is_set = |name| std::env::var_os(name).is_some_and(|value| !value.is_empty());
    if cfg!(target_os = "linux") && !["LC_ALL", "LC_CTYPE", "LANG"].into_iter().any(is_set) {
        command.env("LANG", "C.UTF-8");
    }
}

impl Attempt {
    fn not_run(error: Error) -> Self {
        let ending = Err(FailureReason::NotRun(error));
        Self { transcript: Transcript::default(), time: Duration::ZERO, ending }
    }

    fn new(
        answer: &Answer,
        status: Result<i32, FailureReason>,
        question: &Question,
        folder: &str,
    ) -> Self {
        let transcript = Transcript::new(answer, *status.as_ref().unwrap_or(&0), folder);
        // A program may print what looks like a stack trace, and its key then has it too.
        let has_trace = has_stack_trace(transcript.stderr.as_bytes())
            || has_stack_trace(transcript.stdout.as_bytes())
                && !has_stack_trace(question.key.stdout().as_bytes());
        let ending = match status {
            Err(reason) => Err(reason),
            Ok(_) if has_trace => Err(FailureReason::StackTrace),
            // A launcher may end with status 0 though it could not start its program.
            Ok(status)
                if (status != 0 || answer.stdout.is_empty()) && lacks_a_file(&answer.stderr) =>
            {
                Err(FailureReason::NotRunnable { status })
            }
            Ok(_) => Ok(()),
        };
        Self { transcript, time: answer.time, ending }
    }
}

impl Failed {
    fn new(reason: FailureReason, question: &Question, transcript: Transcript) -> Box<Self> {
        Box::new(Self { reason, question: question.clone(), transcript, is_twin: false })
    }
}
