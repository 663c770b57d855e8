//! The enum as the user wrote it. Each part keeps its tokens, so that errors can point at them.

use std::collections::HashMap;

use lexgen_core::{Case, Encoding, Problem};
use syn::ext::IdentExt;
use syn::{DeriveInput, Expr, Fields, Ident, Lit, LitStr, Path, Type};

pub(crate) struct Lexer<'a> {
    pub(crate) input: &'a DeriveInput,
    pub(crate) options: Options,
    pub(crate) variants: Vec<Variant<'a>>,
    /// In order of priority: by `order`, and among equals those of the variants, then the skips.
    /// Those for `fallback` and `otherwise` come last.
    pub(crate) rules: Vec<Rule>,
    /// Whether a rule was left out because its attribute could not be read.
    pub(crate) lost_rules: bool,
    /// Where each mode is first declared.
    pub(crate) mode_numbers: HashMap<Ident, usize>,
}

impl Lexer<'_> {
    /// The position of a mode in `modes(...)`.
    pub(crate) fn mode_number(&self, name: &Ident) -> Option<usize> {
        self.mode_numbers.get(name).copied()
    }

    /// The positions of the known ones among `names`. No names stand for the initial mode.
    pub(crate) fn mode_numbers(&self, names: &[Ident]) -> Vec<usize> {
        if names.is_empty() {
            vec![0]
        } else {
            names
                .iter()
                .filter_map(|name| self.mode_number(name))
                .collect()
        }
    }
}

/// The settings of another derive that translates its attributes into lexgen's.
///
/// Besides, useless rules are accepted, errors are built by `Default` unless they have a callback,
/// an error covers the character inside which its search failed, and there are no streams.
#[derive(Clone)]
pub struct FrontEnd {
    /// The type for which the traits are implemented, with the enum's generics.
    pub token: proc_macro2::TokenStream,
    /// The source's lifetime, which may be one of those generics.
    pub lifetime: syn::Lifetime,
    /// Items for the block of generated code, which options and callbacks can then name.
    pub items: proc_macro2::TokenStream,
    /// Applied to the pattern of each rule.
    pub rewrite: lexgen_core::__private::Rewrite,
}

/// The enum's own `#[lexer(...)]` options, but for skips.
#[derive(Default)]
pub(crate) struct Options {
    pub(crate) subpatterns: Vec<Subpattern>,
    /// The paths of `subpatterns = path`.
    pub(crate) shared_subpatterns: Vec<Path>,
    /// The default for rules that say nothing about case.
    pub(crate) case: Case,
    pub(crate) display: bool,
    pub(crate) extras: Option<Type>,
    pub(crate) error: Option<Type>,
    pub(crate) error_callback: Option<Expr>,
    pub(crate) encoding: Encoding,
    pub(crate) keep_bom: bool,
    pub(crate) runtime: Option<Path>,
    pub(crate) modes: Vec<Ident>,
    pub(crate) backend: Backend,
    pub(crate) front_end: Option<FrontEnd>,
    /// The options that could not be read. What depends on them is not checked.
    pub(crate) lost: Vec<String>,
}

impl Options {
    pub(crate) fn runtime_path(&self) -> Path {
        let own = self.runtime.clone();
        own.unwrap_or_else(|| syn::parse_quote!(::lexgen_runtime))
    }

    pub(crate) fn is_lost(&self, option: &str) -> bool {
        self.lost.iter().any(|lost| lost == option)
    }
}

#[derive(Clone, Copy, Default, PartialEq)]
pub(crate) enum Backend {
    #[default]
    Match,
    Table,
}

pub(crate) struct Subpattern {
    pub(crate) name: Ident,
    pub(crate) pattern: Pattern,
}

pub(crate) struct Variant<'a> {
    pub(crate) syntax: &'a syn::Variant,
    /// The word `unmatched`, if it is there.
    pub(crate) unmatched: Option<Ident>,
    pub(crate) eof: Option<ModalWord>,
    /// Its text under `display`.
    pub(crate) name: Option<LitStr>,
    pub(crate) fallback: Option<ModalWord>,
    /// Its named fields, each of which gets the text of a group.
    pub(crate) captures: Vec<Capture<'a>>,
}

pub(crate) struct Capture<'a> {
    pub(crate) field: &'a Ident,
    /// The field's type, without the `Option` around it if it has one.
    pub(crate) value: &'a Type,
    pub(crate) is_optional: bool,
    /// Whether it has `#[lexer(parse)]`.
    pub(crate) is_parsed: bool,
}

