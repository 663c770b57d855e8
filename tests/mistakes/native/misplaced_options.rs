use lexgen_runtime::Lexer;

#[derive(Lexer)]
#[lexer(ignore(case), eof)]
#[regex(" +")]
enum Token {
    #[lexer(skip)]
    #[token("a", extras = usize)]
    A,
    #[lexer(mode = Text)]
    #[token("b")]
    B,
    C(#[regex("c+")] String),
}

fn main() {
    let _ = Token::lexer("").next();
}
