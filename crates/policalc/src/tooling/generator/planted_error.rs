//! Plants an error in a program: one bad line, and a line that shows that it had no effect.

use langs_diagnostics::Phase;

use super::Generator;
use crate::ast::Type;

impl Generator {
    pub(super) fn plant_error(&mut self, phase: Phase) {
        let (n, r, p) = (
            self.variable(Type::Integer),
            self.variable(Type::Real),
            self.variable(Type::Polynomial),
        );
        let value = self.expression(Type::Integer, 1).text;
        let lines = match phase {
            Phase::Lexical => {
                let stray = self.choose(&["$", "@", "?", "&", "#"]);
                vec![format!("{n} = {value} {stray}"), format!("escribe {stray}{value}")]
            }
            Phase::Syntax => vec![
                format!("{n} = {value} +"),
                format!("{n} = ({value}"),
                format!("{n} = {value})"),
                format!("{n} = {n} = {value}"),
                format!("escribe {value} {n}"),
                format!("{p} = [{value}, ]"),
                format!("si {value} < {r} escribe {n}"),
                format!("{p} = []"),
                "var x: real".to_owned(),
                "var nueva: entero = 1".to_owned(),
            ],
            Phase::Static => vec![
                format!("{n} = {value} + nueva"),
                format!("nueva = {value}"),
                format!("var nueva, {n}: real"),
                "var nueva, nueva: entero".to_owned(),
                format!("{n} = {value} + 0.5"),
                format!("{r} = {p}"),
                format!("escribe {value} < {n} < {r}"),
                format!("escribe {p} < {value}"),
                format!("escribe ({n} < {r}) + 1"),
                format!("escribe {n}^{r}"),
                format!("escribe |{p}|"),
                format!("escribe {p}(x)"),
                format!("{p} = {p} / x"),
                format!("{p} = [{value}, x]"),
                format!("si {value} entonces escribe {n}"),
            ],
            Phase::Runtime => vec![
                format!("{n} = {value} + 1 / ({n} - {n})"),
                format!("escribe {r} / 0.0"),
                format!("{p} = x + {p} / 0"),
                format!("{n} = {value} + 2^-1"),
                format!("escribe {p}^(1 - 3)"),
            ],
        };
        let line = self.choose(&lines.iter().collect::<Vec<_>>());
        self.line(line);
        match line.split(' ').next() {
            Some("var") => self.line("var nueva: polinomio"),
            Some(name) if [n, r, p].contains(&name) => self.show(name),
            _ => {}
        }
    }
}
