//! The machine as a session of `langs`: each stage, and the replies on standard output.

use langs_diagnostics::{Course, Report, Source, Span};
use langs_language::{
    Budget, Failure, Format, Host, Lexeme, Session, Settings, TreeKind, Variable,
};
use langs_tree::Tree;

use crate::tooling::formatter;
use crate::lexer::is_dot_command;
use crate::tooling::reply::{Refusal, Success, print};
use crate::tooling::symbols::Names;
use crate::tooling::tree::tree;
use crate::tooling::vm::{Refused, Vm};

pub(crate) struct StokhosSession {
    pub(crate) vm: Vm,
    /// What `.seed` shows.
    pub(crate) seed: u64,
    names: Names,
    format: Format,
}

impl StokhosSession {
    pub(crate) fn new(settings: &Settings) -> Self {
        let (seed, format) = (settings.seed, settings.format);
        Self { vm: Vm::new(settings), seed, names: Names::default(), format }
    }

    pub(crate) fn lexemes(
        &self,
        source: &Source,
        part: Span,
        host: &mut dyn Host,
    ) -> Result<Vec<Lexeme>, Refused> {
        let tokens = self.vm.reader.tokens(source, part, host)?.into_iter();
        Ok(tokens.map(|token| Lexeme { name: token.kind.name(), span: token.span }).collect())
    }

    pub(crate) fn syntax_tree(
        &self,
        source: &Source,
        part: Span,
        host: &mut dyn Host,
    ) -> Result<Option<Tree>, Refused> {
        let Some(parsed) = self.vm.reader.read(source, part, host)? else { return Ok(None) };
        self.vm.reader.make_room(parsed.tokens * 2 * size_of::<Tree>(), parsed.span, source)?;
        Ok(Some(tree(&parsed.line, parsed.span)))
    }

    fn refuse(&self, refused: impl Into<Refused>, source: &Source, host: &mut dyn Host) -> Failure {
        let Refused { failure, report } = refused.into();
        if let Some(report) = report {
            self.announce(source, *report, host);
        }
        failure
    }
}

impl Session for StokhosSession {
    fn tokens(&mut self, source: &Source, host: &mut dyn Host) -> Result<Vec<Lexeme>, Failure> {
        if is_dot_command(source) {
            return Ok(Vec::new());
        }
        self.lexemes(source, source.span(), host).map_err(|error| self.refuse(error, source, host))
    }

    fn tree(
        &mut self,
        source: &Source,
        _: TreeKind,
        host: &mut dyn Host,
    ) -> Result<Option<Tree>, Failure> {
        if is_dot_command(source) {
            return Ok(None);
        }
        self.syntax_tree(source, source.span(), host)
            .map_err(|error| self.refuse(error, source, host))
    }

    fn check(&mut self, source: &Source, host: &mut dyn Host) -> Result<(), Failure> {
        if is_dot_command(source) {
            if let Some(symbols) = host.symbols() {
                self.names.record_command(source, symbols);
            }
            return Ok(());
        }
        let declared = self.vm.declare(source, host);
        if let Some(symbols) = host.symbols() {
            self.names.record(source, declared.is_ok(), symbols);
            if matches!(declared, Ok(true)) {
                self.names.end_all(source.span().end(), symbols);
            }
        }
        declared.map(drop).map_err(|error| self.refuse(error, source, host))
    }

    fn run(
        &mut self,
        source: &Source,
        host: &mut dyn Host,
        budget: &mut Budget,
    ) -> Result<(), Failure> {
        let executed = self.vm.execute(source, host, budget, |echo, answer, host, budget| {
            let reply = Success(echo, answer);
            // An action is done by now, so nothing may cut its reply short.
            match answer {
                Some(_) => Ok(print(host, budget, |out| writeln!(out, "{reply}"))?),
                None => Ok(host.write(format!("{reply}\n").as_bytes())?),
            }
        });
        executed.map_err(|error| self.refuse(error, source, host))
    }

    fn command(
        &mut self,
        name: &str,
        argument: Span,
        source: &Source,
        host: &mut dyn Host,
        budget: &mut Budget,
    ) -> Result<(), Failure> {
        self.obey(name, argument, source, host, budget)
            .map_err(|error| self.refuse(error, source, host))
    }

    fn format(&mut self, source: &Source, host: &mut dyn Host) -> Result<String, Failure> {
        if is_dot_command(source) {
            return Ok(source.text().to_owned());
        }
        // This is not a run, so the error is a report with its place and not a reply.
        if let Err(report) = self.vm.reader.read(source, source.span(), host) {
            host.report(source, *report);
            return Err(Failure::Refused);
        }
        Ok(formatter::format(source))
    }

    fn announce(&self, source: &Source, report: Report, host: &mut dyn Host) {
        if self.format != Format::Course {
            return host.report(source, report);
        }
        // If the output has failed the host knows, and ends the run at the next write.
        _ = host.write(format!("{}\n", Refusal(&report.summary())).as_bytes());
        host.report(source, report.course(Course::Silent));
    }

    fn variables(&self) -> Vec<Variable> {
        self.vm.store.variables()
    }
}
