//! Going on at the same token with another enum, for languages inside languages.

use lexgen_runtime::__private::{is_partial, move_to};

use super::definition::{Lexer, Logos};

impl<'source, Token: Logos<'source>> Lexer<'source, Token> {
    /// A lexer of `Token2` that stands on the same span, with the extras converted by `Into`.
    #[inline]
    pub fn morph<Token2>(self) -> Lexer<'source, Token2>
    where
        Token2: Logos<'source, Source = Token::Source>,
        Token::Extras: Into<Token2::Extras>,
    {
        self.morph_map_extras(Into::into)
    }

    /// Like [`morph`](Self::morph), with the given extras.
    #[inline]
    pub fn morph_with_extras<Token2>(self, extras: Token2::Extras) -> Lexer<'source, Token2>
    where
        Token2: Logos<'source, Source = Token::Source>,
    {
        self.morph_map_extras(|_| extras)
    }

    /// Like [`morph`](Self::morph), with default extras.
    #[inline]
    pub fn morph_default_extras<Token2>(self) -> Lexer<'source, Token2>
    where
        Token2: Logos<'source, Source = Token::Source, Extras: Default>,
    {
        self.morph_map_extras(|_| Default::default())
    }

    /// Like [`morph`](Self::morph), with the extras converted by `convert`.
    #[inline]
    pub fn morph_map_extras<Token2, F>(self, convert: F) -> Lexer<'source, Token2>
    where
        Token2: Logos<'source, Source = Token::Source>,
        F: FnOnce(Token::Extras) -> Token2::Extras,
    {
        let (source, span, partial) = (self.source(), self.span(), is_partial(self.scanner()));
        let mut lexer = if partial {
            Lexer::partial_with_extras(source, convert(self.extras))
        } else {
            Lexer::with_extras(source, convert(self.extras))
        };
        move_to(lexer.scanner_mut(), span);
        lexer
    }
}
