use lexgen_runtime::Lexer;

#[derive(Lexer)]
enum Token {
    #[token("-", followed_by = ">")]
    Minus,
    #[token("->")]
    Arrow,
    #[regex("[a-z]+")]
    Name,
    #[regex("[a-z]+", followed_by = r"\(")]
    Call,
}

fn main() {
    let _ = Token::lexer("").next();
}
