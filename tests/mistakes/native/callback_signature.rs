use lexgen_runtime::{Lexer, Scanner};

fn of_text(text: &str) -> usize {
    text.len()
}

fn shared(scanner: &Scanner<Token>) -> bool {
    scanner.slice().is_empty()
}

#[derive(Lexer)]
enum Token {
    #[regex("[a-z]+", of_text)]
    Word(usize),
    #[token("a!", callback = shared)]
    Unit,
}

fn main() {
    let _ = Token::lexer("").next();
}
