use lexgen_runtime::Lexer;

#[derive(Lexer)]
#[lexer(modes(A, B))]
enum Token {
    #[token("a", ignore(case, ascii_case))]
    Case,
    #[token("b", mode(A, B), push = B, pop)]
    Change,
    #[lexer(unmatched)]
    Other,
    #[lexer(unmatched)]
    Another,
    #[lexer(eof, mode(A, B))]
    End,
    #[lexer(eof)]
    AnotherEnd,
}

fn main() {
    let _ = Token::lexer("").next();
}
