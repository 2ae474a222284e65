//! Formats a whole file.

use langs_diagnostics::{Locale, Report, Severity, Source};
use langs_language::{Language, MemoryHost, Settings};

use crate::analysis::{too_large, units};

/// The source in its language's layout, or the errors that keep it from being parsed.
pub fn format(
    language: &dyn Language,
    source: &Source,
    locale: Locale,
) -> Result<String, Vec<Report>> {
    let mut host = MemoryHost::default();
    let mut settings = Settings::default();
    settings.locale = locale;
    let mut session = language.session(&settings);
    let mut text = String::new();
    let mut parses = true;
    for unit in units(language, source) {
        if let Some(report) = too_large(&unit, locale) {
            return Err(vec![report]);
        }
        match session.format(&unit, &mut host) {
            Ok(formatted) => {
                text.extend([formatted.strip_suffix('\n').unwrap_or(&formatted), "\n"])
            }
            Err(_) => parses = false,
        }
    }
    host.reports.retain(|report| report.severity() == Severity::Error);
    if parses { Ok(text) } else { Err(host.reports) }
}
