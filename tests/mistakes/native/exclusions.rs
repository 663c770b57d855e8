use lexgen_runtime::Lexer;

#[derive(Lexer)]
enum Token {
    #[regex("a+", except = "^aa$")]
    Anchored,
    #[regex("b+", except = "[a-z]*")]
    NothingLeft,
    #[regex("c.*?c", except = "cc", followed_by = "d")]
    Lazy,
    #[token("d", preceded_by = "if")]
    TwoCharacters,
    #[token("e", not_preceded_by = r"\w*")]
    Repeated,
    #[token("f", preceded_by = "x", not_preceded_by = "[a-z]")]
    Contradiction,
}

#[derive(Lexer)]
#[lexer(utf8 = false)]
enum Bytes {
    #[token("a", preceded_by = "é")]
    Character,
    #[token("b", preceded_by = b"\xFF")]
    Byte,
}

#[derive(Lexer)]
enum Anchored {
    #[token("#", preceded_by = r"^|\s")]
    Hash,
}

fn main() {
    let _ = Token::lexer("").next();
}
