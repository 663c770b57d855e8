//! A program that takes the subpatterns of `sharing.rs`.

use lexgen_runtime::Lexer;
use sharing::binary::digits;

#[derive(Lexer)]
#[lexer(subpatterns = sharing::decimal::digits)]
enum Decimal {
    #[regex("(?&number)")]
    Number,
}

#[derive(Lexer)]
#[lexer(subpatterns = digits)]
enum Binary {
    #[regex("(?&number)")]
    Number,
}

fn main() {
    assert_eq!(Decimal::lexer("102").spanned().next().unwrap().1, 0..3);
    assert_eq!(Binary::lexer("102").spanned().next().unwrap().1, 0..2);
}
