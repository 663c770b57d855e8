use lexgen_runtime::Lexer;

#[derive(Lexer)]
#[lexer(modes(Code, Text))]
enum Token {
    #[regex("[a-z]+")]
    Name,
    #[token("wins", mode(Code, Text))]
    InOneMode,
    #[regex("[a-z ]+", mode = Text)]
    Chars,
    #[token("loses", mode(Code, Text))]
    InNoMode,
}

fn main() {
    let _ = Token::lexer("").next();
}
