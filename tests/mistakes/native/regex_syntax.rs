use lexgen_runtime::Lexer;

#[derive(Lexer)]
#[lexer(skip r"[ \t")]
enum Token {
    #[regex("(")]
    Open,
    #[regex("+")]
    Plus,
    #[regex("[0-9]{2,1}")]
    Count,
    #[regex("变量[z-a]")]
    Range,
    #[regex(r"x\p{Leter}+")]
    Property,
    #[regex(r"\e\[")]
    Escape,
    #[regex("a", followed_by = "b)")]
    Context,
    #[regex(
        r"(?x)
        [0-9]+   # digits
        ( \. [0-9]{ )?
        "
    )]
    Verbose,
}

fn main() {
    let _ = Token::lexer("").next();
}
