//! Lets `langs_syntax::repair` try edited lines. A trial lexes, parses and checks a line against
//! a symbol table of its own, and evaluates nothing, so it has no effect on the machine.

use langs_diagnostics::{Code, Phase, Phrase, Report, Source, codes, say};
use langs_syntax::repair::{LineLanguage, LineRepairs, Table, words};

use crate::ast::{Base, Type};
use crate::checker::symbol_table::{Declaration, SymbolTable};
use crate::error::{Error, ValueError};
use crate::runtime::limits::with_stack_for_line;
use crate::runtime::machine::Machine;
use crate::{checker, lexer, messages, parser};

static HABITS: Table = Table::new(include_str!("../messages/habits.txt"));

const STAND_INS: [&str; 4] = ["stand_in_num", "stand_in_bool", "stand_in_nums", "stand_in_bools"];
const TYPES: [Type; 4] = [
    Type::Scalar(Base::Num),
    Type::Scalar(Base::Bool),
    Type::Array(Some(Base::Num)),
    Type::Array(Some(Base::Bool)),
];

pub(super) struct Trial<'a> {
    pub(super) machine: &'a Machine,
    /// How far the session takes its lines. Under `-s` it knows no names, so it checks none.
    pub(super) last_phase: Phase,
}

impl Trial<'_> {
    /// The report of a line's error, with its repair or its note about an earlier line.
    pub(super) fn report(
        &self,
        error: &Error,
        source: &Source,
        repairs: &mut LineRepairs,
    ) -> Option<Report> {
        let Machine { settings, store, .. } = self.machine;
        let plain = error.report(source, settings, &store.symbols)?;
        let mut report = repairs.after_failure(source, plain.clone(), self);
        if let Some(owner) = owner_of_failed_formula(error) {
            repairs.after_failure_of_formula(source, &mut report, owner);
        }
        // `dice := 2;` may lack its type, but it may as well be a misspelling of `die := 2;`.
        if *report.code == codes::UNDECLARED
            && let (Some(question), Some(spelling)) = (&plain.help, &plain.fix)
            && let (Some(help), Some(fix)) = (&report.help, &report.fix)
            && fix != spelling
            && fix.replacement.contains(":=")
        {
            report.help = Some(say!(
                settings.locale,
                "{question} If not, {help}",
                "{question} Si no, {help}"
            ));
        }
        Some(report)
    }

    fn check(&self, source: &Source) -> Result<(), Error> {
        let Machine { settings, grammar, store, .. } = self.machine;
        let (tokens, _) = lexer::lex(source, source.span(), settings.strict)?;
        let line = parser::parse(grammar, source, tokens)?;
        let Some(line) = line.filter(|_| self.last_phase >= Phase::Static) else { return Ok(()) };
        let mut symbols = SymbolTable::default();
        for (_, name) in words(source.text()) {
            let stand_in = STAND_INS.iter().position(|it| *it == name).map(|index| TYPES[index]);
            if let Some(declared) = store.symbols.type_of(name).or(stand_in) {
                symbols.declare(name, Declaration { declared, slot: 0, place: Box::default() });
            }
        }
        checker::check(&line, source, &symbols, store.line, settings.strict)?;
        Ok(())
    }
}

/// The variable in whose formula a run-time error arose.
fn owner_of_failed_formula(error: &Error) -> Option<&str> {
    let Error::Runtime(error) = error else { return None };
    match &error.cause {
        ValueError::Circle { frames, .. } => {
            frames.iter().filter_map(|frame| frame.variable.as_deref()).min()
        }
        _ => error.origin.as_ref()?.variable.as_deref(),
    }
}

impl LineLanguage for Trial<'_> {
    fn table(&self) -> &'static Table {
        &HABITS
    }

    fn first_error(&self, text: &str) -> Option<Report> {
        let source = Source::new("", text);
        let error = with_stack_for_line(source.span(), || self.check(&source)).err()?;
        error.report(&source, &self.machine.settings, &self.machine.store.symbols)
    }

    fn stand_ins(&self) -> &'static [&'static str] {
        &STAND_INS
    }

    fn general_advice(&self, code: &Code) -> Option<Phrase> {
        messages::general_advice(code)
    }

    fn is_declared(&self, name: &str) -> bool {
        self.machine.store.symbols.get(name).is_some()
    }

    /// These are the words before the `:=`, or before what may be meant as one. A line with no
    /// `=` or `<-` has targets only if it starts like a definition.
    fn targets<'t>(&self, text: &'t str) -> Vec<&'t str> {
        let mut targets = Vec::new();
        for statement in text.split('#').next().unwrap_or_default().split(';') {
            let head = statement.split(['=', '(', '\'']).next().unwrap_or_default();
            let names = words(head);
            let assigns = statement[head.len()..].starts_with('=')
                || head.contains([':', '←'])
                || head.contains("<-");
            let starts_with_type = names.first().is_some_and(|(_, word)| is_type(word));
            let is_two_words = names.len() == 2 && head.split_whitespace().count() == 2;
            if !assigns && !starts_with_type && !is_two_words {
                continue;
            }
            for (range, name) in names {
                let is_index = head[..range.start].ends_with('[');
                if !is_index && !is_type(name) {
                    targets.push(name);
                }
            }
        }
        targets
    }
}

fn is_type(word: &str) -> bool {
    matches!(word, "num" | "bool")
}
