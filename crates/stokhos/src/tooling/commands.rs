//! The dot commands that only Stókhos has.

use langs_diagnostics::{Source, Span};
use langs_language::{Budget, Host};

use crate::error::CommandError;
use crate::lexer::echo;
use crate::tooling::reply::{Success, print};
use crate::tooling::session::StokhosSession;
use crate::tooling::tree::{write_tokens, write_tree};
use crate::tooling::vm::{Refused, Vm};

impl StokhosSession {
    pub(crate) fn obey(
        &mut self,
        name: &str,
        argument: Span,
        source: &Source,
        host: &mut dyn Host,
        budget: &mut Budget,
    ) -> Result<(), Refused> {
        let (given, whole) = (echo(source, argument), echo(source, source.span()));
        let printed = match name {
            "lex" => {
                let tokens = self.lexemes(source, argument, host)?;
                print(host, budget, |out| write_tokens(source, &tokens, out))
            }
            "ast" => {
                let missing = || self.vm.misuse(CommandError::MissingText, argument);
                let tree = self.syntax_tree(source, argument, host)?.ok_or_else(missing)?;
                print(host, budget, |out| write_tree(given, &tree, out))
            }
            "seed" if given.is_empty() => {
                print(host, budget, |out| writeln!(out, "{}", Success(whole, Some(self.seed))))
            }
            "seed" => {
                self.seed =
                    given.parse().map_err(|_| self.vm.misuse(CommandError::BadSeed, argument))?;
                self.vm.store.reseed(self.seed);
                print(host, budget, |out| writeln!(out, "{}", Success(whole, None::<u64>)))
            }
            _ => {
                let reply = self.vm.plot(source, argument, host, budget)?;
                host.write(reply.as_bytes())
            }
        };
        printed.map_err(|halt| self.vm.refusal_at(halt, argument))
    }
}

impl Vm {
    pub(crate) fn misuse(&self, error: CommandError, span: Span) -> Refused {
        Box::new(error.report(span, self.locale)).into()
    }
}
