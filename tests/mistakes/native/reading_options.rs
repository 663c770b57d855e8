use lexgen_runtime::{Lexer, subpatterns};

subpatterns! { digit = "[0-9]" }
subpatterns! { constant { digit = DIGIT } }
subpatterns! { broken { digit = "[0-9" } }

#[derive(Lexer)]
#[lexer(subpatterns = broken, ignore(accents))]
enum Token {
    #[token("a", order = first)]
    Order,
    #[token(concat!("b", b"c"))]
    Concat,
    #[regex("(?&digit)")]
    #[lexer(name = "a digit")]
    Name,
}

fn main() {
    let _ = Token::lexer("").next();
}
