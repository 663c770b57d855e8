use lexgen_runtime::Lexer;

#[derive(Lexer)]
enum Token {
    #[regex(r"\p{XID_Start}\p{XID_Continue}*")]
    Ident,
    #[token("let")]
    Let,
    #[token("select", ignore(case))]
    Select,
}

fn main() {
    let _ = Token::lexer("").next();
}
