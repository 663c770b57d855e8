//! The generics and types of the `impl`, which for logos need not be the enum's own.
//!
//! `enum Token<'a, T>` with `#[logos(type T = &str)]` gets `impl<'s> Logos<'s> for Token<'s, &'s str>`:
//! the source's lifetime is called `'s`, whatever the enum calls it, and `T` is filled in.

use proc_macro2::{Delimiter, Group, Ident, Span, TokenStream, TokenTree};
use quote::{ToTokens, quote};
use syn::{GenericParam, Generics, Lifetime, LifetimeParam, Type};

use crate::ast::{Lexer, SourceLifetime};
use crate::messages::Messages;

pub(crate) struct Header {
    /// The source's lifetime.
    pub(crate) lifetime: Lifetime,
    /// Those of the `impl` of `Logos`, which include `lifetime`.
    pub(crate) generics: Generics,
    /// The enum with its arguments.
    pub(crate) token: TokenStream,
    pub(crate) error: TokenStream,
    /// The type for which lexgen's traits are implemented: `token`, or a wrapper of it.
    pub(crate) native: TokenStream,
    /// Those that `native` uses.
    pub(crate) native_generics: Generics,
    /// Whether the error type borrows from the source though the enum does not. lexgen's traits
    /// cannot say that, so they are implemented for a wrapper that has the lifetime.
    pub(crate) is_wrapped: bool,
    names: Substitution,
}

