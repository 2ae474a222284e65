//! Renders reports. In the rich format it shows only the first ones, and counts the rest.

use langs_diagnostics::{ErrorFormat, Locale, Renderer, Report, Severity, Source, say};

/// How many errors, and how many warnings, the rich format shows.
const SHOWN: usize = 50;

pub(crate) struct Reporter {
    renderer: Renderer,
    locale: Locale,
    errors: usize,
    warnings: usize,
    last_error: Option<Report>,
}

impl Reporter {
    pub(crate) fn new(renderer: Renderer, locale: Locale) -> Self {
        Self { renderer, locale, errors: 0, warnings: 0, last_error: None }
    }

    /// The text to show, which may be none.
    pub(crate) fn render(&mut self, source: &Source, report: Report) -> String {
        let is_error = report.severity() == Severity::Error;
        let count = if is_error { &mut self.errors } else { &mut self.warnings };
        *count += 1;
        let is_hidden = *count > SHOWN && self.renderer.format() == ErrorFormat::Rich;
        let text = if is_hidden { String::new() } else { self.renderer.render(source, &report) };
        if is_error {
            self.last_error = Some(report);
        }
        text
    }

    pub(super) fn take_error(&mut self) -> Option<Report> {
        self.last_error.take()
    }

    /// Says how many reports were held back, and starts counting again.
    pub(crate) fn count_hidden(&mut self) -> String {
        let counts = [
            (std::mem::take(&mut self.warnings), self.locale.pick("warnings", "avisos")),
            (std::mem::take(&mut self.errors), self.locale.pick("errors", "errores")),
        ];
        let mut text = String::new();
        for (count, kind) in counts {
            if count > SHOWN && self.renderer.format() == ErrorFormat::Rich {
                let hidden = count - SHOWN;
                text += &say!(
                    self.locale,
                    "{count} {kind} in all, {hidden} not shown; --error-format plain lists every one\n",
                    "{count} {kind} en total, {hidden} sin mostrar; --error-format plain los enumera todos\n"
                );
            }
        }
        text
    }
}
