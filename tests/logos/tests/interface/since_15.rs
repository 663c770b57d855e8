//! Callbacks for skips and errors, and callbacks that choose the token, which logos 0.15 has.

use logos::{Filter, Lexer, Logos, Skip};

use super::every_version::{Fault, tokens};

fn short(lexer: &mut Lexer<Token>) -> Result<Skip, Fault> {
    if lexer.slice().len() < 3 {
        Ok(Skip)
    } else {
        Err(Fault::Number)
    }
}

#[derive(Logos, Debug, PartialEq)]
#[logos(extras = usize, error(Fault, |lex| Fault::Text(lex.slice().to_owned())))]
#[logos(skip("\n", |lex| lex.extras += 1))]
#[logos(skip("-+", callback = short))]
#[logos(skip("a", priority = 9))]
enum Token {
    #[regex("[a-z]+", |lex| lex.slice() != "no")]
    Word,
    #[token("0", short)]
    Zero,
}

#[test]
fn a_skip_has_a_callback_and_a_priority() {
    let mut lexer = Token::lexer("a\n--0\nab---");
    assert_eq!(
        lexer.by_ref().collect::<Vec<_>>(),
        [Ok(Token::Word), Err(Fault::Number)]
    );
    assert_eq!(lexer.extras, 2);
}

#[test]
fn the_error_callback_serves_refusals_too() {
    assert_eq!(
        tokens::<Token>("?no"),
        ["?", "no"].map(|text| Err(Fault::Text(text.into())))
    );
}

#[test]
fn a_callback_may_return_another_token() {
    #[derive(Logos, Debug, PartialEq)]
    enum Choice {
        #[token("a", |_| Choice::Byte(1))]
        #[token("b", |_| Filter::Emit(Choice::Byte(2)))]
        #[token("c", |lex| lex.slice().parse().map(Choice::Byte).map_err(drop))]
        Any,
        Byte(u8),
    }

    assert_eq!(
        tokens("abc"),
        [Ok(Choice::Byte(1)), Ok(Choice::Byte(2)), Err(())]
    );
}
