//! What the command can be asked to do.

mod compare;
mod debug;
mod explain;
mod fmt;
mod generate;
mod lsp;
mod record;
mod run;
mod test;

use clap::Subcommand;
use clap_complete::Shell;

use crate::arguments::{self, Invocation};
use crate::error::Error;
use crate::files::print;
use crate::options::Options;
use crate::status::Status;

#[derive(Subcommand)]
pub(crate) enum Tool {
    /// Step through a program, forwards and backwards (BRAINIAC, BOT)
    Debug(debug::Debug),
    /// Explain an error code, with a wrong program and its repair
    Explain(explain::Explain),
    /// Rewrite programs in their language's one layout
    Fmt(fmt::Fmt),
    /// Serve an editor, over standard input and output
    Lsp(lsp::Lsp),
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

pub(crate) fn dispatch(invocation: Invocation) -> Result<Status, Error> {
    let Invocation { tool, words, options, presentation } = invocation;
    match tool {
        None if std::env::args_os().len() == 1 && words.is_empty() => {
            print(arguments::command().render_help().to_string())?;
            Ok(Status::Success)
        }
        None => run::run(&words, &options, &presentation),
        Some(_) if !words.is_empty() || options != Options::default() => {
            Err(Error::OptionsBeforeTool)
        }
        Some(Tool::Debug(debug)) => debug.run(&presentation),
        Some(Tool::Explain(explain)) => explain.run(&presentation),
        Some(Tool::Fmt(fmt)) => fmt.run(&presentation),
        Some(Tool::Lsp(lsp)) => lsp.run(&presentation),
        Some(Tool::Test(test)) => test.run(&presentation),
        Some(Tool::Generate(generate)) => generate.run(&presentation),
        Some(Tool::Compare(compare)) => compare.run(&presentation),
        Some(Tool::Completions { shell }) => {
            let mut script = Vec::new();
            clap_complete::generate(
                shell,
                &mut arguments::command_for_shells(),
                "langs",
                &mut script,
            );
            print(script)?;
            Ok(Status::Success)
        }
    }
}
