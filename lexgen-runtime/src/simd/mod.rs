//! Looking at many bytes with one instruction.
//!
//! | File | Job |
//! | --- | --- |
//! | `vector`, `arch/` | A trait for 16 bytes, and its implementation for each instruction set |
//! | `load`, `search` | Finding where a run of bytes ends, written once over that trait |
//! | `pairs` | Finding the next of a few two-byte sequences |
//! | `windows`, `line_counts`, `utf8` | Counting and checking over a whole text |
//! | `lanes/` | The kernels of `tokenize`, whose instruction set is chosen at run time |
//! | `widest` | Choosing wider vectors at run time |
//!
//! Nothing here knows of automata or tokens, and it imports only the optimizer's hints.

mod arch;
#[cfg(feature = "alloc")]
pub(crate) mod lanes;
#[cfg(feature = "alloc")]
mod line_counts;
mod load;
mod pairs;
mod search;
#[cfg(feature = "alloc")]
mod utf8;
mod vector;
mod widest;
mod windows;

#[cfg(all(test, feature = "std"))]
mod guard_page;
#[cfg(all(test, feature = "std"))]
mod tests;

#[cfg(feature = "alloc")]
pub(crate) use line_counts::LineCounts;
pub(crate) use load::{block, last_block};
pub(crate) use pairs::find_pair;
pub use search::RangeTest;
pub(crate) use search::{
    FindInRanges, any_holds_for, find_in_ranges, find_in_ranges_widely, run, run_below,
};
#[cfg(feature = "alloc")]
pub(crate) use utf8::valid_utf8_length;
pub(crate) use widest::widest;
pub(crate) use windows::count_windows;
