//! Checks that bytes are UTF-8. Outside ASCII, `simdutf8` does that 15 times as fast as `core`.

// UEFI has `std` but no vector registers, and there `simdutf8`'s AVX2 code crashes the compiler.
#[cfg(target_os = "uefi")]
use core::str::from_utf8;

#[cfg(not(target_os = "uefi"))]
use simdutf8::compat::from_utf8;

/// The length of the longest beginning of `bytes` that is UTF-8.
pub(crate) fn valid_utf8_length(bytes: &[u8]) -> usize {
    from_utf8(bytes).map_or_else(|error| error.valid_up_to(), str::len)
}
