//! The one layout of a line: a blank round each binary operator but `^`, and after `,` and `:`.

use langs_diagnostics::Source;

use crate::ast::{Expression, ExpressionKind, Line, Statement, StatementKind};

pub(crate) fn format(line: &Line, source: &Source) -> String {
    let mut formatter = Formatter { source, text: String::new() };
    formatter.line(line);
    // No token but a comment holds two slashes.
    if let Some(start) = source.text().find("//") {
        let gap = if formatter.text.is_empty() { "" } else { " " };
        formatter.put([gap, &source.text()[start..]]);
    }
    formatter.text
}

struct Formatter<'a> {
    source: &'a Source,
    text: String,
}

impl Formatter<'_> {
    fn line(&mut self, line: &Line) {
        match line {
            Line::Empty => {}
            Line::Declaration(declaration) => {
                let names = declaration.names.iter().map(|&name| self.source.slice(name));
                let names = names.collect::<Vec<_>>().join(", ");
                self.put(["var ", &names, ": ", declaration.declared.spelling()]);
            }
            Line::Statement(statement) => self.statement(statement),
        }
    }

    fn statement(&mut self, statement: &Statement) {
        match &statement.kind {
            StatementKind::Write(value) => self.between("escribe ", value, ""),
            StatementKind::Assign { name, value } => {
                self.put([self.source.slice(*name), " = "]);
                self.expression(value);
            }
            StatementKind::If { condition, body } => {
                self.between("si ", condition, " entonces ");
                self.statement(body);
            }
        }
    }

    fn expression(&mut self, expression: &Expression) {
        use ExpressionKind::{Integer, Name, Real, X};
        match &expression.kind {
            Integer | Real | X | Name => self.put([self.source.slice(expression.span)]),
            ExpressionKind::Group(inner) => self.between("(", inner, ")"),
            ExpressionKind::Absolute(inner) => self.between("|", inner, "|"),
            ExpressionKind::Signed(sign, inner) => self.between(sign.spelling(), inner, ""),
            ExpressionKind::Coefficients(list) => {
                for (index, item) in list.iter().enumerate() {
                    self.between(if index == 0 { "[" } else { ", " }, item, "");
                }
                self.put(["]"]);
            }
            ExpressionKind::Evaluation(parts) => {
                self.expression(&parts.0);
                parts.1.iter().for_each(|(point, _)| self.between("(", point, ")"));
            }
            ExpressionKind::Power(power) => {
                self.expression(&power.base);
                self.between("^", &power.exponent, "");
            }
            ExpressionKind::Chain(parts) => {
                self.expression(&parts.0);
                for link in &parts.1 {
                    self.put([" ", link.operator.spelling(), " "]);
                    self.expression(&link.operand);
                }
            }
        }
    }

    fn between(&mut self, before: &str, expression: &Expression, after: &str) {
        self.put([before]);
        self.expression(expression);
        self.put([after]);
    }

    fn put<const N: usize>(&mut self, pieces: [&str; N]) {
        self.text.extend(pieces);
    }
}
