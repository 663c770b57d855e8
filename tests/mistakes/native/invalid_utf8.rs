use lexgen_runtime::Lexer;

#[derive(Lexer)]
enum Token {
    #[token(b"a\xFF")]
    Literal,
    #[regex(b"<[^>]*>")]
    Bytes,
    #[regex(r"#(?-u:.)")]
    Flag,
}

fn main() {
    let _ = Token::lexer("").next();
}
