//! Makes up programs that any correct implementation answers alike.
//!
//! A program is a sequence of *scenarios*: a few lines that test one rule of the language.
//! Unless the recipe is extended, it prints only small whole numbers and formulas of one
//! operator, and uses nothing that the course leaves open.

mod expressions;
mod planted_errors;
mod scenarios;

use fastrand::Rng;
use langs_language::Recipe;

use super::reply::Reply;
use super::vm::Vm;

const NUM_NAMES: &[&str] =
    &["x", "y", "n", "k", "width", "depth", "rate", "price", "stock", "level"];
const FORMULA_NAMES: &[&str] = &["z", "total", "area", "cost", "gain", "score", "load", "gap"];
const BOOL_NAMES: &[&str] = &["p", "q", "ready", "open", "fair", "lucky"];
const ARRAY_NAMES: &[&str] = &["a", "v", "sizes", "marks", "steps", "weights"];
const FLAG_NAMES: &[&str] = &["flags", "seen", "wins"];

pub(crate) fn generate(recipe: &Recipe) -> String {
    let mut generator = Generator::new(recipe);
    generator.opening();
    let scenarios = generator.random.u32(9..=13);
    let error_position = generator.random.u32(..scenarios);
    for scenario in 0..scenarios {
        if let Some(phase) = recipe.fault
            && scenario == error_position
        {
            generator.plant_error(phase);
        }
        generator.scenario();
    }
    generator.program
}

struct Generator {
    random: Rng,
    extended: bool,
    program: String,
    /// Runs each line as it is written, so that the generator can ask for the value of a variable.
    vm: Vm,
    variables: Variables,
}

/// The variables defined so far.
#[derive(Default)]
struct Variables {
    /// These hold positive numbers.
    plain: Vec<String>,
    formulas: Vec<String>,
    bools: Vec<String>,
    arrays: Vec<String>,
    /// Every name in use.
    taken: Vec<String>,
}

impl Generator {
    fn new(recipe: &Recipe) -> Self {
        Self {
            random: Rng::with_seed(recipe.seed),
            extended: recipe.extended,
            program: String::new(),
            vm: Vm::default(),
            variables: Variables::default(),
        }
    }

    fn line(&mut self, line: &str) {
        self.vm.process(line);
        self.program.extend([line, "\n"]);
    }

    /// Writes a definition, and gives the name that it chose.
    fn define(&mut self, declared: &str, names: &[&str], value: &str) -> String {
        let stem = *pick(&mut self.random, names);
        let mut name = stem.to_owned();
        for suffix in 2.. {
            if !self.variables.taken.contains(&name) {
                break;
            }
            name = format!("{stem}{suffix}");
        }
        self.line(&format!("{declared} {name} := {value};"));
        self.variables.taken.push(name.clone());
        name
    }

    /// The present value of a `num` expression that has no effects.
    fn value_of(&mut self, expression: &str) -> i64 {
        match self.vm.process(expression) {
            Reply::Value { value, .. } => value.parse().unwrap_or_default(),
            _ => 0,
        }
    }

    /// One of the variables in the list that `among` selects.
    fn any(&mut self, among: impl Fn(&Variables) -> &[String]) -> String {
        pick(&mut self.random, among(&self.variables)).clone()
    }

    fn either<'a>(&mut self, choices: &[&'a str]) -> &'a str {
        pick::<&str>(&mut self.random, choices)
    }
}

fn pick<'a, T>(random: &mut Rng, choices: &'a [T]) -> &'a T {
    &choices[random.u32(..choices.len() as u32) as usize]
}
