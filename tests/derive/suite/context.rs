//! Trailing context.

use crate::check;

#[test]
fn a_failed_context_gives_way_to_a_shorter_match() {
    lexer! {
        enum Token {
            #[regex(r"[0-9]+\.[0-9]*", not_followed_by = r"\.")]
            Float,
            #[regex("[0-9]+")]
            Int,
            #[token("..")]
            Range,
        }
    }
    check::<Token>("1..2", &[("Int", "1"), ("Range", ".."), ("Int", "2")]);
    check::<Token>("1.", &[("Float", "1.")]);
    check::<Token>("1.25..", &[("Float", "1.2"), ("Int", "5"), ("Range", "..")]);
}

#[test]
fn a_failed_context_gives_way_to_a_later_rule() {
    lexer! {
        #[lexer(skip " ")]
        enum Token {
            #[regex("[a-z]+", followed_by = r" *\(")]
            Call,
            #[regex("[a-z]+")]
            Name,
            #[token("(")]
            Open,
        }
    }
    check::<Token>(
        "f g  (h",
        &[("Name", "f"), ("Call", "g"), ("Open", "("), ("Name", "h")],
    );
}

#[test]
fn context_adds_no_length() {
    lexer! {
        enum Token {
            #[token("a", followed_by = "b+|c")]
            A,
            #[token("abb")]
            Abb,
            #[regex("[bc]")]
            Other,
        }
    }
    check::<Token>("abbb", &[("Abb", "abb"), ("Other", "b")]);
    check::<Token>("ab", &[("A", "a"), ("Other", "b")]);
}

#[test]
fn both_contexts_must_hold() {
    lexer! {
        enum Token {
            #[token("-", followed_by = "[0-9]", not_followed_by = "0x")]
            Sign,
            #[regex("(?s).")]
            Any,
        }
    }
    check::<Token>("-0", &[("Sign", "-"), ("Any", "0")]);
    check::<Token>(
        "-0x-",
        &[("Any", "-"), ("Any", "0"), ("Any", "x"), ("Any", "-")],
    );
}

#[test]
fn a_context_can_end_in_an_anchor() {
    lexer! {
        #[lexer(skip r"\s")]
        enum Token {
            #[token("-", followed_by = r"\s|$")]
            Bullet,
            #[token("-")]
            Minus,
        }
    }
    check::<Token>("- --", &[("Bullet", "-"), ("Minus", "-"), ("Bullet", "-")]);
}

#[test]
fn a_keyword_or_a_skip_can_have_context() {
    lexer! {
        #[lexer(skip(" ", not_followed_by = " "))]
        enum Token {
            #[token("async", ignore(case), followed_by = " fn")]
            Async,
            #[regex(r"\w+")]
            Name,
        }
    }
    check::<Token>(
        "async ASYNC Fn",
        &[("Name", "async"), ("Async", "ASYNC"), ("Name", "Fn")],
    );
    check::<Token>("a  b", &[("Name", "a"), ("!", " "), ("Name", "b")]);
}

#[test]
fn a_lazy_rule_grows_until_its_context_holds() {
    lexer! {
        #[lexer(skip " ")]
        enum Token {
            #[regex("(?s)part .+?", followed_by = "part |$")]
            Part,
            #[regex("'.*?'", not_followed_by = r"\w")]
            Quote,
        }
    }
    check::<Token>(
        "part one part two",
        &[("Part", "part one "), ("Part", "part two")],
    );
    check::<Token>(
        "'it's l'été' 'a'",
        &[("Quote", "'it's l'été'"), ("Quote", "'a'")],
    );
}
