//! The grader's errors, and the reasons why a case fails, in English and Spanish.

use langs_diagnostics::{Locale, Phase, say};

use crate::error::{Error, FailureReason};

impl Error {
    /// What went wrong, on one line.
    pub fn describe(&self, locale: Locale) -> String {
        match self {
            Self::Read(path, error) => {
                let (name, reason) = (path.display(), locale.describe(error));
                say!(
                    locale,
                    "cannot read `{name}`: {reason}",
                    "no se puede leer `{name}`: {reason}"
                )
            }
            Self::Write(path, error) => {
                let (name, reason) = (path.display(), locale.describe(error));
                say!(
                    locale,
                    "cannot write `{name}`: {reason}",
                    "no se puede escribir `{name}`: {reason}"
                )
            }
            Self::NoCases(path) => {
                let name = path.display();
                say!(
                    locale,
                    "found no program to test in `{name}`",
                    "no hay ningún programa que probar en `{name}`"
                )
            }
            Self::NoSubmissions(path) => {
                let name = path.display();
                say!(
                    locale,
                    "`{name}` has no subfolders; each submission needs its own",
                    "`{name}` no tiene subcarpetas; cada entrega necesita la suya"
                )
            }
            Self::Exists(path) => {
                let name = path.display();
                say!(
                    locale,
                    "`{name}` exists, so nothing was written; --force overwrites it",
                    "`{name}` ya existe y no se escribió nada; --force lo sobrescribe"
                )
            }
            Self::UnknownPhase(path) => {
                let name = path.display();
                say!(
                    locale,
                    "`{name}` must hold one of lexical, syntax, static and runtime",
                    "`{name}` debe contener lexical, syntax, static o runtime"
                )
            }
            Self::MalformedCommand => say!(
                locale,
                "--program needs a command, with every quote closed",
                "--program necesita un comando, con todas las comillas cerradas"
            ),
            Self::BuriedPlaceholder => say!(
                locale,
                "in --program, `{{}}` cannot be part of a quoted phrase; for a shell, write sh -c '… \"$0\"' {{}}",
                "en --program, `{{}}` no puede ir dentro de una frase entre comillas; para un shell, escriba sh -c '… \"$0\"' {{}}"
            ),
            Self::Start(command, error) => {
                let reason = locale.describe(error);
                say!(
                    locale,
                    "cannot start `{command}`: {reason}",
                    "no se puede iniciar `{command}`: {reason}"
                )
            }
            Self::NoGenerator(language) => say!(
                locale,
                "{language} has no program generator",
                "{language} no tiene generador de programas"
            ),
            Self::Interrupted => say!(locale, "interrupted", "interrumpido"),
        }
    }
}

impl FailureReason {
    pub(crate) fn describe(&self, locale: Locale) -> String {
        match self {
            Self::NotRun(error) => error.describe(locale),
            Self::TimedOut(time) => {
                let seconds = time.as_secs_f64();
                say!(
                    locale,
                    "timed out after {seconds} s (--timeout)",
                    "tiempo agotado tras {seconds} s (--timeout)"
                )
            }
            Self::TooMuchOutput { limit } => {
                let size = limit >> 20;
                say!(
                    locale,
                    "too much output: stopped past {size} MiB",
                    "demasiada salida: se detuvo al pasar de {size} MiB"
                )
            }
            Self::Killed { signal } => say!(
                locale,
                "crashed with signal {signal}",
                "terminó de golpe por la señal {signal}"
            ),
            Self::StackTrace => {
                say!(locale, "crashed with a stack trace", "terminó de golpe con una traza de pila")
            }
            Self::NotRunnable { status } => say!(
                locale,
                "a command could not be run (exit status {status})",
                "no se pudo ejecutar un comando (estado de salida {status})"
            ),
            Self::WrongOutput => say!(locale, "the output differs", "la salida es distinta"),
            Self::WrongErrors => {
                say!(locale, "the error messages differ", "los mensajes de error son distintos")
            }
            Self::WrongStatus { expected, got } => say!(
                locale,
                "expected exit status {expected}, got {got}",
                "se esperaba el estado de salida {expected} y fue {got}"
            ),
            Self::WrongPhase { expected, got } => {
                let [expected, got] = [expected, got].map(|phase| match phase {
                    Some(phase) => an_error(Some(*phase), locale),
                    None => locale.pick("no error", "una ejecución sin errores"),
                });
                say!(
                    locale,
                    "expected {expected}, got {got}",
                    "se esperaba {expected} y hubo {got}"
                )
            }
            Self::MissedError(phase) => {
                let error = an_error(*phase, locale);
                say!(
                    locale,
                    "expected {error}, but the exit status is 0 and no line matches --error-pattern",
                    "se esperaba {error}, pero el estado de salida es 0 y ninguna línea cumple --error-pattern"
                )
            }
            Self::SpuriousError => say!(
                locale,
                "reported an error in a correct program",
                "señaló un error en un programa correcto"
            ),
            Self::ReferenceRefused(reason) => say!(
                locale,
                "the reference cannot run it: {reason}",
                "la referencia no puede ejecutarlo: {reason}"
            ),
            Self::Unrepeatable => say!(
                locale,
                "its output changes from run to run; put `--seed 1` in its .args file",
                "su salida cambia en cada ejecución; ponga `--seed 1` en su archivo .args"
            ),
            Self::SharedFiles => say!(
                locale,
                "another program has the same name, and they would share their expected files",
                "otro programa se llama igual, y compartirían sus archivos esperados"
            ),
        }
    }
}

fn an_error(phase: Option<Phase>, locale: Locale) -> &'static str {
    match phase {
        Some(Phase::Lexical) => locale.pick("a lexical error", "un error léxico"),
        Some(Phase::Syntax) => locale.pick("a syntax error", "un error de sintaxis"),
        Some(Phase::Static) => locale.pick("a static error", "un error estático"),
        Some(Phase::Runtime) => locale.pick("a run-time error", "un error de ejecución"),
        None => locale.pick("an error", "un error"),
    }
}
