//! A language at work: the stages that a source can be taken through.

use langs_diagnostics::{Report, Source, Span};
use langs_tree::Tree;

use crate::{Budget, Halt, Host, Lexeme, Tracer};

/// Takes sources one after another, each one [`Unit`](crate::Unit) or one REPL entry.
///
/// A method that fails has already told the host why.
pub trait Session {
    /// Splits the source into tokens.
    fn tokens(&mut self, source: &Source, host: &mut dyn Host) -> Result<Vec<Lexeme>, Failure>;

    /// Parses the source. A blank line may have no tree.
    fn tree(
        &mut self,
        source: &Source,
        kind: TreeKind,
        host: &mut dyn Host,
    ) -> Result<Option<Tree>, Failure>;

    /// Finds static errors and runs nothing. Declarations hold for later sources.
    ///
    /// It fills in [`Host::symbols`], as far as it can even if the source does not parse.
    fn check(&mut self, source: &Source, host: &mut dyn Host) -> Result<(), Failure>;

    /// Checks the source and runs it.
    fn run(
        &mut self,
        source: &Source,
        host: &mut dyn Host,
        budget: &mut Budget,
    ) -> Result<(), Failure>;

    /// Runs like [`run`](Self::run), telling `tracer` of every step, if the language has
    /// [`Feature::Tracing`](crate::Feature).
    fn trace(
        &mut self,
        source: &Source,
        host: &mut dyn Host,
        budget: &mut Budget,
        _tracer: &mut dyn Tracer,
    ) -> Result<(), Failure> {
        self.run(source, host, budget)
    }

    /// Runs what `.load` read, or a REPL entry. A whole program leaves its outermost names to
    /// be inspected.
    fn load(
        &mut self,
        source: &Source,
        host: &mut dyn Host,
        budget: &mut Budget,
    ) -> Result<(), Failure> {
        self.run(source, host, budget)
    }

    /// Runs one of the [`Profile::commands`](crate::Profile::commands).
    /// `source` is the whole line, and `argument` what follows the name, trimmed.
    fn command(
        &mut self,
        _name: &str,
        _argument: Span,
        _source: &Source,
        _host: &mut dyn Host,
        _budget: &mut Budget,
    ) -> Result<(), Failure> {
        Ok(())
    }

    /// The source in the language's one layout, with its comments kept and its
    /// slips made regular. It fails if the source does not parse.
    fn format(&mut self, source: &Source, _host: &mut dyn Host) -> Result<String, Failure> {
        Ok(source.text().to_owned())
    }

    /// Gives a report in the language's own way. Errors found outside the
    /// language, such as a missing file, come through here too.
    fn announce(&self, source: &Source, report: Report, host: &mut dyn Host) {
        host.report(source, report);
    }

    /// Learns that the file has ended, and that any later sources are typed at a prompt. An
    /// entry is then not taken to go on from a line before it.
    fn open_prompt(&mut self) {}

    /// Whether a REPL entry stops in the middle of a construct and needs more lines.
    fn is_unfinished(&self, _source: &Source) -> bool {
        false
    }

    /// The names declared so far, in order, for `.vars` and for completion.
    fn variables(&self) -> Vec<Variable>;
}

/// Why a source did not get through a stage.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub enum Failure {
    /// It has a lexical, syntax or static error, and none of it ran.
    Refused,
    /// It met a run-time error.
    Runtime,
    /// It was stopped from outside, and nothing more should run.
    Halted(Halt),
}

impl From<Halt> for Failure {
    fn from(halt: Halt) -> Self {
        Self::Halted(halt)
    }
}

/// Which tree of a source is wanted.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum TreeKind {
    /// The abstract syntax tree.
    Syntax,
    /// The derivation in the published grammar; see [`Feature::ParseTree`](crate::Feature).
    Derivation,
}

/// One row of `.vars`.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Variable {
    /// Its name.
    pub name: String,
    /// Its type, as the language spells it.
    pub type_name: String,
    /// What it holds, cut short if that is long: completion asks after every entry.
    pub state: String,
}
