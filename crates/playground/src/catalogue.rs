//! The languages of the playground, and the fixed facts about them.

use langs_diagnostics::{Locale, Phrase, codes};
use langs_language::{Feature, Language, Unit};
use serde_json::{Value, json};

pub(crate) static LANGUAGES: &[&dyn Language] = &[
    &langs_brainiac::Brainiac,
    &langs_bot::Bot,
    &langs_policalc::Policalc,
    &langs_stokhos::Stokhos,
];

pub(crate) fn by_name(name: &str) -> Result<&'static dyn Language, String> {
    let found = LANGUAGES.iter().find(|language| language.profile().name == name);
    found.copied().ok_or(format!("there is no language `{name}`"))
}

/// What the page must know before this module is ready. It is asked once, as the page is built.
pub(crate) fn describe_languages() -> Value {
    let mut languages = Vec::new();
    for language in LANGUAGES {
        let profile = language.profile();
        let mut rules = Vec::new();
        for rule in language.rules() {
            rules.push(json!({ "name": rule.name, "help": in_both_locales(rule.help) }));
        }
        languages.push(json!({
            "name": profile.name,
            "title": profile.title,
            "summary": in_both_locales(profile.summary),
            "extensions": profile.extensions,
            "prompt": profile.prompt,
            "rules": rules,
            "takesLines": profile.unit == Unit::Line,
            "has": {
                "replay": profile.has(Feature::Tracing),
                "derivation": profile.has(Feature::ParseTree),
                "seed": profile.has(Feature::Sampling),
                "python2": profile.has(Feature::Python2),
                "lines": profile.has(Feature::Lines),
            },
        }));
    }
    Value::Array(languages)
}

fn in_both_locales(phrase: Phrase) -> Value {
    json!({ "en": phrase.get(Locale::En), "es": phrase.get(Locale::Es) })
}

/// What `langs explain` says about a code, with the examples of one language.
pub(crate) fn explain(id: &str, language: &str, locale: Locale) -> Result<Value, String> {
    let profile = by_name(language)?.profile();
    let mut known = profile.codes.iter().copied().flatten().chain(codes::ALL);
    let code = *known.find(|code| code.id == id).ok_or(format!("there is no code `{id}`"))?;
    let mut examples = Vec::new();
    for example in profile.examples {
        if example.code == code {
            examples.push(json!({
                "wrong": example.wrong,
                "repaired": example.repaired,
                "input": example.input,
                "options": example.options,
            }));
        }
    }
    Ok(json!({
        "title": code.title.get(locale),
        "rule": code.explanation.get(locale),
        "examples": examples,
    }))
}
