use lexgen_runtime::Lexer;

fn position(scanner: &mut lexgen_runtime::Scanner<Token>) -> usize {
    scanner.span().start
}

#[derive(Lexer)]
enum Token {
    #[regex("[a-z]+", |s| s.slice())]
    Word(String),
    #[regex("[A-Z]+", |s| s.slice().len())]
    Length,
    #[regex("[0-9]+", |s| s.slice().parse::<u32>().ok())]
    Small(u8),
    #[regex("-[0-9]+", |s| s.slice().parse())]
    Negative(i64),
    #[regex("#[0-9]+", |s| Some(s.slice()))]
    Tag,
    #[token("?", position)]
    Position(u8),
}

fn main() {
    let _ = Token::lexer("").next();
}
