//! Random numbers and elementary functions over slices, on the widest vector
//! instructions that the processor has: AVX-512, AVX2, NEON or none.
//!
//! A kernel is a plain loop with no branch, which the compiler vectorises once
//! for each instruction set. It uses no fused multiply-add, so every set gives
//! the same bits.

mod exponential;
mod polynomial;
mod streams;
mod trigonometry;

pub use exponential::{exp, ln};
pub use streams::Streams;
pub use trigonometry::{cos, sin};

/// Runs `kernel` with the processor's widest instructions enabled.
///
/// Only inlined code gains, so mark the closure and all that it calls `#[inline(always)]`.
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
            // As a local, what it captured cannot be the output, which lets the loop be vectorised.
            let function = function;
            for (result, &x) in output.iter_mut().zip(input) {
                *result = function(x);
            }
        },
    );
}

/// Whether no number is infinite or NaN.
pub fn all_finite(numbers: &[f64]) -> bool {
    widest(
        #[inline(always)]
        || numbers.iter().fold(0, |stray, x| stray | (x * 0.0).to_bits() << 1) == 0,
    )
}

#[cfg(test)]
mod tests;
