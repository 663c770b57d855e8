//! What logos 0.16 no longer has.

use logos::Logos;

use super::every_version::tokens;

#[test]
fn a_byte_string_makes_the_source_bytes() {
    #[derive(Logos, Debug, PartialEq)]
    enum Token<'s> {
        #[token(b"a")]
        Ascii,
        #[regex("[0-9]+")]
        Digits(&'s [u8]),
    }

    assert_eq!(
        tokens(b"a12\xFF".as_slice()),
        [Ok(Token::Ascii), Ok(Token::Digits(b"12")), Err(())]
    );
}

#[test]
fn ascii_case_leaves_other_letters_alone() {
    #[derive(Logos, Debug, PartialEq)]
    enum Token {
        #[token("ké", ignore(ascii_case))]
        Word,
    }

    assert_eq!(tokens("Ké"), [Ok(Token::Word)]);
    assert!(!tokens("\u{212A}é kÉ").contains(&Ok(Token::Word)));
}

#[test]
fn a_pattern_that_can_be_empty_matches_the_rest_of_its_strings() {
    #[derive(Logos, Debug, PartialEq)]
    #[logos(skip " *")]
    enum Token {
        #[regex("[a-z][a-z]+")]
        Word,
    }

    assert_eq!(tokens("ab  cd"), [Ok(Token::Word), Ok(Token::Word)]);
}

#[test]
fn the_body_of_a_callback_may_return_early() {
    #[derive(Logos, Debug, PartialEq)]
    enum Token {
        #[regex("[0-9]+,?", |lex| {
            if lex.slice() == "0," {
                return Some(99);
            }
            let number: u8 = lex.slice().strip_suffix(',')?.parse().ok()?;
            Some(number + 1)
        })]
        Number(u8),
    }

    assert_eq!(
        tokens("0,1,2"),
        [Ok(Token::Number(99)), Ok(Token::Number(2)), Err(())]
    );
}

#[test]
fn a_callback_may_read_bytes_as_generated_code_does() {
    use logos::internal::LexerInternal;

    fn quoted<'s>(lexer: &mut logos::Lexer<'s, Token<'s>>) -> &'s str {
        lexer.trivia();
        while lexer.read::<u8>().is_some_and(|byte| byte != b'>') {
            lexer.bump_unchecked(1);
        }
        lexer.slice()
    }

    #[derive(Logos, Debug, PartialEq)]
    enum Token<'s> {
        #[token("<", quoted)]
        Text(&'s str),
        #[token(">", |lex| lex.read_at::<u8>(1) == Some(b'c') && lex.test(|pair: &[u8; 2]| pair == b"<c"))]
        Close,
    }

    assert_eq!(
        tokens("<aé><c"),
        [Token::Text("aé"), Token::Close, Token::Text("c")].map(Ok)
    );
}

#[test]
fn a_loop_over_a_negated_class_takes_invalid_utf8() {
    #[derive(Logos, Debug, PartialEq)]
    enum Token {
        #[token(b"\n")]
        Newline,
        #[regex(r"'([^'\\]|\\.)*'")]
        Quoted,
        #[regex("#.+")]
        Comment,
        #[regex("![^é]*")]
        Narrow,
    }

    use Token::*;
    assert_eq!(
        tokens(b"'\xE9\\'\xFF'#a\xC3\n!\xFF".as_slice()),
        [Ok(Quoted), Ok(Comment), Ok(Newline), Ok(Narrow), Err(())]
    );
}
