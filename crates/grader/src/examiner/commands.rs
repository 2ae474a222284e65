//! Tries a REPL's own commands: its farewell, `.load`, `.failed` and `.reset`.
//!
//! The case of such a feature is a few ordinary lines, and the commands are put round them here.

use super::{Attempt, Examiner};
use crate::Error;
use crate::answers::replies::count_answers;
use crate::answers::{Transcript, words};
use crate::error::FailureReason;
use crate::process::Limits;
use crate::question::Question;
use crate::syllabus::Detail;

/// The name of the file that is loaded, without its extension.
const FILE_STEM: &str = "prueba";

/// A line that a REPL answers at every stage, and that no case has. Its reply shows where the
/// output of the next command starts.
const MARKER_LINE: &str = ".lex 70707";
const MARKER: &str = "70707";

impl Examiner {
    /// Runs the submission on a question, with the commands that a feature's `detail` asks for.
    pub(super) fn ask_about(
        &self,
        detail: Option<Detail>,
        question: &Question,
        limits: &Limits,
    ) -> Attempt {
        let after_loading: &[&str] = match detail {
            Some(Detail::Load) => &[],
            Some(Detail::FailedLines) => &[MARKER_LINE, ".failed", MARKER_LINE],
            Some(Detail::ForgottenLines) => {
                &[MARKER_LINE, ".failed", ".reset", MARKER_LINE, ".failed", MARKER_LINE]
            }
            Some(Detail::Farewell) => {
                let mut session = question.clone();
                session.program.program += &format!("{}\n{MARKER_LINE}\n", self.course.farewell);
                return self.ask(&session, limits);
            }
            _ => return self.ask(question, limits),
        };
        let extension = self.course.oracle.language.profile().extensions[0];
        let lines = self.course.typed_lines(&question.program.program);
        let written = tempfile::tempdir().and_then(|folder| {
            let path = folder.path().join(format!("{FILE_STEM}.{extension}"));
            std::fs::write(&path, lines).map(|()| (folder, path))
        });
        let (_folder, path) = match written {
            Ok(written) => written,
            Err(error) => return Attempt::not_run(Error::Write(std::env::temp_dir(), error)),
        };
        let mut session = question.clone();
        session.program.program = format!(".load {}\n", path.display());
        for &line in after_loading {
            session.program.program += &format!("{line}\n");
            if line == MARKER_LINE {
                session.key.values.push(format!("OK: {MARKER}\n"));
            }
        }
        self.ask(&session, limits)
    }

    /// Judges the answer to what [`Self::ask_about`] typed.
    pub(super) fn judge_session(
        &self,
        question: &Question,
        answer: &Transcript,
        detail: Option<Detail>,
    ) -> Result<(), FailureReason> {
        let check = |answer| self.repl_style.check(question, answer, detail, &self.course.oracle);
        match detail {
            Some(Detail::Farewell) if sections(&answer.stdout).len() > 1 => {
                Err(FailureReason::WentOn)
            }
            Some(Detail::Load) => {
                // A REPL may say that it has loaded the file.
                let mut lines: Vec<&str> = answer.stdout.split_inclusive('\n').collect();
                lines.retain(|line| !line.contains(FILE_STEM) || line.contains("==>"));
                check(&Transcript { stdout: lines.concat(), ..answer.clone() })
            }
            Some(Detail::FailedLines | Detail::ForgottenLines) => {
                check_lists(question, answer, detail == Some(Detail::ForgottenLines))
            }
            _ => check(answer),
        }
    }
}

/// Checks that the first list has the file and its wrong lines, and any second one neither.
fn check_lists(
    question: &Question,
    answer: &Transcript,
    has_reset: bool,
) -> Result<(), FailureReason> {
    let sections = sections(&answer.stdout);
    let list = sections.get(1).ok_or(FailureReason::NoAnswer)?;
    let words = words(list);
    for error in &question.key.errors {
        let [line, _] = error.position;
        let has_line = has_reset || words.iter().any(|(_, word)| word.parse() == Ok(line));
        if !list.contains(FILE_STEM) || !has_line {
            return Err(FailureReason::NotListed { line });
        }
    }
    if has_reset && sections.get(2).ok_or(FailureReason::NoAnswer)?.contains(FILE_STEM) {
        return Err(FailureReason::StillListed);
    }
    Ok(())
}

/// Cuts an output at each reply to the marker line. The echo of that line is no reply.
fn sections(output: &str) -> Vec<String> {
    let mut sections = vec![String::new()];
    for line in output.split_inclusive('\n') {
        if line.contains(MARKER) && count_answers(line) > 0 {
            sections.push(String::new());
        } else if let Some(last) = sections.last_mut() {
            *last += line;
        }
    }
    sections
}
