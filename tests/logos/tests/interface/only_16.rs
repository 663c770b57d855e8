//! What came with logos 0.16.

use logos::{Lexer, Logos};

use super::every_version::{items, tokens};

#[derive(Logos, Debug, PartialEq, Clone)]
#[logos(skip " ", export_dir = "graphs")]
enum Text {
    #[regex("'.*?'")]
    Quoted,
    #[regex("#.*", allow_greedy = true)]
    Comment,
    #[regex(b"[a-z]+")]
    Word,
    #[regex(r"[0-9]+(?-u:\b)")]
    Number,
    #[regex("!$")]
    Last,
    #[token("-é")]
    Accent,
}

#[test]
fn a_lazy_quantifier_still_takes_the_longest_match() {
    assert_eq!(
        items("'a' 'b' c"),
        [(Ok(Text::Quoted), 0..7), (Ok(Text::Word), 8..9)]
    );
}

#[test]
fn a_pattern_may_end_in_an_anchor() {
    assert_eq!(
        tokens("1 1a!!"),
        [
            Ok(Text::Number),
            Err(()),
            Ok(Text::Word),
            Err(()),
            Ok(Text::Last)
        ]
    );
}

#[test]
fn an_error_covers_the_character_inside_which_it_was_found() {
    assert_eq!(items::<Text>("-è"), [(Err(()), 0..3)]);
}

#[derive(Logos, Debug, PartialEq)]
#[logos(extras = u8)]
enum Counted {
    #[regex("[a-z ]+")]
    Letters,
}

#[test]
fn a_partial_lexer_stops_before_a_token_that_could_go_on() {
    let mut lexer = Lexer::<Text>::new_partial("ab cd");
    assert_eq!(
        (lexer.next(), lexer.next(), lexer.span()),
        (Some(Ok(Text::Word)), None, 3..3)
    );
    let mut morphed = lexer.morph_default_extras::<Counted>();
    assert_eq!((morphed.next(), morphed.remainder()), (None, "cd"));
}

#[test]
fn morph_may_replace_the_extras() {
    let lexer = Text::lexer("a").morph_with_extras::<Counted>(4);
    let mut lexer = lexer.morph_map_extras::<Counted, _>(|count| count + 1);
    assert_eq!(
        (Counted::lex(&mut lexer), lexer.extras),
        (Some(Ok(Counted::Letters)), 5)
    );
}

#[test]
fn bytes_are_asked_for() {
    #[derive(Logos, Debug, PartialEq)]
    #[logos(utf8 = false)]
    enum Token {
        #[regex(r"(?-u)\xFF")]
        High,
        #[regex("[^a]")]
        Character,
    }

    assert_eq!(
        tokens(b"\xFF\xC3\xA9".as_slice()),
        [Ok(Token::High), Ok(Token::Character)]
    );
}

#[test]
fn a_loop_over_bytes_stops_at_invalid_utf8() {
    #[derive(Logos, Debug, PartialEq)]
    #[logos(utf8 = false)]
    enum Token {
        #[regex("#[^a]*")]
        Comment,
    }

    assert_eq!(tokens(b"#b\xFF".as_slice()), [Ok(Token::Comment), Err(())]);
}

#[test]
fn an_anchor_may_stand_inside_a_pattern() {
    #[derive(Logos, Debug, PartialEq)]
    enum Token {
        #[regex(r"rem(?-u:\b)[^;]*")]
        Remark,
        #[regex("[a-z]+")]
        Word,
        #[token(";")]
        End,
    }

    use Token::*;
    assert_eq!(
        tokens("rem a;remark;rem"),
        [Remark, End, Word, End, Remark].map(Ok)
    );
}

#[test]
fn the_sources_lifetime_can_be_chosen() {
    #[derive(Logos, Debug, PartialEq)]
    #[logos(lifetime = 'text, extras = &'s str)]
    enum Two<'s, 'text> {
        #[token("a")]
        Own(&'text str),
        #[token("b", |lex| lex.extras)]
        Other(&'s str),
    }

    #[derive(Logos, Debug, PartialEq)]
    #[logos(lifetime = none, type S = &'static str)]
    enum Lasting<'s, S> {
        #[token("a", |_| "one")]
        Named(&'s str),
        #[token("b", |_| "two")]
        Typed(S),
    }

    let both: Vec<_> = Two::lexer_with_extras("ab", "x").collect();
    assert_eq!(both, [Ok(Two::Own("a")), Ok(Two::Other("x"))]);
    let lasting: Vec<Result<Lasting<'static, _>, ()>> =
        Lasting::lexer(&String::from("ab")).collect();
    assert_eq!(
        lasting,
        [Ok(Lasting::Named("one")), Ok(Lasting::Typed("two"))]
    );
}

#[test]
fn a_lexer_prints_its_source_and_extras() {
    assert_eq!(
        format!("{:?}", Text::lexer("a")),
        r#"Lexer { source: "a", extras: (), .. }"#
    );
}
