//! The one layout of a line: a blank round each binary operator but `^`, and after `,` and `:`.

use langs_diagnostics::Source;

use crate::ast::{Expression, ExpressionForm, Line, Statement, StatementForm};

pub(crate) fn format(line: &Line, source: &Source) -> String {
    let mut formatter = Formatter { source, text: String::new() };
    formatter.line(line);
    // Two slashes in a row always start the comment, which is kept as it is.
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
        match &statement.form {
            StatementForm::Write(value) => self.between("escribe ", value, ""),
            StatementForm::Assign { name, value } => {
                self.put([self.source.slice(*name), " = "]);
                self.expression(value);
            }
            StatementForm::If { condition, body } => {
                self.between("si ", condition, " entonces ");
                self.statement(body);
            }
        }
    }

    fn expression(&mut self, expression: &Expression) {
        use ExpressionForm::{Integer, Name, Real, X};
        match &expression.form {
            Integer | Real | X | Name => self.put([self.source.slice(expression.span)]),
            ExpressionForm::Group(inner) => self.between("(", inner, ")"),
            ExpressionForm::Absolute(inner) => self.between("|", inner, "|"),
            ExpressionForm::Signed(sign, inner) => self.between(sign.spelling(), inner, ""),
            ExpressionForm::Coefficients(list) => {
                for (index, item) in list.iter().enumerate() {
                    self.between(if index == 0 { "[" } else { ", " }, item, "");
                }
                self.put(["]"]);
            }
            ExpressionForm::Evaluation(evaluation) => {
                self.expression(&evaluation.subject);
                for point in &evaluation.points {
                    self.between("(", &point.value, ")");
                }
            }
            ExpressionForm::Power(power) => {
                self.expression(&power.base);
                self.between("^", &power.exponent, "");
            }
            ExpressionForm::Chain(chain) => {
                self.expression(&chain.first);
                for link in &chain.links {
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
