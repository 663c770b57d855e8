use lexgen_runtime::Lexer;

#[derive(Lexer)]
#[lexer(skip " ")]
enum Token {
    #[regex("[0-9]+")]
    Number,
    #[regex("[a-z][a-z0-9]*")]
    Word,
    #[regex("[0-9]{3}|[a-f]{4}")]
    Code,
    #[token("+")]
    Plus,
    #[token("++")]
    #[token("+")]
    Increment,
    #[token("<")]
    #[token("<")]
    Less,
    #[regex(r"\s")]
    Space,
}

fn main() {
    let _ = Token::lexer("").next();
}
