//! The tokens of Python 3.12. An f-string is one token, with all that is nested in it.

use lexgen_runtime::{Layout, Lexer, Role};

use super::f_string::f_string;

#[rustfmt::skip]
#[derive(Lexer, Clone, Copy, Debug, PartialEq, Eq)]
#[lexer(subpattern line_end = r"\r\n?|\n")]
#[lexer(subpattern digits = "[0-9](_?[0-9])*")]
#[lexer(subpattern exponent = "[eE][+-]?(?&digits)")]
#[lexer(subpattern prefix = "[uU]|[rR][bB]?|[bB][rR]?")]
#[lexer(subpattern escape = r"\\([^\r\n]|(?&line_end))")]
#[lexer(skip r"\\(?&line_end)")]
pub enum Python {
    /// A token rather than a skip, so that indentation can be measured without the source.
    #[regex(r"[ \t\f]+")]
    Space,
    #[regex("(?&line_end)")]
    Newline,
    Indent,
    Dedent,
    #[regex(r"#[^\r\n]*")]
    Comment,

    #[token("False")] False,
    #[token("None")] None,
    #[token("True")] True,
    #[token("and")] And,
    #[token("as")] As,
    #[token("assert")] Assert,
    #[token("async")] Async,
    #[token("await")] Await,
    #[token("break")] Break,
    #[token("class")] Class,
    #[token("continue")] Continue,
    #[token("def")] Def,
    #[token("del")] Del,
    #[token("elif")] Elif,
    #[token("else")] Else,
    #[token("except")] Except,
    #[token("finally")] Finally,
    #[token("for")] For,
    #[token("from")] From,
    #[token("global")] Global,
    #[token("if")] If,
    #[token("import")] Import,
    #[token("in")] In,
    #[token("is")] Is,
    #[token("lambda")] Lambda,
    #[token("nonlocal")] Nonlocal,
    #[token("not")] Not,
    #[token("or")] Or,
    #[token("pass")] Pass,
    #[token("raise")] Raise,
    #[token("return")] Return,
    #[token("try")] Try,
    #[token("while")] While,
    #[token("with")] With,
    #[token("yield")] Yield,

    #[regex(r"[\p{XID_Start}_]\p{XID_Continue}*")]
    Name,
    #[regex(r"((?&digits)\.(?&digits)?|\.(?&digits))(?&exponent)?[jJ]?")]
    #[regex("(?&digits)((?&exponent)[jJ]?|[jJ])")]
    #[regex("0(_?0)*|[1-9](_?[0-9])*")]
    #[regex("0([xX](_?[0-9a-fA-F])+|[oO](_?[0-7])+|[bB](_?[01])+)")]
    Number,
    #[regex(r#"(?&prefix)?"([^"\\\r\n]|(?&escape))+""#)]
    #[regex(r#"(?&prefix)?'([^'\\\r\n]|(?&escape))+'"#)]
    #[regex(r#"(?&prefix)?"""([^\\]|\\(?s:.))*?""""#)]
    #[regex(r#"(?&prefix)?'''([^\\]|\\(?s:.))*?'''"#)]
    // A triple quote that is never closed is an error, not an empty string and a quote.
    #[regex(r#"(?&prefix)?"""#, not_followed_by = "\"")]
    #[regex(r#"(?&prefix)?''"#, not_followed_by = "'")]
    #[regex(r#"([fF][rR]?|[rR][fF])('|"|'{3}|"{3})"#, f_string)]
    String,

    #[token("!=")] NotEqual,
    #[token("%")] Percent,
    #[token("%=")] PercentEqual,
    #[token("&")] Ampersand,
    #[token("&=")] AmpersandEqual,
    #[token("(")] OpenParen,
    #[token(")")] CloseParen,
    #[token("*")] Star,
    #[token("**")] StarStar,
    #[token("**=")] StarStarEqual,
    #[token("*=")] StarEqual,
    #[token("+")] Plus,
    #[token("+=")] PlusEqual,
    #[token(",")] Comma,
    #[token("-")] Minus,
    #[token("-=")] MinusEqual,
    #[token("->")] Arrow,
    #[token(".")] Dot,
    #[token("...")] Ellipsis,
    #[token("/")] Slash,
    #[token("//")] SlashSlash,
    #[token("//=")] SlashSlashEqual,
    #[token("/=")] SlashEqual,
    #[token(":")] Colon,
    #[token(":=")] ColonEqual,
    #[token(";")] Semicolon,
    #[token("<")] Less,
    #[token("<<")] ShiftLeft,
    #[token("<<=")] ShiftLeftEqual,
    #[token("<=")] LessEqual,
    #[token("=")] Equal,
    #[token("==")] EqualEqual,
    #[token(">")] Greater,
    #[token(">=")] GreaterEqual,
    #[token(">>")] ShiftRight,
    #[token(">>=")] ShiftRightEqual,
    #[token("@")] At,
    #[token("@=")] AtEqual,
    #[token("[")] OpenBracket,
    #[token("]")] CloseBracket,
    #[token("^")] Caret,
    #[token("^=")] CaretEqual,
    #[token("{")] OpenBrace,
    #[token("|")] Pipe,
    #[token("|=")] PipeEqual,
    #[token("}")] CloseBrace,
    #[token("~")] Tilde,
}

impl Layout for Python {
    const INDENT: Self = Python::Indent;
    const DEDENT: Self = Python::Dedent;
    const NEWLINE: Self = Python::Newline;

    fn role(&self) -> Role {
        match self {
            Python::OpenParen | Python::OpenBracket | Python::OpenBrace => Role::Open,
            Python::CloseParen | Python::CloseBracket | Python::CloseBrace => Role::Close,
            Python::Newline => Role::LineBreak,
            Python::Comment => Role::Comment,
            Python::Space => Role::Space,
            _ => Role::Code,
        }
    }
}
