//! Precedence climbing, which groups a flat list of operators and operands into a tree.
//!
//! `1 + 2 * 3 - 4` arrives as `1` and the list `+ 2`, `* 3`, `- 4`. It leaves as one chain of
//! `+` and `-`, whose second operand is the chain `2 * 3`.

use std::iter::Peekable;
use std::vec;

use langs_diagnostics::Span;

use crate::ast::{Chain, Expression, ExpressionForm, Operator, Precedence};
use crate::token::TokenKind;

/// Gives the tree, and the span of each chain such as `a < b < c`, which the grammar forbids.
pub(super) fn group(
    first: Expression,
    rest: Vec<(Operator, Expression)>,
) -> (Expression, Vec<Span>) {
    let mut climber =
        Climber { rest: rest.into_iter().peekable(), chained_comparisons: Vec::new() };
    let grouped = climber.climb(first, None);
    (grouped, climber.chained_comparisons)
}

struct Climber {
    /// The operators that are not yet in the tree, each with the operand after it.
    rest: Peekable<vec::IntoIter<(Operator, Expression)>>,
    chained_comparisons: Vec<Span>,
}

impl Climber {
    /// Extends `left` with the operators that bind tighter than the one before it, whose
    /// precedence is `outer`. At the start of the expression there is none.
    fn climb(&mut self, mut left: Expression, outer: Option<Precedence>) -> Expression {
        while let Some((next, _)) = self.rest.peek() {
            let level = next.precedence();
            if outer.is_some_and(|outer| level <= outer) {
                break;
            }
            left = self.chain_at(level, left);
        }
        left
    }

    /// Makes one chain of `first` and the operators of this precedence that come next.
    fn chain_at(&mut self, level: Precedence, first: Expression) -> Expression {
        let mut rest = Vec::with_capacity(1);
        while let Some((operator, right)) =
            self.rest.next_if(|(next, _)| next.precedence() == level)
        {
            rest.push((operator, self.climb(right, Some(level))));
        }
        let is_forbidden = rest.len() > 1 && !level.is_left_associative();
        let expression = chain(first, rest);
        if is_forbidden {
            self.chained_comparisons.push(expression.span);
        }
        expression
    }
}

/// The node for `first` followed by operators of one precedence.
pub(super) fn chain(first: Expression, mut rest: Vec<(Operator, Expression)>) -> Expression {
    let Some((_, last)) = rest.last() else { return first };
    let span = first.span.to(last.span);
    rest.shrink_to_fit();
    Expression { form: ExpressionForm::Chain(Box::new(Chain { first, rest })), span }
}

/// The operator that a token stands for between two factors. `^` belongs inside a factor.
pub(super) fn binary_operator(kind: TokenKind) -> Option<Operator> {
    match kind {
        TokenKind::Or => Some(Operator::Or),
        TokenKind::And => Some(Operator::And),
        TokenKind::Eq => Some(Operator::Equal),
        TokenKind::Ne => Some(Operator::NotEqual),
        TokenKind::Lt => Some(Operator::Less),
        TokenKind::Le => Some(Operator::LessOrEqual),
        TokenKind::Gt => Some(Operator::Greater),
        TokenKind::Ge => Some(Operator::GreaterOrEqual),
        TokenKind::Plus => Some(Operator::Add),
        TokenKind::Minus => Some(Operator::Subtract),
        TokenKind::Mult => Some(Operator::Multiply),
        TokenKind::Div => Some(Operator::Divide),
        TokenKind::Mod => Some(Operator::Remainder),
        _ => None,
    }
}
