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

/// The text without the call stack that Haskell prints after a program's own `error "…"`.
///
/// That is how a Haskell program refuses its input. An `error` inside a library, as for the head
/// of an empty list, is a crash, and so keeps its call stack.
pub(crate) fn without_deliberate_call_stack(text: &str) -> String {
    let Some((message, stack)) = text.split_once("CallStack (from HasCallStack)") else {
        return text.to_owned();
    };
    let innermost = stack.lines().nth(1).unwrap_or_default().trim();
    let is_deliberate =
        innermost.starts_with("error, called at ") && !innermost.contains(" in base");
    let is_in_library = innermost.contains("libraries/") || innermost.contains(" in containers");
    if is_deliberate && !is_in_library { message.to_owned() } else { text.to_owned() }
}
