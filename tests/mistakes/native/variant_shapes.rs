use lexgen_runtime::Lexer;

#[derive(Lexer)]
enum Token {
    #[token("a", |_| (1, 2))]
    Pair(u8, u8),
    #[token("b")]
    Named { text: String },
    #[token("c")]
    Empty(),
}

fn main() {
    let _ = Token::lexer("").next();
}
