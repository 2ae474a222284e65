//! The fast path for a correct line: the same grammar, by recursive descent.
//!
//! The combinators spend most of their time noting what else could have come, which only
//! an error needs. This notes nothing: at the first doubt it gives up, and they start over.

use langs_diagnostics::Span;
use langs_syntax::NESTING_LIMIT;

use crate::ast::{Expression, ExpressionKind, Link, Power, Precedence, Statement, StatementKind};
use crate::token::{Kind, Token};

/// The statement that the tokens make, if they make one.
pub(crate) fn statement(tokens: &[Token]) -> Option<Statement> {
    let mut descent = Descent { rest: tokens, depth: 0 };
    descent.statement().filter(|_| descent.rest.is_empty())
}

struct Descent<'a> {
    rest: &'a [Token],
    depth: usize,
}

impl Descent<'_> {
    fn statement(&mut self) -> Option<Statement> {
        let first = self.rest.split_off_first()?;
        let (end, kind) = match first.kind {
            Kind::Write => {
                self.expression().map(|value| (value.span, StatementKind::Write(value)))?
            }
            Kind::Name => {
                self.take(Kind::Assign)?;
                let value = self.expression()?;
                (value.span, StatementKind::Assign { name: first.span, value })
            }
            Kind::If => {
                let condition = self.expression()?;
                self.take(Kind::Then)?;
                let body = Box::new(self.nested(Self::statement)?);
                (body.span, StatementKind::If { condition, body })
            }
            _ => return None,
        };
        Some(Statement { kind, span: first.span.to(end) })
    }

    fn expression(&mut self) -> Option<Expression> {
        let product = |this: &mut Self| this.chain(Precedence::Product, Self::power);
        self.chain(Precedence::Comparison, |this| this.chain(Precedence::Sum, product))
    }

    fn chain(
        &mut self,
        level: Precedence,
        operand: impl Fn(&mut Self) -> Option<Expression>,
    ) -> Option<Expression> {
        let (first, mut links) = (operand(self)?, Vec::new());
        while let [Token { kind: Kind::Operator(operator), span }, ref rest @ ..] = *self.rest
            && operator.precedence() == level
        {
            self.rest = rest;
            links.push(Link { operator, span, operand: operand(self)? });
        }
        Some(first.chained(links))
    }

    fn power(&mut self) -> Option<Expression> {
        let base = self.signed()?;
        let Some(caret) = self.take(Kind::Caret) else { return Some(base) };
        Some(Power { base, caret, exponent: self.nested(Self::power)? }.into())
    }

    fn signed(&mut self) -> Option<Expression> {
        let first = self.rest.split_off_first()?;
        if let Some(sign) = first.kind.sign() {
            return Some(self.nested(Self::signed)?.signed(sign, first.span));
        }
        let (atom, mut points) = (self.atom(first)?, Vec::new());
        while let Some(open) = self.take(Kind::OpenParen) {
            points.push(self.enclosed(open, Self::expression, Kind::CloseParen)?);
        }
        Some(atom.evaluated(points))
    }

    fn atom(&mut self, &Token { kind, span }: &Token) -> Option<Expression> {
        let (kind, span) = match kind {
            Kind::OpenParen => {
                let (inner, span) = self.enclosed(span, Self::expression, Kind::CloseParen)?;
                (ExpressionKind::Group(Box::new(inner)), span)
            }
            Kind::Bar => {
                let (inner, span) = self.enclosed(span, Self::expression, Kind::Bar)?;
                (ExpressionKind::Absolute(Box::new(inner)), span)
            }
            Kind::OpenBracket => {
                let (list, span) = self.enclosed(span, Self::list, Kind::CloseBracket)?;
                (ExpressionKind::Coefficients(list.into()), span)
            }
            _ => (kind.leaf()?, span),
        };
        Some(Expression { kind, span })
    }

    fn list(&mut self) -> Option<Vec<Expression>> {
        let mut list = vec![self.expression()?];
        while self.take(Kind::Comma).is_some() {
            list.push(self.expression()?);
        }
        Some(list)
    }

    fn enclosed<T>(
        &mut self,
        open: Span,
        inner: fn(&mut Self) -> Option<T>,
        close: Kind,
    ) -> Option<(T, Span)> {
        Some((self.nested(inner)?, open.to(self.take(close)?)))
    }

    fn nested<T>(&mut self, inner: fn(&mut Self) -> Option<T>) -> Option<T> {
        self.depth += 1;
        let parsed = if self.depth > NESTING_LIMIT { None } else { inner(self) };
        self.depth -= 1;
        parsed
    }

    fn take(&mut self, kind: Kind) -> Option<Span> {
        let (first, rest) = self.rest.split_first().filter(|(first, _)| first.kind == kind)?;
        self.rest = rest;
        Some(first.span)
    }
}

#[cfg(test)]
mod tests {
    use langs_diagnostics::Source;
    use langs_language::Recipe;
    use langs_syntax::Grammar;

    use crate::ast::Line;
    use crate::tooling::reader::Reader;

    #[test]
    fn it_agrees_with_the_combinators_on_sound_and_damaged_lines() {
        let grammar = Grammar::new(crate::parser::line());
        let mut random = fastrand::Rng::with_seed(1);
        let programs = (0..30).map(|seed| crate::tooling::generator::generate(&Recipe::new(seed)));
        for line in Source::new("", programs.collect::<String>()).lines() {
            let mut tokens = Reader::new(&line, false).tokens;
            while !tokens.is_empty() {
                let expected = match grammar.parse(&line, &tokens).0 {
                    Some(Line::Statement(statement)) => Some(statement),
                    _ => None,
                };
                assert_eq!(super::statement(&tokens), expected, "{}", line.text());
                let [a, b] = [(); 2].map(|()| random.usize(..tokens.len()));
                if random.bool() { _ = tokens.remove(a) } else { tokens[a].kind = tokens[b].kind }
            }
        }
    }
}
