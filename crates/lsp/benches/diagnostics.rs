//! Times the way from a change in a 5,000-line file to its published diagnostics.
//!
//! The files are generated programs, one after another, with a stray word near the end
//! or without: most of the time, a file that is being typed does not parse.

#![expect(clippy::disallowed_methods, reason = "a benchmark reads the clock")]

use std::time::{Duration, Instant};

use langs_diagnostics::Locale;
use langs_language::{Language, Recipe};
use langs_lsp::Server;
use serde_json::{Value, json};

const LINES: usize = 5000;
const ROUNDS: usize = 21;

static LANGUAGES: &[&dyn Language] = &[
    &langs_brainiac::Brainiac,
    &langs_bot::Bot,
    &langs_policalc::Policalc,
    &langs_stokhos::Stokhos,
];

fn main() {
    println!("{:<10} {:>6} {:>10} {:>14}", "language", "lines", "correct", "with an error");
    for &language in LANGUAGES {
        let text = long_program(language);
        let mut lines: Vec<&str> = text.lines().collect();
        lines.insert(lines.len() - 10, "stray word (");
        let [correct, broken] = [(&text, false), (&(lines.join("\n") + "\n"), true)]
            .map(|(text, has_errors)| median(language, text, has_errors).as_secs_f64() * 1e3);
        let (title, count) = (language.profile().title, text.lines().count());
        println!("{title:<10} {count:>6} {correct:>7.1} ms {broken:>11.1} ms");
    }
}

fn long_program(language: &dyn Language) -> String {
    let (mut parts, mut lines) = (Vec::new(), 0);
    while lines < LINES {
        let program = language.generate(&Recipe::new(parts.len() as u64)).unwrap().program;
        lines += program.lines().count();
        parts.push(program);
    }
    match language.profile().name {
        "brainiac" => format!(
            "execute\n{}done\n",
            parts.iter().map(|part| part.trim_end()).collect::<Vec<_>>().join(";\n") + "\n"
        ),
        "bot" => format!("execute\n{}end\n", parts.concat()),
        "stokhos" => parts.join("reset()\n"),
        _ => with_each_name_declared_once(&parts.concat()),
    }
}

fn with_each_name_declared_once(policalc: &str) -> String {
    let (mut declared, mut text) = (Vec::new(), String::new());
    for line in policalc.lines() {
        let Some((names, type_name)) =
            line.strip_prefix("var ").and_then(|rest| rest.split_once(": "))
        else {
            text.extend([line, "\n"]);
            continue;
        };
        let new: Vec<&str> = names.split(", ").filter(|name| !declared.contains(name)).collect();
        text += &if new.is_empty() {
            "\n".into()
        } else {
            format!("var {}: {type_name}\n", new.join(", "))
        };
        declared.extend(new);
    }
    text
}

/// Each round is a whole conversation, with the JSON read and written.
fn median(language: &dyn Language, text: &str, has_errors: bool) -> Duration {
    let frame =
        |message: Value| format!("Content-Length: {}\r\n\r\n{message}", message.to_string().len());
    let document =
        json!({ "uri": "file:///long", "languageId": language.profile().name, "text": text });
    let input = frame(json!({ "id": 1, "method": "initialize", "params": {} }))
        + &frame(
            json!({ "method": "textDocument/didOpen", "params": { "textDocument": document } }),
        );
    let mut times = [(); ROUNDS].map(|()| {
        let (mut output, started) = (Vec::new(), Instant::now());
        Server::new(LANGUAGES, Locale::En, false).serve(input.as_bytes(), &mut output).unwrap();
        let (time, output) = (started.elapsed(), String::from_utf8(output).unwrap());
        assert!(output.contains("publishDiagnostics"), "{output}");
        // Severity 1 is an error. A generated program may earn warnings.
        assert_eq!(output.contains(r#""severity":1"#), has_errors, "{output}");
        time
    });
    times.sort();
    times[ROUNDS / 2]
}
