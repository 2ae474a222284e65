//! What the driver does for each dot command. `.load` makes it read another input.

use std::io::BufReader;

use langs_diagnostics::{Source, Span};
use langs_language::Failure;

use super::{Driver, Stage};
use crate::commands::{self, Call};
use crate::error::{Error, LoadError};
use crate::help;

impl Driver<'_> {
    /// Runs the dot command that `source` is. When a file is only being listed, its commands
    /// are skipped. When it is only being checked, just `.` and `.load` take effect.
    pub(super) fn run_dot_command(&mut self, source: &Source) -> Result<(), Failure> {
        let is_interactive = self.settings.interactive;
        if matches!(self.stage, Stage::Tokens | Stage::Tree(_)) && !is_interactive {
            return Ok(());
        }
        let Call { command, argument } = match commands::parse(source, self.profile) {
            Ok(call) => call,
            Err(error) => return Err(self.report(source, error)),
        };
        let locale = self.settings.locale;
        match command.name {
            "" => self.has_ended = true,
            "load" => {
                if let Err(reason) = self.load(source, argument) {
                    return Err(self.report(source, Error::Load { path: argument, reason }));
                }
            }
            _ if self.stage == Stage::Check && !is_interactive => {}
            "help" => {
                self.console.write(help::help(self.profile, locale, self.window).as_bytes())?
            }
            "vars" => {
                let table = help::variables(&self.session.variables(), locale, self.window);
                self.console.write(table.as_bytes())?;
            }
            "failed" => self.console.write(self.failed_lines.list().as_bytes())?,
            "reset" => self.failed_lines.clear(),
            name => self.session.command(name, argument, source, self.console, &mut self.budget)?,
        }
        Ok(())
    }

    fn load(&mut self, source: &Source, argument: Span) -> Result<(), LoadError> {
        let name = self.open_files.name_in(source.slice(argument), self.language);
        let (path, file) = self.open_files.open(&name)?;
        self.console.protect(&path);
        let read = self.read(&name, &mut BufReader::new(file));
        self.open_files.close();
        read.map_err(LoadError::Unreadable)
    }
}
