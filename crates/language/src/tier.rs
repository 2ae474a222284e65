//! The tiers that a native engine takes a program through.

/// One way of running a program that has been lowered to an intermediate representation (IR).
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub enum Tier {
    /// An interpreter walks the IR.
    IrInterpreter,
    /// The processor runs machine code that was compiled from the IR.
    MachineCode,
}
