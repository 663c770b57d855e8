//! What logos 0.13 to 0.16 all have.

use std::borrow::Cow;
use std::num::ParseIntError;

use logos::{Filter, FilterResult, Lexer, Logos, Skip, Source, Span, SpannedIter};

/// Generic code names the trait's types without saying which trait.
pub fn items<'s, T>(source: &'s T::Source) -> Vec<(Result<T, T::Error>, Span)>
where
    T: Logos<'s>,
    T::Extras: Default,
{
    let spanned: SpannedIter<'s, T> = T::lexer(source).spanned();
    spanned.collect()
}

pub fn tokens<'s, T: Logos<'s, Extras: Default>>(
    source: &'s T::Source,
) -> Vec<Result<T, T::Error>> {
    Lexer::new(source).collect()
}

#[derive(Logos, Debug, PartialEq, Clone, Copy)]
#[logos(skip " +")]
#[repr(u16)]
enum Ranked {
    #[regex("[a-z]+")]
    Word = 7,
    #[regex("0x[0-9a-z]+")]
    Hex,
    #[regex("[0-9][0-9a-z]*")]
    Number,
    #[token("let")]
    Let,
    #[token("never", priority = 0)]
    Hidden,
    #[token("select", ignore(case))]
    Select,
}

#[test]
fn priority_ranks_the_rules_and_moves_no_variant() {
    use Ranked::*;
    assert_eq!(
        tokens("let lets 0xf 0f never SELECT select"),
        [Let, Word, Hex, Number, Word, Select, Select].map(Ok)
    );
    assert_eq!([Word as u16, Hidden as u16], [7, 11]);
}

#[test]
fn a_byte_order_mark_is_text() {
    assert_eq!(
        items("\u{FEFF}a"),
        [(Err(()), 0..3), (Ok(Ranked::Word), 3..4)]
    );
}

#[test]
fn a_lexer_shows_where_it_stands() {
    let mut lexer = Ranked::lexer("ab 12é ");
    assert_eq!((lexer.span(), lexer.slice()), (0..0, ""));
    lexer.next();
    lexer.bump(2);
    assert_eq!(
        (lexer.slice(), lexer.remainder(), lexer.source()),
        ("ab 1", "2é ", "ab 12é ")
    );
    let mut peekable: std::iter::Peekable<_> = lexer.clone().peekable();
    assert_eq!(peekable.peek(), Some(&Ok(Ranked::Number)));
    let mut spanned = lexer.spanned();
    spanned.bump(1);
    assert_eq!(
        (spanned.next(), spanned.slice()),
        (Some((Err(()), 5..7)), "é")
    );
    assert_eq!((spanned.next(), spanned.span()), (None, 8..8));
}

#[test]
#[should_panic]
fn bumping_into_a_character_panics() {
    Ranked::lexer("é").bump(1);
}

#[derive(Debug, Default, Clone, PartialEq)]
pub enum Fault {
    #[default]
    Unknown,
    Number,
    Text(String),
}

impl From<ParseIntError> for Fault {
    fn from(_: ParseIntError) -> Self {
        Self::Number
    }
}

fn length(lexer: &Lexer<Returns>) -> usize {
    lexer.span().len()
}

#[derive(Logos, Debug, PartialEq, Clone)]
#[logos(error = Fault)]
enum Returns {
    #[token(" ", logos::skip)]
    #[token("_", |_| Skip)]
    #[token("\t", drop_it)]
    Blank,
    #[regex("[0-9]+", |lex| lex.slice().parse())]
    #[regex("#[0-9]+", |lex| lex.slice()[1..].parse().ok())]
    #[regex("a+", |lex| if lex.slice() == "a" { Filter::Skip } else { Filter::Emit(2) })]
    #[regex("b+", callback = |lex| match lex.slice().len() {
        1 => FilterResult::Skip,
        2 => FilterResult::Emit(2),
        _ => FilterResult::Error(Fault::Text(lex.slice().into())),
    })]
    Byte(u8),
    #[regex("c+", length)]
    Length(usize),
    #[regex("d+", |lex| lex.slice().len() == 1)]
    #[regex("e+", |lex| lex.slice().eq("e").then_some(()), priority = 4)]
    Single,
    #[token("f", |_| ())]
    #[token("g", |lex| let n = lex.slice().len(); n == 1)]
    Unit,
}

