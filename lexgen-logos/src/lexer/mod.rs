//! The lexer that users and their callbacks hold. Each method hands over to lexgen's scanner.

mod definition;
mod methods;
mod morph;
mod twin;

pub use definition::{Carried, Lexer, Logos, Span};
pub use methods::{end_error, next, skip};
pub use twin::lexer_of;
