//! What a language's checker and lexer say about a text.

use std::cell::OnceCell;
use std::collections::HashMap;
use std::rc::Rc;

use langs_diagnostics::{Locale, Phase, Report, SOURCE_LIMIT, Severity, Source, Span, codes, say};
use langs_language::{Class, Definition, Language, MemoryHost, Reference, Settings, Symbols, Unit};

pub(crate) struct Analysis {
    language: &'static dyn Language,
    source: Rc<Source>,
    pub(crate) reports: Vec<Report>,
    /// In order.
    pub(crate) definitions: Vec<Definition>,
    references: Vec<Reference>,
    // Diagnostics do not wait for these two.
    tokens: OnceCell<Vec<(Span, Class)>>,
    occurrences: OnceCell<Vec<Occurrence>>,
}

#[derive(Clone, Copy)]
pub(crate) struct Occurrence {
    pub(crate) span: Span,
    /// Where the name is declared, which may be right here.
    pub(crate) definition: Span,
}

impl Analysis {
    pub(crate) fn new(language: &'static dyn Language, source: Rc<Source>, locale: Locale) -> Self {
        let (mut host, mut settings) = (MemoryHost::default(), Settings::default());
        (host.symbols, settings.locale) = (Some(Symbols::default()), locale);
        let mut session = language.session(&settings);
        for unit in units(language, &source) {
            match too_large(&unit, locale) {
                Some(report) => host.reports.push(report),
                None => _ = session.check(&unit, &mut host),
            }
        }
        let Symbols { mut definitions, references, .. } = host.symbols.unwrap_or_default();
        definitions.sort_by_key(|definition| definition.span);
        definitions.dedup_by_key(|definition| definition.span);
        let (tokens, occurrences) = Default::default();
        Self {
            language,
            source,
            reports: host.reports,
            definitions,
            references,
            tokens,
            occurrences,
        }
    }

    /// Every token and comment.
    pub(crate) fn tokens(&self) -> &[(Span, Class)] {
        self.tokens.get_or_init(|| {
            let units =
                units(self.language, &self.source).filter(|unit| unit.text().len() <= SOURCE_LIMIT);
            units.flat_map(|unit| self.language.highlight(&unit)).collect()
        })
    }

    /// Every declaration and every use of one, in order.
    pub(crate) fn occurrences(&self) -> &[Occurrence] {
        self.occurrences.get_or_init(|| {
            let declarations =
                self.definitions.iter().map(|definition| (definition.span, definition.span));
            let uses =
                self.references.iter().map(|reference| (reference.span, reference.definition));
            let guesses = if self.parses() { Vec::new() } else { self.uses_by_scope() };
            let mut all: Vec<_> = declarations.chain(uses).chain(guesses).collect();
            // The sort is stable, so the checker's word comes before a guess.
            all.sort_by_key(|&(span, _)| span);
            all.dedup_by_key(|&mut (span, _)| span);
            all.into_iter().map(|(span, definition)| Occurrence { span, definition }).collect()
        })
    }

    /// The name under the cursor, or just before it.
    pub(crate) fn occurrence_at(&self, offset: usize) -> Option<Occurrence> {
        let all = self.occurrences();
        let started = &all[..all.partition_point(|occurrence| occurrence.span.start() <= offset)];
        started.last().copied().filter(|occurrence| offset <= occurrence.span.end())
    }

    /// Every place of the name that is declared at `definition`.
    pub(crate) fn spans_of(&self, definition: Span) -> impl Iterator<Item = Span> {
        let same =
            self.occurrences().iter().filter(move |occurrence| occurrence.definition == definition);
        same.map(|occurrence| occurrence.span)
    }

    pub(crate) fn parses(&self) -> bool {
        let stops_parsing = |report: &Report| {
            report.severity() == Severity::Error && report.code.phase < Phase::Static
        };
        !self.reports.iter().any(stops_parsing)
    }

    /// The checker never sees what the parser gave up on, but it has said where each name holds.
    fn uses_by_scope(&self) -> Vec<(Span, Span)> {
        let mut namesakes: HashMap<&str, Vec<&Definition>> = HashMap::new();
        for definition in &self.definitions {
            namesakes.entry(self.source.slice(definition.span)).or_default().push(definition);
        }
        let names = self.tokens().iter().filter(|(_, class)| *class == Class::Name);
        let innermost = |&(span, _): &(Span, Class)| {
            let all = namesakes.get(self.source.slice(span))?;
            let earlier = &all[..all.partition_point(|definition| definition.span < span)];
            Some((
                span,
                earlier.iter().rfind(|definition| is_visible(definition, span.start()))?.span,
            ))
        };
        names.filter_map(innermost).collect()
    }
}

pub(crate) fn is_visible(definition: &Definition, offset: usize) -> bool {
    (definition.visible.start()..=definition.visible.end()).contains(&offset)
}

/// The pieces in which a language takes a source.
pub(crate) fn units(language: &dyn Language, source: &Source) -> impl Iterator<Item = Source> {
    let by_line = language.profile().unit == Unit::Line;
    let lines = by_line.then(|| source.lines()).into_iter().flatten();
    lines.chain((!by_line).then(|| source.clone()))
}

pub(crate) fn too_large(unit: &Source, locale: Locale) -> Option<Report> {
    (unit.text().len() > SOURCE_LIMIT).then(|| {
        let size = SOURCE_LIMIT >> 20;
        let message = say!(
            locale,
            "the source is past the limit of {size} MiB",
            "el fuente pasa del límite de {size} MiB"
        );
        Report::new(&codes::SOURCE_TOO_LARGE, unit.span().before(), message)
    })
}
