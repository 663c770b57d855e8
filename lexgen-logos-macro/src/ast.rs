//! The enum as the user wrote it. Each part keeps its tokens, so that errors can point at them.

use proc_macro2::{Ident, TokenStream};
use syn::{DataEnum, DeriveInput, Fields, Lifetime, Path, Type, Variant};

use crate::pattern::{Pattern, Subpatterns};

pub(crate) struct Lexer<'a> {
    pub(crate) input: &'a DeriveInput,
    pub(crate) data: &'a DataEnum,
    pub(crate) options: Options,
    pub(crate) source: Source,
    /// As written: the skips, then the rules of the variants.
    pub(crate) rules: Vec<Rule<'a>>,
}

impl Lexer<'_> {
    /// Whether it asks for bytes in a way that logos 0.16 no longer has.
    pub(crate) fn has_older_byte_source(&self) -> bool {
        matches!(self.source, Source::Bytes) && !self.options.mentions_utf8
    }
}

/// The enum's `#[logos(...)]` options, but for skips.
#[derive(Default)]
pub(crate) struct Options {
    pub(crate) extras: Option<Type>,
    pub(crate) error: Option<Type>,
    pub(crate) error_callback: Option<Callback>,
    pub(crate) source: Option<Source>,
    /// Whether the source is given by `utf8`, which only logos 0.16 knows.
    pub(crate) mentions_utf8: bool,
    pub(crate) lifetime: Option<SourceLifetime>,
    /// Each `type T = Concrete`.
    pub(crate) types: Vec<(Ident, Type)>,
    pub(crate) path: Option<Path>,
    pub(crate) subpatterns: Subpatterns,
    pub(crate) has_modes: bool,
    /// The options that only lexgen knows.
    pub(crate) native: Vec<TokenStream>,
}

#[derive(Clone)]
pub(crate) enum Source {
    Str,
    Bytes,
    Custom(Box<Type>),
}

pub(crate) enum SourceLifetime {
    Named(Lifetime),
    /// `lifetime = none`: no lifetime of the enum is the source's.
    Separate,
}

pub(crate) struct Rule<'a> {
    /// `None` for a skip.
    pub(crate) variant: Option<&'a Variant>,
    pub(crate) pattern: Pattern,
    pub(crate) options: RuleOptions,
}

impl Rule<'_> {
    /// The type of its variant's one unnamed field.
    pub(crate) fn field(&self) -> Option<&Type> {
        match &self.variant?.fields {
            Fields::Unnamed(fields) if fields.unnamed.len() == 1 => Some(&fields.unnamed[0].ty),
            _ => None,
        }
    }

    pub(crate) fn is_unit(&self) -> bool {
        self.variant
            .is_some_and(|variant| matches!(variant.fields, Fields::Unit))
    }

    /// Its callback, unless lexgen does the same without one, and faster.
    pub(crate) fn needed_callback(&self, source: &Source) -> Option<&Callback> {
        let callback = self.options.callback.as_ref()?;
        let is_needless = match callback.effect {
            Effect::Skips => self.is_plain_skip(),
            Effect::Slices => self.field().is_some() && !matches!(source, Source::Custom(_)),
            Effect::Unknown => false,
        };
        (!is_needless).then_some(callback)
    }

    /// Whether it does nothing but drop its text.
    pub(crate) fn is_plain_skip(&self) -> bool {
        match &self.options.callback {
            None => self.variant.is_none(),
            Some(callback) => {
                callback.effect == Effect::Skips && (self.variant.is_none() || self.is_unit())
            }
        }
    }
}

#[derive(Default)]
pub(crate) struct RuleOptions {
    pub(crate) callback: Option<Callback>,
    pub(crate) priority: Option<usize>,
    /// lexgen's `order`, which counts before any priority.
    pub(crate) order: i64,
    /// Whether it has `ignore(case)`.
    pub(crate) ignores_case: bool,
    /// Whether it has `allow_greedy`, which only logos 0.16 knows.
    pub(crate) mentions_greed: bool,
    /// The options that lexgen's own reader takes.
    pub(crate) native: Vec<TokenStream>,
}

pub(crate) struct Callback {
    pub(crate) form: Form,
    pub(crate) effect: Effect,
    /// As written.
    pub(crate) tokens: TokenStream,
}

pub(crate) enum Form {
    /// `|parameter| body`, where the body may be several statements.
    Inline { parameter: Ident, body: TokenStream },
    /// A closure in a form that logos lacks, such as one with types.
    Closure,
    /// A path, or another expression that can be called.
    Function,
}

/// What a callback can be seen to do from its tokens.
#[derive(Clone, Copy, PartialEq, Debug)]
pub(crate) enum Effect {
    /// As `logos::skip`.
    Skips,
    /// As `|lexer| lexer.slice()`.
    Slices,
    Unknown,
}
