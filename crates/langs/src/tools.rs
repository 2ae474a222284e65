//! The subcommands, such as `langs fmt`. Each has a file with its options and its `run`.
//!
//! clap makes the text of `--help` from the doc comments on variants and on fields. It would
//! take the doc comment of a whole struct for the command's description, so the structs have none.

mod compare;
mod debug;
mod explain;
mod fmt;
mod generate;
mod grade;
mod grading;
mod lsp;
mod test;

use clap::Subcommand;
use clap_complete::Shell;
use langs_language::Feature;

use crate::registry;

#[derive(Subcommand)]
pub(crate) enum Tool {
    #[command(about = registry::help_for(Feature::Tracing, "Step through a program, forwards and backwards"))]
    Debug(debug::Debug),
    /// Explain an error code, with a wrong program and its repair
    Explain(explain::Explain),
    /// Rewrite programs in their language's one layout
    Fmt(fmt::Fmt),
    /// Serve an editor, over standard input and output
    Lsp(lsp::Lsp),
    /// Mark a submission or a whole class, feature by feature
    Grade(grade::Grade),
    /// Run a folder of cases on langs, on another implementation, or on a whole class
    Test(test::Test),
    /// Write made-up cases, with their inputs and expected files
    Generate(generate::Generate),
    /// Find a short program on which another implementation disagrees with langs
    Compare(compare::Compare),
    /// Print a shell's completion script
    Completions {
        /// The shell that will read it
        shell: Shell,
    },
}
