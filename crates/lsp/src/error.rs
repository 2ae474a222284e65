//! Why a request is refused.

use langs_diagnostics::{Locale, quoted, say};
use lsp_server::ErrorCode;

#[derive(Debug)]
pub(crate) enum Error {
    NoLength,
    NotJson(serde_json::Error),
    NotAMessage,
    NotInitialized,
    /// A request came after `shutdown`, or `initialize` came twice.
    TooLate,
    UnknownMethod(String),
    BadParameters(serde_json::Error),
    NothingToRename,
    NotAName(String),
    Reserved(String),
    NameInUse(String),
    /// The name to be renamed is also in the loaded file with this name.
    InLoadedFile(String),
    UnresolvedUse {
        line: u32,
    },
}

impl From<serde_json::Error> for Error {
    fn from(error: serde_json::Error) -> Self {
        Self::BadParameters(error)
    }
}

impl Error {
    pub(crate) fn code(&self) -> i32 {
        let code = match self {
            Self::NoLength | Self::NotJson(_) => ErrorCode::ParseError,
            Self::NotAMessage | Self::TooLate => ErrorCode::InvalidRequest,
            Self::NotInitialized => ErrorCode::ServerNotInitialized,
            Self::UnknownMethod(_) => ErrorCode::MethodNotFound,
            Self::BadParameters(_) => ErrorCode::InvalidParams,
            Self::NothingToRename
            | Self::NotAName(_)
            | Self::Reserved(_)
            | Self::NameInUse(_)
            | Self::InLoadedFile(_)
            | Self::UnresolvedUse { .. } => ErrorCode::RequestFailed,
        };
        code as i32
    }

    pub(crate) fn describe(&self, locale: Locale) -> String {
        match self {
            Self::NoLength => say!(
                locale,
                "the frame has no usable Content-Length",
                "la cabecera del mensaje no tiene un Content-Length válido"
            ),
            Self::NotJson(error) => {
                say!(
                    locale,
                    "the message is not JSON: {error}",
                    "el mensaje no es JSON válido: {error}"
                )
            }
            Self::NotAMessage => {
                say!(locale, "this is not a JSON-RPC message", "esto no es un mensaje de JSON-RPC")
            }
            Self::NotInitialized => {
                say!(locale, "`initialize` must come first", "`initialize` debe ir primero")
            }
            Self::TooLate => {
                say!(locale, "this request comes too late", "esta petición llega demasiado tarde")
            }
            Self::UnknownMethod(method) => {
                let method = quoted(method);
                say!(locale, "there is no method {method}", "no existe el método {method}")
            }
            Self::BadParameters(error) => {
                say!(locale, "bad parameters: {error}", "parámetros incorrectos: {error}")
            }
            Self::NothingToRename => say!(
                locale,
                "only a declared name can be renamed",
                "solo se puede renombrar un identificador declarado"
            ),
            Self::NotAName(name) => {
                let name = quoted(name);
                say!(locale, "{name} is not a valid name", "{name} no es un nombre válido")
            }
            Self::Reserved(name) => {
                let name = quoted(name);
                say!(locale, "{name} is a reserved word", "{name} es una palabra reservada")
            }
            Self::NameInUse(name) => {
                let name = quoted(name);
                say!(
                    locale,
                    "{name} is already in use here, and renaming would change what the program means",
                    "{name} ya se usa aquí, y con ese nombre cambiaría el significado del programa"
                )
            }
            Self::InLoadedFile(file) => {
                let file = quoted(file);
                say!(
                    locale,
                    "the loaded file {file} has this name too, and renaming changes only one file",
                    "este nombre aparece también en el archivo cargado {file}, y solo se puede renombrar dentro de un archivo"
                )
            }
            Self::UnresolvedUse { line } => say!(
                locale,
                "a syntax error hides what the name on line {line} refers to; repair it first",
                "un error de sintaxis impide saber a qué se refiere el nombre de la línea {line}; corríjalo primero"
            ),
        }
    }
}
