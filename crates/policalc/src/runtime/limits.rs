//! The limits on the size of values, on time and on memory.
//!
//! A parser or a big integer cannot recover from an allocation that fails: the process
//! aborts. So each stage and each large operation first claims the memory that it may need,
//! and a claim that the system would refuse is an ordinary run-time error. The estimates
//! behind those claims are all here.

use std::cell::Cell;

use dashu_int::IBig;
use langs_diagnostics::Source;
use langs_language::{Budget, Class, Lexeme, bytes_for_list, bytes_for_tree, has_memory_for};
use langs_syntax::{LexicalError, TokenKind as _};
use langs_tree::Tree;

use crate::checked::{PolynomialExpression, PolynomialOperation, Step};
use crate::checker::symbol_table::Variable;
use crate::error::{RuntimeError, ValueError};
use crate::token::{Token, TokenKind};
use crate::{ast, checked};

/// The most digits of an integer.
pub(crate) const DIGIT_LIMIT: usize = 10_000_000;
/// The highest degree of a polynomial.
pub(crate) const DEGREE_LIMIT: usize = 1_000_000;
/// The most products of non-null coefficients in one operation.
pub(crate) const PRODUCT_LIMIT: u64 = 10_000_000_000;

pub(crate) fn check_degree(degree: usize) -> Result<(), ValueError> {
    if degree > DEGREE_LIMIT {
        return Err(ValueError::DegreeTooHigh { degree: degree.to_string().into() });
    }
    Ok(())
}

pub(crate) fn check_products(products: f64) -> Result<(), ValueError> {
    if products > PRODUCT_LIMIT as f64 {
        return Err(ValueError::TooManyProducts { products });
    }
    Ok(())
}

/// The time and the memory that a line may use.
#[derive(Clone, Copy)]
pub(crate) struct Limits<'a> {
    budget: &'a Budget,
    memory: &'a MemoryGuard,
}

impl<'a> Limits<'a> {
    pub(crate) fn new(budget: &'a Budget, memory: &'a MemoryGuard) -> Self {
        Self { budget, memory }
    }

    /// Fails if the time has run out or the user has pressed Ctrl-C.
    pub(crate) fn check_time(self) -> Result<(), ValueError> {
        self.budget.poll().map_err(ValueError::Halted)
    }

    /// Checks the time, and claims the memory that the next operation needs.
    pub(crate) fn claim(self, bytes: usize) -> Result<(), ValueError> {
        self.check_time()?;
        self.memory.claim(bytes)
    }

    /// At worst, each byte of the line is a token and also a lexical error.
    pub(crate) fn before_lexing(self, source: &Source) -> Result<(), RuntimeError> {
        let length = source.text().len();
        let errors = bytes_for_list::<LexicalError<TokenKind>>(length);
        self.claim_for_line(source, bytes_for_list::<Token>(length) + errors)
    }

    pub(crate) fn before_parsing(
        self,
        source: &Source,
        size: LineSize,
    ) -> Result<(), RuntimeError> {
        self.claim_for_line(source, size.bytes_for_chains::<ast::Chain, ast::Link>())
    }

    /// `variables` is how many have been declared so far.
    pub(crate) fn before_checking(
        self,
        source: &Source,
        size: LineSize,
        variables: usize,
    ) -> Result<(), RuntimeError> {
        // The chains of polynomials are the largest nodes of a checked tree.
        type Chain = checked::Chain<PolynomialExpression, PolynomialOperation>;
        let bytes = if size.is_declaration {
            bytes_for_variables(variables, size.operands)
        } else {
            size.bytes_for_chains::<Chain, Step<PolynomialOperation>>()
        };
        self.claim_for_line(source, bytes)
    }

    /// The listing of `-l` has a lexeme for each token.
    pub(crate) fn before_listing(self, source: &Source, tokens: usize) -> Result<(), RuntimeError> {
        self.claim_for_line(source, (tokens + 1) * size_of::<Lexeme>())
    }

    /// The tree of `-s` has a node for each token, and a label for each operand.
    pub(crate) fn before_tree(self, source: &Source, size: LineSize) -> Result<(), RuntimeError> {
        let labels = bytes_for_tree::<ShortText>(size.operands);
        self.claim_for_line(source, bytes_for_tree::<Tree>(size.tokens) + labels)
    }

    /// The tree of `-a` has a leaf with two tooltips for each token, and over each operand
    /// a path of nonterminals, at most from `<Sentencia>` down to `<Atomo>`.
    pub(crate) fn before_derivation(
        self,
        source: &Source,
        size: LineSize,
    ) -> Result<(), RuntimeError> {
        const NONTERMINALS_PER_OPERAND: usize = 9;
        let nodes = bytes_for_tree::<Tree>(size.tokens + NONTERMINALS_PER_OPERAND * size.operands);
        let tooltips = bytes_for_tree::<[String; 2]>(size.tokens)
            + bytes_for_tree::<ShortText>(2 * size.tokens);
        self.claim_for_line(source, nodes + tooltips)
    }

    fn claim_for_line(self, source: &Source, bytes: usize) -> Result<(), RuntimeError> {
        self.claim(bytes).map_err(|error| error.over(source.span()))
    }
}

/// The characters of a usual name, literal or tooltip.
type ShortText = [u8; 16];

