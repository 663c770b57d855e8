//! What only generated code needs. It changes without notice.
//!
//! Generated code names everything through this module, so that nothing a user defines can get in
//! its way. None of it trusts its caller: wrong tables give wrong tokens or a panic, and no worse.

pub use core::cmp::max;
pub use core::convert::identity;
pub use core::default::Default;
pub use core::fmt;
pub use core::ops::{FnOnce, Range};
pub use core::option::Option::{self, None, Some};
pub use core::option_env;
pub use core::primitive::{bool, str, u8, u16, usize};
pub use core::result::Result::{Err, Ok};

#[cfg(not(lexgen_no_macros))]
pub use lexgen_macro::with_subpatterns;

pub use crate::Lexer;
#[cfg(feature = "rayon")]
pub use crate::batch::par_tokenize_tuned;
#[cfg(feature = "alloc")]
pub use crate::batch::{Tuning, tokenize_tuned};
pub use crate::callback::call::{Callback, call};
pub use crate::callback::forms::{FieldReturn, FromSlice, IntoError, UnitReturn};
pub use crate::callback::inference::{hint_error, hint_field, hint_unit};
pub use crate::engine::anchors::Place;
pub use crate::engine::characters::CharacterSet;
pub use crate::engine::cursor::Cursor;
pub use crate::engine::delimiters::{Closing, Part, Role};
pub use crate::engine::failure_memo::Slots;
pub use crate::engine::keywords::Keywords;
pub use crate::engine::lanes::{Aligned, LaneTable, Lanes, SavedCosts};
pub use crate::engine::probe::{Probe, find_pair, run, run_table};
pub use crate::engine::tables::Tables;
pub use crate::engine::token_reader::{TokenReader, UNSET};
pub use crate::error::{FromLexError, LexError};
pub use crate::format::action::{END, SKIP, UNEXPECTED_END, UNEXPECTED_TEXT, USE_TABLES};
pub use crate::scanner::captures::{FromGroup, ParseGroup, TokenText, token_reader};
pub use crate::scanner::driver::built_in;
#[cfg(debug_assertions)]
pub use crate::scanner::driver::steps;
pub use crate::scanner::extension::Extension;
pub use crate::scanner::fallback::{fallback, otherwise, otherwise_at_end};
pub use crate::scanner::front_end::{is_partial, make_partial, move_to};
pub use crate::scanner::mode_stack::{ModeChange, ModeStack, NoModes};
pub use crate::scanner::modes::{change_mode, mode_number};
pub use crate::scanner::until::until;
pub use crate::scanner::{Core, Lexable, Modal, Outcome, Rebind, Scanner};
pub use crate::simd::RangeTest;
#[cfg(feature = "alloc")]
pub use crate::simd::lanes::InstructionSet;
pub use crate::source::text;
#[cfg(all(debug_assertions, feature = "alloc"))]
pub use crate::stream::stream_steps;
pub use crate::version::require_version;
