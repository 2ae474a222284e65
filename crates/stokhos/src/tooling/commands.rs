//! The dot commands that only Stókhos has: `.lex`, `.ast`, `.seed` and `.plot`.

use langs_diagnostics::{Source, Span};
use langs_language::{Budget, Host};

use super::reply::{AckReply, ValueReply, echo, write_streaming};
use super::tree::{write_tokens, write_tree};
use super::{plot, stages};
use crate::error::{At, CommandError, Error};
use crate::runtime::machine::Machine;

/// Carries out one of the profile's commands, and writes its reply.
pub(super) fn run(
    machine: &mut Machine,
    name: &str,
    argument: Span,
    source: &Source,
    host: &mut dyn Host,
    budget: &mut Budget,
) -> Result<(), Error> {
    let line_text = echo(source, source.span());
    let argument_text = echo(source, argument);
    let written = match name {
        "lex" => {
            let tokens = stages::lexemes(machine, source, argument, host)?;
            write_streaming(host, budget, |out| write_tokens(source, &tokens, out))
        }
        "ast" => {
            let Some(tree) = stages::printed_tree(machine, source, argument, host)? else {
                return Err(Error::Command(CommandError::MissingText, argument));
            };
            write_streaming(host, budget, |out| write_tree(argument_text, &tree, out))
        }
        "seed" if argument_text.is_empty() => {
            let reply = ValueReply { echo: line_text, value: &machine.settings.seed };
            write_streaming(host, budget, |out| writeln!(out, "{reply}"))
        }
        "seed" => {
            let Ok(seed) = argument_text.parse() else {
                return Err(Error::Command(CommandError::BadSeed, argument));
            };
            machine.settings.seed = seed;
            machine.store.reseed(seed);
            write_streaming(host, budget, |out| writeln!(out, "{}", AckReply(line_text)))
        }
        _ => {
            let reply = plot::run(machine, source, argument, host, budget)?;
            host.write(reply.as_bytes())
        }
    };
    Ok(written.at(argument)?)
}
