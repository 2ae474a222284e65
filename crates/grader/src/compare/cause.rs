//! What a difference is blamed on: its presentation, an error, or a construct.

use std::cell::RefCell;

use langs_diagnostics::{Code, Locale, quoted, say};
use langs_language::Generated;

use super::{Comparer, Finding};
use crate::Error;
use crate::construct::{Construct, Outline};
use crate::shrink::avoiding::without_errors;

#[derive(PartialEq)]
pub(super) enum Cause {
    /// The values are right. `advice` is the line that says so.
    Presentation {
        advice: String,
    },
    /// The implementation mishandles an error with this code.
    Error(&'static Code),
    /// There is at least one, and the first is in the shrunk program.
    Constructs(Vec<Construct>),
    Unknown,
}

impl Comparer<'_> {
    /// Shrinks a finding, and guesses its cause.
    pub(super) fn diagnose(&self, found: Finding) -> Result<(Finding, Cause), Error> {
        let agreed = RefCell::new(Vec::new());
        let on_agreement = |program: &Generated| {
            agreed.borrow_mut().push(Outline::of(&self.oracle, &program.program));
        };
        let mut finding = self.smallest(found, &on_agreement);
        if let Some(correct) = self.without_its_error(&finding) {
            finding = self.smallest(correct, &on_agreement);
        }
        let cause = if let Some(advice) = self.advice_on_presentation(&finding) {
            Cause::Presentation { advice }
        } else if let Some(code) = finding.reference.errors.first() {
            Cause::Error(code)
        } else {
            let constructs = self.blame(&finding, &agreed.into_inner())?;
            if constructs.is_empty() { Cause::Unknown } else { Cause::Constructs(constructs) }
        };
        Ok((finding, cause))
    }

    /// Shrinking keeps a program's error, though the difference may have nothing to do with it.
    /// This looks for a correct part of the program on which the two still disagree.
    fn without_its_error(&self, finding: &Finding) -> Option<Finding> {
        if finding.reference.errors.is_empty() {
            return None;
        }
        for program in without_errors(&self.oracle, &finding.program, &finding.reference) {
            if !self.has_avoided_construct(&program)
                && let Some(correct) = self.confirmed(program)
            {
                return Some(correct);
            }
        }
        None
    }
}

impl Cause {
    /// Says how the search goes on.
    pub(super) fn note(&self, locale: Locale) -> String {
        match self {
            Self::Presentation { advice } => say!(
                locale,
                "{advice}note: later programs are compared in that way\n",
                "{advice}nota: los programas siguientes se comparan de esa manera\n"
            ),
            Self::Error(code) => {
                let (id, title) = (code.id, code.title.get(locale));
                say!(
                    locale,
                    "note: later programs do not have this error, {id} ({title})\n",
                    "nota: los programas siguientes no tienen este error, {id} ({title})\n"
                )
            }
            Self::Constructs(constructs) => note_on(&constructs[0], locale),
            Self::Unknown => say!(
                locale,
                "note: the search stops here; mend what it has shown, and run it again\n",
                "nota: la búsqueda se detiene aquí; corrija los fallos encontrados y repítala\n"
            ),
        }
    }
}

fn note_on(construct: &Construct, locale: Locale) -> String {
    let suspect = match construct {
        Construct::Token { example, count: 1, .. } => quoted(example),
        Construct::Token { example, count, .. } => {
            let token = quoted(example);
            say!(locale, "{token}, used {count} times", "{token}, usado {count} veces")
        }
        Construct::Nesting { outer, inner } => {
            let (outer, inner) = (quoted(outer), quoted(inner));
            say!(locale, "{inner} inside {outer}", "{inner} dentro de {outer}")
        }
    };
    say!(
        locale,
        "note: the likely cause is {suspect}; the search goes on without it\n",
        "nota: la causa probable es {suspect}; la búsqueda continúa sin esa construcción\n"
    )
}
