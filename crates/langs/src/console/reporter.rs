//! Renders reports. In the rich format it shows only the first ones, and counts the rest.

use langs_diagnostics::{
    Code, ErrorFormat, Locale, Renderer, Report, Severity, Source, codes, say,
};

/// How many errors, how many cascading errors and how many warnings the rich format shows.
const SHOWN: usize = 50;

pub(crate) struct Reporter {
    renderer: Renderer,
    locale: Locale,
    errors: usize,
    cascading_errors: usize,
    warnings: usize,
    last_error: Option<Report>,
    /// The code of the first error, which the line about `langs explain` names.
    first_code: Option<&'static Code>,
    has_mentioned_explain: bool,
}

impl Reporter {
    pub(crate) fn new(renderer: Renderer, locale: Locale) -> Self {
        Self {
            renderer,
            locale,
            errors: 0,
            cascading_errors: 0,
            warnings: 0,
            last_error: None,
            first_code: None,
            has_mentioned_explain: false,
        }
    }

    pub(super) fn is_rich(&self) -> bool {
        self.renderer.format() == ErrorFormat::Rich
    }

    /// The text to show, which may be none.
    pub(crate) fn render(&mut self, source: &Source, report: Report) -> String {
        let is_error = report.severity() == Severity::Error;
        let count = match report.cascade {
            _ if !is_error => &mut self.warnings,
            Some(_) => &mut self.cascading_errors,
            None => &mut self.errors,
        };
        *count += 1;
        let is_hidden = *count > SHOWN && self.is_rich();
        let text = if is_hidden { String::new() } else { self.renderer.render(source, &report) };
        if is_error {
            // Whoever presses Ctrl-C needs no explanation of it.
            if report.code != &codes::INTERRUPTED {
                self.first_code.get_or_insert(report.code);
            }
            self.last_error = Some(report);
        }
        text
    }

    pub(super) fn take_error(&mut self) -> Option<Report> {
        self.last_error.take()
    }

    /// What the rich format says after a run or a REPL entry. The counts then start again.
    pub(crate) fn closing_lines(&mut self) -> String {
        let text = if self.is_rich() {
            self.count_hidden() + &self.mention_explain()
        } else {
            String::new()
        };
        (self.errors, self.cascading_errors, self.warnings) = (0, 0, 0);
        text
    }

    /// Says how many reports were held back.
    fn count_hidden(&self) -> String {
        let past_limit = |count: usize| count.saturating_sub(SHOWN);
        let counts = [
            (self.warnings, past_limit(self.warnings), self.locale.pick("warnings", "avisos")),
            (
                self.errors + self.cascading_errors,
                past_limit(self.errors) + past_limit(self.cascading_errors),
                self.locale.pick("errors", "errores"),
            ),
        ];
        let mut text = String::new();
        for (count, hidden, kind) in counts {
            if hidden > 0 {
                text += &say!(
                    self.locale,
                    "{count} {kind} in all, {hidden} not shown; --error-format plain lists every one\n",
                    "{count} {kind} en total, {hidden} sin mostrar; --error-format plain los enumera todos\n"
                );
            }
        }
        text
    }

    /// Points to `langs explain`, if there has been an error and this has not been said yet.
    fn mention_explain(&mut self) -> String {
        let Some(code) = self.first_code.filter(|_| !self.has_mentioned_explain) else {
            return String::new();
        };
        self.has_mentioned_explain = true;
        let id = code.id;
        say!(
            self.locale,
            "For the rule behind an error, with an example, run `langs explain {id}`.\n",
            "Para ver la regla de un error, con un ejemplo, ejecute `langs explain {id}`.\n"
        )
    }
}
