//! Rule sets and inputs that have broken other lexer generators.

use crate::check;

#[test]
fn first_rule_breaks_a_tie() {
    lexer! {
        enum Token {
            #[regex("a")]
            A,
            #[regex("abb")]
            Abb,
            #[regex("a*b+")]
            Ab,
        }
    }
    check::<Token>("abb", &[("Abb", "abb")]);
    check::<Token>("aaba", &[("Ab", "aab"), ("A", "a")]);
    check::<Token>("abbb", &[("Ab", "abbb")]);
}

#[test]
fn range_after_a_number() {
    lexer! {
        enum Token {
            #[regex(r"[0-9]+\.[0-9]+")]
            Real,
            #[regex("[0-9]+")]
            Int,
            #[regex(r"\.\.")]
            Range,
            #[regex(":=")]
            Assign,
            #[regex(":")]
            Colon,
        }
    }
    check::<Token>("3.75", &[("Real", "3.75")]);
    check::<Token>("3..75", &[("Int", "3"), ("Range", ".."), ("Int", "75")]);
    check::<Token>("::=:", &[("Colon", ":"), ("Assign", ":="), ("Colon", ":")]);
}

#[test]
fn lazy_repetition_stops_at_the_first_terminator() {
    lexer! {
        enum Token {
            #[regex(r"(?s)/\*.*?\*/")]
            Comment,
            #[regex("[a-z]+")]
            Id,
        }
    }
    check::<Token>(
        "/*a*/b/*c*/",
        &[("Comment", "/*a*/"), ("Id", "b"), ("Comment", "/*c*/")],
    );
    check::<Token>("/*\n**/x", &[("Comment", "/*\n**/"), ("Id", "x")]);
}

#[test]
fn plain_line_comment_needs_no_option() {
    lexer! {
        #[lexer(skip r"\n")]
        enum Token {
            #[regex(r"//[^\r\n]*")]
            Comment,
            #[regex("[a-z]+")]
            Id,
        }
    }
    check::<Token>("//x\ny", &[("Comment", "//x"), ("Id", "y")]);
}

#[test]
fn two_word_keyword() {
    lexer! {
        #[lexer(skip " +")]
        enum Token {
            #[regex("is")]
            Is,
            #[regex("is not")]
            IsNot,
            #[regex("[a-z]+")]
            Id,
        }
    }
    check::<Token>("is x", &[("Is", "is"), ("Id", "x")]);
    check::<Token>("is not y", &[("IsNot", "is not"), ("Id", "y")]);
    check::<Token>("is nothing", &[("IsNot", "is not"), ("Id", "hing")]);
}

#[test]
fn back_up_to_the_latest_accepting_state() {
    lexer! {
        enum Token {
            #[regex("<")]
            Lt,
            #[regex("<%")]
            Open,
            #[regex("<%tag")]
            OpenTag,
            #[regex("[a-z]+")]
            Id,
        }
    }
    check::<Token>("<%t", &[("Open", "<%"), ("Id", "t")]);
    check::<Token>("<%tag", &[("OpenTag", "<%tag")]);
}

#[test]
fn back_up_out_of_a_loop() {
    lexer! {
        enum Token {
            #[regex("x")]
            X,
            #[regex("y")]
            Y,
            #[regex("[xy]*z")]
            Z,
        }
    }
    check::<Token>("xyx", &[("X", "x"), ("Y", "y"), ("X", "x")]);
    check::<Token>("xyz", &[("Z", "xyz")]);
}

#[test]
fn span_drops_failed_lookahead() {
    lexer! {
        enum Token {
            #[regex("p")]
            P,
            #[regex("pq[rs]")]
            W,
        }
    }
    check::<Token>("pq", &[("P", "p"), ("!", "q")]);
    check::<Token>("pqs", &[("W", "pqs")]);
}

#[test]
fn unfinished_exponent() {
    lexer! {
        enum Token {
            #[regex("em|px")]
            Unit,
            #[regex(r"[0-9]+(\.[0-9]+)?(e[+-]?[0-9]+)?")]
            Num,
        }
    }
    check::<Token>("12em", &[("Num", "12"), ("Unit", "em")]);
    check::<Token>("1.5e", &[("Num", "1.5"), ("!", "e")]);
    check::<Token>("1e3px", &[("Num", "1e3"), ("Unit", "px")]);
}

