//! Recognises what the languages that students write in print when a program dies.

use std::sync::LazyLock;

use regex_lite::Regex;

/// Whether a text holds what Python, a shell or Java says when its own program is not there.
pub(crate) fn lacks_a_file(text: &[u8]) -> bool {
    let text = String::from_utf8_lossy(text);
    [
        "No such file",
        "No module named",
        "No existe el archivo o",
        "No existe el fichero o",
        "is not recognized as an internal or external command",
        "no se reconoce como un comando interno o externo",
        "Could not find or load main class",
        "no se ha encontrado o cargado la clase principal",
        "java.lang.ClassNotFoundException",
        "Unable to access jarfile",
        "no se ha podido acceder al archivo jar",
    ]
    .iter()
    .any(|words| text.contains(words))
}

/// Whether a text holds what the usual host languages print when a program dies.
pub(crate) fn has_stack_trace(text: &[u8]) -> bool {
    /// Each row has a fixed piece of text, which is quick to look for, and a regular expression
    /// that the line with that piece must also match. The empty expression matches any line.
    const TRACES: [(&str, &str); 15] = [
        ("Traceback (most recent call last)", ""),  // Python
        ("  File \"", r#"^  File ".*", line \d+"#), // Python, before it starts
        ("Exception in thread ", ""),               // Java
        ("at ", r"^\s+at \S.*(:\d+\)|:\d+:\d+|:line \d+)$"), // Java, JavaScript, C#
        (":in ", r":\d+:in [`']"),                  // Ruby
        ("CallStack (from HasCallStack)", ""),      // Haskell
        ("Non-exhaustive patterns in ", ""),        // Haskell
        (": Prelude.", ""),                         // Haskell
        ("panicked at ", "^thread .* panicked at "), // Rust
        ("goroutine ", r"^goroutine \d+ \["),       // Go
        ("terminate called ", ""),                  // C++
        ("Segmentation fault", ""),                 // a shell, of its child
        ("Fatal error: exception ", ""),            // OCaml
        ("stack traceback:", ""),                   // Lua
        ("Stack trace:", ""),                       // PHP
    ];
    static FORMS: LazyLock<[Option<Regex>; TRACES.len()]> =
        LazyLock::new(|| TRACES.map(|(_, form)| Regex::new(form).ok()));
    let text = String::from_utf8_lossy(text);
    for (index, (piece, _)) in TRACES.iter().enumerate() {
        if text.contains(piece)
            && let Some(form) = &FORMS[index]
            && text.lines().any(|line| line.contains(piece) && form.is_match(line))
        {
            return true;
        }
    }
    false
}

/// The text without the call stack that follows an error which the program raised on purpose.
///
/// That is how many programs refuse their input. An error of the host language or of a library,
/// such as taking the head of an empty list, is a crash, and so keeps its call stack.
pub(crate) fn without_deliberate_call_stack(text: &str) -> String {
    let message = raised_in_haskell(text)
        .or_else(|| raised_in_python(text))
        .or_else(|| raised_in_ruby(text))
        .or_else(|| raised_in_java(text));
    message.unwrap_or_else(|| text.to_owned())
}

/// Haskell gives the message first, and then says where `error` was called.
fn raised_in_haskell(text: &str) -> Option<String> {
    let (message, stack) = text.split_once("CallStack (from HasCallStack)")?;
    let innermost = stack.lines().nth(1)?.trim();
    let is_in_library =
        [" in base", " in containers", "libraries/"].iter().any(|sign| innermost.contains(sign));
    (innermost.starts_with("error, called at ") && !is_in_library).then(|| message.to_owned())
}

/// Python lists the calls, the innermost last and each with its line of source, and then the message.
fn raised_in_python(text: &str) -> Option<String> {
    let (before, trace) = text.split_once("Traceback (most recent call last)")?;
    let (_, innermost) = trace.rsplit_once("\n  File \"")?;
    let mut lines = innermost.lines();
    let (place, source) = (lines.next()?, lines.next()?);
    let is_in_library = ["/lib/python", "\\Lib\\", "<frozen", "/ply/", "/lex.py\"", "/yacc.py\""]
        .iter()
        .any(|sign| place.contains(sign));
    if is_in_library || !source.trim_start().starts_with("raise ") {
        return None;
    }
    let message: Vec<&str> = lines.skip_while(|line| line.starts_with(' ')).collect();
    Some(format!("{before}{}\n", message.join("\n")))
}

/// Ruby gives the place, the message and the class on one line. A bare `raise "…"` has the class
/// `RuntimeError`, which Ruby itself hardly ever raises.
fn raised_in_ruby(text: &str) -> Option<String> {
    const CRASHES: [&str; 16] = [
        "ArgumentError",
        "EOFError",
        "FloatDomainError",
        "FrozenError",
        "IndexError",
        "IOError",
        "KeyError",
        "LoadError",
        "LocalJumpError",
        "NameError",
        "NoMemoryError",
        "NoMethodError",
        "RangeError",
        "SystemStackError",
        "TypeError",
        "ZeroDivisionError",
    ];
    static FIRST_LINE: LazyLock<Regex> = LazyLock::new(|| {
        Regex::new(r"(?m)^\S.*?:\d+:in [`'][^']*': (.* \(([\w:]+)\))$")
            .expect("the expression is well formed")
    });
    if !text.contains(":in ") {
        return None;
    }
    let found = FIRST_LINE.captures(text)?;
    let (line, class) = (found.get(0)?, &found[2]);
    if CRASHES.contains(&class) || class.starts_with("Errno::") || class.starts_with("Encoding::") {
        return None;
    }
    // The message may go on. The calls follow, and then any error that the program had rescued.
    let lines = text[line.end()..].split_inclusive('\n');
    let more: String = lines.take_while(|line| !line.contains(":in ")).collect();
    Some(format!("{}{}{more}", &text[..line.start()], &found[1]))
}

/// Java gives the class and the message, and then the calls. Its own classes are in `java`, and
/// of those a program throws only the most general.
fn raised_in_java(text: &str) -> Option<String> {
    const GENERAL: [&str; 3] =
        ["java.lang.Error", "java.lang.Exception", "java.lang.RuntimeException"];
    let (before, rest) = text.split_once("Exception in thread \"main\" ")?;
    let class = rest.split([':', '\n']).next()?;
    if class.starts_with("java.") && !GENERAL.contains(&class) || rest.contains("\nCaused by: ") {
        return None;
    }
    let message = rest.split("\tat ").next()?;
    Some(format!("{before}{message}"))
}

#[cfg(test)]
mod tests {
    use super::*;

    fn haskell(call: &str) -> String {
        format!(
            "main: Tipos distintos\nCallStack (from HasCallStack):\n  error, called at {call}\n"
        )
    }

    fn python(file: &str, source: &str, message: &str) -> String {
        format!(
            "Traceback (most recent call last):\n  File \"main.py\", line 9, in <module>\n    run()\n  \
             File \"{file}\", line 3, in run\n    {source}\n    ^^^^^\n{message}\n"
        )
    }

    fn ruby(class: &str) -> String {
        format!("ast.rb:3:in `check': Tipos distintos ({class})\n\tfrom main.rb:9:in `<main>'\n")
    }

    fn java(class: &str) -> String {
        format!(
            "Exception in thread \"main\" {class}: Tipos distintos\n\tat Main.main(Main.java:3)\n"
        )
    }

    #[test]
    fn an_error_that_the_program_raises_leaves_its_message() {
        for text in [
            haskell("Main.hs:3:1 in main:Main"),
            python("ast.py", "raise Exception(why)", "Exception: Tipos distintos"),
            ruby("RuntimeError"),
            ruby("ContextError"),
            ruby("RuntimeError") + &ruby("ZeroDivisionError"),
            java("java.lang.RuntimeException"),
            java("bot.ContextError"),
        ] {
            let left = without_deliberate_call_stack(&text);
            assert!(has_stack_trace(text.as_bytes()), "{text}");
            assert!(!has_stack_trace(left.as_bytes()), "{left}");
            assert!(left.lines().count() == 1 && left.contains("Tipos distintos"), "{left}");
        }
    }

    #[test]
    fn an_error_of_the_host_or_of_a_library_is_a_crash() {
        for text in [
            haskell("libraries/base/GHC/List.hs:1:1 in base:GHC.List"),
            python("ast.py", "return left / right", "ZeroDivisionError: division by zero"),
            python("/team/ply/lex.py", "raise LexError(text)", "ply.lex.LexError: Scanning error"),
            ruby("NoMethodError"),
            java("java.lang.NullPointerException"),
        ] {
            assert_eq!(without_deliberate_call_stack(&text), text);
        }
    }
}
