use lexgen_runtime::Lexer;

#[derive(Lexer)]
enum Token {
    #[regex("[0-9]+")]
    Number(u64),
}

fn main() {
    let _ = Token::lexer("").next();
}
