//! The options that reach a language.

use langs_diagnostics::Locale;

/// How a [`Session`](crate::Session) behaves.
#[derive(Clone, Debug, Default)]
#[non_exhaustive]
pub struct Settings {
    /// The language of messages.
    pub locale: Locale,
    /// Whether slips are errors.
    pub strict: bool,
    /// Whether sources are REPL entries, and not whole programs.
    pub interactive: bool,
    /// The form in which tokens and trees will be printed.
    pub format: Format,
    /// What runs the program.
    pub engine: Engine,
    /// Where random numbers start.
    pub seed: u64,
    /// How many threads may sample; `None` for one a core.
    pub threads: Option<usize>,
    /// Whether reals print as Python 2 printed them.
    pub python2: bool,
    /// Whether a newline follows each integer or boolean sent.
    pub lines: bool,
    /// The names of the [rules](crate::Language::rules) that are selected.
    pub rules: Vec<String>,
    /// The mebibytes that the grid may take; `None` for the usual limit.
    pub max_grid: Option<usize>,
}

/// The form of tokens and trees.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
#[non_exhaustive]
pub enum Format {
    /// What the language's course asks for.
    #[default]
    Course,
    /// A tree drawn with characters.
    Tree,
    /// JSON, with spans.
    Json,
    /// Graphviz input.
    Dot,
    /// A picture.
    Svg,
}

/// What runs a program.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
#[non_exhaustive]
pub enum Engine {
    /// Whichever is likely to finish first.
    #[default]
    Auto,
    /// The reference interpreter.
    Interpreter,
    /// Machine code, compiled in memory.
    Native,
}
