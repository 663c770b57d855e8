use lexgen_runtime::Lexer;

#[derive(Lexer)]
#[lexer(extras = Vec<&'s str>)]
enum Token {
    #[regex("[a-z]+", |s| s.extras.push(s.slice()))]
    Word,
}

fn main() {
    Token::reader(std::io::stdin());
}
