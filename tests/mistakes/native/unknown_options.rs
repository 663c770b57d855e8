use lexgen_runtime::{Lexer, LexError};

#[derive(Lexer)]
#[lexer(extra = usize, eror = Box<LexError>, mode(A, B), subpatern digit = "[0-9]", colour = true)]
enum Token {
    #[regex("(?&digit)+", folowed_by = "x", |s| s.extras += 1)]
    Number,
    #[token("a", ignore(cases), modes(A, B))]
    A,
    #[token("b", ignore_case = true)]
    B,
    #[token("c", repeated(1))]
    C(u8),
    #[lexer(unmatch)]
    Other,
}

fn main() {
    let _: (usize, TokenMode) = (Token::lexer("").extras, Token::lexer("").mode());
    let _: Option<Result<_, Box<LexError>>> = Token::lexer("").next();
}
