//! The options that every command has, which say how messages look: their format, their
//! language and their colour.

use std::io::{self, IsTerminal};

use clap::{Args, ColorChoice};
use langs_diagnostics::{ErrorFormat, Locale, Renderer};

use crate::values::{Spellings, one_of};

#[derive(Args, Clone, Copy)]
pub(crate) struct Presentation {
    /// The form of errors [default: auto, which is rich at a terminal and else plain]
    #[arg(long, global = true, value_name = "FORMAT", value_parser = one_of(ERROR_FORMATS))]
    error_format: Option<ErrorChoice>,
    /// The language of messages [default: from LC_ALL, LC_MESSAGES or LANG]
    #[arg(long, global = true, value_parser = one_of(LOCALES))]
    locale: Option<Locale>,
    /// When to use colour; auto honours NO_COLOR
    #[arg(long, global = true, value_name = "WHEN", default_value = "auto")]
    color: ColorChoice,
}

/// `None` is `auto`.
type ErrorChoice = Option<ErrorFormat>;

const ERROR_FORMATS: Spellings<ErrorChoice> = &[
    ("auto", None),
    ("rich", Some(ErrorFormat::Rich)),
    ("plain", Some(ErrorFormat::Plain)),
    ("json", Some(ErrorFormat::Json)),
];
const LOCALES: Spellings<Locale> = &[("en", Locale::En), ("es", Locale::Es)];

impl Presentation {
    /// The language of messages: that of `--locale`, or else that of the environment.
    pub(crate) fn locale(&self) -> Locale {
        if let Some(locale) = self.locale {
            return locale;
        }
        for variable in ["LC_ALL", "LC_MESSAGES", "LANG"] {
            if let Ok(name) = std::env::var(variable)
                && !name.is_empty()
            {
                return Locale::from_name(&name);
            }
        }
        Locale::En
    }

    /// Whether `--locale` was given.
    pub(crate) fn names_locale(&self) -> bool {
        self.locale.is_some()
    }

    pub(crate) fn color_for(&self, stream: &impl IsTerminal) -> bool {
        match self.color {
            ColorChoice::Always => true,
            ColorChoice::Never => false,
            ColorChoice::Auto => {
                std::env::var_os("NO_COLOR").is_none_or(|value| value.is_empty())
                    && std::env::var_os("TERM").is_none_or(|term| term != "dumb")
                    && stream.is_terminal()
            }
        }
    }

    pub(crate) fn renderer(&self) -> Renderer {
        let automatic =
            || if io::stderr().is_terminal() { ErrorFormat::Rich } else { ErrorFormat::Plain };
        let format = self.error_format.flatten().unwrap_or_else(automatic);
        Renderer::new(
            format,
            self.locale(),
            format == ErrorFormat::Rich && self.color_for(&io::stderr()),
        )
    }
}
