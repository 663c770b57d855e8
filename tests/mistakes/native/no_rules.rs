use lexgen_runtime::Lexer;

#[derive(Lexer)]
enum Token {
    Let,
}

fn main() {
    let _ = Token::lexer("").next();
}
