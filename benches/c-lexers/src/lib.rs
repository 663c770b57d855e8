//! The grammars as lexers in C, from re2c and flex where those are installed.

// Which items are used depends on the tools that the build script found.
#![allow(dead_code, unused_macros)]

use std::sync::Mutex;

use bench_common::{Field, Text, Token};

/// The lexer that the build script compiled under the name `$symbol`.
macro_rules! c_contender {
    (re2c, $symbol:ident) => {
        c_contender!(re2c, $symbol(text: *const u8, tokens: *mut crate::CToken))
    };
    (flex, $symbol:ident) => {
        c_contender!(flex, $symbol(buffer: *mut u8, size: usize, tokens: *mut crate::CToken))
    };
    ($tool:ident, $symbol:ident $parameters:tt) => {{
        unsafe extern "C" {
            fn $symbol $parameters -> usize;
        }
        #[inline(never)]
        fn lex(text: &bench_common::Text, storage: &mut crate::Storage) {
            // SAFETY: the symbol was generated from this tool's template.
            unsafe { storage.$tool($symbol, text) }
        }
        bench_common::Contender::new(stringify!($tool), lex, crate::Storage::read)
    }};
}

macro_rules! grammar_module {
    ($grammar:ident) => {
        mod $grammar {
            pub fn contenders() -> Vec<bench_common::Contender> {
                include!(concat!(env!("OUT_DIR"), "/", stringify!($grammar), ".rs"))
            }
        }
    };
}

bench_common::for_each_grammar!(grammar_module);

#[repr(C)]
struct CToken {
    rule: u16,
    start: u32,
    end: u32,
}

const ERROR: u16 = u16::MAX;

type Re2cLexer = unsafe extern "C" fn(*const u8, *mut CToken) -> usize;
type FlexLexer = unsafe extern "C" fn(*mut u8, usize, *mut CToken) -> usize;

#[derive(Default)]
struct Storage {
    tokens: Vec<CToken>,
    /// Flex writes to the text that it scans, so it gets a copy.
    buffer: Vec<u8>,
}

impl Storage {
    /// # Safety
    ///
    /// `lexer` must come from `lexer.re`.
    unsafe fn re2c(&mut self, lexer: Re2cLexer, text: &Text) {
        let tokens = self.room_for(text);
        // SAFETY: the lexer stops at the sentinel, and has written the tokens it counts.
        unsafe {
            self.tokens
                .set_len(lexer(text.with_sentinel().as_ptr(), tokens))
        }
    }

    /// # Safety
    ///
    /// `lexer` must come from `lexer.l`.
    unsafe fn flex(&mut self, lexer: FlexLexer, text: &Text) {
        static GLOBALS: Mutex<()> = Mutex::new(());
        let _guard = GLOBALS.lock();
        let tokens = self.room_for(text);
        self.buffer.clear();
        self.buffer
            .extend_from_slice(text.with_sentinel().as_bytes());
        self.buffer.push(0);
        // SAFETY: the buffer ends in the two NULs that flex needs, the lock guards flex's
        // global variables, and the lexer has written the tokens it counts.
        unsafe {
            self.tokens
                .set_len(lexer(self.buffer.as_mut_ptr(), self.buffer.len(), tokens))
        }
    }

    /// No token is empty, so there is at most one for each byte.
    fn room_for(&mut self, text: &Text) -> *mut CToken {
        self.tokens.clear();
        self.tokens.reserve(text.as_str().len());
        self.tokens.as_mut_ptr()
    }

    fn read(&self) -> Vec<Token> {
        let token = |token: &CToken| Token {
            rule: (token.rule != ERROR).then_some(token.rule.into()),
            field: Field::None,
            span: token.start as usize..token.end as usize,
        };
        self.tokens.iter().map(token).collect()
    }
}
