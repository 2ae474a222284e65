//! What a program generator is asked for, and what it gives.

use langs_diagnostics::Phase;

/// A request for one readable, terminating, deterministic program.
#[derive(Clone, Copy, Debug, Default)]
#[non_exhaustive]
pub struct Recipe {
    /// Decides every choice.
    pub seed: u64,
    /// The phase of the one error to plant in the program, if any.
    pub fault: Option<Phase>,
    /// Whether to go past what the course's definition settles: overflow, negative
    /// division, further functions. Such a program may also fail at run time.
    pub extended: bool,
}

impl Recipe {
    /// A correct program that keeps to the definition.
    pub fn new(seed: u64) -> Self {
        Self { seed, ..Self::default() }
    }
}

/// A made-up program.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Generated {
    /// Its source.
    pub program: String,
    /// The standard input that it needs.
    pub input: String,
}