impl Capture<'_> {
    pub(crate) fn group_name(&self) -> String {
        self.field.unraw().to_string()
    }
}

/// `eof` or `fallback`, with the modes that it applies in.
pub(crate) struct ModalWord {
    pub(crate) word: Ident,
    pub(crate) modes: Vec<Ident>,
}

pub(crate) enum Shape<'a> {
    Unit,
    Field(&'a Type),
    /// Named fields.
    Captures,
    Unsupported,
}

impl<'a> Variant<'a> {
    /// A variant with no options.
    pub(crate) fn new(syntax: &'a syn::Variant) -> Self {
        Self {
            syntax,
            unmatched: None,
            eof: None,
            name: None,
            fallback: None,
            captures: Vec::new(),
        }
    }

    pub(crate) fn shape(&self) -> Shape<'a> {
        match &self.syntax.fields {
            Fields::Unit => Shape::Unit,
            Fields::Unnamed(fields) if fields.unnamed.len() == 1 => {
                Shape::Field(&fields.unnamed[0].ty)
            }
            Fields::Named(_) => Shape::Captures,
            Fields::Unnamed(_) => Shape::Unsupported,
        }
    }
}

pub(crate) struct Pattern {
    pub(crate) literal: Lit,
    pub(crate) value: lexgen_core::Pattern,
    /// Whether it is text to match as it is, and not a regular expression.
    pub(crate) is_verbatim: bool,
}

pub(crate) struct Rule {
    /// The index of its variant, or `None` for a skip.
    pub(crate) variant: Option<usize>,
    pub(crate) pattern: Pattern,
    pub(crate) options: RuleOptions,
    /// Whether an option was lost to a mistake. The rule may then match more than was meant.
    pub(crate) is_damaged: bool,
}

#[derive(Default)]
pub(crate) struct RuleOptions {
    pub(crate) callback: Option<Expr>,
    pub(crate) case: Case,
    /// Rules with a lower one win ties.
    pub(crate) order: i64,
    pub(crate) followed_by: Option<Pattern>,
    pub(crate) not_followed_by: Option<Pattern>,
    pub(crate) except: Option<Pattern>,
    pub(crate) preceded_by: Option<Pattern>,
    pub(crate) not_preceded_by: Option<Pattern>,
    pub(crate) until: Option<Until>,
    pub(crate) kind: RuleKind,
    pub(crate) modes: Vec<Ident>,
    pub(crate) change: Option<ModeChange>,
    /// The names in `allow(...)`, all of them among `WARNINGS`.
    pub(crate) allowed: Vec<Ident>,
}

/// The names of warnings, and the problems that each covers.
pub(crate) const WARNINGS: [(&str, &[Problem]); 4] = [
    ("never_wins_on_ascii", &[Problem::NeverWinsOnAscii]),
    ("never_wins", &[Problem::NeverWins, Problem::MatchesNothing]),
    ("leading_bom", &[Problem::LeadingBom]),
    ("subpattern_in_class", &[Problem::SubpatternInClass]),
];

pub(crate) struct Until {
    pub(crate) closer: Pattern,
    pub(crate) escape: Option<Pattern>,
    pub(crate) is_nested: bool,
}

/// A `fallback` and an `otherwise` are rules too: the last of their modes, for any one character.
#[derive(Clone, Copy, Default, PartialEq)]
pub(crate) enum RuleKind {
    #[default]
    Pattern,
    Fallback,
    Otherwise,
}

impl Rule {
    /// The rule that `word` stands for. Its pattern only holds the place to report mistakes at.
    pub(crate) fn catch_all(word: &Ident, variant: Option<usize>, options: RuleOptions) -> Self {
        let pattern = Pattern {
            literal: Lit::Str(LitStr::new("", word.span())),
            value: lexgen_core::Pattern::literal(""),
            is_verbatim: false,
        };
        Self {
            variant,
            pattern,
            options,
            is_damaged: false,
        }
    }

    /// Whether its action moves the end of its token.
    pub(crate) fn moves_end(&self) -> bool {
        self.options.until.is_some() || self.options.kind != RuleKind::Pattern
    }
}

pub(crate) enum ModeChange {
    Push(Ident),
    /// Holds the word `pop`.
    Pop(Ident),
    Switch(Ident),
}
