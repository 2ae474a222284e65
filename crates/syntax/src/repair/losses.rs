//! What failed lines have left undone: names that were not defined, and values not assigned.

use std::collections::HashMap;

use langs_diagnostics::{Code, Locale, Phase, Report, Source, quoted, say};

use super::words::words;

/// A stream of lines runs in constant memory, so no more names than this are kept.
const MOST_NAMES: usize = 1000;

/// The loss that each name has suffered last.
#[derive(Default)]
pub(super) struct Losses(HashMap<String, Loss>);

/// What a name lacks, and the failed line that is to blame.
#[derive(Clone)]
pub(super) struct Loss {
    kind: Kind,
    file: String,
    line: usize,
}

#[derive(Clone, Copy, PartialEq)]
enum Kind {
    /// The line was to define the name.
    Definition,
    /// The line used the name, which nothing defines.
    Use,
    /// The line was to assign the variable, or one that its value comes from.
    Value,
    /// The line gave the variable a value of another type.
    Type,
    /// The variable's formula failed on the line, with an error of this code.
    Formula(&'static Code),
}

impl Losses {
    /// The loss of a name. One from a later line is from an earlier `.load` of the same file.
    pub(super) fn get(&self, name: &str, source: &Source) -> Option<&Loss> {
        let loss = self.0.get(name)?;
        (loss.file != source.name() || loss.line < source.first_line()).then_some(loss)
    }

    pub(super) fn insert(&mut self, name: &str, loss: Loss) {
        if self.0.len() < MOST_NAMES {
            self.0.insert(name.to_owned(), loss);
        }
    }

    /// Notes that a line has failed to give a variable its value.
    pub(super) fn record_value(&mut self, name: &str, source: &Source) {
        self.insert(name, Loss::new(Kind::Value, source));
    }

    /// Notes that a line has failed to define a name. A cascading error is no new attempt.
    pub(super) fn record_definition(&mut self, name: &str, source: &Source, report: &Report) {
        if report.cascade.is_none() || self.get(name, source).is_none() {
            self.insert(name, Loss::new(Kind::Definition, source));
        }
    }

    /// Notes that a line has used a name that nothing defines, unless that is known already.
    pub(super) fn record_use(&mut self, name: &str, source: &Source) {
        if self.get(name, source).is_none() {
            self.insert(name, Loss::new(Kind::Use, source));
        }
    }

    /// Notes that a line has defined or assigned `targets`. If it read a variable that lacks its
    /// value, they lack theirs too. Otherwise they lack nothing any more.
    pub(super) fn record_success(&mut self, targets: &[&str], source: &Source) {
        let mut inherited = None;
        let mut unmet_targets = targets.to_vec();
        for (_, name) in words(source.text()) {
            if let Some(position) = unmet_targets.iter().position(|target| *target == name) {
                unmet_targets.remove(position);
            } else if let Some(loss) = self.get(name, source).filter(|it| it.kind == Kind::Value) {
                inherited = Some(loss.clone());
            }
        }
        for name in targets {
            match &inherited {
                Some(loss) => self.insert(name, loss.clone()),
                None => _ = self.0.remove(*name),
            }
        }
    }
}

impl Loss {
    fn new(kind: Kind, source: &Source) -> Self {
        Self { kind, file: source.name().to_owned(), line: source.first_line() }
    }

    pub(super) fn of_type(source: &Source) -> Self {
        Self::new(Kind::Type, source)
    }

    pub(super) fn of_formula(source: &Source, code: &'static Code) -> Self {
        Self::new(Kind::Formula(code), source)
    }

    pub(super) fn is_failure_of_formula(&self, code: &'static Code) -> bool {
        self.kind == Kind::Formula(code)
    }

    /// Whether the name itself is missing, and not only its value.
    pub(super) fn is_of_name(&self) -> bool {
        matches!(self.kind, Kind::Definition | Kind::Use)
    }

    /// Whether this may be the cause of an error in that phase. A person at a prompt has seen the
    /// earlier report and has gone on, so only a failed definition is still blamed there.
    pub(super) fn can_cause(&self, phase: Phase, is_interactive: bool) -> bool {
        match self.kind {
            Kind::Definition => phase != Phase::Runtime,
            Kind::Use => phase != Phase::Runtime && !is_interactive,
            Kind::Value => phase == Phase::Runtime && !is_interactive,
            Kind::Type | Kind::Formula(_) => false,
        }
    }

    /// The sentence that blames this for an error in `source`.
    pub(super) fn note(&self, name: &str, source: &Source, locale: Locale) -> String {
        let (name, Self { file, line, .. }) = (quoted(name), self);
        let line = match file == source.name() {
            true => say!(locale, "line {line}", "la línea {line}"),
            false => say!(locale, "line {line} of {file}", "la línea {line} de {file}"),
        };
        match self.kind {
            Kind::Definition => say!(
                locale,
                "this needs {name}, whose definition on {line} failed",
                "esto necesita {name}, cuya definición falló en {line}"
            ),
            Kind::Use => say!(
                locale,
                "{name} is still missing; see the error on {line}",
                "{name} sigue sin definirse; vea el error de {line}"
            ),
            Kind::Value => say!(
                locale,
                "this fails on the value of {name}, which depends on the failed {line}",
                "esto falla por el valor de {name}, que depende de {line}, donde hubo un error"
            ),
            Kind::Type => say!(
                locale,
                "this gives {name} the same wrong type as {line}",
                "esto le da a {name} el mismo tipo incorrecto que {line}"
            ),
            Kind::Formula(_) => say!(
                locale,
                "the formula of {name} fails again, as on {line}",
                "la fórmula de {name} vuelve a fallar, como en {line}"
            ),
        }
    }
}
