use lexgen_runtime::Lexer;

#[derive(Lexer)]
#[lexer(skip r"\s*")]
enum Token {
    #[regex("[0-9]*")]
    Number,
    #[token("")]
    Nothing,
    #[regex("$")]
    End,
}

fn main() {
    let _ = Token::lexer("").next();
}
