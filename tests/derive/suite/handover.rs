//! Handing a place, the modes or the end of a token on: to another enum, another scanner, or the
//! next token.

use std::collections::HashSet;

use lexgen_runtime::{Layout, Lexer, ModeState, Role, Step};

use crate::panic_message;

lexer! {
    #[lexer(modes(Code, Text), extras = u8, skip " ")]
    #[derive(Clone)]
    enum Outer {
        #[token(">>")] Shift,
        #[token(">")] Greater,
        #[token("\"", |s| s.extras += 1, push = Text)] #[token("\"", mode = Text, pop)] Quote,
        #[token("{", mode = Text, push = Code)] Open,
        #[token("}", pop)] Close,
        #[regex(r#"[^"{]+"#, mode = Text)] Chars,
    }
}

#[test]
fn morph_goes_on_at_the_same_place() {
    lexer! {
        #[lexer(extras = u32)]
        enum Inner {
            #[regex(r"\A.")] First,
            #[regex(".")] Later,
        }
    }
    let mut outer = Outer::lexer("\u{FEFF}\"\u{FEFF}");
    assert_eq!(
        outer.clone().morph::<Inner>().next(),
        Some(Ok(Inner::First))
    );
    outer.next();
    let mut inner = outer.morph::<Inner>();
    assert_eq!((inner.span(), inner.extras), (3..4, 1));
    assert_eq!(
        (inner.next(), inner.slice()),
        (Some(Ok(Inner::Later)), "\u{FEFF}")
    );
}

#[test]
fn the_mode_state_holds_the_stack_and_nothing_else() {
    let state_after = |line: &str, tokens: usize| {
        let mut scanner = Outer::lexer(line);
        scanner.nth(tokens - 1);
        scanner.mode_state()
    };
    let (inside, outside) = (state_after("\"{\"", 3), state_after("\"{}\"", 4));
    assert_eq!(outside, ModeState::default());
    assert_eq!(
        HashSet::from([
            inside,
            outside,
            state_after("\"a{ \"b", 5),
            state_after("\"", 1)
        ])
        .len(),
        3
    );
    let tokens: Vec<_> = Outer::lexer("x\"}\"").with_mode_state(inside).collect();
    assert_eq!(
        tokens,
        [Outer::Chars, Outer::Quote, Outer::Close, Outer::Quote].map(Ok)
    );
}

#[test]
fn peekable_forgets_what_it_has_peeked() {
    for (taken_first, peeked) in [(0, 0), (0, 1), (0, 3), (0, 9), (1, 0)] {
        let mut tokens = Outer::lexer(&">>>\"a{"[1 - taken_first..]).peekable();
        if taken_first == 1 {
            tokens.peek_nth(3);
            tokens.next();
            tokens.give_back(1);
        }
        assert_eq!(tokens.next(), Some(Ok(Outer::Shift)));
        (0..peeked).for_each(|n| _ = tokens.peek_nth(n));
        assert!(panic_message(|| tokens.give_back(2)).contains("whole token"));
        tokens.give_back(1);
        assert_eq!(tokens.slice(), ">");
        let rest: Vec<_> = tokens.map_while(Result::ok).collect();
        assert_eq!(
            rest,
            [Outer::Greater, Outer::Quote, Outer::Chars, Outer::Open]
        );
    }
}

#[test]
fn a_stream_gives_back() {
    let mut stream = Outer::stream();
    stream.feed(">>");
    assert_eq!(stream.next().unwrap(), Step::Token(Ok(Outer::Shift)));
    stream.feed("> ");
    stream.give_back(1);
    assert_eq!(stream.span(), 0..1);
    assert_eq!(stream.next().unwrap(), Step::Token(Ok(Outer::Shift)));
    assert_eq!((stream.span(), stream.position().column), (1..3, 2));
    assert_eq!(stream.next().unwrap(), Step::NeedsInput);
    assert!(panic_message(|| stream.give_back(1)).contains("whole token"));
}

impl Layout for Outer {
    const INDENT: Self = Self::Open;
    const DEDENT: Self = Self::Close;
    const NEWLINE: Self = Self::Greater;

    fn role(&self) -> Role {
        Role::Code
    }
}

#[test]
fn every_adaptor_shows_the_extras() {
    macro_rules! check {
        ($($adaptor:ident).*) => {
            let mut tokens = Outer::lexer("\"")$(.$adaptor())*;
            *tokens.extras_mut() = 5;
            tokens.next();
            assert_eq!(*tokens.extras(), 6);
        };
    }
    check!(spanned);
    check!(peekable);
    check!(triples);
    check!(indented);
    check!(indented.triples);
}
