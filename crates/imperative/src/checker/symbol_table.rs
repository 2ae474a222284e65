//! The symbol table: what the checker knows of the names that a program declares.
//!
//! Each declaration gets a numbered slot, so that nothing is looked up by name at run time.
//! Neither language has recursion, so one slot for each declaration is enough.

use langs_diagnostics::Span;
use langs_language::{Failure, Host, Symbols};
use langs_scope::{Checkpoint, Scopes};

use crate::ast::Name;
use crate::{Declared, Slot, StaticError};

/// The declarations met so far, and those of them that are in scope.
#[derive(Clone, Default)]
pub struct SymbolTable {
    scopes: Scopes<Slot>,
    declared: Vec<Declared>,
    /// Where declarations and uses are recorded for an editor, if one wants them.
    pub symbols: Option<Symbols>,
}

impl SymbolTable {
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
            let meant = match self.scopes.suggest(&name.text) {
                Some(declared) => Some(declared),
                None => langs_scope::closest(&name.text, ["true", "false"]),
            };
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

    /// Prepares to check a source. If the host is an editor, it borrows its record of names.
    pub(crate) fn begin_source(&mut self, host: &mut dyn Host) -> Checkpoint {
        self.symbols = host.symbols().map(std::mem::take);
        self.checkpoint()
    }

    /// Gives an editor its record back. A source with no checked tree is refused,
    /// and declares nothing.
    pub(crate) fn end_source<T>(
        &mut self,
        tree: Option<T>,
        checkpoint: Checkpoint,
        host: &mut dyn Host,
    ) -> Result<T, Failure> {
        if let Some(recorded) = self.symbols.take()
            && let Some(symbols) = host.symbols()
        {
            *symbols = recorded;
        }
        if tree.is_none() {
            self.roll_back(checkpoint);
        }
        tree.ok_or(Failure::Refused)
    }
}
