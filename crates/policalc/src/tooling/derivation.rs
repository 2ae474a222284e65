//! The derivation that `-a` shows, in the grammar of the language's page in the docs.
//!
//! The syntax tree says which production was used at each step, and the tokens, taken in
//! order, are the leaves. There is one method for each nonterminal.

use langs_diagnostics::Source;
use langs_syntax::TokenKind as _;
use langs_tree::Tree;

use crate::ast::{Expression, ExpressionForm, Line, Precedence, Statement, StatementForm};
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
        let mut list = node("<Nombres>", [self.token()]);
        for _ in 1..names {
            list = node("<Nombres>", [list, self.token(), self.token()]);
        }
        node("<Definicion>", [keyword, list, self.token(), self.token()])
    }

    fn statement(&mut self, statement: &Statement) -> Tree {
        const NAME: &str = "<Sentencia>";
        match &statement.form {
            StatementForm::Write(value) => node(NAME, [self.token(), self.expression(value)]),
            StatementForm::Assign { value, .. } => {
                node(NAME, [self.token(), self.token(), self.expression(value)])
            }
            StatementForm::If { condition, body } => node(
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

    /// The left-recursive nonterminal `name`, whose operators have the precedence `level`.
    fn chain(
        &mut self,
        name: &'static str,
        level: Precedence,
        operand: fn(&mut Self, &Expression) -> Tree,
        expression: &Expression,
    ) -> Tree {
        match &expression.form {
            ExpressionForm::Chain(chain) if chain.precedence() == level => {
                let mut left = node(name, [operand(self, &chain.first)]);
                for link in &chain.links {
                    left = node(name, [left, self.token(), operand(self, &link.operand)]);
                }
                left
            }
            _ => node(name, [operand(self, expression)]),
        }
    }

    fn power(&mut self, expression: &Expression) -> Tree {
        const NAME: &str = "<Potencia>";
        match &expression.form {
            ExpressionForm::Power(power) => {
                node(NAME, [self.signed(&power.base), self.token(), self.power(&power.exponent)])
            }
            _ => node(NAME, [self.signed(expression)]),
        }
    }

    fn signed(&mut self, expression: &Expression) -> Tree {
        const NAME: &str = "<Signo>";
        match &expression.form {
            ExpressionForm::Signed(_, inner) => node(NAME, [self.token(), self.signed(inner)]),
            _ => node(NAME, [self.evaluation(expression)]),
        }
    }

    fn evaluation(&mut self, expression: &Expression) -> Tree {
        const NAME: &str = "<Evaluacion>";
        match &expression.form {
            ExpressionForm::Evaluation(evaluation) => {
                let mut left = node(NAME, [self.atom(&evaluation.subject)]);
                for point in &evaluation.points {
                    left = node(
                        NAME,
                        [left, self.token(), self.expression(&point.value), self.token()],
                    );
                }
                left
            }
            _ => node(NAME, [self.atom(expression)]),
        }
    }

    fn atom(&mut self, expression: &Expression) -> Tree {
        const NAME: &str = "<Atomo>";
        match &expression.form {
            ExpressionForm::Group(inner) | ExpressionForm::Absolute(inner) => {
                node(NAME, [self.token(), self.expression(inner), self.token()])
            }
            ExpressionForm::Coefficients(list) => {
                node(NAME, [self.token(), self.coefficients(list), self.token()])
            }
            _ => node(NAME, [self.token()]),
        }
    }

    fn coefficients(&mut self, list: &[Expression]) -> Tree {
        const NAME: &str = "<Coeficientes>";
        let mut left = node(NAME, [self.expression(&list[0])]);
        for item in &list[1..] {
            left = node(NAME, [left, self.token(), self.expression(item)]);
        }
        left
    }

    /// Takes the next token, as a leaf.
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
