//! The vector kernels of `tokenize`. To add an instruction set, write its `pack` in a file like
//! `neon.rs`, and give it a `Kind` in `instruction_set.rs`.
//!
//! Kernels and firmware are built for x86-64 without SSE2, and there no vector code compiles.

#![cfg_attr(
    not(all(target_arch = "x86_64", target_feature = "sse2")),
    allow(
        dead_code,
        unused_variables,
        reason = "other targets have fewer kernels, or none"
    )
)]

#[cfg(all(target_arch = "x86_64", target_feature = "sse2"))]
mod avx2;
#[cfg(all(target_arch = "x86_64", target_feature = "sse2"))]
mod avx512;
mod clock;
mod instruction_set;
#[cfg(all(
    target_arch = "aarch64",
    target_feature = "neon",
    target_endian = "little"
))]
mod neon;
mod pack;
mod shuffles;
#[cfg(test)]
mod tests;
pub(crate) mod wide;

pub(crate) use clock::Stopwatch;
pub use instruction_set::InstructionSet;
pub(crate) use pack::{CAPACITY, GROUP, Kept, STRIP};
