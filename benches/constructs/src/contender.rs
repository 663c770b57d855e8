//! The loop that all the lexers here are timed in: one call for each token, as in a parser.

/// The number of tokens, and a hash of their kinds, spans and fields.
#[derive(Clone, Copy, Debug, Default, PartialEq)]
pub struct Digest {
    pub tokens: usize,
    hash: usize,
}

impl Digest {
    #[inline(always)]
    pub(crate) fn add(&mut self, token: usize, end: usize) {
        self.tokens += 1;
        self.hash = self.hash.rotate_left(5) ^ token ^ end << 16;
    }
}

#[derive(Clone, Copy)]
pub struct Contender {
    pub name: &'static str,
    pub run: fn(&str) -> Digest,
}

/// The contender for the enum `$token`, whose lexer is a `$lexer`. `$number` sums up a token.
macro_rules! contender {
    ($name:literal, $lexer:ty, $token:ty, $number:expr) => {{
        #[inline(never)]
        fn next<'s>(lexer: &mut $lexer) -> Option<Option<$token>> {
            lexer.next().map(Result::ok)
        }

        #[allow(clippy::needless_lifetimes, reason = "some of the types name it")]
        fn run<'s>(text: &'s str) -> $crate::contender::Digest {
            let (mut lexer, mut digest) =
                (<$token>::lexer(text), $crate::contender::Digest::default());
            while let Some(token) = next(&mut lexer) {
                digest.add(token.map_or(usize::MAX, $number), lexer.span().end);
            }
            digest
        }

        $crate::contender::Contender { name: $name, run }
    }};
}
pub(crate) use contender;
