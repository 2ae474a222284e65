//! The grader's errors, and the reasons why a case fails, in English and Spanish.

use langs_diagnostics::{Locale, Phase, quoted, say};

use crate::error::{Error, FailureReason, Problem};
use crate::examiner::Failed;
use crate::text::telling_line;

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
                    "`{name}` ya existe, así que no se escribió nada; --force lo sobrescribe"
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
            Self::NoSyllabus(language) => {
                say!(locale, "{language} has no syllabus", "{language} no tiene temario")
            }
            Self::BadSyllabus(language, place) => say!(
                locale,
                "the syllabus of {language} is wrong at `{place}`",
                "el temario de {language} tiene un error en `{place}`"
            ),
            Self::ForeignPage(path) => {
                let name = path.display();
                say!(
                    locale,
                    "the reports would replace `{name}`, which is not one; choose another --out",
                    "los informes reemplazarían `{name}`, que no es uno de ellos; elija otro --out"
                )
            }
            Self::Endless(path) => {
                let name = path.display();
                say!(
                    locale,
                    "`{name}` runs too long or writes too much to be a case",
                    "`{name}` tarda o escribe demasiado para servir de caso"
                )
            }
            Self::NoCasesForStage => say!(
                locale,
                "every case is meant for another stage; see --stage",
                "todos los casos son de otra etapa; vea --stage"
            ),
            Self::FailsTheProbes(reason) => reason.clone(),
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
                    "no terminó en {seconds} s (--timeout)"
                )
            }
            Self::TooMuchOutput { limit } => {
                let size = limit >> 20;
                say!(
                    locale,
                    "too much output: stopped past {size} MiB",
                    "escribió demasiado: se lo detuvo al pasar de {size} MiB"
                )
            }
            // Windows has no signals, but exceptions, whose codes have the highest bit set.
            Self::Killed { signal: code @ ..0 } => say!(
                locale,
                "crashed with exception {code:#X}",
                "terminó de forma anormal por la excepción {code:#X}"
            ),
            Self::Killed { signal } => say!(
                locale,
                "crashed with signal {signal}",
                "terminó de forma anormal por la señal {signal}"
            ),
            Self::StackTrace => {
                say!(
                    locale,
                    "crashed with a stack trace",
                    "terminó de forma anormal, con una traza de la pila"
                )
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
                "se esperaba el estado de salida {expected} y se obtuvo {got}"
            ),
            Self::WrongPhase { expected, got } => {
                let [expected, got] = [expected, got].map(|phase| match phase {
                    Some(phase) => an_error(Some(*phase), locale),
                    None => locale.pick("no error", "una ejecución sin errores"),
                });
                say!(
                    locale,
                    "expected {expected}, got {got}",
                    "se esperaba {expected} y se obtuvo {got}"
                )
            }
            Self::MissedError(phase) => {
                let error = an_error(*phase, locale);
                say!(
                    locale,
                    "expected {error}, but the exit status is 0 and no line matches --error-pattern",
                    "se esperaba {error}, pero el estado de salida es 0 y ninguna línea coincide con --error-pattern"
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
                "su salida cambia de una ejecución a otra; ponga `--seed 1` en su archivo .args"
            ),
            Self::SharedFiles => say!(
                locale,
                "another program has the same name, and they would share their expected files",
                "otro programa se llama igual, y compartirían los archivos de resultados esperados"
            ),
            Self::DidNotEnd => {
                say!(locale, "did not end when it was told to", "no terminó cuando se le pidió")
            }
            Self::WrongGrouping { expected, got } => say!(
                locale,
                "grouped the operands as {got}, and not as {expected}",
                "agrupó los operandos como {got}, y no como {expected}"
            ),
            Self::WentOn => say!(
                locale,
                "replied to a line after the end of the session",
                "respondió a una línea posterior al fin de la sesión"
            ),
            Self::NotListed { line } => say!(
                locale,
                "`.failed` did not list the error on line {line} of the loaded file",
                "`.failed` no listó el error de la línea {line} del archivo cargado"
            ),
            Self::StillListed => say!(
                locale,
                "`.failed` still listed an error after `.reset`",
                "`.failed` siguió listando un error después de `.reset`"
            ),
            Self::RefusedCorrect => {
                say!(locale, "refused a correct program", "rechazó un programa correcto")
            }
            Self::AcceptedWrong(phase) => {
                let error = an_error(*phase, locale);
                say!(locale, "did not report {error}", "no detectó {error}")
            }
            Self::RanOnAfterError => {
                say!(
                    locale,
                    "went on running after the error",
                    "continuó la ejecución después del error"
                )
            }
            Self::NoAnswer => say!(locale, "gave no answer", "no dio respuesta"),
            Self::AcceptsEverything => say!(
                locale,
                "answers a wrong program as it does a correct one",
                "responde igual a un programa incorrecto que a uno correcto"
            ),
            Self::FailsTheProbes => say!(
                locale,
                "gets none of the simplest programs right, so this answer is by chance",
                "falla con todos los programas más simples, así que este acierto es pura coincidencia"
            ),
            Self::WrongValue { expected, got } => {
                let (expected, got) = (quoted(expected), quoted(got));
                say!(locale, "gave {got} for {expected}", "dio {got} en vez de {expected}")
            }
            Self::WrongToken { number, text } => {
                let text = quoted(text);
                say!(
                    locale,
                    "token {number}, {text}, is missing or wrong",
                    "el token {number}, {text}, falta o es incorrecto"
                )
            }
            Self::ExtraToken(name) => {
                let name = quoted(name);
                say!(locale, "listed a token too many, {name}", "listó un token de más, {name}")
            }
            Self::WrongPosition { text, position: [line, column] } => {
                let text = quoted(text);
                say!(
                    locale,
                    "did not place {text} at line {line}, column {column}",
                    "no situó {text} en la fila {line}, columna {column}"
                )
            }
            Self::MissedCharacter(text) => {
                let text = quoted(text);
                say!(locale, "did not report the character {text}", "no señaló el carácter {text}")
            }
            Self::TokensBesideErrors => say!(
                locale,
                "listed tokens though there is a lexical error",
                "listó tokens a pesar de haber un error léxico"
            ),
        }
    }
}

