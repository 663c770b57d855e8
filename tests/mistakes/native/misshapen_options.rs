use lexgen_runtime::Lexer;

#[derive(Lexer)]
#[lexer(skip = " ", extras(usize), utf8 = "false", modes = [A, B], keep_bom = true)]
#[lexer(backend = tables, subpattern digit = 0, error)]
enum Token {
    #[token("a", push(B), mode = "A")]
    Push,
    #[token("b", ignore = case, pop = B)]
    Pop,
    #[regex("(?&digit)" |s| s.slice().len())]
    Comma(usize),
    #[token("c", "d")]
    Two,
    #[token("e", || true)]
    Closure,
}

fn main() {
    let _: (usize, TokenMode) = (Token::lexer(b"").extras, Token::lexer(b"").mode());
}
