//! The grammar of expressions. The binary operators, `prefixed` and `primary` are shared with
//! BRAINIAC, in `langs_imperative::parser`. The productions here add `me` and characters.

use chumsky::prelude::*;
use langs_imperative::ast::ExpressionForm;
use langs_imperative::parser::{AN_EXPRESSION, operations, prefixed, primary};
use langs_syntax::{named, text, token};

use super::Rule;
use crate::ast::{Atom, Expression};
use crate::lexer::unquote;
use crate::token::TokenKind;

/// `expression = operand { binary operator operand }`, with the precedence of the operators.
pub(super) fn expression() -> Rule<Expression> {
    recursive(|expression| operations(operand(expression.boxed())).boxed()).boxed()
}

/// `operand = "me" | primary | CHARACTER | ( "-" | "~" ) operand`
fn operand(expression: Rule<Expression>) -> Rule<Expression> {
    let me =
        token(TokenKind::Me).map(|span| Expression { form: ExpressionForm::Own(Atom::Me), span });
    let character = text(TokenKind::Character, |literal, span| Expression {
        form: ExpressionForm::Own(Atom::Character(unquote(literal))),
        span,
    });
    let operand = recursive(|operand| {
        named(&AN_EXPRESSION, choice((me, primary(expression), character, prefixed(operand))))
            .boxed()
    });
    operand.boxed()
}
