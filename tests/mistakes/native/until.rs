use lexgen_runtime::Lexer;

#[derive(Lexer)]
enum Token {
    #[token("a", until = "b")]
    NoParentheses,
    #[token("b", until("c", nest))]
    Misspelt,
    #[token("c", until("d"), escape = r"\\.")]
    Outside,
    #[token("d", until("e*"))]
    EmptyCloser,
    #[token("e", until("f", escape = "g?"))]
    EmptyEscape,
    #[regex("f(?<tag>#*)", until(r"\k<tga>"))]
    UnknownGroup,
    #[regex("g(?<tag>#)*", until(r"g\k<tag>"))]
    RepeatedGroup,
    #[regex("h(?<tag>#+)", until(r"\k<tag>+!"))]
    RepeatedReference,
    #[regex("i(?<tag>#+)", until(r"\s*\k<tag>"))]
    Quadratic,
    #[regex("j(?<tag>[0-9]+)", until(r"-[0-9]?\k<tag>"))]
    Ambiguous,
    #[regex("k(?<tag>#+)", until(r"\k<tag>("))]
    Syntax,
    #[token("l", until("*/"))]
    Unescaped,
}

#[derive(Lexer)]
enum Anchored {
    #[token("a", until("b$c"))]
    Inside,
}

#[derive(Lexer)]
enum Slips {
    #[token("$", until("$"))]
    Math,
    #[token("...", until("..."))]
    Dots,
    #[token("#|", until("|#"))]
    Lisp,
    #[regex(r"<<(?<tag>\w+)\n", until(r"^\k<tag>$"))]
    Here,
    #[token("\"", until("\"", escape = r"\\"))]
    Text,
    #[token("'", until("'", escape = "'"))]
    Sql,
    #[regex("(~+)", until(r"\1"))]
    Numbered,
    // The same spelling is right where no sign in it is an operator.
    #[token("--", until("--"))]
    Dashes,
}

fn main() {
    let _ = Token::lexer("").next();
}
