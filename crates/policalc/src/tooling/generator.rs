//! Makes up programs for testing other implementations.
//!
//! Each piece is tried on a calculator that has run the program so far, and is kept only
//! if its value is one that the definition settles. So there is no second model of Policalc.

mod expression;
mod planted_error;
mod trial;

use fastrand::Rng;
use langs_language::Recipe;

use self::trial::Trial;
use crate::ast::Type;

const TYPES: [Type; 3] = [Type::Integer, Type::Real, Type::Polynomial];

pub(crate) fn generate(recipe: &Recipe) -> String {
    let mut generator = Generator {
        random: Rng::with_seed(recipe.seed),
        trial: Trial::new(recipe.extended),
        extended: recipe.extended,
        names: Default::default(),
        program: String::new(),
    };
    generator.declarations();
    let count = generator.random.u32(10..18);
    let planted_at = generator.random.u32(..count);
    for index in 0..count {
        if let Some(phase) = recipe.fault
            && index == planted_at
        {
            generator.plant_error(phase);
        }
        generator.step();
    }
    generator.blank_line();
    for name in generator.names.concat() {
        generator.show(name);
    }
    generator.program
}

struct Generator {
    random: Rng,
    trial: Trial,
    extended: bool,
    /// The variables of each type.
    names: [Vec<&'static str>; 3],
    program: String,
}

impl Generator {
    fn declarations(&mut self) {
        let pools =
            [["n", "N", "k2", "signo"], ["r", "Real", "t1", "varianza"], ["p", "q", "X", "xp"]];
        for (declared, pool) in TYPES.into_iter().zip(pools) {
            let second = self.choose(&pool[1..]);
            let names = [pool[0], second][..self.random.u32(1..=2) as usize].to_vec();
            self.line(&format!("var {}: {}", names.join(", "), declared.spelling()));
            self.names[declared as usize] = names;
        }
        self.blank_line();
        for declared in TYPES {
            let assignment = self.assignment(declared);
            self.line(&assignment);
        }
    }

    fn step(&mut self) {
        let line = match self.random.u32(..10) {
            0..3 => format!("escribe {}", self.probe()),
            3 => format!("escribe {}", self.comparison()),
            _ => self.statement(),
        };
        let comment = if self.random.u32(..12) == 0 { " // a comment: 1 / 0 $" } else { "" };
        self.line(&(line + comment));
    }

    fn statement(&mut self) -> String {
        let wanted = self.choose(&TYPES);
        match self.random.u32(..8) {
            0..2 => format!("si {} entonces {}", self.comparison(), self.statement()),
            2..4 => self.assignment(wanted),
            _ => format!("escribe {}", self.expression(wanted, 3).text),
        }
    }

    fn assignment(&mut self, declared: Type) -> String {
        let given = if self.random.u32(..4) == 0 { self.up_to(declared) } else { declared };
        format!("{} = {}", self.variable(declared), self.expression(given, 2).text)
    }

    fn show(&mut self, name: &str) {
        self.line(&format!("escribe {name}"));
    }

    fn blank_line(&mut self) {
        let line = self.choose(&["", "// nothing happens here"]);
        self.line(line);
    }

    fn line(&mut self, line: &str) {
        self.trial.run(line);
        self.program.extend([line, "\n"]);
    }

    fn variable(&mut self, declared: Type) -> &'static str {
        self.choose(&self.names[declared as usize].clone())
    }

    /// A type that converts to this one.
    fn up_to(&mut self, most_general: Type) -> Type {
        self.choose(&TYPES[..=most_general as usize])
    }

    /// Draws 32 bits on every machine, so that a seed gives one program everywhere.
    fn choose<T: Copy>(&mut self, options: &[T]) -> T {
        options[self.random.u32(..options.len() as u32) as usize]
    }
}
