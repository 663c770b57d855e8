use lexgen_runtime::Lexer;

#[derive(Lexer)]
#[lexer(modes(Code))]
enum Token {
    #[regex("[a-z]+")]
    Ident,
    #[token("as")] #[token("do")] #[token("if")] #[token("in")] #[token("of")] #[token("or")] #[token("to")]
    Keyword,
    #[regex("(?&digit)+")] #[regex(r"(?&digit)\.")]
    Number,
    #[token("<", push = Tag)] #[token(">", switch = Tag)]
    Angle,
}

fn main() {
    let _ = Token::lexer("").next();
}
