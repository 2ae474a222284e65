//! What a language's checker and lexer say about a text.

use std::cell::OnceCell;
use std::collections::HashMap;
use std::rc::Rc;

use langs_diagnostics::{Locale, Phase, Report, SOURCE_LIMIT, Severity, Source, Span, codes, say};
use langs_language::{Class, Definition, Language, MemoryHost, Reference, Settings, Symbols, Unit};

use crate::loads::{Loader, Loads, Surroundings};

pub(crate) struct Analysis {
    language: &'static dyn Language,
    source: Rc<Source>,
    pub(crate) reports: Vec<Report>,
    /// The declarations, in the order of the text. Those of loaded files come last.
    pub(crate) definitions: Vec<Definition>,
    pub(crate) loads: Loads,
    references: Vec<Reference>,
    // These two are computed when first asked for, so that they do not delay the diagnostics.
    tokens: OnceCell<Vec<(Span, Class)>>,
    occurrences: OnceCell<Vec<Occurrence>>,
}

/// A place where a declared name is written.
#[derive(Clone, Copy)]
pub(crate) struct Occurrence {
    pub(crate) span: Span,
    /// Where the name is declared, which may be right here.
    pub(crate) definition: Span,
}

impl Analysis {
    pub(crate) fn new(
        language: &'static dyn Language,
        source: Rc<Source>,
        surroundings: &Surroundings,
        locale: Locale,
    ) -> Self {
        let mut host = MemoryHost::default();
        host.symbols = Some(Symbols::default());
        let mut settings = Settings::default();
        settings.locale = locale;
        let mut session = language.session(&settings);
        let mut loader = Loader::new(language, &source, surroundings, locale);
        for unit in units(language, &source) {
            match too_large(&unit, locale) {
                Some(report) => host.reports.push(report),
                None => {
                    _ = session.check(&unit, &mut host);
                    loader.follow(&unit, &mut *session, &mut host);
                }
            }
        }
        let Symbols { mut definitions, references, .. } = host.symbols.unwrap_or_default();
        let loads = loader.loads;
        for definition in &mut definitions {
            definition.visible = loads.in_document(definition.span, definition.visible);
        }
        definitions.sort_by_key(|definition| definition.span);
        definitions.dedup_by_key(|definition| definition.span);
        Self {
            language,
            source,
            reports: host.reports,
            definitions,
            loads,
            references,
            tokens: OnceCell::new(),
            occurrences: OnceCell::new(),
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

    /// Every declaration and every use of one, in order. Those in loaded files come last.
    pub(crate) fn occurrences(&self) -> &[Occurrence] {
        self.occurrences.get_or_init(|| {
            let mut all = Vec::new();
            for definition in &self.definitions {
                all.push(Occurrence { span: definition.span, definition: definition.span });
            }
            for reference in &self.references {
                all.push(Occurrence { span: reference.span, definition: reference.definition });
            }
            if !self.parses() {
                all.extend(self.guess_uses());
            }
            // The sort is stable, so where the checker resolved a name, the guess for it is
            // dropped.
            all.sort_by_key(|occurrence| occurrence.span);
            all.dedup_by_key(|occurrence| occurrence.span);
            all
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

    /// Whether a span is in the text itself, and not in a file that it loads.
    pub(crate) fn is_own(&self, span: Span) -> bool {
        self.loads.file_at(span.start()).is_none()
    }

    /// Whether the text has no lexical error and no syntax error.
    pub(crate) fn parses(&self) -> bool {
        let stops_parsing = |report: &Report| {
            report.severity() == Severity::Error && report.code.phase < Phase::Static
        };
        !self.reports.iter().any(stops_parsing)
    }

    /// The checker never sees the text that the parser skipped after a syntax error. But it has
    /// recorded where each declaration is visible, so a name in that text is taken to refer to
    /// the latest declaration before it that is visible there.
    fn guess_uses(&self) -> Vec<Occurrence> {
        let mut definitions_by_name: HashMap<&str, Vec<&Definition>> = HashMap::new();
        for definition in &self.definitions {
            let name = self.loads.slice(definition.span);
            definitions_by_name.entry(name).or_default().push(definition);
        }
        let mut uses = Vec::new();
        for &(span, class) in self.tokens() {
            if class == Class::Name
                && let Some(all) = definitions_by_name.get(self.source.slice(span))
            {
                let earlier = &all[..all.partition_point(|definition| definition.span < span)];
                if let Some(innermost) = earlier.iter().rfind(|each| is_visible(each, span.start()))
                {
                    uses.push(Occurrence { span, definition: innermost.span });
                }
            }
        }
        uses
    }
}

pub(crate) fn is_visible(definition: &Definition, offset: usize) -> bool {
    (definition.visible.start()..=definition.visible.end()).contains(&offset)
}

/// The pieces in which a language takes a source: its lines, or the whole of it.
pub(crate) fn units<'a>(
    language: &dyn Language,
    source: &'a Source,
) -> Box<dyn Iterator<Item = Source> + 'a> {
    match language.profile().unit {
        Unit::Line => Box::new(source.lines()),
        Unit::Program => Box::new(std::iter::once(source.clone())),
    }
}

/// The error for a program or a line that is past the size limit, if this one is.
pub(crate) fn too_large(unit: &Source, locale: Locale) -> Option<Report> {
    if unit.text().len() <= SOURCE_LIMIT {
        return None;
    }
    let size = SOURCE_LIMIT >> 20;
    let message = say!(
        locale,
        "the source is past the limit of {size} MiB",
        "el código fuente supera el límite de {size} MiB"
    );
    Some(Report::new(&codes::SOURCE_TOO_LARGE, unit.span().before(), message))
}
