use lexgen_runtime::Lexer;

#[derive(Lexer)]
#[lexer(subpattern digit = "[0-9]", subpattern digit = "[0-7]")]
#[lexer(subpattern nested = r"\((?&nested)*\)")]
#[lexer(subpattern ping = "a(?&pong)?", subpattern pong = "b(?&ping)?")]
#[lexer(subpattern broken = "[a-z")]
enum Token {
    #[regex(r"(?&digits)\.(?&digits)")]
    Number,
    #[regex("#(?&hex)+")]
    Color,
    #[regex("@(?&digit")]
    Unclosed,
    #[regex("(?&nested)|(?&pong)|(?&broken)")]
    NoSecondReport,
}

fn main() {
    let _ = Token::lexer("").next();
}
