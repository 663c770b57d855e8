use lexgen_runtime::Lexer;

#[derive(Lexer)]
enum Token {
    #[regex(r"\w+")]
    Word,
    #[regex(r"#((\w{100}){100}){100}")]
    Cube,
    #[regex(r"@\w{1,3000}")]
    Handle,
    #[token("-", followed_by = "a{4000000000}")]
    Context,
}

fn main() {
    let _ = Token::lexer("").next();
}
