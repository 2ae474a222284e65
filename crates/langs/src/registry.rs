//! The languages that this binary hosts. [`LANGUAGES`] is the only place in the command that
//! names them: all else that it knows of a language comes from that language's `Profile`.

use std::path::Path;

use langs_language::{Feature, Language};

pub(crate) static LANGUAGES: &[&dyn Language] = &[
    &langs_brainiac::Brainiac,
    &langs_bot::Bot,
    &langs_policalc::Policalc,
    &langs_stokhos::Stokhos,
    #[cfg(feature = "mini")]
    &langs_mini::Mini,
];

/// The language with this name or title, in any letter case.
pub(crate) fn by_name(name: &str) -> Option<&'static dyn Language> {
    let name = name.to_lowercase();
    LANGUAGES.iter().copied().find(|language| {
        let profile = language.profile();
        profile.name == name || profile.title.to_lowercase() == name
    })
}

pub(crate) fn by_extension(path: &Path) -> Option<&'static dyn Language> {
    let extension = path.extension()?.to_str()?.to_ascii_lowercase();
    LANGUAGES.iter().copied().find(|language| language.profile().extensions.contains(&&*extension))
}

pub(crate) fn names() -> impl Iterator<Item = &'static str> {
    LANGUAGES.iter().map(|language| language.profile().name)
}

/// The titles of the languages that have a feature, with commas between them.
pub(crate) fn titles_with(feature: Feature) -> String {
    let mut titles = Vec::new();
    for language in LANGUAGES {
        if language.profile().has(feature) {
            titles.push(language.profile().title);
        }
    }
    titles.join(", ")
}
