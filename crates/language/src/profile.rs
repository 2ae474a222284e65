//! The fixed facts about a language.

use langs_diagnostics::{Code, Phrase};

/// What the command, the REPL and the tools need to know about a language.
#[derive(Debug)]
pub struct Profile {
    /// Its subcommand, in lower-case ASCII.
    pub name: &'static str,
    /// Its name in prose.
    pub title: &'static str,
    /// What it is, in one line.
    pub summary: Phrase,
    /// Its file extensions, the usual one first.
    pub extensions: &'static [&'static str],
    /// How much source it takes at a time.
    pub unit: Unit,
    /// The optional parts of the command that apply to it.
    pub features: &'static [Feature],
    /// The token, if any, that closes a listing of the whole input.
    pub last_token: Option<&'static str>,
    /// The REPL's prompt.
    pub prompt: &'static str,
    /// What `.help` says first: enough for a newcomer to start, with entries to try.
    pub guide: Phrase,
    /// Its own dot commands, beside those of every REPL.
    pub commands: &'static [Command],
    /// Its reserved words.
    pub keywords: &'static [Word],
    /// Its built-in functions.
    pub functions: &'static [Word],
    /// The lists of codes that it raises, beside those of every language.
    pub codes: &'static [&'static [&'static Code]],
    /// A wrong program and its repair for each code that it raises.
    pub examples: &'static [Example],
}

impl Profile {
    /// A profile with no optional part, for a language to fill in with `..Profile::new(…)`.
    pub const fn new(name: &'static str, title: &'static str, summary: Phrase, unit: Unit) -> Self {
        Self {
            name,
            title,
            summary,
            extensions: &[],
            unit,
            features: &[],
            last_token: None,
            prompt: "> ",
            guide: summary,
            commands: &[],
            keywords: &[],
            functions: &[],
            codes: &[],
            examples: &[],
        }
    }

    /// Whether an optional part of the command applies to the language.
    pub fn has(&self, feature: Feature) -> bool {
        self.features.contains(&feature)
    }
}

/// How much source a [`Session`](crate::Session) takes at a time.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Unit {
    /// A whole program, which is checked before any of it runs.
    Program,
    /// One line. A bad line does not stop the next.
    Line,
}

/// A part of the command that only some languages have.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub enum Feature {
    /// `--parse-tree`.
    ParseTree,
    /// `--engine`.
    Engines,
    /// `--seed` and `--threads`.
    Sampling,
    /// `--python2`.
    Python2,
    /// `--lines`.
    Lines,
    /// `langs debug` and `--record`.
    Tracing,
    /// Dot commands work in files and pipes too, not only at a terminal.
    CommandsInFiles,
    /// `--rule`, with the names of [`Language::rules`](crate::Language::rules).
    Rules,
    /// `--max-grid`.
    Grid,
    /// Programs read and write raw bytes, so their input and output need not be text.
    RawBytes,
}

/// A dot command.
#[derive(Debug)]
pub struct Command {
    /// Its name, without the dot.
    pub name: &'static str,
    /// What follows the name, as `.help` shows it.
    pub arguments: Phrase,
    /// What it does.
    pub help: Phrase,
}

/// A keyword or a function, for completion and help.
#[derive(Debug)]
pub struct Word {
    /// The word itself.
    pub name: &'static str,
    /// How it is written in use, such as `floor(x)`.
    pub usage: &'static str,
    /// What it means, in one line.
    pub help: Phrase,
}

impl Word {
    /// A word with its help in English and in Spanish.
    pub const fn new(
        name: &'static str,
        usage: &'static str,
        english: &'static str,
        spanish: &'static str,
    ) -> Self {
        Self { name, usage, help: Phrase(english, spanish) }
    }
}

/// What `langs explain` shows. Tests run both programs.
#[derive(Debug)]
pub struct Example {
    /// The code that is explained.
    pub code: &'static Code,
    /// A program that raises it.
    pub wrong: &'static str,
    /// The same program, raising nothing.
    pub repaired: &'static str,
    /// The standard input of both.
    pub input: &'static str,
    /// The command-line options of both.
    pub options: &'static str,
}

impl Example {
    /// An example that needs no input and no options.
    pub const fn new(code: &'static Code, wrong: &'static str, repaired: &'static str) -> Self {
        Self { code, wrong, repaired, input: "", options: "" }
    }
}
