//! `langs debug`: checks a program, and opens it in the debugger.

use std::io::{self, BufRead, BufReader, IsTerminal};
use std::path::{Path, PathBuf};

use clap::{Args, ValueHint};
use langs_diagnostics::{LineReader, Source};
use langs_language::{Alarm, Budget, Feature, Language};
use langs_repl::{Console, Unreadable, open_source};
use langs_viewer::{Leaving, Program};

use crate::console::Terminal;
use crate::error::Error;
use crate::files;
use crate::options::Options;
use crate::presentation::Presentation;
use crate::rules::RuleOptions;
use crate::status::Status;
use crate::values;

#[derive(Args)]
pub(crate) struct Debug {
    /// The program
    ///
    /// El programa
    #[arg(value_hint = ValueHint::FilePath)]
    file: PathBuf,
    /// Take the program's input from this file, instead of asking for it
    ///
    /// Toma de este archivo la entrada del programa, en vez de pedirla
    #[arg(long, value_name = "FILE", value_hint = ValueHint::FilePath)]
    input: Option<PathBuf>,
    /// Take FILE as this language, whatever its name
    ///
    /// Toma ARCHIVO como de este lenguaje, se llame como se llame
    #[arg(long, value_name = "NAME", value_parser = values::language())]
    lang: Option<&'static dyn Language>,
    /// Refuse slips: the departures from the grammar that otherwise get a warning
    ///
    /// Rechaza los deslices: las faltas de gramática que normalmente solo reciben una advertencia
    #[arg(long)]
    strict: bool,
    /// Stop with a run-time error after N loop passes
    ///
    /// Se detiene con un error de ejecución tras N iteraciones
    #[arg(long, value_name = "N")]
    max_steps: Option<u64>,
    /// Put a newline after each int or bool sent
    ///
    /// Añade un salto de línea tras cada int o bool enviado
    #[arg(long)]
    lines: bool,
    #[command(flatten)]
    rules: RuleOptions,
}

impl Debug {
    pub(crate) fn run(&self, presentation: &Presentation) -> Result<Status, Error> {
        let language = self.lang.map_or_else(|| files::language_of(&self.file), Ok)?;
        let (profile, feature) = (language.profile(), Feature::Tracing);
        if !profile.has(feature) {
            return Err(Error::Inapplicable { option: "debug", feature, language: profile.title });
        }
        let mut options = Options::default();
        options.strict = self.strict;
        options.lines = self.lines;
        options.rules = self.rules.clone();
        let settings = options.settings(language, presentation.locale())?;
        let text = LineReader::new(open(&self.file)?).read_all();
        let text = text.map_err(Unreadable::from).map_err(Error::reading(&self.file))?;
        let source = Source::new(&self.file.to_string_lossy(), text);
        let mut input = self.input.as_deref().map(open).transpose()?;

        // Errors and warnings go to the ordinary screen, where they stay after the debugger ends.
        let mut terminal = Terminal::new(&options, presentation, Some(&self.file), true);
        let checked = language.session(&settings).check(&source, &mut terminal);
        terminal.finish();
        if checked.is_err() {
            return Ok(Status::of(checked, profile.unit));
        }
        if !has_screen() {
            return Err(Error::NoScreen);
        }
        // If `--input` names the terminal itself, the debugger asks for each line as it is needed.
        input.take_if(|input| input.get_ref().is_terminal());
        #[cfg(unix)]
        crate::signals::abort::protect_terminal(presentation.renderer(), presentation.locale());
        let leaving = langs_viewer::debug(
            Program::new(language, &settings, &source),
            input.as_mut().map(|input| input as &mut dyn BufRead),
            &mut Budget::new(Alarm::default(), None, self.max_steps),
            presentation.color_for(&io::stdout()),
        );
        Ok(match leaving.map_err(Error::Output)? {
            Leaving::Interrupted => Status::Interrupted,
            _ => Status::Success,
        })
    }
}

fn open(path: &Path) -> Result<BufReader<std::fs::File>, Error> {
    open_source(path).map(BufReader::new).map_err(Error::reading(path))
}

fn has_screen() -> bool {
    io::stdin().is_terminal()
        && io::stdout().is_terminal()
        && std::env::var_os("TERM").is_none_or(|term| term != "dumb")
}
