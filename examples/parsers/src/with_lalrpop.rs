//! LALRPOP reads `triples()`. The `extern` block of `grammar.lalrpop` names the tokens.

use lalrpop_util::{ParseError, lalrpop_mod};
use lexgen_runtime::{LexError, Lexer, SpannedError};

use crate::{Expr, Token};

lalrpop_mod!(grammar);

pub type Error<'s> = ParseError<usize, Token<'s>, SpannedError<LexError>>;

pub fn parse(source: &str) -> Result<Expr<'_>, Error<'_>> {
    grammar::SumParser::new().parse(Token::lexer(source).triples())
}
