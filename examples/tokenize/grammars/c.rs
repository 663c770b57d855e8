//! The tokens of C23, before preprocessing.

use lexgen_runtime::Lexer;

use super::ahead::rest_of_message;

#[rustfmt::skip]
#[derive(Lexer, Clone, Copy, Debug, PartialEq, Eq)]
#[lexer(subpattern splice = r"\\(\r\n?|\n)")]
#[lexer(subpattern escape = r"\\[^\r\n]|(?&splice)")]
#[lexer(subpattern encoding = "u8|[uUL]")]
#[lexer(subpattern universal = r"\\u[0-9a-fA-F]{4}|\\U[0-9a-fA-F]{8}")]
#[lexer(skip r"[ \t\r\n\f\v]+", skip "(?&splice)")]
pub enum C {
    #[regex(r"//([^\r\n]|(?&splice))*")]
    LineComment,
    /// Only a comment that is never closed is left to the second rule, which reports it.
    #[regex(r"(?s)/\*.*?\*(?&splice)*/")]
    #[token("/*", until(r"\*/"))]
    BlockComment,

    #[token("alignas")] #[token("_Alignas")] Alignas,
    #[token("alignof")] #[token("_Alignof")] Alignof,
    #[token("auto")] Auto,
    #[token("bool")] #[token("_Bool")] Bool,
    #[token("break")] Break,
    #[token("case")] Case,
    #[token("char")] Char,
    #[token("const")] Const,
    #[token("constexpr")] Constexpr,
    #[token("continue")] Continue,
    #[token("default")] Default,
    #[token("do")] Do,
    #[token("double")] Double,
    #[token("else")] Else,
    #[token("enum")] Enum,
    #[token("extern")] Extern,
    #[token("false")] False,
    #[token("float")] Float,
    #[token("for")] For,
    #[token("goto")] Goto,
    #[token("if")] If,
    #[token("inline")] Inline,
    #[token("int")] Int,
    #[token("long")] Long,
    #[token("nullptr")] Nullptr,
    #[token("register")] Register,
    #[token("restrict")] Restrict,
    #[token("return")] Return,
    #[token("short")] Short,
    #[token("signed")] Signed,
    #[token("sizeof")] Sizeof,
    #[token("static")] Static,
    #[token("static_assert")] #[token("_Static_assert")] StaticAssert,
    #[token("struct")] Struct,
    #[token("switch")] Switch,
    #[token("thread_local")] #[token("_Thread_local")] ThreadLocal,
    #[token("true")] True,
    #[token("typedef")] Typedef,
    #[token("typeof")] Typeof,
    #[token("typeof_unqual")] TypeofUnqual,
    #[token("union")] Union,
    #[token("unsigned")] Unsigned,
    #[token("void")] Void,
    #[token("volatile")] Volatile,
    #[token("while")] While,
    #[token("_Atomic")] Atomic,
    #[token("_BitInt")] BitInt,
    #[token("_Complex")] Complex,
    #[token("_Decimal128")] Decimal128,
    #[token("_Decimal32")] Decimal32,
    #[token("_Decimal64")] Decimal64,
    #[token("_Generic")] Generic,
    #[token("_Imaginary")] Imaginary,
    #[token("_Noreturn")] Noreturn,

    #[regex(r"([\p{XID_Start}_$]|(?&universal))([\p{XID_Continue}$]|(?&universal))*")]
    Identifier,
    /// A preprocessing number, which takes in every base, exponent and suffix.
    #[regex(r"\.?[0-9]('?[0-9A-Za-z_]|\.|[eEpP][+-])*")]
    Number,
    #[regex(r#"(?&encoding)?"([^"\\\r\n]|(?&escape))*""#)]
    String,
    #[regex(r"(?&encoding)?'([^'\\\r\n]|(?&escape))+'")]
    Character,
    /// The rest of the line is prose, up to a block comment.
    #[regex(r"#[ \t]*(error|warning)[ \t]+[A-Za-z0-9]", rest_of_message)]
    MessageDirective,
    /// Text that is no token, in a place where a preprocessor takes any. No rule can know that.
    #[allow(dead_code, reason = "only code that follows the directives yields it")]
    Other,

    #[token("[")] #[token("<:")] OpenBracket,
    #[token("]")] #[token(":>")] CloseBracket,
    #[token("(")] OpenParen,
    #[token(")")] CloseParen,
    #[token("{")] #[token("<%")] OpenBrace,
    #[token("}")] #[token("%>")] CloseBrace,
    #[token(".")] Dot,
    #[token("->")] Arrow,
    #[token("++")] PlusPlus,
    #[token("--")] MinusMinus,
    #[token("&")] Ampersand,
    #[token("*")] Star,
    #[token("+")] Plus,
    #[token("-")] Minus,
    #[token("~")] Tilde,
    #[token("!")] Bang,
    #[token("/")] Slash,
    #[token("%")] Percent,
    #[token("<<")] ShiftLeft,
    #[token(">>")] ShiftRight,
    #[token("<")] Less,
    #[token(">")] Greater,
    #[token("<=")] LessEqual,
    #[token(">=")] GreaterEqual,
    #[token("==")] EqualEqual,
    #[token("!=")] NotEqual,
    #[token("^")] Caret,
    #[token("|")] Pipe,
    #[token("&&")] AndAnd,
    #[token("||")] PipePipe,
    #[token("?")] Question,
    #[token(":")] Colon,
    #[token(";")] Semicolon,
    #[token("...")] Ellipsis,
    #[token("=")] Equal,
    #[token("*=")] StarEqual,
    #[token("/=")] SlashEqual,
    #[token("%=")] PercentEqual,
    #[token("+=")] PlusEqual,
    #[token("-=")] MinusEqual,
    #[token("<<=")] ShiftLeftEqual,
    #[token(">>=")] ShiftRightEqual,
    #[token("&=")] AmpersandEqual,
    #[token("^=")] CaretEqual,
    #[token("|=")] PipeEqual,
    #[token(",")] Comma,
    #[token("#")] #[token("%:")] Hash,
    #[token("##")] #[token("%:%:")] HashHash,
    #[token("::")] ColonColon,
}
