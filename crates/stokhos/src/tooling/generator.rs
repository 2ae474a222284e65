//! Makes up programs that any correct implementation answers alike.
//!
//! A program is a row of short scenes, each aimed at one rule. Unless it is
//! extended, it prints only small whole numbers and formulas of one operator,
//! and uses nothing that the course leaves open.

mod expressions;
mod planted_errors;
mod scenes;

use fastrand::Rng;
use langs_language::Recipe;

use crate::{Reply, Vm};

const NUM_NAMES: &[&str] =
    &["x", "y", "n", "k", "width", "depth", "rate", "price", "stock", "level"];
const FORMULA_NAMES: &[&str] = &["z", "total", "area", "cost", "gain", "score", "load", "gap"];
const BOOL_NAMES: &[&str] = &["p", "q", "ready", "open", "fair", "lucky"];
const ARRAY_NAMES: &[&str] = &["a", "v", "sizes", "marks", "steps", "weights"];
const FLAG_NAMES: &[&str] = &["flags", "seen", "wins"];

pub(crate) fn generate(recipe: &Recipe) -> String {
    let mut generator = Generator::new(recipe);
    generator.opening();
    let scenes = generator.random.u32(9..=13);
    let faulty_scene = generator.random.u32(..scenes);
    for scene in 0..scenes {
        if let Some(phase) = recipe.fault.filter(|_| scene == faulty_scene) {
            generator.fault(phase);
        }
        generator.scene();
    }
    generator.program
}

struct Generator {
    random: Rng,
    extended: bool,
    program: String,
    /// It runs the program as that grows, and so knows what each variable is worth.
    vm: Vm,
    known: Known,
}

/// The variables defined so far.
#[derive(Default)]
struct Known {
    /// These hold positive numbers.
    plain: Vec<String>,
    formulas: Vec<String>,
    bools: Vec<String>,
    arrays: Vec<String>,
    taken: Vec<String>,
}

impl Generator {
    fn new(recipe: &Recipe) -> Self {
        let (program, vm, known) = Default::default();
        Self { random: Rng::with_seed(recipe.seed), extended: recipe.extended, program, vm, known }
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
            if !self.known.taken.contains(&name) {
                break;
            }
            name = format!("{stem}{suffix}");
        }
        self.line(&format!("{declared} {name} := {value};"));
        self.known.taken.push(name.clone());
        name
    }

    /// The present value of a `num` expression that has no effects.
    fn value_of(&mut self, expression: &str) -> i64 {
        match self.vm.process(expression) {
            Reply::Value { value, .. } => value.parse().unwrap_or_default(),
            _ => 0,
        }
    }

    fn any(&mut self, among: impl Fn(&Known) -> &[String]) -> String {
        pick(&mut self.random, among(&self.known)).clone()
    }

    fn either<'a>(&mut self, choices: &[&'a str]) -> &'a str {
        pick::<&str>(&mut self.random, choices)
    }
}

fn pick<'a, T>(random: &mut Rng, choices: &'a [T]) -> &'a T {
    &choices[random.u32(..choices.len() as u32) as usize]
}
