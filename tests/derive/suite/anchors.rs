//! Anchors at the two ends of a rule.

use crate::lex;

#[test]
fn start_of_text_and_of_line() {
    lexer! {
        #[lexer(skip r"\s")]
        enum Token {
            #[regex(r"^#|\A!")]
            First,
            #[regex("(?m:^)#")]
            Line,
            #[regex("[#!]")]
            Inner,
        }
    }
    use Token::{First, Inner, Line};
    assert_eq!(
        lex("##\n#\r\n#\r# #"),
        [First, Inner, Line, Line, Inner, Inner].map(Ok)
    );
    assert_eq!(lex("!\n!"), [First, Inner].map(Ok));
    assert_eq!(lex(" #"), [Ok(Inner)]);
}

#[test]
fn end_of_text_and_of_line() {
    lexer! {
        #[lexer(skip r"\s")]
        enum Token {
            #[regex(r"a$|b\z")]
            Last,
            #[regex("a(?m:$)")]
            Line,
            #[regex("a(?Rm:$)")]
            Crlf,
            #[regex("[ab]")]
            Inner,
        }
    }
    use Token::{Crlf, Inner, Last, Line};
    assert_eq!(lex("aa\na\r\na"), [Inner, Line, Crlf, Last].map(Ok));
    assert_eq!(lex("b\nb"), [Inner, Last].map(Ok));
}

#[test]
fn word_boundaries() {
    lexer! {
        #[lexer(skip "[^0-9]")]
        enum Token {
            #[regex(r"[0-9]\b")]
            Unicode,
            #[regex(r"[0-9](?-u:\b)")]
            Ascii,
            #[regex("[0-9]")]
            Inner,
        }
    }
    use Token::{Ascii, Inner, Unicode};
    assert_eq!(
        lex("1 2é3a4€5_6"),
        [Unicode, Ascii, Inner, Unicode, Inner, Unicode].map(Ok)
    );
}
