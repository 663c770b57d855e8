//! The styles of a language like Rust.
//!
//! An editor lexes one line at a time, so no token may hold the end of a line and go on. Comments
//! and strings are modes instead, and the stack of modes is all that one line tells the next.

use lexgen_runtime::Lexer;

#[derive(Lexer, Clone, Copy, Debug, PartialEq)]
#[lexer(keep_bom, modes(Code, Comment, Text))]
pub enum Style {
    #[regex(r"//[^\r\n]*")]
    #[token("/*", mode(Code, Comment), push = Comment)]
    #[token("*/", mode = Comment, pop)]
    #[lexer(fallback, mode = Comment)]
    Comment,

    #[token("\"", push = Text)]
    #[token("\"", mode = Text, pop)]
    #[regex(r"'([^'\\\n]|\\[^\n])'")]
    #[lexer(fallback, mode = Text)]
    String,

    #[regex(r"\\[^\n]", mode = Text)]
    Escape,

    #[regex("as|break|const|continue|else|enum|fn|for|if|impl|in|let|loop|match")]
    #[regex("mod|mut|pub|return|self|static|struct|trait|type|use|where|while")]
    Keyword,

    #[regex("[0-9][0-9A-Za-z_]*")]
    Number,

    #[regex(r"[\p{XID_Start}_]\p{XID_Continue}*")]
    #[lexer(fallback)]
    Plain,

    /// Without it, a line that ends inside a comment or a string would end in an error.
    #[lexer(eof, mode(Code, Comment, Text))]
    End,
}
