//! Steering the optimizer. Nothing here changes a result.

/// Marks the branch that calls it as unlikely.
#[cold]
#[inline(always)]
pub(crate) fn unlikely() {}

/// Calls `look_up`, a large `match` on an `action` below `bound`, so that it compiles to a table
/// and not to a jump that most tokens would mispredict.
///
/// Once inlined, the `match` stays a jump if some callers pass constants, or if its arms flow into
/// a block where other paths meet. So both of its ends are hidden from the optimizer.
#[inline(always)]
pub(crate) fn as_table<R>(
    action: u16,
    bound: u16,
    look_up: impl FnOnce(u16) -> Option<R>,
) -> Option<R> {
    // The test stays in sight, so that an exit of the `match` code with a larger action goes
    // straight to the code for it.
    if action >= bound {
        return None;
    }
    let result = look_up(opaque(action.into()) as u16);
    opaque(0);
    result
}

/// Like `black_box`, but it keeps the value in a register and lets memory be.
#[cfg(all(any(target_arch = "x86_64", target_arch = "aarch64"), not(miri)))]
#[inline(always)]
pub(crate) fn opaque(mut value: usize) -> usize {
    // SAFETY: the assembly is only a comment, so it keeps every promise of its options.
    unsafe {
        core::arch::asm!("/* {0} */", inout(reg) value, options(nomem, nostack, preserves_flags))
    };
    value
}

/// Elsewhere the optimizer has its way: `black_box` would cost a store and a load.
#[cfg(not(all(any(target_arch = "x86_64", target_arch = "aarch64"), not(miri))))]
#[inline(always)]
pub(crate) fn opaque(value: usize) -> usize {
    value
}

/// Reads `place` here and nowhere else. The optimizer would move the read out of a rare branch to
/// the top of the function, where every token pays for it.
#[inline(always)]
pub(crate) fn read_here<T: Copy>(place: &T) -> T {
    // SAFETY: a reference is valid for reads.
    unsafe { core::ptr::read_volatile(place) }
}
