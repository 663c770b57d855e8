//! The scanner: what users and their callbacks hold.
//!
//! `state` owns the position, `finder` moves it to the next token with the engine, and `driver`
//! turns that token's action into the iterator's item. The other files add the public methods.

mod ahead;
pub(crate) mod captures;
mod checkpoint;
mod definition;
pub(crate) mod driver;
pub(crate) mod fallback;
mod finder;
mod lexable;
pub(crate) mod mode_stack;
mod mode_state;
pub(crate) mod modes;
mod outcome;
pub(crate) mod placing;
pub(crate) mod read_ahead;
pub(crate) mod read_on;
pub(crate) mod state;
mod suspend;
pub(crate) mod until;

pub use ahead::Ahead;
pub use checkpoint::Checkpoint;
pub use definition::Scanner;
pub use finder::Core;
#[cfg(feature = "alloc")]
pub(crate) use finder::Found;
pub use lexable::{Lexable, Rebind};
pub use mode_state::ModeState;
pub use modes::Modal;
pub use outcome::Outcome;
pub use read_ahead::Resume;
