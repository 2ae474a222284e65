//! Chooses what to do for a command line.
//!
//! Running a program, as in `langs hello.br`, is the usual case: go on with `commands/run.rs`.
//! The subcommands, such as `langs fmt`, are in `tools/`.

mod record;
mod run;

use std::io;

use clap::builder::StyledStr;
use clap_complete::Shell;

use crate::arguments::{self, Request};
use crate::error::Error;
use crate::files::print;
use crate::help;
use crate::presentation::Presentation;
use crate::status::Status;
use crate::tools::Tool;

pub(crate) fn dispatch(request: Request, presentation: &Presentation) -> Result<Status, Error> {
    let locale = presentation.locale();
    match request {
        Request::Run { words, options } => run::run(&words, &options, presentation),
        Request::Tool(tool) => run_tool(*tool, presentation),
        Request::Overview => print_help(&help::overview(locale), presentation),
        Request::Help(topic) => print_help(&help::page(&topic, locale), presentation),
        Request::Version => {
            print(arguments::command().render_version())?;
            Ok(Status::Success)
        }
        Request::BadUsage(error, topic) => Err(Error::Usage { error, help: topic.help_command() }),
        Request::OptionsBeforeTool => Err(Error::OptionsBeforeTool),
    }
}

fn run_tool(tool: Tool, presentation: &Presentation) -> Result<Status, Error> {
    match tool {
        Tool::Debug(debug) => debug.run(presentation),
        Tool::Explain(explain) => explain.run(presentation),
        Tool::Fmt(fmt) => fmt.run(presentation),
        Tool::Lsp(lsp) => lsp.run(presentation),
        Tool::Grade(grade) => grade.run(presentation),
        Tool::Test(test) => test.run(presentation),
        Tool::Generate(generate) => generate.run(presentation),
        Tool::Compare(compare) => compare.run(presentation),
        Tool::Completions { shell } => print_completions(shell, presentation),
    }
}

fn print_help(page: &StyledStr, presentation: &Presentation) -> Result<Status, Error> {
    let has_color = presentation.color_for(&io::stdout());
    print(if has_color { page.ansi().to_string() } else { page.to_string() })?;
    Ok(Status::Success)
}

fn print_completions(shell: Shell, presentation: &Presentation) -> Result<Status, Error> {
    let mut command = help::command_for_shells(presentation.locale());
    let mut script = Vec::new();
    clap_complete::generate(shell, &mut command, "langs", &mut script);
    print(script)?;
    Ok(Status::Success)
}
