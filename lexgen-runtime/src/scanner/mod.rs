//! The scanner: what users and their callbacks hold.
//!
//! `state` owns the position, `finder` moves it to the next token with the engine, and `driver`
//! turns that token's action into the iterator's item. The other files add the public methods.

mod ahead;
mod checkpoint;
mod definition;
pub(crate) mod driver;
mod finder;
mod lexable;
pub(crate) mod mode_stack;
pub(crate) mod modes;
mod outcome;
pub(crate) mod placing;
pub(crate) mod read_ahead;
pub(crate) mod state;

pub use ahead::Ahead;
pub use checkpoint::Checkpoint;
pub use definition::Scanner;
pub use finder::Core;
#[cfg(feature = "alloc")]
pub(crate) use finder::Found;
pub use lexable::{Lexable, Rebind};
pub use modes::Modal;
pub use outcome::Outcome;
pub use read_ahead::Resume;
