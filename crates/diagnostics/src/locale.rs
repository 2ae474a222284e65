//! The two languages that messages are written in.

use std::io;

/// The language of messages.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
pub enum Locale {
    /// English.
    #[default]
    En,
    /// Spanish.
    Es,
}

impl Locale {
    /// Reads a POSIX or BCP 47 name such as `es_VE.UTF-8`. Anything but Spanish is English.
    pub fn from_name(name: &str) -> Self {
        match name.split(['_', '-', '.', '@']).next() {
            Some(language) if language.eq_ignore_ascii_case("es") => Self::Es,
            _ => Self::En,
        }
    }

    /// Chooses between two wordings.
    pub fn pick<T>(self, english: T, spanish: T) -> T {
        match self {
            Self::En => english,
            Self::Es => spanish,
        }
    }

    /// Words the common failures of files, which the system words only in English.
    pub fn describe(self, error: &io::Error) -> String {
        let (english, spanish) = match error.kind() {
            io::ErrorKind::NotFound => {
                ("no such file or folder", "no existe el archivo o la carpeta")
            }
            io::ErrorKind::PermissionDenied => ("permission denied", "permiso denegado"),
            io::ErrorKind::StorageFull => {
                ("no space left on the disk", "no queda espacio en el disco")
            }
            io::ErrorKind::IsADirectory => ("it is a folder", "es una carpeta"),
            io::ErrorKind::NotADirectory => ("it is not a folder", "no es una carpeta"),
            io::ErrorKind::Unsupported if cfg!(target_family = "wasm") => {
                ("a web page cannot read files", "una página web no puede leer archivos")
            }
            _ => return error.to_string(),
        };
        self.pick(english, spanish).to_owned()
    }
}

/// A fixed text, in English and then in Spanish.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct Phrase(pub &'static str, pub &'static str);

impl Phrase {
    /// The text in one language.
    pub fn get(&self, locale: Locale) -> &'static str {
        locale.pick(self.0, self.1)
    }
}

/// Formats a message in the chosen language, so that neither wording can be forgotten.
///
/// ```
/// # use langs_diagnostics::{Locale, say};
/// let name = "n";
/// assert_eq!(say!(Locale::Es, "`{name}` is unset", "`{name}` no tiene valor"), "`n` no tiene valor");
/// ```
#[macro_export]
macro_rules! say {
    ($locale:expr, $english:literal, $spanish:literal $(,)?) => {
        match $locale {
            $crate::Locale::En => format!($english),
            $crate::Locale::Es => format!($spanish),
        }
    };
}
