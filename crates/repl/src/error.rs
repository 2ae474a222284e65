//! What can go wrong before a language sees its source.

use std::fs::File;
use std::io;
use std::path::Path;

use langs_diagnostics::{
    Foreign, Locale, ReadError, Report, SOURCE_LIMIT, Source, Span, codes, quoted, say,
};
use langs_language::{Command, Halt, Unit};

/// Why a file gives no source text.
#[derive(Debug)]
#[non_exhaustive]
pub enum Unreadable {
    /// The system would not give it.
    Io(io::Error),
    /// It is a folder.
    Folder,
    /// It is not text.
    Foreign(Foreign),
    /// It is past the size limit.
    TooLarge,
}

/// An error that the driver finds, and not the language.
pub(crate) enum Error {
    Halted(Halt),
    TooLarge(Unit),
    UnknownCommand { name: Span, meant: Option<&'static str> },
    Usage { command: &'static Command, argument: Span },
    Load { path: Span, reason: LoadError },
}

/// Why `.load` refuses a file.
pub(crate) enum LoadError {
    Unreadable(Unreadable),
    /// It is a named pipe or a device.
    Special,
    Circular,
    TooDeep {
        limit: usize,
    },
    /// An editor has loaded all that it may for one file.
    TooMuchForAnEditor {
        mebibytes: u64,
    },
}

/// Opens a source file, refusing a folder.
pub fn open_source(path: &Path) -> Result<File, Unreadable> {
    if path.is_dir() { Err(Unreadable::Folder) } else { Ok(File::open(path)?) }
}

impl From<io::Error> for Unreadable {
    fn from(error: io::Error) -> Self {
        Self::Io(error)
    }
}

impl From<ReadError> for Unreadable {
    fn from(error: ReadError) -> Self {
        match error {
            ReadError::Io(error) => Self::Io(error),
            ReadError::Foreign(foreign) => Self::Foreign(foreign),
            _ => Self::TooLarge,
        }
    }
}

impl Unreadable {
    /// The reason, to follow the file's name and a colon.
    pub fn describe(&self, locale: Locale) -> String {
        match self {
            Self::Io(error) => locale.describe(error),
            Self::Folder => say!(
                locale,
                "it is a folder (directory), not a file",
                "es una carpeta (directorio), no un archivo"
            ),
            Self::Foreign(foreign) => {
                let noun = foreign.noun().get(locale);
                say!(
                    locale,
                    "it is {noun}, not source text; save the program as plain text",
                    "es {noun}, no código fuente; guarde el programa como texto sin formato"
                )
            }
            Self::TooLarge => too_large(locale.pick("it", "el archivo"), locale),
        }
    }
}

fn too_large(subject: &str, locale: Locale) -> String {
    let limit = SOURCE_LIMIT >> 20;
    say!(
        locale,
        "{subject} is larger than the limit of {limit} MiB",
        "{subject} supera el límite de {limit} MiB"
    )
}

impl Error {
    pub(crate) fn report(&self, source: &Source, locale: Locale) -> Option<Report> {
        Some(match self {
            Self::Halted(halt) => return halt.report(source.span(), locale),
            Self::TooLarge(unit) => {
                let subject = match unit {
                    Unit::Program => locale.pick("the program", "el programa"),
                    Unit::Line => locale.pick("the line", "la línea"),
                };
                Report::new(&codes::SOURCE_TOO_LARGE, source.span(), too_large(subject, locale))
            }
            Self::UnknownCommand { name, meant } => {
                let span = Span::new(name.start() - 1, name.end());
                let shown = quoted(source.slice(span));
                let message =
                    say!(locale, "unknown command {shown}", "no existe el comando {shown}");
                let report = Report::new(&codes::UNKNOWN_COMMAND, span, message).help(
                    locale
                        .pick("`.help` lists the commands", "`.help` muestra la lista de comandos"),
                );
                let meant = meant.filter(|name| !name.is_empty()).map(|name| format!(".{name}"));
                langs_scope::did_you_mean(report, span, meant.as_deref(), locale)
            }
            Self::Usage { command, argument } => {
                let usage = format!(".{} {}", command.name, command.arguments.get(locale));
                let usage = usage.trim_end();
                let message = say!(
                    locale,
                    "this command is written `{usage}`",
                    "este comando se escribe `{usage}`"
                );
                Report::new(&codes::UNKNOWN_COMMAND, *argument, message)
            }
            Self::Load { path, reason } => {
                let (name, reason) = (source.slice(*path), reason.describe(locale));
                let message = say!(
                    locale,
                    "cannot load `{name}`: {reason}",
                    "no se puede cargar `{name}`: {reason}"
                );
                Report::new(&codes::FILE_FAILED, *path, message)
            }
        })
    }
}

impl LoadError {
    fn describe(&self, locale: Locale) -> String {
        match self {
            Self::Unreadable(reason) => reason.describe(locale),
            Self::Special => {
                say!(locale, "it is not an ordinary file", "no es un archivo normal")
            }
            Self::Circular => say!(locale, "it would load itself", "se cargaría a sí mismo"),
            Self::TooDeep { limit } => say!(
                locale,
                "loads are nested past the limit of {limit}",
                "se supera el límite de {limit} cargas anidadas"
            ),
            Self::TooMuchForAnEditor { mebibytes } => say!(
                locale,
                "the editor follows loads only up to {mebibytes} MiB in all; a run has no such limit",
                "el editor solo sigue las cargas hasta un total de {mebibytes} MiB; la ejecución no tiene ese límite"
            ),
        }
    }
}
