//! The error that is planted in a program on purpose. It is one line, and a line that fails
//! leaves no trace, so the lines after it are not affected.

use langs_diagnostics::Phase;

use super::Generator;

impl Generator {
    pub(super) fn plant_error(&mut self, phase: Phase) {
        let (name, (array, _)) = (self.any(|variables| &variables.plain), self.element());
        let whole = self.whole(1).written.text;
        let lines = match phase {
            Phase::Lexical => {
                let stray = self.either(&["@", "$", "?", "&", "~"]);
                vec![format!("{name} {stray} {whole}"), format!("{name} := {stray}{whole};")]
            }
            Phase::Syntax => vec![
                format!("{name} := {whole}"),
                format!("({whole}"),
                format!("{whole} *"),
                format!("0 < {name} < 100"),
                format!("num := {whole};"),
                format!("[ {name} {name} ]"),
                format!("{name} := '{name} + 1;"),
            ],
            Phase::Static => vec![
                format!("missing + {name}"),
                format!("missing := {whole};"),
                format!("num {name} := {whole};"),
                format!("{name} := {name} > 0;"),
                format!("{name} && true"),
                format!("[ {name}, false ]"),
                format!("{name}[0]"),
                format!("{array} := {whole};"),
                format!("floor({name}, {name})"),
                format!("if({name}, 1, 2)"),
                format!("ltype({name} + 1)"),
            ],
            Phase::Runtime => vec![
                format!("{array}[length({array})]"),
                format!("{array}[-{name}]"),
                format!("{array}[length({array}) + {name}] := {whole};"),
                format!("{name} / ({name} - {name})"),
                format!("ln(-{name})"),
            ],
        };
        let line = super::pick(&mut self.random, &lines).clone();
        self.line(&line);
    }
}
