//! Takes any bytes through every stage of a language short of running.

use langs_diagnostics::{ErrorFormat, LineReader, Locale, Renderer, Severity, Source};
use langs_language::{Feature, Language, MemoryHost, Settings, Symbols, TreeKind, Unit};

/// Panics if a stage does, if a refusal has no error, or if formatting does not settle.
pub fn front_end(language: &dyn Language, bytes: &[u8]) {
    let Ok(text) = LineReader::new(bytes).read_all() else { return };
    // The length picks the options, so that a corpus is just programs.
    let mut settings = Settings::default();
    settings.strict = bytes.len().is_multiple_of(3);
    settings.interactive = bytes.len().is_multiple_of(5);
    settings.locale = if bytes.len().is_multiple_of(2) { Locale::En } else { Locale::Es };
    let (source, profile) = (Source::new("fuzz", text), language.profile());
    let mut session = language.session(&settings);
    let units = if profile.unit == Unit::Line { source.lines().collect() } else { vec![source] };
    for unit in &units {
        let (mut host, mut listing) = (MemoryHost::default(), String::new());
        host.symbols = Some(Symbols::default());
        let is_refused = session.check(unit, &mut host).is_err();
        let errors = host.reports.iter().filter(|report| report.severity() == Severity::Error);
        assert_eq!(is_refused, errors.count() > 0);
        for report in host.reports.iter().take(3) {
            for format in [ErrorFormat::Rich, ErrorFormat::Plain, ErrorFormat::Json] {
                Renderer::new(format, settings.locale, true).render(unit, report);
            }
        }

        language.highlight(unit);
        session.is_unfinished(unit);
        if let Ok(tokens) = session.tokens(unit, &mut host) {
            language.write_tokens(unit, &tokens, &mut listing).unwrap();
        }
        let derivation = profile.has(Feature::ParseTree).then_some(TreeKind::Derivation);
        for kind in derivation.into_iter().chain([TreeKind::Syntax]) {
            if let Ok(Some(tree)) = session.tree(unit, kind, &mut host) {
                language.write_tree(unit, &tree, &mut listing).unwrap();
            }
        }

        let mut formatter = language.session(&Settings::default());
        if let Ok(once) = formatter.format(unit, &mut host) {
            assert_eq!(formatter.format(&Source::new("fuzz", &*once), &mut host), Ok(once));
        }
    }
}
