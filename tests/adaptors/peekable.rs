use lexgen_runtime::{LexError, Lexer};

#[derive(Lexer, Clone, Debug, PartialEq)]
#[lexer(skip " +", extras = Vec<usize>)]
enum Token<'s> {
    #[regex("[a-z]+", |scanner| {
        let start = scanner.span().start;
        scanner.extras.push(start);
        scanner.slice()
    })]
    Word(&'s str),
}

#[test]
fn span_and_slice_stay_on_the_last_token_taken() {
    let mut tokens = Token::lexer("ab cd ! ").peekable();
    assert_eq!(tokens.peek(), Some(&Ok(Token::Word("ab"))));
    assert_eq!((tokens.span(), tokens.slice()), (0..0, ""));
    tokens.next();
    assert_eq!(tokens.peek_nth(1), Some(&Err(LexError::UnexpectedText)));
    assert_eq!(tokens.peek_nth(usize::MAX), None);
    assert_eq!(tokens.peek_span(), Some(3..5));
    assert_eq!((tokens.span(), tokens.slice()), (0..2, "ab"));
    assert_eq!(tokens.by_ref().count(), 2);
    assert_eq!((tokens.span(), tokens.slice()), (6..7, "!"));
}

#[test]
fn next_if_leaves_a_token_that_is_not_wanted() {
    let mut tokens = Token::lexer("ab").peekable();
    assert_eq!(tokens.next_if(Result::is_err), None);
    assert_eq!(tokens.span(), 0..0);
    assert_eq!(tokens.next_if(Result::is_ok), Some(Ok(Token::Word("ab"))));
    assert_eq!(tokens.next_if(|_| unreachable!()), None);
}

#[test]
fn it_takes_over_from_a_scanner_in_use_and_can_be_cloned() {
    let mut scanner = Token::lexer("a b c");
    scanner.next();
    let mut tokens = scanner.peekable();
    tokens.peek_nth(1);
    assert_eq!(tokens.slice(), "a");
    assert!(tokens.clone().eq(tokens));
}

#[test]
fn any_mix_of_calls_lexes_each_token_once_and_no_sooner_than_needed() {
    let source = "a bb ! ccc d e ? ff g h";
    let mut plain = Token::lexer(source);
    let expected: Vec<_> = std::iter::from_fn(|| Some((plain.next()?, plain.span()))).collect();
    let mut random = fastrand::Rng::with_seed(4);
    for _ in 0..200 {
        let mut tokens = Token::lexer(source).peekable();
        let mut seen = 0;
        for (taken, (token, span)) in expected.iter().enumerate() {
            let n = random.usize(..5);
            if random.bool() {
                assert_eq!(
                    tokens.peek_nth(n),
                    expected.get(taken + n).map(|pair| &pair.0)
                );
                seen = seen.max(taken + n + 1);
            }
            assert_eq!((&tokens.next().unwrap(), &tokens.span()), (token, span));
            seen = seen.max(taken + 1);
            let words = expected.iter().take(seen).filter(|pair| pair.0.is_ok());
            assert_eq!(tokens.extras()[..], plain.extras[..words.count()]);
        }
        assert_eq!(tokens.next(), None);
    }
}

#[test]
fn it_works_on_bytes() {
    #[derive(Lexer)]
    #[lexer(utf8 = false)]
    enum Bytes {
        #[token(b"\xFF\0")]
        Marker,
    }
    let mut tokens = Bytes::lexer(b"\xFF\0x").peekable();
    assert!(tokens.next_if(Result::is_ok).is_some());
    assert!(tokens.peek().unwrap().is_err());
    assert_eq!(tokens.slice(), b"\xFF\0");
}
