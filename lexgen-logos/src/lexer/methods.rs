//! Making a lexer, taking tokens from it, and what it shows of the current one.

use core::fmt::{self, Debug};

use lexgen_runtime::__private::{make_partial, move_to};
#[cfg(feature = "alloc")]
use lexgen_runtime::Tokens;
use lexgen_runtime::{Lexer as Native, Skip};

use super::definition::{Carried, Lexer, Logos, Span};
use super::twin::Twin;
use crate::source::Source;
use crate::view::View;

impl<'source, Token: Logos<'source>> Lexer<'source, Token> {
    /// Starts lexing `source`, with default extras.
    #[inline]
    pub fn new(source: &'source Token::Source) -> Self
    where
        Token::Extras: Default,
    {
        Self::with_extras(source, Default::default())
    }

    /// Starts lexing `source` with the given extras.
    #[inline]
    pub fn with_extras(source: &'source Token::Source, extras: Token::Extras) -> Self {
        let (view, text) = Token::__View::open(source);
        Self::from_scanner(Native::lexer_with_extras(text, Carried { view, extras }))
    }

    /// Starts lexing a `source` that is only the start of the input, with default extras.
    ///
    /// Where more input could change the next token, `next` returns `None`, and the span is empty
    /// at that token's start.
    #[inline]
    pub fn new_partial(source: &'source Token::Source) -> Self
    where
        Token::Extras: Default,
    {
        Self::partial_with_extras(source, Default::default())
    }

    /// Like [`new_partial`](Self::new_partial), with the given extras.
    #[inline]
    pub fn partial_with_extras(source: &'source Token::Source, extras: Token::Extras) -> Self {
        let mut lexer = Self::with_extras(source, extras);
        make_partial(lexer.scanner_mut());
        lexer
    }

    /// The whole source.
    #[inline]
    pub fn source(&self) -> &'source Token::Source {
        self.view.source(self.scanner().source())
    }

    /// The byte offsets of the current token in the source.
    #[inline]
    pub fn span(&self) -> Span {
        self.scanner().span()
    }

    #[doc(hidden)]
    #[deprecated = "use `span`"]
    #[inline]
    pub fn range(&self) -> Span {
        self.span()
    }

    /// The text of the current token.
    #[inline]
    pub fn slice(&self) -> <Token::Source as Source>::Slice<'source> {
        self.view.slice(self.scanner().slice(), self.span())
    }

    /// The source after the current token.
    #[inline]
    pub fn remainder(&self) -> <Token::Source as Source>::Slice<'source> {
        let (rest, start) = (self.scanner().remainder(), self.span().end);
        self.view.slice(rest, start..start + rest.as_ref().len())
    }

    /// Adds the next `n` bytes to the current token.
    ///
    /// # Panics
    ///
    /// If the token would end past the source or inside a character. Nothing has changed then.
    #[inline]
    #[track_caller]
    pub fn bump(&mut self, n: usize) {
        let end = self.span().end.saturating_add(n);
        assert!(
            self.view.may_end_at(end),
            "cannot bump to a place that is no boundary of the source"
        );
        self.scanner_mut().bump(n);
    }

    /// Makes the current token empty, at its end.
    #[inline]
    pub(crate) fn drop_text(&mut self) {
        let end = self.span().end;
        move_to(self.scanner_mut(), end..end);
    }

    /// Lexes the rest of the source into an array, which logos cannot. The tokens, errors,
    /// callbacks and extras are exactly the iterator's.
    ///
    /// The result is a `Tokens<Token>`.
    ///
    /// Needs the feature `alloc`.
    #[cfg(feature = "alloc")]
    #[inline]
    pub fn tokenize(&mut self) -> Tokens<Token::__Native> {
        self.scanner_mut().tokenize()
    }

    /// Like [`tokenize`](Self::tokenize), but appends to `tokens`, whose storage is reused.
    ///
    /// Needs the feature `alloc`.
    #[cfg(feature = "alloc")]
    #[inline]
    pub fn tokenize_into(&mut self, tokens: &mut Tokens<Token::__Native>) {
        self.scanner_mut().tokenize_into(tokens);
    }
}

impl<'source, Token: Logos<'source>> Iterator for Lexer<'source, Token> {
    type Item = Result<Token, Token::Error>;

    #[inline]
    fn next(&mut self) -> Option<Self::Item> {
        Token::lex(self)
    }
}

impl<'source, Token: Logos<'source, Extras: Clone>> Clone for Lexer<'source, Token> {
    #[inline]
    fn clone(&self) -> Self {
        Self::from_scanner(self.scanner().clone())
    }
}

impl<'source, Token: Logos<'source, Source: Debug, Extras: Debug>> Debug for Lexer<'source, Token> {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.debug_struct("Lexer")
            .field("source", &self.source())
            .field("extras", &self.extras)
            .finish_non_exhaustive()
    }
}

/// A callback that drops its token: `#[regex("#.*", logos::skip)]`.
#[inline]
pub fn skip<'source, Token: Logos<'source>>(_: &mut Lexer<'source, Token>) -> Skip {
    Skip
}

/// The body of `Logos::lex`, where the types of the item are known to be the enum's own.
#[inline(always)]
pub fn next<'s, T: Logos<'s>>(lexer: &mut Lexer<'s, T>) -> Option<<Twin<'s, T> as Iterator>::Item> {
    lexer.scanner_mut().next()
}

/// Extends an error to the next boundary, for a source of which the scanner sees only bytes.
#[inline]
pub fn end_error<'s, T: Logos<'s>>(lexer: &mut Lexer<'s, T>) {
    let end = lexer.span().end;
    lexer.bump(lexer.source().find_boundary(end) - end);
}
