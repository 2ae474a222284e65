//! [`PageConsole`] is the `Host` that a language gets in the playground.

use std::io;
use std::path::Path;

use langs_diagnostics::{ErrorFormat, Renderer, Report, Severity, Source};
use langs_language::{Budget, Halt, Host};
use langs_repl::Console;
use serde_json::json;

use crate::boundary::{self, send_event, send_output};
use crate::program::Program;

/// How many errors, and how many warnings, are shown for a program or an entry.
const REPORTS_SHOWN: usize = 50;

pub(crate) struct PageConsole {
    input: Vec<u8>,
    consumed: usize,
    budget: Budget,
    renderer: Renderer,
    /// Whether the program has ended, and so the sources are entries typed at the prompt.
    is_at_prompt: bool,
    errors: usize,
    warnings: usize,
}

impl PageConsole {
    pub(crate) fn new(program: &Program) -> Self {
        Self {
            input: program.input.clone().into_bytes(),
            consumed: 0,
            budget: program.budget(),
            renderer: Renderer::new(ErrorFormat::Rich, program.locale(), false),
            is_at_prompt: false,
            errors: 0,
            warnings: 0,
        }
    }
}

impl Host for PageConsole {
    fn write(&mut self, bytes: &[u8]) -> Result<(), Halt> {
        send_output(bytes);
        Ok(())
    }

    fn fill(&mut self) -> Result<&[u8], Halt> {
        Ok(&self.input[self.consumed..])
    }

    fn consume(&mut self, count: usize) {
        self.consumed = (self.consumed + count).min(self.input.len());
    }

    fn report(&mut self, source: &Source, report: Report) {
        let is_error = report.severity() == Severity::Error;
        let count = if is_error { &mut self.errors } else { &mut self.warnings };
        *count += 1;
        if *count > REPORTS_SHOWN {
            return;
        }
        let place = source.place(report.span.start());
        send_event(&json!({
            "kind": "report",
            "text": self.renderer.render(source, &report).trim_end(),
            "code": report.code.id,
            "isError": is_error,
            "line": place.line,
            "column": place.column,
        }));
    }

    /// A program's output is what a pipe would get, and an entry's is what a terminal would.
    fn shows_reports_with_output(&self) -> bool {
        self.is_at_prompt
    }

    fn now(&self) -> u64 {
        boundary::now()
    }

    fn offer_picture(&mut self, svg: &dyn Fn() -> String) {
        send_event(&json!({ "kind": "picture", "svg": svg() }));
    }

    /// The only files that a program saves are plots. The page shows them, with a link to each.
    fn save(&mut self, path: &Path, contents: &[u8]) -> io::Result<()> {
        let name = path.file_name().unwrap_or_default().to_string_lossy();
        let svg = String::from_utf8_lossy(contents);
        send_event(&json!({ "kind": "picture", "svg": svg, "file": name }));
        Ok(())
    }
}

impl Console for PageConsole {
    fn start(&mut self) -> Budget {
        self.budget.clone()
    }

    fn finish(&mut self) {
        let hidden =
            self.errors.saturating_sub(REPORTS_SHOWN) + self.warnings.saturating_sub(REPORTS_SHOWN);
        if hidden > 0 {
            send_event(&json!({ "kind": "hiddenReports", "count": hidden }));
        }
        (self.errors, self.warnings) = (0, 0);
        self.is_at_prompt = true;
    }

    fn enter(&mut self, _source: &Source) {}

    fn protect(&mut self, _source: &Path) {}

    /// The driver keeps only the errors of loaded files, and a page has no file to load.
    fn take_error(&mut self) -> Option<Report> {
        None
    }
}
