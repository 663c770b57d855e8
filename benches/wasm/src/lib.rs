//! The grammars of the benchmark, derived with logos and with lexgen, for `run.mjs` to time.

// Clippy takes the options that each skip repeats for a repeated attribute.
#![allow(clippy::duplicated_attributes)]

use std::hash::{DefaultHasher, Hash, Hasher};

use lexgen_runtime::Lexer;
use logos::Logos;

include!(concat!(env!("OUT_DIR"), "/lexers.rs"));

macro_rules! lexers {
    ($($name:ident),*) => {
        /// `run.mjs` picks from these by index.
        const LEXERS: &[fn(&'static str) -> Job] = &[$(|text| {
            let mut tokens = Vec::new();
            Job(Box::new(move |hasher| {
                tokens.clear();
                let mut lexer = $name::Token::lexer(text);
                while let Some(token) = lexer.next() {
                    let span = lexer.span();
                    tokens.push((token.ok(), span.start, span.end));
                }
                if let Some(hasher) = hasher {
                    for &(token, start, end) in &tokens {
                        (token.map(|token| token as usize), start, end).hash(hasher);
                    }
                }
            }))
        }),*];
    };
}

lexers!(
    logos_json,
    lexgen_json,
    logos_c,
    lexgen_c,
    logos_rust,
    lexgen_rust,
    logos_sql,
    lexgen_sql
);

/// Lexes one text with one lexer into reused storage, and hashes the tokens if it is given a hasher.
pub struct Job(Box<Lex>);

type Lex = dyn FnMut(Option<&mut DefaultHasher>);

/// Memory for the caller to write a text to.
#[unsafe(no_mangle)]
pub extern "C" fn allocate(length: usize) -> *mut u8 {
    vec![0; length].leak().as_mut_ptr()
}

/// # Safety
///
/// `text` must come from `allocate(length)`.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn prepare(lexer: usize, text: *const u8, length: usize) -> Box<Job> {
    // SAFETY: the caller promises it.
    let bytes = unsafe { std::slice::from_raw_parts(text, length) };
    Box::new(LEXERS[lexer](
        str::from_utf8(bytes).expect("the inputs are UTF-8"),
    ))
}

/// What is timed.
#[unsafe(no_mangle)]
pub extern "C" fn lex(job: &mut Job) {
    job.0(None);
}

/// A hash of the kinds and spans of the tokens.
#[unsafe(no_mangle)]
pub extern "C" fn checksum(job: &mut Job) -> u64 {
    let mut hasher = DefaultHasher::new();
    job.0(Some(&mut hasher));
    hasher.finish()
}
