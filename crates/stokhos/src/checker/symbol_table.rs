//! The symbol table: the type and the slot of each variable. Stókhos has only one scope.

use langs_scope::Scopes;

use crate::ast::{Name, Type};
use crate::checked::Reference;

#[derive(Default)]
pub(crate) struct SymbolTable {
    declarations: Scopes<Declaration>,
    /// How many times `reset()` has emptied the table.
    resets: u64,
}

pub(crate) struct Declaration {
    pub(crate) declared: Type,
    /// Where the store keeps the variable, among the scalars or among the arrays.
    pub(crate) slot: usize,
    /// The file and the line of the definition, as in `model.stk:3`.
    pub(crate) place: Box<str>,
}

impl SymbolTable {
    /// Adds a name that the checker has found to be new.
    pub(crate) fn declare(&mut self, name: &str, declaration: Declaration) {
        _ = self.declarations.declare(name, declaration);
    }

    /// The variable that a use of a name refers to.
    pub(crate) fn resolve(&self, name: &Name) -> Option<Reference> {
        let &Declaration { declared, slot, .. } = self.declarations.get(&name.text)?;
        Some(Reference { name: name.clone(), declared, slot, resets: self.resets })
    }

    /// The slot that a reference stands for at present. A formula can outlive a `reset()`, and
    /// its references then stand for the new variables that have the same names and types.
    #[inline]
    pub(crate) fn current_slot(&self, reference: &Reference) -> Option<usize> {
        if reference.resets == self.resets {
            return Some(reference.slot);
        }
        match self.declarations.get(&reference.name.text) {
            Some(found) if found.declared == reference.declared => Some(found.slot),
            _ => None,
        }
    }

    pub(crate) fn get(&self, name: &str) -> Option<&Declaration> {
        self.declarations.get(name)
    }

    pub(crate) fn type_of(&self, name: &str) -> Option<Type> {
        Some(self.declarations.get(name)?.declared)
    }

    pub(crate) fn place_of(&self, name: &str) -> Option<&str> {
        Some(&self.declarations.get(name)?.place)
    }

    /// The variable that `name` is most likely a misspelling of.
    pub(crate) fn suggest(&self, name: &str) -> Option<String> {
        self.declarations.suggest(name).map(str::to_owned)
    }

    /// Every variable, in the order of the definitions.
    pub(crate) fn iter(&self) -> impl Iterator<Item = (&str, &Declaration)> {
        self.declarations.iter()
    }

    /// Forgets every name.
    pub(crate) fn reset(&mut self) {
        self.declarations = Scopes::default();
        self.resets += 1;
    }
}
