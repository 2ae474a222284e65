//! Puts the page together from the files in `page/` and the run.

use langs_diagnostics::{Locale, Phrase, escape_xml, printable, say};
use serde_json::json;

use super::data;
use super::recorder::Ending;
use crate::Program;

const TEMPLATE: &str = include_str!("../../page/page.html");
const STYLE: &str =
    concat!(include_str!("../../page/theme.css"), include_str!("../../page/page.css"));
/// Each module comes after those that it imports, so that they can be joined into one.
const MODULES: [&str; 8] = [
    include_str!("../../page/dom.js"),
    include_str!("../../page/timeline.js"),
    include_str!("../../page/listing.js"),
    include_str!("../../page/variables.js"),
    include_str!("../../page/tapes.js"),
    include_str!("../../page/camera.js"),
    include_str!("../../page/world.js"),
    include_str!("../../page/player.js"),
];

const LABELS: &[(&str, Phrase)] = &[
    ("lang", Phrase("en", "es")),
    ("source", Phrase("Program", "Programa")),
    ("variables", Phrase("Variables", "Variables")),
    ("robots", Phrase("Robots", "Robots")),
    ("world", Phrase("World", "Mundo")),
    ("tapes", Phrase("Tapes", "Cintas")),
    ("input", Phrase("Input", "Entrada")),
    ("output", Phrase("Output", "Salida")),
    ("step", Phrase("Step", "Paso")),
    ("of", Phrase("of", "de")),
    ("start", Phrase("To the start", "Ir al principio")),
    ("back", Phrase("Step back", "Retroceder")),
    ("play", Phrase("Play or pause", "Reproducir o pausar")),
    ("forward", Phrase("Step forward", "Avanzar")),
    ("over", Phrase("Step over", "Avanzar sin entrar")),
    ("end", Phrase("To the end", "Ir al final")),
    ("speed", Phrase("Steps a second", "Pasos por segundo")),
    ("theme", Phrase("Light or dark", "Tema claro u oscuro")),
    ("closer", Phrase("Zoom in", "Acercar")),
    ("farther", Phrase("Zoom out", "Alejar")),
    ("recentre", Phrase("Follow the action", "Seguir la acción")),
    ("follow", Phrase("Follow this robot", "Seguir a este robot")),
    ("space", Phrase("Space", "Espacio")),
    ("unset", Phrase("no value", "sin valor")),
    ("active", Phrase("active", "activo")),
    ("inactive", Phrase("inactive", "inactivo")),
    ("size", Phrase("size", "tamaño")),
    ("first", Phrase("first position", "primera posición")),
    (
        "noscript",
        Phrase("The replay needs JavaScript.", "Para ver la grabación hace falta JavaScript."),
    ),
];

pub(super) fn write(program: Program, steps: &str, ending: &Ending) -> String {
    let (source, locale) = (program.source, program.settings.locale);
    // A page may be published, so it shows the name of the file and not the folders above it.
    let name = program.file_name();
    let (kind, closing_words) = match ending {
        Ending::Finished => ("finished", String::new()),
        Ending::Stopped => {
            ("failed", say!(locale, "The run was stopped.", "La ejecución se detuvo."))
        }
        Ending::Failed(report) => {
            let (path, name) = (printable(source.name()), printable(&name));
            let text = program.render(report, false);
            ("failed", text.replacen(&format!("[ {path}:"), &format!("[ {name}:"), 1))
        }
        Ending::Cut { steps } => ("cut", cut_notice(*steps, locale)),
    };
    let (headline, details) = closing_words.split_once('\n').unwrap_or((&closing_words, ""));
    let labels = LABELS.iter().map(|(key, label)| (*key, label.get(locale)));
    let listing = json!({
        "text": source.text(),
        "colours": data::colours(program),
        "labels": labels.collect::<serde_json::Value>(),
    });
    // `escape_xml` leaves quotes alone, so the holes that it fills must never be in an attribute.
    fill(TEMPLATE, |hole| match hole {
        "name" => escape_xml(&printable(&name)),
        "language" => escape_xml(program.language.profile().title),
        "ending" => kind.to_owned(),
        "headline" => escape_xml(headline),
        "details" => escape_xml(details),
        "style" => STYLE.to_owned(),
        "script" => script(),
        "listing" => escape_json(&listing.to_string()),
        "steps" => escape_json(steps),
        _ => {
            let label = LABELS.iter().find(|(key, _)| *key == hole);
            label.map_or(hole, |(_, label)| label.get(locale)).to_owned()
        }
    })
}

fn cut_notice(steps: usize, locale: Locale) -> String {
    say!(
        locale,
        "This replay was cut at step {steps}: the rest of the run does not fit in a page.",
        "Esta grabación termina en el paso {steps}: el resto de la ejecución no cabe en una página."
    )
}

/// Fills each `{{hole}}` of the template. The text that goes into a hole is not searched for holes.
fn fill(template: &str, contents: impl Fn(&str) -> String) -> String {
    let pieces = template.split("{{").map(|piece| match piece.split_once("}}") {
        Some((hole, rest)) => contents(hole) + rest,
        None => piece.to_owned(),
    });
    pieces.collect()
}

fn script() -> String {
    let lines = MODULES.iter().flat_map(|module| module.split_inclusive('\n'));
    lines.filter(|line| !line.starts_with("import ")).collect()
}

/// Makes JSON safe inside a `<script>` element, where only a `<` could start markup.
fn escape_json(json: &str) -> String {
    json.replace('<', "\\u003c")
}
