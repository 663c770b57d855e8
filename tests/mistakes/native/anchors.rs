use lexgen_runtime::Lexer;

#[derive(Lexer)]
enum Token {
    #[regex("a^b")]
    Start,
    #[regex("$[a-z]+")]
    Variable,
    #[regex(r"else\bif")]
    Word,
    #[regex(r"x\B")]
    NotWord,
    #[regex("(?Rm)#^")]
    Crlf,
    #[regex(r"<.*?\b")]
    Lazy,
    #[regex("(y$)+")]
    Repeated,
    #[token("z", followed_by = "(?m)^")]
    Context,
}

fn main() {
    let _ = Token::lexer("").next();
}
