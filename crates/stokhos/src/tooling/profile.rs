//! The fixed facts about Stókhos: its names, its file extensions, its prompt and its features.

use langs_diagnostics::Phrase;
use langs_language::{Feature, Profile, Unit};

use crate::messages::codes;
use crate::messages::examples::EXAMPLES;
use crate::messages::help::{COMMANDS, FUNCTIONS, KEYWORDS};

pub(crate) static PROFILE: Profile = Profile {
    name: "stokhos",
    title: "Stókhos",
    summary: Phrase(
        "reactive formulas for stochastic simulation",
        "fórmulas reactivas para simulación estocástica",
    ),
    extensions: &["stk", "stokhos"],
    unit: Unit::Line,
    features: &[Feature::Sampling, Feature::CommandsInFiles],
    last_token: None,
    prompt: "< Stókhos > ",
    guide: Phrase(
        "A line is an expression, a definition or an assignment. A variable can hold a quoted \
         formula, which is evaluated anew in each compute cycle. Try:

    num sides := 6;
    num die := 'floor(sides * uniform()) + 1';
    die
    formula(die)
    sides := 20;
    histogram('die', 1000, 4, 1, 21)
    .plot die",
        "Una línea es una expresión, una definición o una asignación. Una variable puede guardar \
         una fórmula acotada, que se evalúa de nuevo en cada ciclo de cómputo. Pruebe:

    num caras := 6;
    num dado := 'floor(caras * uniform()) + 1';
    dado
    formula(dado)
    caras := 20;
    histogram('dado', 1000, 4, 1, 21)
    .plot dado",
    ),
    commands: COMMANDS,
    keywords: KEYWORDS,
    functions: FUNCTIONS,
    codes: &[codes::ALL],
    examples: EXAMPLES,
};
