use lexgen_runtime::Lexer;

#[derive(Lexer)]
enum Token {
    #[token('+')]
    Character,
    #[regex(DIGITS)]
    Constant,
    #[token(stringify!(ab))]
    Macro,
    #[token(1)]
    Number,
    #[token()]
    Empty,
    #[token]
    Bare,
    #[token = "a"]
    Assigned,
}

fn main() {
    let _ = Token::lexer("").next();
}
