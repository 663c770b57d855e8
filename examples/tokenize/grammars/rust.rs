//! The tokens of Rust 2024.

use lexgen_runtime::Lexer;

#[rustfmt::skip]
#[derive(Lexer, Clone, Copy, Debug, PartialEq, Eq)]
#[lexer(subpattern name = r"[\p{XID_Start}_]\p{XID_Continue}*")]
#[lexer(subpattern suffix = "[A-Za-z_][A-Za-z0-9_]*")]
#[lexer(subpattern digits = "[0-9][0-9_]*")]
#[lexer(subpattern exponent = "[eE][+-]?_*(?&digits)")]
#[lexer(subpattern character = r"'([^'\\\r\n]|\\([^\r\n]|x[0-9a-fA-F]{2}|u\{[0-9a-fA-F_]+\}))'")]
#[lexer(subpattern string = r#""([^"\\]|\\(?s:.))*""#)]
#[lexer(skip r"\p{Pattern_White_Space}+")]
pub enum Rust {
    /// `#!` before a bracket or a comment starts an attribute instead.
    #[regex(r"\A#![ \t]*(/[^/*\r\n]|[A-Za-z.])[^\r\n]*")]
    Shebang,
    /// A lone CR does not end a line in Rust.
    #[regex(r"//([^\r\n]|\r+[^\r\n])*")]
    LineComment,
    #[token("/*", until(r"\*/", nested))]
    BlockComment,

    #[token("as")] As,
    #[token("async")] Async,
    #[token("await")] Await,
    #[token("break")] Break,
    #[token("const")] Const,
    #[token("continue")] Continue,
    #[token("crate")] Crate,
    #[token("dyn")] Dyn,
    #[token("else")] Else,
    #[token("enum")] Enum,
    #[token("extern")] Extern,
    #[token("false")] False,
    #[token("fn")] Fn,
    #[token("for")] For,
    #[token("if")] If,
    #[token("impl")] Impl,
    #[token("in")] In,
    #[token("let")] Let,
    #[token("loop")] Loop,
    #[token("match")] Match,
    #[token("mod")] Mod,
    #[token("move")] Move,
    #[token("mut")] Mut,
    #[token("pub")] Pub,
    #[token("ref")] Ref,
    #[token("return")] Return,
    #[token("self")] SelfValue,
    #[token("Self")] SelfType,
    #[token("static")] Static,
    #[token("struct")] Struct,
    #[token("super")] Super,
    #[token("trait")] Trait,
    #[token("true")] True,
    #[token("type")] Type,
    #[token("unsafe")] Unsafe,
    #[token("use")] Use,
    #[token("where")] Where,
    #[token("while")] While,
    #[token("_")] Underscore,
    #[regex("abstract|become|box|do|final|gen|macro|override|priv|try|typeof|unsized|virtual|yield")]
    Reserved,

    #[regex("(r#)?(?&name)")]
    Identifier,
    #[regex("'(r#)?(?&name)")]
    Lifetime,

    /// The dots in `1..2` and `1.max(2)` are not part of a number.
    #[regex(r"(?&digits)\.", not_followed_by = r"[.\p{XID_Start}_]")]
    #[regex(r"(?&digits)(\.(?&digits)(?&exponent)?|(?&exponent))(?&suffix)?")]
    Float,
    /// The `x1F` of `0x1F` has the shape of a suffix, so this covers every base.
    #[regex("(?&digits)(?&suffix)?")]
    Integer,
    #[regex("(?&character)(?&suffix)?")]
    Character,
    #[regex("b(?&character)(?&suffix)?")]
    Byte,
    #[regex("(?&string)(?&suffix)?")]
    String,
    #[regex("b(?&string)(?&suffix)?")]
    ByteString,
    #[regex("c(?&string)(?&suffix)?")]
    CString,
    #[regex(r#"r(?<hashes>#*)""#, until(r#""\k<hashes>(?&suffix)?"#))]
    RawString,
    #[regex(r#"br(?<hashes>#*)""#, until(r#""\k<hashes>(?&suffix)?"#))]
    RawByteString,
    #[regex(r#"cr(?<hashes>#*)""#, until(r#""\k<hashes>(?&suffix)?"#))]
    RawCString,

    #[token("+")] Plus,
    #[token("-")] Minus,
    #[token("*")] Star,
    #[token("/")] Slash,
    #[token("%")] Percent,
    #[token("^")] Caret,
    #[token("!")] Bang,
    #[token("&")] Ampersand,
    #[token("|")] Pipe,
    #[token("&&")] AndAnd,
    #[token("||")] PipePipe,
    #[token("<<")] ShiftLeft,
    #[token(">>")] ShiftRight,
    #[token("+=")] PlusEqual,
    #[token("-=")] MinusEqual,
    #[token("*=")] StarEqual,
    #[token("/=")] SlashEqual,
    #[token("%=")] PercentEqual,
    #[token("^=")] CaretEqual,
    #[token("&=")] AmpersandEqual,
    #[token("|=")] PipeEqual,
    #[token("<<=")] ShiftLeftEqual,
    #[token(">>=")] ShiftRightEqual,
    #[token("=")] Equal,
    #[token("==")] EqualEqual,
    #[token("!=")] NotEqual,
    #[token(">")] Greater,
    #[token("<")] Less,
    #[token(">=")] GreaterEqual,
    #[token("<=")] LessEqual,
    #[token("@")] At,
    #[token(".")] Dot,
    #[token("..")] DotDot,
    #[token("...")] Ellipsis,
    #[token("..=")] DotDotEqual,
    #[token(",")] Comma,
    #[token(";")] Semicolon,
    #[token(":")] Colon,
    #[token("::")] ColonColon,
    #[token("->")] Arrow,
    #[token("=>")] FatArrow,
    #[token("#")] Hash,
    #[token("$")] Dollar,
    #[token("?")] Question,
    #[token("~")] Tilde,
    #[token("{")] OpenBrace,
    #[token("}")] CloseBrace,
    #[token("[")] OpenBracket,
    #[token("]")] CloseBracket,
    #[token("(")] OpenParen,
    #[token(")")] CloseParen,
}
