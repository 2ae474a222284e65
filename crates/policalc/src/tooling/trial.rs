//! Lets `langs_syntax::repair` try edited lines. A trial lexes, parses and checks a line against
//! a symbol table of its own, and runs nothing, so it has no effect on the session.

use langs_diagnostics::{Code, Phase, Phrase, Report, Source};
use langs_syntax::repair::{LineLanguage, Table, words};

use crate::ast::Type;
use crate::checker::symbol_table::SymbolTable;
use crate::error::Error;
use crate::messages::wording;
use crate::pipeline::Calculator;
use crate::{checker, lexer, parser};

static HABITS: Table = Table::new(include_str!("../messages/habits.txt"));

const STAND_INS: [&str; 3] = ["standInInteger", "standInReal", "standInPolynomial"];
const TYPES: [Type; 3] = [Type::Integer, Type::Real, Type::Polynomial];

pub(super) struct Trial<'a> {
    pub(super) calculator: &'a Calculator,
    /// How far the session takes its lines. Under `-s` it knows no names, so it checks none.
    pub(super) last_phase: Phase,
}

impl Trial<'_> {
    fn check(&self, source: &Source) -> Result<(), Error> {
        let line = parser::parse(source, &lexer::lex(source, self.calculator.strict))?;
        if self.last_phase < Phase::Static {
            return Ok(());
        }
        let mut symbols = SymbolTable::default();
        for (_, name) in words(source.text()) {
            if let Some(variable) = self.calculator.symbols.get(name) {
                symbols.assume(name, variable.declared);
            } else if let Some(position) = STAND_INS.iter().position(|it| *it == name) {
                symbols.assume(name, TYPES[position]);
            }
        }
        checker::check(source, &line, &mut symbols, &mut Vec::new())?;
        Ok(())
    }
}

impl LineLanguage for Trial<'_> {
    fn table(&self) -> &'static Table {
        &HABITS
    }

    fn first_error(&self, text: &str) -> Option<Report> {
        let source = Source::new("", text);
        wording::report(&self.check(&source).err()?, &source, self.calculator.locale)
    }

    fn stand_ins(&self) -> &'static [&'static str] {
        &STAND_INS
    }

    fn general_advice(&self, code: &Code) -> Option<Phrase> {
        wording::general_advice(code)
    }

    fn is_declared(&self, name: &str) -> bool {
        self.calculator.symbols.get(name).is_some()
    }

    /// These are the words before any `=` or bracket, in the statement that the line ends with.
    fn targets<'t>(&self, text: &'t str) -> Vec<&'t str> {
        let text = text.split("//").next().unwrap_or_default();
        let statement = text.rsplit("entonces").next().unwrap_or_default();
        let is_declaration = statement.trim_start().starts_with("var ");
        let mut head = statement;
        if !is_declaration {
            head = statement.split(['=', '(', '[', '"', '#']).next().unwrap_or_default();
        }
        let mut targets = Vec::new();
        for (_, word) in words(head) {
            match word {
                "escribe" | "si" if !is_declaration => return Vec::new(),
                "escribe" | "si" | "var" | "entero" | "real" | "polinomio" => {}
                // Only `var x` and `x =` take `x` for a variable.
                "x" if head.len() == statement.len() && !is_declaration => {}
                name => targets.push(name),
            }
        }
        targets
    }
}
