use lexgen_runtime::Lexer;

#[derive(Lexer)]
#[lexer(modes(Code, Text, Code))]
enum Token {
    #[token("\"", push = Text, mode(Code, Code))]
    Open,
}

fn main() {
    let _: TokenMode = Token::lexer("").mode();
}
