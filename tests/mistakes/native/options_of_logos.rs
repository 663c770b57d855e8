use lexgen_runtime::Lexer;

#[derive(Lexer)]
#[lexer(source = str, lifetime = 's, type T = u8, export_dir = "graphs")]
enum Token {
    #[regex("[a-z]+")]
    Ident,
    #[token("let", priority = 3)]
    Let,
    #[regex("//.*", allow_greedy = true)]
    Comment,
}

fn main() {
    let _ = Token::lexer("").next();
}