#[test]
fn loop_leaves_room_for_its_tail() {
    lexer! {
        enum Token {
            #[regex(r"([a-z]+\.)+[a-z]+")]
            Path,
            #[regex("[a-z]+")]
            Id,
        }
    }
    check::<Token>("x.yz", &[("Path", "x.yz")]);
    check::<Token>("x.", &[("Id", "x"), ("!", ".")]);
}

#[test]
fn block_comment() {
    lexer! {
        enum Token {
            #[regex(r"/\*([^*]|\*+[^*/])*\*+/")]
            Comment,
            #[regex("[a-z]+")]
            Id,
        }
    }
    check::<Token>("/**/", &[("Comment", "/**/")]);
    check::<Token>("/* x **/y", &[("Comment", "/* x **/"), ("Id", "y")]);
    check::<Token>("/* x", &[("!", "/* x")]);
}

#[test]
fn wildcard_under_an_overlapping_range() {
    lexer! {
        enum Token {
            #[regex("'.'")]
            Char,
            #[regex("'[a-z]+")]
            Lifetime,
        }
    }
    check::<Token>("'k'", &[("Char", "'k'")]);
    check::<Token>("'kk", &[("Lifetime", "'kk")]);
    check::<Token>("'é'", &[("Char", "'é'")]);
}

#[test]
fn dot_is_one_character() {
    lexer! {
        enum Token {
            #[regex(".")]
            Any,
        }
    }
    check::<Token>("é€😀", &[("Any", "é"), ("Any", "€"), ("Any", "😀")]);
}

#[test]
fn error_never_splits_a_character() {
    lexer! {
        enum Token {
            #[regex("k")]
            K,
            #[regex("😀")]
            Grin,
            #[regex("😃")]
            Smile,
        }
    }
    check::<Token>("€k", &[("!", "€"), ("K", "k")]);
    check::<Token>("😄k", &[("!", "😄"), ("K", "k")]);
}

#[test]
fn error_keeps_the_next_whole_character() {
    lexer! {
        enum Token {
            #[regex("xé")]
            Xe,
            #[regex("è")]
            Grave,
        }
    }
    check::<Token>("xè", &[("!", "x"), ("Grave", "è")]);
}

#[test]
fn error_covers_the_failed_prefix() {
    lexer! {
        enum Token {
            #[regex(r"\.\.\.")]
            Dots,
            #[regex("[a-z]+")]
            Id,
        }
    }
    check::<Token>("..", &[("!", "..")]);
    check::<Token>("..x", &[("!", ".."), ("Id", "x")]);
}

#[test]
fn nul_is_ordinary_text() {
    lexer! {
        enum Token {
            #[regex(r#""[^"]*""#)]
            Str,
        }
    }
    check::<Token>("\"a\0b\"", &[("Str", "\"a\0b\"")]);
    check::<Token>("\0", &[("!", "\0")]);
}

#[test]
fn loop_body_that_can_be_empty() {
    lexer! {
        enum Token {
            #[regex("x(y*z?)*x")]
            R,
        }
    }
    check::<Token>("x", &[("!", "x")]);
    check::<Token>("xyzx", &[("R", "xyzx")]);
}

#[test]
fn nested_empty_loops() {
    lexer! {
        enum Token {
            #[regex("((m|)+)+n")]
            R,
            #[regex("k()*")]
            K,
        }
    }
    check::<Token>("mmnk", &[("R", "mmn"), ("K", "k")]);
}

#[test]
fn unicode_identifiers() {
    lexer! {
        #[lexer(skip " +")]
        enum Token {
            #[regex("if")]
            If,
            #[regex(r"\p{XID_Start}\p{XID_Continue}*")]
            Id,
        }
    }
    check::<Token>(
        "größe if ifé 变量",
        &[("Id", "größe"), ("If", "if"), ("Id", "ifé"), ("Id", "变量")],
    );
}

#[test]
fn case_folding_survives_a_counted_repeat() {
    lexer! {
        #[lexer(skip " +")]
        enum Token {
            #[regex("(?i)x{1,2}")]
            R,
        }
    }
    check::<Token>("XX xX", &[("R", "XX"), ("R", "xX")]);
}

#[test]
fn fold_then_negate() {
    lexer! {
        enum Token {
            #[regex("(?i)[^k]+")]
            R,
        }
    }
    check::<Token>("aKb", &[("R", "a"), ("!", "K"), ("R", "b")]);
}
