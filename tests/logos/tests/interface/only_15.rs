//! The option `source`, which 0.14 and 0.15 have.

use std::ops::Range;

use logos::source::Chunk;
use logos::{Logos, Source};

use super::every_version::{items, tokens};

#[test]
fn the_source_can_be_named() {
    #[derive(Logos, Debug, PartialEq)]
    #[logos(source = [u8])]
    enum Bytes {
        #[token("a")]
        A,
    }

    #[derive(Logos, Debug, PartialEq)]
    #[logos(source = str)]
    enum Text {
        #[token(b"a")]
        A,
    }

    #[derive(Logos, Debug, PartialEq)]
    #[logos(source = Vec<u8>)]
    enum Owned<'s> {
        #[token("a")]
        A(&'s [u8]),
    }

    assert_eq!(tokens("aé".as_bytes()), [Ok(Bytes::A), Err(()), Err(())]);
    assert_eq!(tokens("aé"), [Ok(Text::A), Err(())]);
    assert_eq!(tokens(&vec![b'a']), [Ok(Owned::A(b"a"))]);
}

struct File {
    name: &'static str,
    text: String,
}

impl Source for File {
    type Slice<'a> = &'a str;

    fn len(&self) -> usize {
        self.text.len()
    }

    fn read<'a, C: Chunk<'a>>(&'a self, offset: usize) -> Option<C> {
        self.text.read(offset)
    }

    unsafe fn read_byte_unchecked(&self, offset: usize) -> u8 {
        self.text.as_bytes()[offset]
    }

    fn slice(&self, range: Range<usize>) -> Option<&str> {
        self.text.get(range)
    }

    unsafe fn slice_unchecked(&self, range: Range<usize>) -> &str {
        &self.text[range]
    }

    fn is_boundary(&self, index: usize) -> bool {
        self.text.is_char_boundary(index)
    }

    fn find_boundary(&self, index: usize) -> usize {
        self.text.find_boundary(index)
    }
}

#[test]
fn a_source_may_be_a_type_of_the_users_own() {
    #[derive(Logos, Debug, PartialEq)]
    #[logos(source = File)]
    enum Token<'s> {
        #[regex("[a-z]+")]
        Word(&'s str),
        #[token("@", |lex| lex.source().name)]
        Name(&'s str),
        #[token("#", |lex| lex.remainder())]
        Rest(&'s str),
    }

    let file = File {
        name: "main",
        text: "ab€@#c".into(),
    };
    let expected = [
        (Ok(Token::Word("ab")), 0..2),
        (Err(()), 2..5),
        (Ok(Token::Name("main")), 5..6),
        (Ok(Token::Rest("c")), 6..7),
        (Ok(Token::Word("c")), 7..8),
    ];
    assert_eq!(items(&file), expected);
}
