use lexgen_runtime::Lexer;

#[derive(Lexer)]
enum Token {
    #[token("a")]
    A,
    #[lexer(fallback)]
    Text,
    #[lexer(fallback)]
    Again,
    #[lexer(unmatched)]
    Unmatched,
}

#[derive(Lexer)]
#[lexer(modes(A, B, C), otherwise(mode = A, switch = B), otherwise(mode = B, switch = A))]
#[lexer(otherwise(mode = C, pop))]
enum Cycle {
    #[token("a", mode(A, B, C))]
    A,
    #[lexer(fallback, mode = C)]
    Text,
}

#[derive(Lexer)]
#[lexer(modes(A, B), otherwise(mode = A, push = B), otherwise(mode = B), otherwise(mode = C, pop))]
enum Changes {
    #[token("a", mode(A, B))]
    A,
}

#[derive(Lexer)]
#[lexer(modes(A, B), otherwise(mode = A, switch = B))]
enum NoEnd {
    #[token("a", mode(A, B))]
    A,
    #[lexer(eof)]
    End,
}

fn main() {
    let _ = Token::lexer("").next();
}
