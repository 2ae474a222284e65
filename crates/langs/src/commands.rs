//! Chooses what to do for a command line.
//!
//! Running a program, as in `langs hello.br`, is the usual case: go on with `commands/run.rs`.
//! The subcommands, such as `langs fmt`, are in `tools/`.

mod record;
mod run;

use clap_complete::Shell;

use crate::arguments::{self, Invocation};
use crate::error::Error;
use crate::files::print;
use crate::options::Options;
use crate::status::Status;
use crate::tools::Tool;

pub(crate) fn dispatch(invocation: Invocation) -> Result<Status, Error> {
    let Invocation { tool, words, options, presentation } = invocation;
    let has_no_arguments = std::env::args_os().len() == 1 && words.is_empty();
    match tool {
        None if has_no_arguments => print_help(),
        None => run::run(&words, &options, &presentation),
        Some(_) if !words.is_empty() || options != Options::default() => {
            Err(Error::OptionsBeforeTool)
        }
        Some(Tool::Debug(debug)) => debug.run(&presentation),
        Some(Tool::Explain(explain)) => explain.run(&presentation),
        Some(Tool::Fmt(fmt)) => fmt.run(&presentation),
        Some(Tool::Lsp(lsp)) => lsp.run(&presentation),
        Some(Tool::Grade(grade)) => grade.run(&presentation),
        Some(Tool::Test(test)) => test.run(&presentation),
        Some(Tool::Generate(generate)) => generate.run(&presentation),
        Some(Tool::Compare(compare)) => compare.run(&presentation),
        Some(Tool::Completions { shell }) => print_completions(shell),
    }
}

fn print_help() -> Result<Status, Error> {
    print(arguments::command().render_help().to_string())?;
    Ok(Status::Success)
}

fn print_completions(shell: Shell) -> Result<Status, Error> {
    let mut script = Vec::new();
    clap_complete::generate(shell, &mut arguments::command_for_shells(), "langs", &mut script);
    print(script)?;
    Ok(Status::Success)
}
