//! Tokenizing a whole input, at the real sizes of blocks and on several threads. The random
//! grammars of `tests/proof` cover tiny blocks.

mod exact;
mod lexers;
mod storage;
mod threads;
