//! What is watched.

use std::path::Path;

use langs_diagnostics::{ErrorFormat, Renderer, Report, Source};
use langs_language::{Language, Settings};

/// A program in a language that has [`Feature::Tracing`](langs_language::Feature).
#[derive(Clone, Copy)]
pub struct Program<'a> {
    pub(crate) language: &'a dyn Language,
    pub(crate) settings: &'a Settings,
    pub(crate) source: &'a Source,
}

impl<'a> Program<'a> {
    /// The program in `source`, to be run with `settings`.
    pub fn new(language: &'a dyn Language, settings: &'a Settings, source: &'a Source) -> Self {
        Self { language, settings, source }
    }

    /// The name of its file, without the folders above it.
    pub(crate) fn file_name(&self) -> String {
        Path::new(self.source.name()).file_name().unwrap_or_default().to_string_lossy().into_owned()
    }

    /// A report in the rich format, which is the one that both views show.
    pub(crate) fn render(&self, report: &Report, color: bool) -> String {
        let renderer = Renderer::new(ErrorFormat::Rich, self.settings.locale, color);
        renderer.render(self.source, report).trim_end().to_owned()
    }
}
