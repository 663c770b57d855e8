//! The scanner: what users and their callbacks hold.
//!
//! `state` owns the position, `finder` moves it to the next token with the engine, and `driver`
//! turns that token's action into the iterator's item. The other files add to those three:
//!
//! | Files | Job |
//! | --- | --- |
//! | `definition`, `checkpoint` | The type `Scanner` and its basic methods |
//! | `lexable`, `outcome` | What generated code tells the scanner |
//! | `mode_stack`, `modes`, `mode_state` | Modes |
//! | `scan_ahead`, `read_ahead` | Callbacks that read past their token, and what a stream remembers of them |
//! | `until`, `fallback`, `extension`, `suspend` | Rules that extend their token after the match |
//! | `captures` | Fields that are filled from named groups |
//! | `front_end` | What `lexgen-logos` needs beyond the public methods |

pub(crate) mod captures;
mod checkpoint;
mod definition;
pub(crate) mod driver;
pub(crate) mod extension;
pub(crate) mod fallback;
mod finder;
pub(crate) mod front_end;
mod lexable;
pub(crate) mod mode_stack;
mod mode_state;
pub(crate) mod modes;
mod outcome;
pub(crate) mod read_ahead;
mod scan_ahead;
pub(crate) mod state;
mod suspend;
pub(crate) mod until;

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
pub use scan_ahead::Ahead;
