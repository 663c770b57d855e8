//! The trait that the derive implements, and the fields of a lexer.

use core::fmt::Debug;

use lexgen_runtime::__private::Core;
use lexgen_runtime::Lexer as Native;

use crate::source::Source;
use crate::view::View;

/// The byte offsets of a token in its source.
pub type Span = core::ops::Range<usize>;

/// A token type that can be lexed from a source that lives for `'source`. Derive it.
#[diagnostic::on_unimplemented(note = "add `#[derive(Logos)]` to the enum")]
pub trait Logos<'source>: Sized {
    /// The user state of `#[logos(extras = T)]`, or `()`.
    type Extras;

    /// `str`, or `[u8]` with `#[logos(utf8 = false)]`, or the type of `#[logos(source = T)]`.
    type Source: Source + ?Sized + 'source;

    /// The type of `#[logos(error = E)]`, or `()`.
    type Error: Default + Clone + PartialEq + Debug + 'source;

    #[doc(hidden)]
    type __View: View<'source, Self::Source>;

    /// The enum itself, as lexgen knows it. As a supertrait, lexgen's `Lexer` would make `T::Error`
    /// and `T::lexer` ambiguous.
    #[doc(hidden)]
    type __Native: Native<
            'source,
            Source = <Self::__View as View<'source, Self::Source>>::Text,
            Extras = Carried<Self::__View, Self::Extras>,
        >;

    /// Takes the next token of `lexer`, as its `next` does.
    fn lex(lexer: &mut Lexer<'source, Self>) -> Option<Result<Self, Self::Error>>;

    /// Starts lexing `source`, with default extras.
    #[inline]
    fn lexer(source: &'source Self::Source) -> Lexer<'source, Self>
    where
        Self::Extras: Default,
    {
        Lexer::new(source)
    }

    /// Starts lexing `source` with the given extras.
    #[inline]
    fn lexer_with_extras(
        source: &'source Self::Source,
        extras: Self::Extras,
    ) -> Lexer<'source, Self> {
        Lexer::with_extras(source, extras)
    }
}

/// An iterator over the tokens of a source.
#[repr(C)]
pub struct Lexer<'source, Token: Logos<'source>> {
    pub(super) view: Token::__View,
    /// The user state of `#[logos(extras = T)]`.
    pub extras: Token::Extras,
    pub(super) core: Core<'source, Token::__Native>,
}

/// The fields of a `Lexer` that its scanner carries as extras.
#[derive(Clone)]
#[repr(C)]
pub struct Carried<View, Extras> {
    pub(super) view: View,
    pub(super) extras: Extras,
}