/// What the tokens of a line tell about the size of its trees.
#[derive(Clone, Copy)]
pub(crate) struct LineSize {
    tokens: usize,
    /// The most operands there can be: one token at least stands between any two.
    operands: usize,
    /// The most inner nodes there can be.
    nodes: usize,
    is_declaration: bool,
}

impl LineSize {
    pub(crate) fn of(tokens: &[Token]) -> Self {
        /// Up to this many tokens the roughest bound is small enough.
        const SHORT_LINE: usize = 1000;
        Self {
            tokens: tokens.len(),
            operands: tokens.len().div_ceil(2),
            nodes: if tokens.len() < SHORT_LINE { tokens.len() } else { count_nodes(tokens) },
            is_declaration: tokens.first().is_some_and(|first| first.kind == TokenKind::Var),
        }
    }

    /// The bytes of a tree whose largest node is a `Chain` with a list of `Item`s.
    fn bytes_for_chains<Chain, Item>(self) -> usize {
        // A list that grows has space for at least four items, so up to three are unused.
        let nodes = bytes_for_tree::<(Chain, [Item; 3])>(self.nodes);
        nodes + bytes_for_many_lists::<Item>(self.operands)
    }
}

/// Any token but a name or a literal may start a node, unless it goes on with a list: a
/// comma after a comma, or an operator after one of the same precedence.
fn count_nodes(tokens: &[Token]) -> usize {
    let mut nodes = 0;
    let mut previous = None;
    for token in tokens {
        if matches!(token.kind.class(), Class::Name | Class::Number | Class::Constant) {
            continue;
        }
        let category = token.kind.category();
        let separates_items = matches!(category, "coma" | "oprel" | "opad" | "opmul");
        if !(separates_items && previous == Some(category)) {
            nodes += 1;
        }
        previous = Some(category);
    }
    nodes
}

/// The bytes of lists that hold this many items between them. Each list grows by doubling,
/// so each may be half empty.
fn bytes_for_many_lists<Item>(items: usize) -> usize {
    items.saturating_mul(2 * size_of::<Item>())
}

/// The bytes that declaring `added` more variables takes, in the symbol table and the store.
fn bytes_for_variables(existing: usize, added: usize) -> usize {
    /// The name in the table's list and in its index, what is known of it, and its value.
    type Entry = (String, String, Variable, IBig);
    /// The tables grow by doubling, which takes as much again as they hold. That is claimed
    /// each time that the count passes a multiple of this.
    const VARIABLES_BETWEEN_CLAIMS: usize = 1 << 16;
    let mut count = added;
    if existing % VARIABLES_BETWEEN_CLAIMS + added >= VARIABLES_BETWEEN_CLAIMS {
        count += existing;
    }
    bytes_for_many_lists::<Entry>(count) + bytes_for_tree::<ShortText>(count)
}

/// The bytes of a list of this many coefficients.
pub(crate) fn bytes_for_coefficients(count: usize) -> usize {
    count * size_of::<f64>()
}

/// Finds out that memory is short before an allocation does.
///
/// Asking the system takes time. So the guard adds up the claims, and asks only every few
/// megabytes, for the latest claim and a margin that covers those until the next time.
#[derive(Default)]
pub(crate) struct MemoryGuard {
    claimed_since_asking: Cell<usize>,
}

const BYTES_BETWEEN_QUESTIONS: usize = 4 << 20;
/// A large claim must leave a wider margin than a small one. So large claims are refused
/// first, and short lines still run afterwards.
const LARGE_CLAIM: usize = 64 << 10;
const MARGIN_AFTER_SMALL_CLAIM: usize = 40 << 20;
const MARGIN_AFTER_LARGE_CLAIM: usize = 96 << 20;

impl MemoryGuard {
    fn claim(&self, bytes: usize) -> Result<(), ValueError> {
        let claimed = self.claimed_since_asking.get().saturating_add(bytes);
        if claimed < BYTES_BETWEEN_QUESTIONS {
            self.claimed_since_asking.set(claimed);
            return Ok(());
        }
        self.ask_the_system(bytes)
    }

    #[cold]
    fn ask_the_system(&self, bytes: usize) -> Result<(), ValueError> {
        let margin =
            if bytes < LARGE_CLAIM { MARGIN_AFTER_SMALL_CLAIM } else { MARGIN_AFTER_LARGE_CLAIM };
        if !has_memory_for(bytes.saturating_add(margin)) {
            return Err(ValueError::OutOfMemory);
        }
        self.claimed_since_asking.set(0);
        Ok(())
    }
}

/// Runs `work` with all the time that it wants.
#[cfg(test)]
pub(crate) fn with_no_timeout<T>(work: impl FnOnce(Limits) -> T) -> T {
    work(Limits::new(&Budget::default(), &MemoryGuard::default()))
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn a_refused_claim_does_not_stop_the_next() {
        let memory = MemoryGuard::default();
        assert_eq!(memory.claim(usize::MAX / 4), Err(ValueError::OutOfMemory));
        assert_eq!(memory.claim(2 * BYTES_BETWEEN_QUESTIONS), Ok(()));
    }

    #[test]
    fn the_limit_on_products_is_exact() {
        assert_eq!(check_products(1e5 * 1e5), Ok(()));
        let products = 1e10 + 1.0;
        assert_eq!(check_products(products), Err(ValueError::TooManyProducts { products }));
    }
}
