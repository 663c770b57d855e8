//! The benchmark's grammars, and the interface between lexers and the harness.

mod contender;
mod derive;
mod grammar;
mod parser;

pub use contender::{Contender, Field, Identify, Stored, Text, Token};
pub use derive::{Flavor, Generator};
pub use grammar::{Grammar, Payload, Rule, RuleKind};
pub use parser::{Digest, Reading};
