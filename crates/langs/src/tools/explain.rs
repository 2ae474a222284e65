//! `langs explain CODE`.

use clap::Args;
use langs_diagnostics::{Code, Locale, codes, say};
use langs_language::{Example, Language, Profile};

use crate::error::Error;
use crate::files::print;
use crate::presentation::Presentation;
use crate::registry::LANGUAGES;
use crate::status::Status;
use crate::values;

#[derive(Args)]
pub(crate) struct Explain {
    /// A code from a report, such as E0301; with none, all are listed
    ///
    /// El código de un error, como E0301; si se omite, se enumeran todos
    code: Option<String>,
    /// Show only this language's codes and examples
    ///
    /// Muestra solo los códigos y ejemplos de este lenguaje
    #[arg(long, value_name = "NAME", value_parser = values::language())]
    lang: Option<&'static dyn Language>,
}

impl Explain {
    pub(crate) fn run(&self, presentation: &Presentation) -> Result<Status, Error> {
        let locale = presentation.locale();
        let chosen =
            LANGUAGES.iter().filter(|language| self.lang.is_none_or(|lang| lang == **language));
        let profiles: Vec<&Profile> = chosen.map(|language| language.profile()).collect();
        let own = profiles.iter().flat_map(|profile| profile.codes).copied().flatten();
        let mut codes: Vec<&Code> = own.chain(codes::ALL).copied().collect();
        codes.sort_by_key(|code| code.id);
        codes.dedup();
        print(match &self.code {
            None => codes.iter().map(|code| heading(code, locale)).collect(),
            Some(id) => {
                let code = codes.iter().find(|code| code.id.eq_ignore_ascii_case(id));
                page(code.ok_or_else(|| Error::UnknownCode(id.clone()))?, &profiles, locale)
            }
        })?;
        Ok(Status::Success)
    }
}

fn heading(code: &Code, locale: Locale) -> String {
    format!("{}: {}\n", code.id, code.title.get(locale))
}

fn page(code: &Code, profiles: &[&Profile], locale: Locale) -> String {
    let mut page = format!(
        "{}\n{}\n",
        heading(code, locale),
        textwrap::fill(code.explanation.get(locale), 80)
    );
    for profile in profiles {
        for example in profile.examples.iter().filter(|example| example.code == code) {
            page += &show(example, profile.title, locale);
        }
    }
    page
}

fn show(example: &Example, language: &str, locale: Locale) -> String {
    let Example { options, input, .. } = example;
    let mut setting = String::new();
    if !options.is_empty() {
        setting += &say!(locale, ", with {options}", ", con {options}");
    }
    if !input.is_empty() {
        setting += &say!(locale, ", given the input {input:?}", ", con la entrada {input:?}");
    }
    let [wrong, repaired] = [example.wrong, example.repaired]
        .map(|program| textwrap::indent(program.trim_end(), "    "));
    say!(
        locale,
        "\nWrong, in {language}{setting}:\n\n{wrong}\n\nRepaired:\n\n{repaired}\n",
        "\nIncorrecto, en {language}{setting}:\n\n{wrong}\n\nCorregido:\n\n{repaired}\n"
    )
}
