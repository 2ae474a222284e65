//! Gives each declared name a slot, so that nothing is looked up by name at run time.
//!
//! Neither language has recursion, so one slot for each declaration is enough.

use langs_diagnostics::{Locale, Span, say};
use langs_language::{Symbols, Variable};
use langs_scope::{Checkpoint, Scopes};

use crate::ast::Name;
use crate::{Sort, StaticError};

/// The number of a declaration, which is also the index of its storage.
pub type Slot = usize;

/// What is known of a declared name.
#[derive(Clone, Debug)]
pub struct Declared {
    /// Where it is declared.
    pub name: Name,
    /// Its type.
    pub sort: Sort,
    /// Its type as the language spells it.
    pub type_name: &'static str,
}

impl Declared {
    /// Its row in `.vars`.
    pub fn row(&self, value: Option<String>, locale: Locale) -> Variable {
        let state = value.unwrap_or_else(|| say!(locale, "no value", "sin valor"));
        Variable { name: self.name.text.to_string(), type_name: self.type_name.to_owned(), state }
    }
}

/// The declarations met so far, and those of them that are in scope.
#[derive(Default)]
pub struct Names {
    scopes: Scopes<Slot>,
    declared: Vec<Declared>,
    /// Filled in for an editor, if it is `Some`.
    pub symbols: Option<Symbols>,
}

impl Names {
    /// Opens a scope.
    pub fn open(&mut self) {
        self.scopes.open();
    }

    /// Closes the innermost scope.
    pub fn close(&mut self) {
        self.scopes.close();
    }

    /// Declares a name in the innermost scope, for use in the text at `visible`.
    pub fn declare(&mut self, declared: Declared, visible: Span) -> Result<Slot, StaticError> {
        let (slot, span) = (self.declared.len(), declared.name.span);
        if let Err(&first) = self.scopes.declare(&declared.name.text, slot) {
            return Err(StaticError::Redeclared { span, first: self.declared[first].name.span });
        }
        if let Some(symbols) = &mut self.symbols {
            symbols.define(span, declared.type_name, visible);
        }
        self.declared.push(declared);
        Ok(slot)
    }

    /// The slot that a use of a name means.
    pub fn resolve(&mut self, name: &Name) -> Result<Slot, StaticError> {
        let Some(&slot) = self.scopes.get(&name.text) else {
            let meant = self
                .scopes
                .suggest(&name.text)
                .or_else(|| langs_scope::closest(&name.text, ["true", "false"]));
            return Err(StaticError::Undeclared { span: name.span, meant: meant.map(Box::from) });
        };
        if let Some(symbols) = &mut self.symbols {
            symbols.refer(name.span, self.declared[slot].name.span);
        }
        Ok(slot)
    }

    /// Every declaration, by slot.
    pub fn declared(&self) -> &[Declared] {
        &self.declared
    }

    /// The declarations in scope, in order.
    pub fn visible(&self) -> impl Iterator<Item = (Slot, &Declared)> {
        self.scopes.iter().map(|(_, &slot)| (slot, &self.declared[slot]))
    }

    /// Marks what is in scope now.
    pub fn checkpoint(&self) -> Checkpoint {
        self.scopes.checkpoint()
    }

    /// Takes out of scope what a refused REPL entry declared.
    pub fn roll_back(&mut self, checkpoint: Checkpoint) {
        self.scopes.roll_back(checkpoint);
    }
}
