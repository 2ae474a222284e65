//! Gets a submission ready to be marked: copies it, builds it, and finds the command that starts it.

mod archives;
mod invocation;
mod launcher;
mod workspace;

use std::path::Path;
use std::process::Command;
use std::sync::Arc;
use std::time::Duration;

pub(crate) use self::archives::is_still_packed;
pub(crate) use self::workspace::Workspace;
use crate::course::Course;
use crate::error::{FailureReason, Problem};
use crate::examiner::{Examiner, Failed};
use crate::process;
use crate::text::{decode_output, telling_line};
use crate::{Grader, Program};

const TIME_TO_BUILD: Duration = Duration::from_secs(600);

/// So many of the files that might start a submission are tried.
const MOST_CANDIDATES: usize = 4;

/// A submission that starts, in a copy of its folder.
pub(crate) struct Submission {
    pub(crate) examiner: Examiner,
    /// The copy is removed when this is dropped.
    _workspace: Workspace,
}

/// A submission that does not start, with the command that was tried, if one was found.
pub(crate) struct Unstarted {
    pub(crate) command: Option<Program>,
    pub(crate) problem: Problem,
}

impl Submission {
    pub(crate) fn prepare(
        grader: &Grader,
        course: &Arc<Course>,
        folder: &Path,
        program: Option<&Program>,
        build: Option<&str>,
    ) -> Result<Self, Box<Unstarted>> {
        let unstarted = |problem| Box::new(Unstarted { command: None, problem });
        if is_still_packed(folder) {
            return Err(unstarted(Problem::Packed(archives::file_name(folder))));
        }
        let workspace =
            Workspace::copy_of(folder).map_err(|error| unstarted(Problem::NotCopied(error)))?;
        // One `--build` serves a whole class, in which some teams have nothing to build. So a
        // build that fails matters only if the submission then does not start.
        let failed_build = build.and_then(|line| run_build(grader, line, workspace.folder()).err());
        let candidates = match program {
            Some(program) => launcher::given(program, workspace.folder(), course),
            None => launcher::candidates(workspace.folder(), course),
        };
        if candidates.is_empty()
            && let Some(problem) = archives::lack_of_code(workspace.folder())
        {
            return Err(unstarted(problem));
        }
        let mut result = Err(unstarted(Problem::NoLauncher {
            names: course.delivery.launchers.clone(),
            has_makefile: build.is_none() && launcher::has_makefile(workspace.folder()),
        }));
        for (index, candidate) in candidates.into_iter().take(MOST_CANDIDATES).enumerate() {
            let is_building = workspace.watch_for_building();
            match Examiner::new(grader, course.clone(), candidate.clone(), Some(&is_building)) {
                Ok(examiner) if examiner.trouble.is_none() => {
                    return Ok(Self { examiner, _workspace: workspace });
                }
                Ok(examiner) if result.is_err() => result = Ok(examiner),
                Ok(_) => {}
                Err(failed) => {
                    let hangs = matches!(failed.reason, FailureReason::TimedOut(_));
                    if index == 0 {
                        result = Err(Unstarted::new(candidate, *failed));
                    }
                    if hangs {
                        break;
                    }
                }
            }
        }
        match (result, failed_build) {
            (Ok(examiner), None) => Ok(Self { examiner, _workspace: workspace }),
            (Ok(examiner), Some(problem)) => {
                Err(Box::new(Unstarted { command: Some(examiner.program), problem }))
            }
            (Err(failure), Some(problem)) => Err(Box::new(Unstarted { problem, ..*failure })),
            (Err(failure), None) => Err(failure),
        }
    }
}

impl Unstarted {
    fn new(command: Program, failed: Failed) -> Box<Self> {
        Box::new(Self { command: Some(command), problem: failed.as_problem() })
    }
}

/// Runs the teacher's own command line in a shell.
fn run_build(grader: &Grader, line: &str, folder: &Path) -> Result<(), Problem> {
    let mut command = in_a_shell(line);
    command.current_dir(folder);
    let (answer, status) = process::run(command, &[], &grader.limits(TIME_TO_BUILD, 0));
    let reason = match status {
        Ok(0) => return Ok(()),
        Ok(status) => FailureReason::WrongStatus { expected: 0, got: status },
        Err(reason) => reason,
    };
    let said = telling_line(&decode_output(&answer.stdout), &decode_output(&answer.stderr));
    Err(Problem::BuildFailed { reason: reason.describe(grader.locale), said })
}

#[cfg(unix)]
fn in_a_shell(line: &str) -> Command {
    let mut command = Command::new("sh");
    command.args(["-c", line]);
    command
}

/// `cmd` does not understand the escapes that Rust would put in an argument. With `/S`, it removes
/// the outer quotes and takes the rest as it is.
#[cfg(windows)]
fn in_a_shell(line: &str) -> Command {
    use std::os::windows::process::CommandExt;
    let mut command = Command::new("cmd");
    command.args(["/D", "/S", "/C"]).raw_arg(format!("\"{line}\""));
    command
}
