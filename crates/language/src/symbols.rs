//! What a checker learns about names, kept for editors.

use langs_diagnostics::Span;

/// Every declaration in a source, and every use that was resolved to one.
#[derive(Clone, Debug, Default)]
#[non_exhaustive]
pub struct Symbols {
    /// The declarations.
    pub definitions: Vec<Definition>,
    /// The uses.
    pub references: Vec<Reference>,
}

/// A declared name.
#[derive(Clone, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub struct Definition {
    /// The name where it is declared.
    pub span: Span,
    /// Its type, as the language spells it.
    pub type_name: String,
    /// The text in which it can be used, unless shadowed.
    pub visible: Span,
}

/// A use of a name.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub struct Reference {
    /// The name where it is used.
    pub span: Span,
    /// The name where it is declared.
    pub definition: Span,
}

impl Symbols {
    /// Records a declaration.
    pub fn define(&mut self, span: Span, type_name: impl Into<String>, visible: Span) {
        self.definitions.push(Definition { span, type_name: type_name.into(), visible });
    }

    /// Records a use.
    pub fn refer(&mut self, span: Span, definition: Span) {
        self.references.push(Reference { span, definition });
    }
}
