//! The languages that this binary hosts.

use std::path::Path;

use langs_language::Language;

pub(crate) static LANGUAGES: &[&dyn Language] = &[
    &langs_brainiac::Brainiac,
    &langs_bot::Bot,
    &langs_policalc::Policalc,
    &langs_stokhos::Stokhos,
    #[cfg(feature = "mini")]
    &langs_mini::Mini,
];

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
