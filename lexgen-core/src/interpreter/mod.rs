//! Lexers whose rules are known only at run time. They walk an automaton instead of printing it.

pub(crate) mod lexer;
pub(crate) mod machine;
mod program;
pub(crate) mod scanner;
pub(crate) mod search;
pub(crate) mod simulation;
mod until;
