//! The read-evaluate-print loop at a terminal. It reads an entry, with line editing and history,
//! and gives it to `evaluate` in `entries.rs`.

use std::io;

use langs_diagnostics::Source;
use langs_language::{Failure, Halt};
use rustyline::error::ReadlineError;
use rustyline::history::FileHistory;
use rustyline::{ColorMode, CompletionType, Config};

use crate::commands::{self, is_command};
use crate::editor_helper::EditorHelper;
use crate::entries::NAME;
use crate::history::History;
use crate::{Driver, help};

type Editor = rustyline::Editor<EditorHelper, FileHistory>;

impl Driver<'_> {
    /// Runs the read-evaluate-print loop until the user leaves.
    pub fn converse(mut self, color: bool) -> io::Result<()> {
        let mut editor = editor(color).map_err(io::Error::other)?;
        editor.set_helper(Some(EditorHelper::new(
            self.language,
            commands::all(self.profile).collect(),
        )));
        let history = History::open(self.profile.name, editor.history_mut());
        self.window = columns(&mut editor);
        let banner = help::banner(self.profile, self.settings.locale, self.window);
        _ = self.console.write(banner.as_bytes());
        self.console.finish();
        let mut line = 1;
        while !self.has_ended && self.outcome != Err(Failure::Halted(Halt::Io)) {
            if let Some(helper) = editor.helper_mut() {
                helper.names = self.session.variables().into_iter().map(|row| row.name).collect();
            }
            match self.read_entry(&mut editor) {
                Ok(entry) => {
                    history.add(&entry, editor.history_mut());
                    self.window = columns(&mut editor);
                    self.evaluate(&entry, line);
                    line += entry.split('\n').count();
                }
                Err(ReadlineError::Eof) => break,
                Err(ReadlineError::Io(error)) if error.kind() != io::ErrorKind::InvalidData => {
                    return Err(error);
                }
                // Ctrl-C, or typing that is not UTF-8, drops the entry and brings a new prompt.
                Err(ReadlineError::Io(_) | ReadlineError::Interrupted) => {}
                Err(error) => return Err(io::Error::other(error)),
            }
        }
        Ok(())
    }

    /// Reads lines until they make a whole entry.
    fn read_entry(&mut self, editor: &mut Editor) -> rustyline::Result<String> {
        let prompt = self.profile.prompt;
        let continuation = format!("{:>1$}", "... ", prompt.chars().count());
        let mut entry = editor.readline(prompt)?;
        while !is_command(&entry) && self.session.is_unfinished(&Source::new(NAME, &entry)) {
            match editor.readline(&continuation) {
                Ok(line) => entry = format!("{entry}\n{line}"),
                // At Ctrl-D the entry is taken as it is, and its syntax error says what is missing.
                Err(ReadlineError::Eof) => break,
                Err(error) => return Err(error),
            }
        }
        Ok(entry)
    }
}

/// The width of the window, unless the output goes elsewhere.
fn columns(editor: &mut Editor) -> Option<usize> {
    editor.dimensions().map(|(columns, _)| columns.into())
}

fn editor(color: bool) -> rustyline::Result<Editor> {
    let config = Config::builder()
        .max_history_size(1000)?
        .completion_type(CompletionType::List)
        .color_mode(if color { ColorMode::Forced } else { ColorMode::Disabled })
        .behavior(rustyline::Behavior::PreferTerm)
        .build();
    Editor::with_config(config)
}
