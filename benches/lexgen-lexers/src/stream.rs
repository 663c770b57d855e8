//! Lexing through `std::io::Read`.

use std::io::{self, Read};

use lexgen_runtime::Lexer;

/// The contender that reads a text as a stream, copying and validation included.
/// It names the items of the grammar's module.
macro_rules! stream_contender {
    () => {{
        use bench_common::{Stored, Text};

        #[inline(never)]
        fn lex(text: &Text, tokens: &mut Vec<Stored<StaticToken>>) {
            tokens.clear();
            let text = text.as_str();
            let mut stream = StaticToken::reader(text.as_bytes());
            while let Some((token, lexeme)) = stream.next_lexeme().expect("the text is valid") {
                let token = token.ok().map(|token| keep(token, || &text[lexeme.span()]));
                tokens.push(Stored::new(token, lexeme.span()));
            }
        }
        Contender::new("stream", lex, |tokens| {
            tokens.iter().map(Stored::to_token).collect()
        })
    }};
}

/// The number of tokens in a stream of C, and of bytes.
pub fn count_c_tokens(reader: impl Read) -> io::Result<(u64, usize)> {
    let (mut stream, mut count) = (crate::c::Token::reader(reader), 0);
    while stream.next()?.is_some() {
        count += 1;
    }
    Ok((count, stream.span().end))
}
