//! Gives the line editor, `rustyline`, the colours and the completions for the line being typed.

use std::borrow::Cow;

use anstyle::{AnsiColor, Style};
use langs_diagnostics::Source;
use langs_language::{Class, Command, Language};
use rustyline::completion::{Completer, FilenameCompleter, Pair};
use rustyline::highlight::{CmdKind, Highlighter};
use rustyline::hint::Hinter;
use rustyline::validate::Validator;
use rustyline::{Context, Helper};

use crate::commands::is_command;
use crate::completion::complete;

pub(crate) struct EditorHelper {
    language: &'static dyn Language,
    commands: Vec<&'static Command>,
    /// The names declared so far.
    pub(crate) names: Vec<String>,
}

impl EditorHelper {
    pub(crate) fn new(language: &'static dyn Language, commands: Vec<&'static Command>) -> Self {
        Self { language, commands, names: Vec::new() }
    }
}

/// How a class of text looks at a terminal.
pub fn style(class: Class) -> Style {
    match class {
        Class::Keyword => AnsiColor::Magenta.on_default().bold(),
        Class::Type => AnsiColor::Cyan.on_default(),
        Class::Function => AnsiColor::Blue.on_default(),
        Class::Number | Class::Constant => AnsiColor::Yellow.on_default(),
        Class::Character => AnsiColor::Green.on_default(),
        Class::Comment => Style::new().dimmed(),
        Class::Invalid => AnsiColor::Red.on_default().underline(),
        _ => Style::new(),
    }
}

impl Highlighter for EditorHelper {
    fn highlight<'l>(&self, line: &'l str, _cursor: usize) -> Cow<'l, str> {
        if is_command(line) {
            let (command, rest) = line.split_at(line.find(' ').unwrap_or(line.len()));
            let style = style(Class::Keyword);
            return format!("{style}{command}{style:#}{rest}").into();
        }
        let (mut painted, mut at) = (String::new(), 0);
        for (span, class) in self.language.highlight(&Source::new("", line)) {
            if let (Some(gap), Some(text)) = (line.get(at..span.start()), line.get(span.range())) {
                let style = style(class);
                painted += &format!("{gap}{style}{text}{style:#}");
                at = span.end();
            }
        }
        (painted + &line[at..]).into()
    }

    fn highlight_char(&self, _line: &str, _cursor: usize, kind: CmdKind) -> bool {
        kind != CmdKind::MoveCursor
    }
}

impl Completer for EditorHelper {
    type Candidate = Pair;

    fn complete(
        &self,
        line: &str,
        cursor: usize,
        _: &Context,
    ) -> rustyline::Result<(usize, Vec<Pair>)> {
        if line.trim_start().starts_with(".load ") {
            return FilenameCompleter::new().complete_path(line, cursor);
        }
        let profile = self.language.profile();
        let words = profile.keywords.iter().chain(profile.functions).map(|word| word.name);
        let words = words.chain(self.names.iter().map(String::as_str));
        let commands = self.commands.iter().map(|command| command.name);
        let (start, found) = complete(&line[..cursor], words, commands);
        let pair = |word: &str| Pair { display: word.to_owned(), replacement: word.to_owned() };
        Ok((start, found.into_iter().map(pair).collect()))
    }
}

impl Hinter for EditorHelper {
    type Hint = String;
}

impl Validator for EditorHelper {}

impl Helper for EditorHelper {}
