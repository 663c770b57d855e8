use lexgen_runtime::{LexError, Lexer, SpannedError};

#[derive(Lexer, Debug, PartialEq)]
#[lexer(skip " ")]
enum Token {
    #[regex("[a-z]+")]
    Word,
}

#[test]
fn tokens_and_errors_keep_their_offsets() {
    let error = SpannedError {
        error: LexError::UnexpectedText,
        span: 3..5,
    };
    assert!(error.to_string().ends_with(" at 3..5"));
    let triples: Vec<_> = Token::lexer("ab é c").triples().collect();
    assert_eq!(
        triples,
        [Ok((0, Token::Word, 2)), Err(error), Ok((6, Token::Word, 7))]
    );
}
