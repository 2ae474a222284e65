//! The one bad line of a faulty program. It fails whole, so the lines after it are not affected.

use langs_diagnostics::Phase;

use super::Generator;

impl Generator {
    pub(super) fn fault(&mut self, phase: Phase) {
        let (name, (array, _)) = (self.any(|known| &known.plain), self.element());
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