fn drop_it(_: &mut Lexer<Returns>) -> Skip {
    Skip
}

#[test]
fn a_callback_returns_any_form() {
    use Returns::*;
    assert_eq!(
        tokens("1 _\t#2 a aa b bb cc d e f g"),
        [
            Byte(1),
            Byte(2),
            Byte(2),
            Byte(2),
            Length(2),
            Single,
            Single,
            Unit,
            Unit
        ]
        .map(Ok)
    );
    let faults = [
        Fault::Number,
        Fault::Unknown,
        Fault::Text("bbb".into()),
        Fault::Unknown,
        Fault::Unknown,
        Fault::Unknown,
    ];
    assert_eq!(tokens::<Returns>("300#300bbbddee?"), faults.map(Err));
}

#[derive(Logos, Debug, PartialEq, Clone)]
#[logos(extras = Vec<usize>)]
enum Outer {
    #[token("'")]
    Quote,
    #[token("<", |lex| {
        let mut inner = lex.clone().morph::<Inner>();
        while inner.next() == Some(Ok(Inner::Text)) {}
        *lex = inner.morph();
    })]
    Morphed,
    #[token("(", |lex| {
        let length = Inner::lexer(lex.remainder()).count();
        lex.extras.push(lex.span().start);
        length
    })]
    Counted(usize),
}

#[derive(Logos, Debug, PartialEq, Clone)]
#[logos(extras = Vec<usize>)]
enum Inner {
    #[regex("[a-z]+", |lex| lex.extras.push(lex.span().end))]
    Text,
    #[token("'")]
    Quote,
}

#[test]
fn morph_keeps_the_span_and_the_extras() {
    let mut outer = Outer::lexer_with_extras("'ab'<c'(d'", vec![9]);
    outer.next();
    let mut inner = outer.morph::<Inner>();
    assert_eq!(
        (inner.span(), inner.next(), inner.next()),
        (0..1, Some(Ok(Inner::Text)), Some(Ok(Inner::Quote)))
    );
    let mut outer: Lexer<Outer> = inner.morph();
    assert_eq!(
        (outer.next(), outer.span()),
        (Some(Ok(Outer::Morphed)), 6..7)
    );
    assert_eq!(outer.next(), Some(Ok(Outer::Counted(2))));
    let extras: Vec<usize> = outer.extras;
    assert_eq!(extras, [9, 3, 6, 7]);
}

#[test]
fn extras_of_any_alignment_reach_a_callback() {
    #[derive(Default)]
    #[repr(align(64))]
    struct Wide(u8);

    #[derive(Logos)]
    #[logos(extras = Wide)]
    enum Large {
        #[token("a", |lex| lex.extras.0 += lex.span().end as u8)]
        A,
    }

    #[derive(Logos)]
    #[logos(extras = [u8; 3])]
    enum Small {
        #[token("a", |lex| lex.extras[2] += lex.span().end as u8)]
        A,
    }

    let (mut large, mut small) = (Large::lexer("aa"), Small::lexer("aa"));
    assert_eq!((large.by_ref().count(), small.by_ref().count()), (2, 2));
    assert_eq!((large.extras.0, small.extras), (3, [0, 0, 3]));
}

