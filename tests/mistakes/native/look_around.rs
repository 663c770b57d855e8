use lexgen_runtime::Lexer;

#[derive(Lexer)]
enum Token {
    #[regex(r"[a-z]+(?=\()")]
    Call,
    #[regex(r"[0-9]+\.(?!\.)")]
    Float,
    #[regex(r"(?<=\.)[a-z]+")]
    Field,
}

fn main() {
    let _ = Token::lexer("").next();
}
