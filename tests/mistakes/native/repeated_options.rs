use lexgen_runtime::Lexer;

#[derive(Lexer)]
#[lexer(extras = u8, modes(A, B))]
#[lexer(extras = u16)]
enum Token {
    #[token("a", followed_by = "b", followed_by = "c")]
    Context,
    #[token("b", |_| true, callback = |_| false)]
    Callback,
    #[token("c", mode = A, mode = B)]
    Mode,
    #[token("d", ignore(case), ignore(case))]
    Case,
}

fn main() {
    let _ = Token::lexer("").next();
}
