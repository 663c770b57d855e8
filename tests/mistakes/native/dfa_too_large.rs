use lexgen_runtime::Lexer;

#[derive(Lexer)]
enum Token {
    #[regex("[a-z]{1,20}!")]
    Shout,
    #[regex("(a|b)*a(a|b){24}")]
    Exponential,
    #[regex(r"\w+")]
    Word,
    #[token("if")]
    If,
}

fn main() {
    let _ = Token::lexer("").next();
}