#[test]
fn type_parameters_get_their_concrete_types() {
    #[derive(Logos, Debug, PartialEq)]
    #[logos(type S = &str, type N = u8, extras = Option<&'s str>)]
    enum Token<'a, S, N> {
        #[regex("[a-z]+")]
        Word(S),
        #[regex("[0-9]+", |lex| lex.slice().parse().ok())]
        Number(N),
        #[token("-", |lex| { lex.extras = Some(lex.remainder()); Cow::<'s, str>::from(lex.slice()) })]
        Dash(Cow<'a, str>),
    }

    let mut lexer = Token::lexer("a-1");
    let expected = [Token::Word("a"), Token::Dash("-".into()), Token::Number(1)];
    assert_eq!(lexer.by_ref().collect::<Vec<_>>(), expected.map(Ok));
    assert_eq!(lexer.extras, Some("1"));
}

#[test]
fn an_error_may_borrow_though_the_tokens_do_not() {
    #[derive(Logos, Debug, PartialEq)]
    #[logos(error = &'s str)]
    enum Token {
        #[token("a")]
        Plain,
        #[regex("[0-9]+", |lex| lex.slice().parse().map_err(|_| lex.slice()))]
        Byte(u8),
        #[token("b", |_| true)]
        Checked,
    }

    assert_eq!(
        tokens("a1b300?"),
        [
            Ok(Token::Plain),
            Ok(Token::Byte(1)),
            Ok(Token::Checked),
            Err("300"),
            Err("")
        ]
    );
}

#[test]
fn subpatterns_are_replaced_as_text() {
    mod nested {
        pub(crate) use logos as renamed;
    }

    #[derive(Logos, Debug, PartialEq)]
    #[logos(crate = nested::renamed, skip "(?&blank)", subpattern blank = " ", subpattern digit = "0|1")]
    #[logos(subpattern number = "(?&digit)+")]
    enum Token {
        #[regex("x(?&number)")]
        Number,
        #[regex("y[(?&digit)]")]
        Class,
    }

    assert_eq!(tokens("x01 y|"), [Ok(Token::Number), Ok(Token::Class)]);
}

#[test]
fn a_macro_can_write_the_enum() {
    macro_rules! lexer {
        ($name:ident: $($variant:ident($field:ty) = $pattern:literal $callback:path),*) => {
            #[derive(Logos, Debug, PartialEq)]
            enum $name {
                $(#[regex($pattern, $callback)] $variant($field)),*
            }
        };
    }
    fn size(lexer: &mut Lexer<Token>) -> usize {
        lexer.slice().len()
    }
    lexer!(Token: Word(usize) = "[a-z]+" size);

    assert_eq!(tokens("abc"), [Ok(Token::Word(3))]);
}

#[test]
fn a_variant_may_have_any_name_and_no_rule() {
    #[derive(Logos, Debug, PartialEq)]
    #[allow(dead_code)]
    enum Token {
        #[token("a")]
        Error,
        Skip,
        #[token("b", |_| ())]
        Source,
        #[end]
        Extras,
    }

    assert_eq!(tokens("ab"), [Ok(Token::Error), Ok(Token::Source)]);
}

#[test]
fn a_source_is_read_by_chunks() {
    assert_eq!(
        (Source::len("abc"), "abc".read::<&[u8; 2]>(1)),
        (3, Some(b"bc"))
    );
    assert_eq!(
        (Source::slice("aé", 1..3), "aé".find_boundary(2)),
        (Some("é"), 3)
    );
}

#[test]
fn the_crate_adds_no_conversion_that_would_upset_inference() {
    fn first(source: &str) -> Result<Ranked, ()> {
        match Ranked::lexer(source).next() {
            Some(Ok(token)) => Ok(token),
            _ => return Err(()),
        }?;
        Ok(Ranked::Word)
    }

    assert_eq!(first("a"), Ok(Ranked::Word));
}

#[test]
fn a_field_of_the_unit_type_takes_the_callbacks_of_no_field() {
    #[derive(Logos, Debug, PartialEq)]
    enum Token {
        #[regex("a+", |lex| lex.slice() == "a")]
        #[token(" ", logos::skip)]
        Single(()),
    }

    assert_eq!(tokens("a aa"), [Ok(Token::Single(())), Err(())]);
}
