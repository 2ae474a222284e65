//! Why the batch sampler has left a formula to the interpreter.

use crate::error::Frame;

/// Something that cannot be batched, and the innermost formula that it is in.
#[derive(Debug)]
pub(crate) struct Obstacle {
    pub(crate) kind: ObstacleKind,
    pub(crate) formula: Option<Frame>,
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) enum ObstacleKind {
    /// A call of this function, such as `tick`.
    Call(&'static str),
    Circle,
    TooLarge,
    /// A variable whose value may be left over from the cycle of an inner `sample`.
    ReadAfterSample,
    /// A `sample` in the elements of an array of random length.
    SampleInArray,
    /// A random index or probability, for an array that is too long or too variable to unroll.
    RandomPosition,
    /// An array that must keep formulas in its elements.
    FormulasInArray,
    /// Nothing that makes sampling slow. Either the interpreter is about to report an error, or
    /// the work can be batched later or in smaller parts.
    Harmless,
}

impl From<ObstacleKind> for Box<Obstacle> {
    fn from(kind: ObstacleKind) -> Self {
        Box::new(Obstacle { kind, formula: None })
    }
}
