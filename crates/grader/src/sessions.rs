//! Makes a teacher's own file into a session that any REPL of the course can be marked on.

use std::collections::BTreeSet;
use std::path::Path;
use std::time::{Duration, Instant};

use langs_language::Alarm;

use crate::Error;
use crate::answers::replies::reply_lines;
use crate::course::Course;
use crate::oracle::Oracle;
use crate::question::Question;
use crate::text::text_of;

/// The commands whose output the course leaves to each team, or that have none.
const UNMARKED_COMMANDS: [&str; 4] = [".failed", ".reset", ".help", ".vars"];

/// How many other seeds a session is run with, at most, to find the replies that vary.
const OTHER_SEEDS: u64 = 40;
/// A long simulation is run with fewer seeds. Its replies have many digits, so one shows them.
const TIME_FOR_OTHER_SEEDS: Duration = Duration::from_secs(5);

impl Course {
    /// The lines of a file that can be marked at this stage, up to its farewell.
    ///
    /// A submission runs in a folder of its own, so each `.load` is replaced by the lines that it
    /// loads. At the stage of `.lex`, a line that already starts with `.lex` loses it.
    pub(crate) fn session_in(&self, text: &str, path: &Path) -> Result<String, Error> {
        let mut session = String::new();
        self.add_lines(text, &[path], &mut session)?;
        Ok(session)
    }

    /// Adds the lines of the last of the `loading` files, and tells whether the session goes on.
    fn add_lines(
        &self,
        text: &str,
        loading: &[&Path],
        session: &mut String,
    ) -> Result<bool, Error> {
        for line in text.lines() {
            let trimmed = line.trim();
            let (command, argument) =
                trimmed.split_once(char::is_whitespace).unwrap_or((trimmed, ""));
            if trimmed == self.farewell {
                return Ok(false);
            } else if !command.starts_with('.') {
                *session += &format!("{line}\n");
            } else if command == self.delivery.prefix {
                // With a point first, the text would pass for another command.
                let line = if argument.trim().starts_with('.') { trimmed } else { argument };
                *session += &format!("{line}\n");
            } else if command == ".load"
                && let Some(path) = file_to_load(argument.trim(), loading)
            {
                let text = text_of(&std::fs::read(&path).map_err(Error::reading(&path))?);
                if !self.add_lines(&text, &[loading, &[&path]].concat(), session)? {
                    return Ok(false);
                }
            } else if self.delivery.prefix.is_empty() && !UNMARKED_COMMANDS.contains(&command) {
                *session += &format!("{trimmed}\n");
            }
        }
        Ok(true)
    }
}

/// The file that `.load` names, unless it is missing or is being loaded, which are errors.
fn file_to_load(name: &str, loading: &[&Path]) -> Option<std::path::PathBuf> {
    let beside = loading.last()?.with_file_name(name);
    let path = [Path::new(name), &beside].into_iter().find(|path| path.is_file())?;
    let path = path.canonicalize().ok()?;
    let is_loading = loading.iter().any(|other| other.canonicalize().is_ok_and(|it| it == path));
    (!is_loading).then_some(path)
}

/// The replies that change when the reference runs the session with other seeds and other clocks.
/// No submission can be asked for their values.
pub(crate) fn random_replies(
    question: &Question,
    oracle: &Oracle,
    alarm: &Alarm,
) -> BTreeSet<usize> {
    let reference = question.key.stdout();
    let mut oracle = oracle.clone();
    let mut random = BTreeSet::new();
    let started = Instant::now();
    for _ in 0..OTHER_SEEDS {
        oracle.settings.seed = oracle.settings.seed.wrapping_add(1);
        let Some(other) = Question::new(&oracle, question.program.clone(), alarm) else { break };
        let output = other.key.stdout();
        for (index, (one, other)) in reply_lines(&reference).zip(reply_lines(&output)).enumerate() {
            if one != other {
                random.insert(index);
            }
        }
        if started.elapsed() > TIME_FOR_OTHER_SEEDS {
            break;
        }
    }
    random
}
