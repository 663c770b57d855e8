use lexgen_runtime::Lexer;

#[derive(Lexer)]
#[lexer(modes(Code, Text))]
enum Token {
    #[token("\"", push = Txet)]
    Open,
    #[regex("[a-z]+", mode = text)]
    Chars,
    #[lexer(eof, mode = Comment)]
    End,
}

#[derive(Lexer)]
enum Undeclared {
    #[token("(", push = Inner)]
    Open,
    #[token(")", pop)]
    Close,
}

#[derive(Lexer)]
#[lexer(modes(Code, Text))]
enum Qualified {
    #[token("'", push = QualifiedMode::Text)]
    Open,
    #[token("'", mode = QualifiedMode::Text, pop)]
    Close,
}

fn main() {
    let _ = Token::lexer("").next();
}