impl Failed {
    /// Why the question was failed, on one line.
    pub(crate) fn describe(&self, locale: Locale) -> String {
        let reason = self.reason.describe(locale);
        if !self.is_twin {
            return reason;
        }
        say!(
            locale,
            "{reason} (the error case, once repaired)",
            "{reason} (en la versión corregida del programa erróneo)"
        )
    }

    /// Why a probe was failed, with what the submission said.
    pub(crate) fn summary(&self, locale: Locale) -> String {
        let reason = self.reason.describe(locale);
        let said = telling_line(&self.transcript.stdout, &self.transcript.stderr);
        match self.reason {
            FailureReason::NotRun(_) | FailureReason::AcceptsEverything => reason,
            FailureReason::WrongOutput
            | FailureReason::NoAnswer
            | FailureReason::WrongToken { .. }
                if said.is_empty() =>
            {
                say!(
                    locale,
                    "prints nothing for the simplest program",
                    "no imprime nada con el programa más simple"
                )
            }
            _ if said.is_empty() => say!(
                locale,
                "on the simplest program: {reason}",
                "con el programa más simple: {reason}"
            ),
            _ => say!(
                locale,
                "on the simplest program: {reason}; it said: {said}",
                "con el programa más simple: {reason}; su mensaje fue: {said}"
            ),
        }
    }

    pub(crate) fn as_problem(&self) -> Problem {
        Problem::FailsTheProbes([self.summary(Locale::En), self.summary(Locale::Es)])
    }
}

impl Problem {
    pub(crate) fn describe(&self, locale: Locale) -> String {
        match self {
            Self::NotCopied(error) => error.describe(locale),
            Self::Empty => say!(locale, "the folder is empty", "la carpeta está vacía"),
            Self::Packed(name) => {
                let name = quoted(name);
                say!(
                    locale,
                    "{name} is an archive; unpack it and mark again",
                    "{name} es un archivo comprimido; descomprímalo y vuelva a calificar"
                )
            }
            Self::BuildFailed { reason, said } if said.is_empty() => {
                say!(locale, "--build failed: {reason}", "--build falló: {reason}")
            }
            Self::BuildFailed { said, .. } => {
                say!(locale, "--build failed: {said}", "--build falló: {said}")
            }
            Self::NoLauncher { names, has_makefile } => {
                let names = names.iter().map(|name| quoted(name)).collect::<Vec<_>>().join(", ");
                let advice = if *has_makefile {
                    locale.pick(
                        "it has a makefile, so try --build make",
                        "tiene un makefile, así que pruebe con --build make",
                    )
                } else {
                    locale.pick(
                        "compile it with --build, or give its command with --program",
                        "compile la entrega con --build, o indique su comando con --program",
                    )
                };
                say!(
                    locale,
                    "found no launcher ({names}) and no main file; {advice}",
                    "no se encontró el ejecutable ({names}) ni un archivo principal; {advice}"
                )
            }
            Self::FailsTheProbes([english, spanish]) => locale.pick(english, spanish).clone(),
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
