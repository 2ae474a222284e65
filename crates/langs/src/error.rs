//! Errors of the command itself. They have no place in a source, and all exit with status 2.

mod usage;

use std::io::{self, Write};
use std::path::{Path, PathBuf};

use langs_diagnostics::{Locale, printable, quoted, say};
use langs_language::{Feature, Profile};
use langs_repl::Unreadable;

use crate::presentation::Presentation;
use crate::registry::{self, LANGUAGES};
use crate::status::Status;

#[derive(Debug)]
pub(crate) enum Error {
    Usage { error: clap::Error, help: String },
    NoLanguage,
    UnknownExtension(PathBuf),
    TwoLanguages,
    ExtraWord(PathBuf),
    Inapplicable { option: &'static str, feature: Feature, language: &'static str },
    UnknownRule { name: String, language: &'static Profile },
    FormatWithoutListing,
    OptionsBeforeTool,
    UnknownCode(String),
    Unreadable { path: PathBuf, reason: Unreadable },
    Unwritable { path: PathBuf, error: io::Error },
    NoScreen,
    NothingToRecord,
    Input(io::Error),
    Output(io::Error),
    InputWithoutLanguage,
    Unencodable(PathBuf),
    Grader(langs_grader::Error),
}

impl From<langs_grader::Error> for Error {
    fn from(error: langs_grader::Error) -> Self {
        Self::Grader(error)
    }
}

impl Error {
    /// Makes the error for a file that cannot be read, given the reason.
    pub(crate) fn reading(path: &Path) -> impl FnOnce(Unreadable) -> Self {
        move |reason| Self::Unreadable { path: path.to_owned(), reason }
    }

    /// Prints the error, and gives the exit status. A closed pipe, as in `langs … | head`, is no error.
    pub(crate) fn show(&self, presentation: &Presentation) -> Status {
        if matches!(self, Self::Output(error) if error.kind() == io::ErrorKind::BrokenPipe) {
            return Status::Success;
        }
        let message = printable(&self.describe(presentation.locale()));
        _ = io::stderr().write_all(presentation.renderer().render_placeless(&message).as_bytes());
        match self {
            Self::Grader(langs_grader::Error::Interrupted) => Status::Interrupted,
            _ => Status::Usage,
        }
    }

