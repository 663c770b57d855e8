//! A caller that jumps on the kind of a token of any enum, for lexers whose kinds differ from ours.

use std::hash::{Hash, Hasher};
use std::mem::discriminant;

use bench_common::{Contender, Digest, Text};

/// Gets at the number inside a `Discriminant`. It compiles to nothing.
struct Number(u8);

impl Hasher for Number {
    fn finish(&self) -> u64 {
        self.0.into()
    }

    #[inline(always)]
    fn write(&mut self, bytes: &[u8]) {
        self.0 = bytes.iter().fold(0, |number, byte| number | byte);
    }
}

/// Runs the arm for the variant of `kind`, of which each has its own.
#[inline(always)]
pub fn jump<K>(kind: &K, digest: &mut Digest) {
    let mut number = Number(0);
    discriminant(kind).hash(&mut number);
    seq_macro::seq!(N in 0..=255 {
        match number.0 {
            #(N => digest.arm::<N>(0),)*
        }
    });
}

/// Takes one item by a call that is not inlined, as a parser does.
#[inline(never)]
pub fn advance<L: Iterator>(lexer: &mut L) -> Option<L::Item> {
    lexer.next()
}

/// The contender that runs `parse` on each text. Its digest is not compared with any other.
pub fn contender(name: &'static str, parse: fn(&'static str, &mut Digest)) -> Contender {
    let lex = move |text: &Text, result: &mut Digest| parse(text.as_str(), result);
    Contender::new(name, lex, Digest::to_tokens)
}

/// Runs `step` until it returns `None`, on a digest that can stay in a register.
#[inline(always)]
pub fn repeat(result: &mut Digest, mut step: impl FnMut(&mut Digest) -> Option<()>) {
    let mut digest = Digest::default();
    while step(&mut digest).is_some() {}
    *result = digest;
}

/// The contenders "called" and "tokenize", from two functions of the source that give an iterator
/// over results with their spans.
#[macro_export]
macro_rules! our_contenders {
    ($token:ty) => {
        $crate::our_contenders!(|source| <$token>::lexer(source).spanned(), |source| {
            <$token>::lexer(source).tokenize().into_iter()
        })
    };
    ($called:expr, $tokenized:expr) => {
        [
            $crate::kinds::contender("called", |source, result| {
                let mut tokens = $called(source);
                $crate::kinds::repeat(result, |digest| {
                    let (token, _) = $crate::kinds::advance(&mut tokens)?;
                    token
                        .iter()
                        .for_each(|kind| $crate::kinds::jump(kind, digest));
                    Some(())
                });
            }),
            $crate::kinds::contender("tokenize", |source, result| {
                let mut tokens = $tokenized(source);
                $crate::kinds::repeat(result, |digest| {
                    let (token, _) = tokens.next()?;
                    token
                        .iter()
                        .for_each(|kind| $crate::kinds::jump(kind, digest));
                    Some(())
                });
            }),
        ]
    };
}
