//! Random draws and elementary functions over slices, on the widest vector
//! instructions that the processor has: AVX-512, AVX2, NEON or none.
//!
//! A kernel is a plain loop with no branch, which the compiler vectorises once
//! for each instruction set. It uses no fused multiply-add, so every set gives
//! the same bits.
//!
//! This crate has no `unsafe` code. The `pulp` crate finds out what the processor
//! has, and makes the unsafe call that enables those instructions.

mod continuous;
mod counts;
mod exponential;
mod polynomial;
mod power;
mod streams;
mod trigonometry;

pub use exponential::{exp, ln};
pub use power::pow;
pub use streams::Streams;
pub use trigonometry::{cos, sin};

/// Runs `kernel` with the processor's widest instructions enabled.
///
/// They are enabled only for code that is inlined into this call, so mark the closure
/// and all that it calls `#[inline(always)]`.
#[inline(always)]
pub fn widest<T>(kernel: impl FnOnce() -> T) -> T {
    pulp::Arch::new().dispatch(kernel)
}

/// Sets each output to `function` of its input, in vector code.
#[inline(always)]
pub fn map<T>(input: &[f64], output: &mut [T], function: impl Fn(f64) -> T) {
    widest(
        #[inline(always)]
        move || {
            // Moving the function into a local shows the compiler that writing the output cannot
            // change what the function has captured. Otherwise the loop is not vectorised.
            let function = function;
            for (result, &x) in output.iter_mut().zip(input) {
                *result = function(x);
            }
        },
    );
}

/// Whether no number is infinite or NaN.
pub fn all_finite(numbers: &[f64]) -> bool {
    // `x * 0.0` is ±0 for a finite `x`, and NaN for any other. The shift drops the sign, so
    // no bit is left set unless some number is not finite.
    widest(
        #[inline(always)]
        || numbers.iter().fold(0, |bits, x| bits | (x * 0.0).to_bits() << 1) == 0,
    )
}

#[cfg(test)]
mod tests;