    fn describe(&self, locale: Locale) -> String {
        match self {
            Self::Usage { error, help } => {
                let problem = usage::describe(error, locale);
                say!(locale, "{problem}; see `{help}`", "{problem}; consulte `{help}`")
            }
            Self::Grader(error) => error.describe(locale),
            Self::InputWithoutLanguage => say!(
                locale,
                "name the language of standard input with --lang",
                "indique el lenguaje de la entrada estándar con --lang"
            ),
            Self::Unencodable(path) => {
                let name = path.display();
                say!(
                    locale,
                    "`{name}` was left as it is: its encoding is mixed or damaged, and could not be kept; save it as UTF-8",
                    "`{name}` quedó como estaba: mezcla varias codificaciones o está dañado, y al reescribirlo se perderían caracteres; guárdelo como UTF-8"
                )
            }
            Self::NoLanguage => {
                let names = registry::names().collect::<Vec<_>>().join(", ");
                say!(
                    locale,
                    "name a file, or a language: {names}",
                    "indique un archivo o un lenguaje: {names}"
                )
            }
            Self::UnknownExtension(path) => {
                let extensions =
                    LANGUAGES.iter().flat_map(|language| language.profile().extensions);
                let known = extensions
                    .map(|extension| format!(".{extension}"))
                    .collect::<Vec<_>>()
                    .join(" ");
                let name = path.display();
                let meant = langs_scope::closest(&path.to_string_lossy(), registry::names());
                let hint = meant.map_or(String::new(), |meant| {
                    say!(
                        locale,
                        " (did you mean `langs {meant}`?)",
                        " (¿quiso decir `langs {meant}`?)"
                    )
                });
                say!(
                    locale,
                    "cannot tell the language of `{name}`{hint}; the known extensions are {known}, or use --lang",
                    "no se puede deducir el lenguaje de `{name}`{hint}; indíquelo con --lang, o use una de estas extensiones: {known}"
                )
            }
            Self::TwoLanguages => say!(
                locale,
                "two different languages were named",
                "se indicaron dos lenguajes distintos"
            ),
            Self::ExtraWord(word) => {
                let word = word.display();
                say!(
                    locale,
                    "unexpected argument `{word}`: one file runs at a time",
                    "sobra el argumento `{word}`: solo se ejecuta un archivo a la vez"
                )
            }
            Self::Inapplicable { option, feature, language } => {
                let owners = registry::titles_with(*feature);
                say!(
                    locale,
                    "{option} does not apply to {language}, only to {owners}",
                    "{option} no se aplica a {language}, solo a {owners}"
                )
            }
            Self::UnknownRule { name, language } => describe_unknown_rule(name, language, locale),
            Self::FormatWithoutListing => say!(
                locale,
                "--format is for trees (-s, -a), or for tokens (-l) as course or json",
                "--format es para árboles (-s, -a), o para tokens (-l) como course o json"
            ),
            Self::OptionsBeforeTool => say!(
                locale,
                "a command's options go after its name",
                "las opciones de un comando van después de su nombre"
            ),
            Self::UnknownCode(code) => {
                let code = quoted(code);
                say!(
                    locale,
                    "there is no code {code}; `langs explain` lists them",
                    "no existe el código {code}; `langs explain` los enumera"
                )
            }
            Self::Unreadable { path, reason } => {
                let (name, reason) = (path.display(), reason.describe(locale));
                say!(
                    locale,
                    "cannot read `{name}`: {reason}",
                    "no se puede leer `{name}`: {reason}"
                )
            }
            Self::Unwritable { path, error } => {
                let (name, reason) = (path.display(), locale.describe(error));
                say!(
                    locale,
                    "cannot write `{name}`: {reason}",
                    "no se puede escribir `{name}`: {reason}"
                )
            }
            Self::NoScreen => say!(
                locale,
                "the debugger needs a full-screen terminal as its input and output; give the program's input with --input FILE, or make a replay with --record OUT.html",
                "el depurador necesita una terminal de pantalla completa como entrada y salida; dé la entrada del programa con --input ARCHIVO, o grabe la ejecución con --record SALIDA.html"
            ),
            Self::NothingToRecord => say!(
                locale,
                "--record needs a program: name a file",
                "--record necesita un programa: indique un archivo"
            ),
            Self::Input(error) => {
                let reason = locale.describe(error);
                say!(
                    locale,
                    "cannot read the input: {reason}",
                    "no se puede leer la entrada: {reason}"
                )
            }
            Self::Output(error) => {
                let reason = locale.describe(error);
                say!(
                    locale,
                    "cannot write the output: {reason}",
                    "no se puede escribir la salida: {reason}"
                )
            }
        }
    }
}

/// Lists the rules of the language or, if it has none, those of the languages that do.
fn describe_unknown_rule(name: &str, language: &Profile, locale: Locale) -> String {
    let title = language.title;
    let mut others = Vec::new();
    for owner in LANGUAGES.iter().filter(|owner| !owner.rules().is_empty()) {
        let names: Vec<&str> = owner.rules().iter().map(|rule| rule.name).collect();
        let names = names.join(", ");
        if owner.profile().name == language.name {
            let name = quoted(name);
            return say!(
                locale,
                "{title} has no rule {name}; its rules are {names}",
                "{title} no tiene la regla {name}; sus reglas son {names}"
            );
        }
        others.push(format!("{} ({names})", owner.profile().title));
    }
    let others = others.join(", ");
    say!(
        locale,
        "--rule does not apply to {title}, only to {others}",
        "--rule no se aplica a {title}, solo a {others}"
    )
}
