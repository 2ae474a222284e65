//! The derivation that `-a` shows, in the grammar of the language's page in the docs.
//!
//! The syntax tree says which production was used at each step, and the tokens, taken in
//! order, are the leaves. There is one method for each nonterminal.

use langs_diagnostics::Source;
use langs_syntax::Kind as _;
use langs_tree::Tree;

use crate::ast::{Expression, ExpressionKind, Line, Precedence, Statement, StatementKind};
use crate::token::{LINE_END, Token};

pub(crate) fn of_line(line: &Line, tokens: &[Token], source: &Source) -> Tree {
    let mut deriver = Deriver { source, tokens, taken: 0 };
    let content = match line {
        Line::Empty => None,
        Line::Declaration(declaration) => Some(deriver.declaration(declaration.names.len())),
        Line::Statement(statement) => Some(deriver.statement(statement)),
    };
    let end = Tree::new(LINE_END, source.span().after()).with_tooltip(deriver.line_tooltip());
    match content {
        Some(content) => node("<Linea>", [content, end]),
        None => node("<Linea>", [end]),
    }
}

struct Deriver<'a> {
    source: &'a Source,
    tokens: &'a [Token],
    taken: usize,
}

impl Deriver<'_> {
    fn declaration(&mut self, names: usize) -> Tree {
        let keyword = self.token();
        let first = node("<Nombres>", [self.token()]);
        let list =
            (1..names).fold(first, |left, _| node("<Nombres>", [left, self.token(), self.token()]));
        node("<Definicion>", [keyword, list, self.token(), self.token()])
    }

    fn statement(&mut self, statement: &Statement) -> Tree {
        const NAME: &str = "<Sentencia>";
        match &statement.kind {
            StatementKind::Write(value) => node(NAME, [self.token(), self.expression(value)]),
            StatementKind::Assign { value, .. } => {
                node(NAME, [self.token(), self.token(), self.expression(value)])
            }
            StatementKind::If { condition, body } => node(
                NAME,
                [self.token(), self.expression(condition), self.token(), self.statement(body)],
            ),
        }
    }

    fn expression(&mut self, expression: &Expression) -> Tree {
        self.chain("<Expresion>", Precedence::Comparison, Self::sum, expression)
    }

    fn sum(&mut self, expression: &Expression) -> Tree {
        self.chain("<Suma>", Precedence::Sum, Self::product, expression)
    }

    fn product(&mut self, expression: &Expression) -> Tree {
        self.chain("<Producto>", Precedence::Product, Self::power, expression)
    }

    fn chain(
        &mut self,
        name: &'static str,
        level: Precedence,
        operand: fn(&mut Self, &Expression) -> Tree,
        expression: &Expression,
    ) -> Tree {
        match &expression.kind {
            ExpressionKind::Chain(parts) if parts.1[0].operator.precedence() == level => {
                let first = node(name, [operand(self, &parts.0)]);
                parts.1.iter().fold(first, |left, link| {
                    node(name, [left, self.token(), operand(self, &link.operand)])
                })
            }
            _ => node(name, [operand(self, expression)]),
        }
    }

    fn power(&mut self, expression: &Expression) -> Tree {
        const NAME: &str = "<Potencia>";
        match &expression.kind {
            ExpressionKind::Power(power) => {
                node(NAME, [self.signed(&power.base), self.token(), self.power(&power.exponent)])
            }
            _ => node(NAME, [self.signed(expression)]),
        }
    }

    fn signed(&mut self, expression: &Expression) -> Tree {
        const NAME: &str = "<Signo>";
        match &expression.kind {
            ExpressionKind::Signed(_, inner) => node(NAME, [self.token(), self.signed(inner)]),
            _ => node(NAME, [self.evaluation(expression)]),
        }
    }

    fn evaluation(&mut self, expression: &Expression) -> Tree {
        const NAME: &str = "<Evaluacion>";
        match &expression.kind {
            ExpressionKind::Evaluation(parts) => {
                let first = node(NAME, [self.atom(&parts.0)]);
                parts.1.iter().fold(first, |left, (point, _)| {
                    node(NAME, [left, self.token(), self.expression(point), self.token()])
                })
            }
            _ => node(NAME, [self.atom(expression)]),
        }
    }

    fn atom(&mut self, expression: &Expression) -> Tree {
        const NAME: &str = "<Atomo>";
        match &expression.kind {
            ExpressionKind::Group(inner) | ExpressionKind::Absolute(inner) => {
                node(NAME, [self.token(), self.expression(inner), self.token()])
            }
            ExpressionKind::Coefficients(list) => {
                node(NAME, [self.token(), self.coefficients(list), self.token()])
            }
            _ => node(NAME, [self.token()]),
        }
    }

    fn coefficients(&mut self, list: &[Expression]) -> Tree {
        const NAME: &str = "<Coeficientes>";
        let first = node(NAME, [self.expression(&list[0])]);
        let longer = |left, item| node(NAME, [left, self.token(), self.expression(item)]);
        list[1..].iter().fold(first, longer)
    }

    fn token(&mut self) -> Tree {
        let Token { kind, span } = self.tokens[self.taken];
        self.taken += 1;
        let lexeme = kind.spelling().unwrap_or_else(|| self.source.slice(span));
        let leaf = Tree::new(kind.category(), span).with_tooltip(format!("lexema: {lexeme}"));
        leaf.with_tooltip(self.line_tooltip())
    }

    fn line_tooltip(&self) -> String {
        format!("linea: {}", self.source.first_line())
    }
}

fn node<const N: usize>(nonterminal: &'static str, children: [Tree; N]) -> Tree {
    Tree::new(nonterminal, children[0].span().to(children[N - 1].span())).with_all(children)
}
