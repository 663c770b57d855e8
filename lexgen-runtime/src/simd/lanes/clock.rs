//! The processor's own clock, for comparing two ways of doing the same work.
//!
//! It needs no operating system, and takes a few nanoseconds to read. Its unit is unknown.

/// A time at which some work began.
pub(crate) struct Stopwatch(u64);

impl Stopwatch {
    #[inline]
    pub(crate) fn start() -> Self {
        Self(now())
    }

    /// Ticks since the start. Nonsense, if the thread has moved to a core with another clock.
    #[inline]
    pub(crate) fn ticks(&self) -> u64 {
        now().wrapping_sub(self.0)
    }
}

#[cfg(all(target_arch = "x86_64", not(miri)))]
#[inline]
fn now() -> u64 {
    // SAFETY: every x86-64 processor has this instruction, and it touches no memory.
    unsafe { core::arch::x86_64::_rdtsc() }
}

#[cfg(all(target_arch = "aarch64", not(miri)))]
#[inline]
fn now() -> u64 {
    let ticks;
    // SAFETY: this reads the virtual counter, which systems leave open to programs, into a register.
    unsafe {
        core::arch::asm!("mrs {}, cntvct_el0", out(reg) ticks, options(nostack, preserves_flags))
    };
    ticks
}

/// No other target has lanes.
#[cfg(not(all(any(target_arch = "x86_64", target_arch = "aarch64"), not(miri))))]
#[inline]
fn now() -> u64 {
    0
}
