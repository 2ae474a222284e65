//! The symbol table: what the checker knows of each name. Policalc has one scope.

use langs_diagnostics::{Source, Span};
use langs_scope::Scopes;

use crate::ast::{Declaration, Type};
use crate::error::StaticError;

#[derive(Default)]
pub(crate) struct SymbolTable {
    variables: Scopes<Variable>,
    /// How many variables there are of each type, in the order of `Type`.
    counts: [usize; 3],
}

#[derive(Clone, Copy)]
pub(crate) struct Variable {
    pub(crate) declared: Type,
    /// Its index in the store, among the values of its type.
    pub(crate) slot: usize,
    /// Where its name is written in its declaration.
    pub(crate) span: Span,
    /// The number of that line. A later error quotes it, since the line's text is not kept.
    pub(crate) line: usize,
}

impl SymbolTable {
    /// `var a, b: t`: each name is new. If one is not, none of them is declared.
    pub(super) fn declare(
        &mut self,
        source: &Source,
        declaration: &Declaration,
    ) -> Result<(), StaticError> {
        let declared = declaration.declared;
        let first_slot = self.counts[declared as usize];
        let checkpoint = self.variables.checkpoint();
        for (index, &name) in declaration.names.iter().enumerate() {
            let slot = first_slot + index;
            let variable = Variable { declared, slot, span: name, line: source.first_line() };
            if let Err(&earlier) = self.variables.declare(source.slice(name), variable) {
                self.variables.roll_back(checkpoint);
                let is_in_this_list = earlier.declared == declared && earlier.slot >= first_slot;
                if is_in_this_list {
                    return Err(StaticError::Repeated { name, first: earlier.span });
                }
                let Variable { declared, line, .. } = earlier;
                return Err(StaticError::Redeclared { name, declared, line });
            }
        }
        self.counts[declared as usize] += declaration.names.len();
        Ok(())
    }

    /// Adds a variable to a table that serves only for a trial, and so needs no slots.
    pub(crate) fn assume(&mut self, name: &str, declared: Type) {
        let variable = Variable { declared, slot: 0, span: Span::new(0, 0), line: 0 };
        _ = self.variables.declare(name, variable);
    }

    /// The variable that a use of a name stands for.
    pub(super) fn resolve(&self, source: &Source, name: Span) -> Result<Variable, StaticError> {
        let text = source.slice(name);
        match self.get(text) {
            Some(variable) => Ok(variable),
            None => {
                let similar = self.variables.suggest(text).map(Box::from);
                Err(StaticError::Undeclared { name, similar })
            }
        }
    }

    pub(crate) fn get(&self, name: &str) -> Option<Variable> {
        self.variables.get(name).copied()
    }

    /// Each name and its variable, in the order of their declarations.
    pub(crate) fn iter(&self) -> impl Iterator<Item = (&str, &Variable)> {
        self.variables.iter()
    }

    pub(crate) fn count(&self) -> usize {
        self.counts.iter().sum()
    }
}
