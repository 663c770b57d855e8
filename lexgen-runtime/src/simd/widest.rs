//! Lets a plain loop use AVX2 where the processor has it, in a program built for any x86-64.
//!
//! The loop is compiled twice, and the copy is chosen at run time.

/// Calls `work`. It and all that it calls must be `#[inline(always)]` to gain from this.
#[inline(always)]
pub(crate) fn widest<R>(work: impl FnOnce() -> R) -> R {
    #[cfg(all(target_arch = "x86_64", target_feature = "sse2", feature = "std"))]
    if std::is_x86_feature_detected!("avx2") {
        #[target_feature(enable = "avx2")]
        fn with_avx2<R>(work: impl FnOnce() -> R) -> R {
            work()
        }
        // SAFETY: the processor has AVX2.
        return unsafe { with_avx2(work) };
    }
    work()
}