impl Header {
    pub(crate) fn of(lexer: &Lexer, messages: &mut Messages) -> Self {
        let (lifetime, renamed) = source_lifetime(lexer, messages);
        let mut names = Substitution {
            lifetime: lifetime.clone(),
            renamed,
            types: Vec::new(),
        };
        for (name, concrete) in &lexer.options.types {
            if lexer
                .input
                .generics
                .type_params()
                .all(|parameter| parameter.ident != *name)
            {
                messages.error(name, format!("the enum has no type parameter `{name}`"));
            }
            let mut concrete = concrete.to_token_stream();
            if lexer.options.lifetime.is_none() {
                concrete = borrow_for(concrete, &lifetime);
            }
            names.types.push((name.clone(), concrete));
        }
        let (name, arguments) = (&lexer.input.ident, lexer.input.generics.split_for_impl().1);
        let token = names.apply(quote!(#name #arguments));
        names
            .types
            .push((Ident::new("Self", Span::call_site()), token.clone()));
        let error = names.apply_or_unit(lexer.options.error.as_ref());
        let borrows = mentions(token.clone(), &lifetime);
        let is_wrapped = !borrows && mentions(error.clone(), &lifetime);
        let own = open_generics(&lexer.input.generics, &names);
        let generics = with_lifetime(own.clone(), &lifetime);
        let wrapper_arguments = generics.split_for_impl().1;
        Self {
            native: if is_wrapped {
                quote!(__Borrowing #wrapper_arguments)
            } else {
                token.clone()
            },
            native_generics: if borrows || is_wrapped {
                generics.clone()
            } else {
                own
            },
            lifetime,
            generics,
            token,
            error,
            is_wrapped,
            names,
        }
    }

    /// A type that the user wrote, as the `impl` must write it.
    pub(crate) fn resolve(&self, written: &Type) -> TokenStream {
        self.names.apply(written.to_token_stream())
    }

    pub(crate) fn resolve_or_unit(&self, written: Option<&Type>) -> TokenStream {
        self.names.apply_or_unit(written)
    }
}

/// The source's lifetime, and the enum's own name for it if that is to be replaced.
fn source_lifetime(lexer: &Lexer, messages: &mut Messages) -> (Lifetime, Option<Lifetime>) {
    let own: Vec<_> = lexer
        .input
        .generics
        .lifetimes()
        .map(|parameter| &parameter.lifetime)
        .collect();
    let mut fresh = String::from("'s");
    match &lexer.options.lifetime {
        Some(SourceLifetime::Named(name)) if own.contains(&name) => return (name.clone(), None),
        Some(SourceLifetime::Named(name)) => messages.error(name, format!("the enum has no lifetime `{name}`")),
        Some(SourceLifetime::Separate) => {
            while own.iter().any(|lifetime| lifetime.to_string() == fresh) {
                fresh.push('_');
            }
            return (Lifetime::new(&fresh, Span::call_site()), None);
        }
        None if own.len() > 1 => messages.error(
            own[1],
            "with several lifetimes, say which is the source's: `#[logos(lifetime = 'a)]`, or `lifetime = none`",
        ),
        None => {}
    }
    match own.as_slice() {
        [first, _, ..] => ((*first).clone(), None),
        _ => (
            Lifetime::new(&fresh, Span::call_site()),
            own.first().copied().cloned(),
        ),
    }
}

/// The enum's generics, without the parameters that have been given a type.
fn open_generics(generics: &Generics, names: &Substitution) -> Generics {
    let is_open = |parameter: &&GenericParam| !matches!(parameter, GenericParam::Type(parameter) if names.concrete(&parameter.ident).is_some());
    let open = generics.params.iter().filter(is_open);
    let parsed = syn::parse2(names.apply(quote!(<#(#open),*>)));
    let mut open: Generics = parsed.unwrap_or_else(|_| generics.clone());
    open.where_clause = syn::parse2(names.apply(generics.where_clause.to_token_stream())).ok();
    open
}

fn with_lifetime(mut generics: Generics, lifetime: &Lifetime) -> Generics {
    if generics
        .lifetimes()
        .all(|parameter| parameter.lifetime != *lifetime)
    {
        let parameter = LifetimeParam::new(lifetime.clone());
        generics.params.insert(0, GenericParam::Lifetime(parameter));
    }
    generics
}

/// Replaces the enum's parameters in the tokens of a type.
struct Substitution {
    lifetime: Lifetime,
    /// The lifetime that becomes `lifetime`.
    renamed: Option<Lifetime>,
    types: Vec<(Ident, TokenStream)>,
}

impl Substitution {
    fn concrete(&self, name: &Ident) -> Option<&TokenStream> {
        self.types
            .iter()
            .find(|(parameter, _)| parameter == name)
            .map(|(_, concrete)| concrete)
    }

    fn apply_or_unit(&self, written: Option<&Type>) -> TokenStream {
        written.map_or_else(
            || quote!(()),
            |written| self.apply(written.to_token_stream()),
        )
    }

    fn apply(&self, tokens: TokenStream) -> TokenStream {
        let (mut result, mut before) = (TokenStream::new(), [None; 2]);
        for tree in tokens {
            let is_renamed =
                |name: &Ident| self.renamed.as_ref().is_some_and(|old| old.ident == *name);
            match (&tree, before) {
                (TokenTree::Group(group), _) => {
                    regroup(group, self.apply(group.stream())).to_tokens(&mut result)
                }
                (TokenTree::Ident(name), [_, Some('\'')]) if is_renamed(name) => {
                    self.lifetime.ident.to_tokens(&mut result)
                }
                (TokenTree::Ident(_), [_, Some('\'')] | [Some(':'), Some(':')]) => {
                    tree.to_tokens(&mut result)
                }
                (TokenTree::Ident(name), _) => match self.concrete(name) {
                    Some(concrete) => concrete.to_tokens(&mut result),
                    None => tree.to_tokens(&mut result),
                },
                _ => tree.to_tokens(&mut result),
            }
            before = [before[1], sign(&tree)];
        }
        result
    }
}

/// Makes every lifetime in a type the given one, and gives it to each reference that has none.
fn borrow_for(tokens: TokenStream, lifetime: &Lifetime) -> TokenStream {
    let trees: Vec<_> = tokens.into_iter().collect();
    let mut result = TokenStream::new();
    for (index, tree) in trees.iter().enumerate() {
        let before = index.checked_sub(1).map(|index| &trees[index]);
        match (tree, before) {
            // The parameters of `fn(&str)` borrow for any lifetime.
            (TokenTree::Group(group), Some(TokenTree::Ident(name)))
                if group.delimiter() == Delimiter::Parenthesis
                    && name.to_string().to_lowercase().starts_with("fn") =>
            {
                tree.to_tokens(&mut result);
            }
            (TokenTree::Group(group), _) => {
                regroup(group, borrow_for(group.stream(), lifetime)).to_tokens(&mut result)
            }
            _ if before.and_then(sign) == Some('\'') => lifetime.ident.to_tokens(&mut result),
            _ if sign(tree) == Some('&') && trees.get(index + 1).and_then(sign) != Some('\'') => {
                result.extend(quote!(&#lifetime));
            }
            _ => tree.to_tokens(&mut result),
        }
    }
    result
}

fn mentions(tokens: TokenStream, lifetime: &Lifetime) -> bool {
    let mut before = None;
    tokens.into_iter().any(|tree| {
        let is_lifetime = std::mem::replace(&mut before, sign(&tree)) == Some('\'');
        match tree {
            TokenTree::Group(group) => mentions(group.stream(), lifetime),
            TokenTree::Ident(name) => is_lifetime && name == lifetime.ident,
            _ => false,
        }
    })
}

fn regroup(group: &Group, inside: TokenStream) -> Group {
    let mut result = Group::new(group.delimiter(), inside);
    result.set_span(group.span());
    result
}

fn sign(tree: &TokenTree) -> Option<char> {
    match tree {
        TokenTree::Punct(punct) => Some(punct.as_char()),
        _ => None,
    }
}
