//! Rules that later versions refuse, since a class there counts as much as a character.

use logos::Logos;

use super::every_version::tokens;

#[test]
fn a_character_beats_a_class() {
    #[derive(Logos, Debug, PartialEq)]
    enum Token {
        #[regex("[a-z]+")]
        Word,
        #[token("x")]
        X,
    }

    assert_eq!(tokens("x"), [Ok(Token::X)]);
    assert_eq!(tokens("xx"), [Ok(Token::Word)]);
}

#[test]
fn such_an_enum_is_ranked_as_a_whole_by_the_old_priorities() {
    #[derive(Logos, Debug, PartialEq)]
    enum Token {
        #[regex("[a-z]")]
        Letter,
        #[token("x")]
        X,
        #[regex("[0-9][0-9]")]
        Pair,
        #[regex("[0-1]+", priority = 3)]
        Binary,
    }

    assert_eq!(
        tokens("x01a22"),
        [Token::X, Token::Binary, Token::Letter, Token::Pair].map(Ok)
    );
}
