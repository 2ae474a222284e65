//! The constructs that a difference can be blamed on, and where a program has them.
//!
//! Like the shrinker, this knows no grammar: it has only the tokens and the shape of the tree.

use langs_diagnostics::Span;
use langs_language::Class;
use langs_tree::{Step, Tree};

use crate::oracle::Oracle;

#[derive(Clone, Debug, PartialEq)]
pub(crate) enum Construct {
    /// At least `count` tokens of one [form](Token::form). `example` is one of them.
    Token { form: String, example: String, count: usize },
    /// An operation that has another as an operand, as `a * (b + c)` has.
    Nesting { outer: String, inner: String },
}

/// A text, as far as its constructs go.
pub(crate) struct Outline {
    /// All but the names and the plain integers, which every program has.
    pub(crate) tokens: Vec<Token>,
    /// Each operation that has another as an operand, with that other.
    pub(crate) nestings: Vec<[Operation; 2]>,
}

pub(crate) struct Token {
    pub(crate) span: Span,
    pub(crate) class: Class,
    /// Its text, without what varies among tokens that a lexer reads alike. `2.5` and `10.75`
    /// have one form, and so have all comments.
    pub(crate) form: String,
}

#[derive(Clone)]
pub(crate) struct Operation {
    pub(crate) operator: String,
    pub(crate) operator_span: Span,
    pub(crate) span: Span,
}

impl Outline {
    pub(crate) fn of(oracle: &Oracle, text: &str) -> Self {
        let mut outline = Self { tokens: Vec::new(), nestings: Vec::new() };
        for unit in oracle.units(text) {
            for (span, class) in oracle.language.highlight(&unit) {
                if let Some(form) = form_of(&text[span.range()], class) {
                    outline.tokens.push(Token { span, class, form });
                }
            }
        }
        for step in oracle.trees(text).iter().flat_map(Tree::walk) {
            if let Step::Enter(node) = step
                && let Some(outer) = outline.operation(node)
            {
                for operand in node.children() {
                    if let Some(inner) = outline.operation(operand) {
                        outline.nestings.push([outer.clone(), inner]);
                    }
                }
            }
        }
        outline
    }

    /// The places at which the text has any of these constructs. Where a construct is several
    /// tokens, the first ones do not count.
    pub(crate) fn places_of(&self, constructs: &[Construct]) -> Vec<Span> {
        let mut places = Vec::new();
        for construct in constructs {
            match construct {
                Construct::Token { form, count, .. } => {
                    let alike = self.tokens.iter().filter(|token| token.form == *form);
                    places.extend(alike.skip(count - 1).map(|token| token.span));
                }
                Construct::Nesting { outer, inner } => {
                    for [operation, operand] in &self.nestings {
                        if operation.operator == *outer && operand.operator == *inner {
                            places.push(operand.operator_span);
                        }
                    }
                }
            }
        }
        places
    }

    pub(crate) fn count_of(&self, form: &str) -> usize {
        self.tokens.iter().filter(|token| token.form == form).count()
    }

    /// A node is an operation if it holds an operator that belongs to none of its larger children.
    fn operation(&self, node: &Tree) -> Option<Operation> {
        let span = node.span();
        let first = self.tokens.partition_point(|token| token.span.start() < span.start());
        for token in self.tokens[first..].iter().take_while(|token| token.span.end() <= span.end())
        {
            let is_in =
                |child: &Tree| child.span() != token.span && encloses(child.span(), token.span);
            if token.class == Class::Operator
                && !node.children().is_empty()
                && !node.children().iter().any(is_in)
            {
                let operator = token.form.clone();
                return Some(Operation { operator, operator_span: token.span, span });
            }
        }
        None
    }
}

pub(crate) fn encloses(outer: Span, inner: Span) -> bool {
    outer.start() <= inner.start() && inner.end() <= outer.end()
}

fn form_of(text: &str, class: Class) -> Option<String> {
    match class {
        Class::Name => None,
        Class::Comment => Some("comment".to_owned()),
        Class::Number if text.len() > 1 && text.starts_with('0') && !text.contains('.') => {
            Some("number with a leading zero".to_owned())
        }
        Class::Number => {
            let marks = text.replace(|character: char| character.is_ascii_digit(), "");
            if marks.is_empty() { None } else { Some(format!("number with {marks}")) }
        }
        Class::Character if !text.contains('\\') => Some("character".to_owned()),
        _ => Some(text.to_owned()),
    }
}
