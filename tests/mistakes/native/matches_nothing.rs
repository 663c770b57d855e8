use lexgen_runtime::Lexer;

#[derive(Lexer)]
enum Token {
    #[regex("x[a&&b]")]
    Class,
    #[token("a", followed_by = r"[^\s\S]")]
    Followed,
    #[token("b", not_followed_by = "c*")]
    NotFollowed,
    #[token("c", followed_by = "d", not_followed_by = "d")]
    Both,
}

fn main() {
    let _ = Token::lexer("").next();
}
