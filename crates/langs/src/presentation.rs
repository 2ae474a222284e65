//! The options that every command has, which say how messages look: their format, their
//! language and their colour.

use std::ffi::OsString;
use std::io::{self, IsTerminal};

use clap::{Args, ColorChoice, Command, FromArgMatches};
use langs_diagnostics::{ErrorFormat, Locale, Renderer};

use crate::values::{Spellings, one_of};

#[derive(Args, Clone, Copy, Default)]
pub(crate) struct Presentation {
    /// The form of errors [default: auto, which is rich at a terminal and else plain]
    ///
    /// El formato de los errores [por omisión: auto, que es rich en una terminal y plain fuera de ella]
    #[arg(long, global = true, value_name = "FORMAT", value_parser = one_of(ERROR_FORMATS))]
    error_format: Option<ErrorChoice>,
    /// The language of messages [default: from LC_ALL, LC_MESSAGES or LANG, or that of Windows]
    ///
    /// El idioma de los mensajes [por omisión: según LC_ALL, LC_MESSAGES o LANG, o el de Windows]
    #[arg(long, global = true, value_parser = one_of(LOCALES))]
    locale: Option<Locale>,
    /// When to use colour; auto honours NO_COLOR
    ///
    /// Cuándo usar colores; auto respeta NO_COLOR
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
    /// Picks these options out of a command line that clap did not read to its end, because it is
    /// wrong or asks for help.
    pub(crate) fn among(arguments: &[OsString]) -> Self {
        let command = Self::augment_args(Command::new("langs")).no_binary_name(true);
        let mut chosen = Self::default();
        for start in 0..arguments.len() {
            // An option is one word, as in `--locale=es`, or two.
            for length in [1, 2] {
                if let Some(words) = arguments.get(start..start + length)
                    && let Ok(matches) = command.clone().try_get_matches_from(words)
                    && let Ok(found) = Self::from_arg_matches(&matches)
                {
                    chosen.error_format = found.error_format.or(chosen.error_format);
                    chosen.locale = found.locale.or(chosen.locale);
                    if found.color != ColorChoice::Auto {
                        chosen.color = found.color;
                    }
                }
            }
        }
        chosen
    }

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
        // Windows sets none of those variables, and has a display language instead.
        #[cfg(windows)]
        if let Some(name) = sys_locale::get_locale() {
            return Locale::from_name(&name);
        }
        Locale::En
    }

    /// Whether `--locale` was given.
    pub(crate) fn names_locale(&self) -> bool {
        self.locale.is_some()
    }

    pub(crate) fn color_for(&self, stream: &impl IsTerminal) -> bool {
        match self.color {
            ColorChoice::Always => {
                enable_color();
                true
            }
            ColorChoice::Never => false,
            ColorChoice::Auto => {
                std::env::var_os("NO_COLOR").is_none_or(|value| value.is_empty())
                    && std::env::var_os("TERM").is_none_or(|term| term != "dumb")
                    && stream.is_terminal()
                    && enable_color()
            }
        }
    }

    pub(crate) fn renderer(&self) -> Renderer {
        let automatic =
            || if io::stderr().is_terminal() { ErrorFormat::Rich } else { ErrorFormat::Plain };
        let format = self.error_format.flatten().unwrap_or_else(automatic);
        let color = format == ErrorFormat::Rich && self.color_for(&io::stderr());
        let width = terminal_size::terminal_size_of(io::stderr()).map(|(width, _)| width.0.into());
        Renderer::new(format, self.locale(), color).with_width(width)
    }
}

/// Asks a Windows console to obey the codes for colour, which it would otherwise print. Tells
/// whether it will.
#[cfg(windows)]
fn enable_color() -> bool {
    // The two streams share one screen, but either may have been sent to a file.
    console::Term::stdout().features().colors_supported()
        || console::Term::stderr().features().colors_supported()
}

/// A terminal of Unix needs no asking.
#[cfg(unix)]
fn enable_color() -> bool {
    true
}
