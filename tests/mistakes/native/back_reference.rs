use lexgen_runtime::Lexer;

#[derive(Lexer)]
enum Token {
    #[regex(r#"(['"]).*?\1"#)]
    Numbered,
    #[regex(r"(?<fence>`+).*?\k<fence>")]
    Named,
    #[regex(r"(?P<fence>~+).*?(?P=fence)")]
    Python,
}

fn main() {
    let _ = Token::lexer("").next();
}
