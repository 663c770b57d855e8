//! Lexing input that arrives in pieces.
//!
//! The ordinary scanner runs over the text in a `buffer`. When a token reaches the end of that
//! text, the `match` code cannot know whether the token is over, and gives up. The tables start it
//! again, stop at the same place, and `task` keeps their search. Then `refill` discards the text
//! before the token and adds the next block, and the search goes on where it stopped. So the first
//! part of such a token is read twice, and no byte more often. `driver` is the loop around this.

mod buffer;
mod definition;
mod driver;
mod error;
mod fast_path;
mod lexeme;
mod lines;
mod owner;
mod push;
#[cfg(feature = "std")]
mod read;
mod refill;
mod streamable;
mod task;
mod validation;

#[cfg(debug_assertions)]
pub use definition::stream_steps;
pub use definition::{Push, Stream};
pub use driver::Step;
pub use error::StreamError;
pub use lexeme::Lexeme;
pub use streamable::Streamable;
