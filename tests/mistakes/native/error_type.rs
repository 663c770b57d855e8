use lexgen_runtime::Lexer;

struct Fault;

#[derive(Lexer)]
#[lexer(error = Fault)]
enum Token {
    #[token("a")]
    A,
}

#[derive(Lexer)]
#[lexer(error(Fault, |s| s.span()))]
enum Other {
    #[token("a")]
    A,
}

fn main() {
    let _ = Token::lexer("").next();
}
