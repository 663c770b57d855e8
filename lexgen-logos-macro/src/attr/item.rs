//! Splits the inside of an attribute into options, as logos does: by tokens, with no grammar.
//!
//! That is why the body of a callback can be anything up to the next comma, statements included.

use proc_macro2::{Delimiter, Ident, Spacing, TokenStream, TokenTree};
use quote::ToTokens;
use syn::parse::Parse;
use syn::{Error, Result};

/// One option. It has at least one token.
pub(super) struct Item(Vec<TokenTree>);

/// Whether a comma between `<` and `>` belongs to the option. In an expression they may compare.
#[derive(Clone, Copy, PartialEq)]
pub(super) enum Angles {
    Nest,
    AreOperators,
}

pub(super) fn split(tokens: TokenStream, angles: Angles) -> Vec<Item> {
    let (mut items, mut current, mut depth) = (Vec::new(), Vec::new(), 0_usize);
    for tree in tokens {
        let is_arrow = current.last().is_some_and(|last| is_sign(last, '-'));
        let in_turbofish = depth > 0 || current.last().is_some_and(|last| is_sign(last, ':'));
        if is_sign(&tree, '<') && (angles == Angles::Nest || in_turbofish) {
            depth += 1;
        } else if is_sign(&tree, '>') && !is_arrow {
            depth = depth.saturating_sub(1);
        }
        let is_comma = depth == 0 && is_sign(&tree, ',');
        // After `name(...)`, logos lets the comma be left out.
        let is_complete = matches!(
            (current.as_slice(), &tree),
            (
                [TokenTree::Ident(_), TokenTree::Group(_)],
                TokenTree::Ident(_)
            )
        );
        if is_comma || is_complete {
            items.push(Item(std::mem::take(&mut current)));
        }
        if !is_comma {
            current.push(tree);
        }
    }
    items.push(Item(current));
    items.retain(|item| !item.0.is_empty());
    items
}

pub(super) fn is_sign(tree: &TokenTree, sign: char) -> bool {
    matches!(tree, TokenTree::Punct(punct) if punct.as_char() == sign)
}

/// The tokens, out of the invisible group in which a `macro_rules` macro passes a fragment.
pub(super) fn unwrapped(trees: &[TokenTree]) -> Vec<TokenTree> {
    match trees {
        [TokenTree::Group(group)] if group.delimiter() == Delimiter::None => {
            unwrapped(&group.stream().into_iter().collect::<Vec<_>>())
        }
        _ => trees.to_vec(),
    }
}

impl Item {
    pub(super) fn trees(&self) -> &[TokenTree] {
        &self.0
    }

    /// The word that it starts with.
    pub(super) fn name(&self) -> Option<&Ident> {
        match &self.0[0] {
            TokenTree::Ident(name) => Some(name),
            _ => None,
        }
    }

    /// What follows its first word, as in `type T = u8`.
    pub(super) fn rest(&self) -> Option<Self> {
        (self.0.len() > 1).then(|| Self(self.0[1..].to_vec()))
    }

    /// The value in `name = value`.
    pub(super) fn assigned(&self) -> Option<&[TokenTree]> {
        match self.0.as_slice() {
            [TokenTree::Ident(_), TokenTree::Punct(equals), value @ ..]
                if equals.as_char() == '=' =>
            {
                let compares = equals.spacing() == Spacing::Joint
                    && value.first().is_some_and(|next| is_sign(next, '='));
                (!compares && !value.is_empty()).then_some(value)
            }
            _ => None,
        }
    }

    /// The inside of `name(...)`.
    pub(super) fn arguments(&self) -> Option<TokenStream> {
        match self.0.as_slice() {
            [TokenTree::Ident(_), TokenTree::Group(group)]
                if group.delimiter() != Delimiter::None =>
            {
                Some(group.stream())
            }
            _ => None,
        }
    }

    /// Parses the value in `name = value`. `usage` is what to write, for the message.
    pub(super) fn value<T: Parse>(&self, usage: &str) -> Result<T> {
        let value = self.assigned().ok_or_else(|| self.misuse(usage))?;
        syn::parse2(value.iter().cloned().collect()).map_err(|_| self.misuse(usage))
    }

    pub(super) fn misuse(&self, usage: &str) -> Error {
        Error::new_spanned(self, format!("write `{usage}`"))
    }
}

impl ToTokens for Item {
    fn to_tokens(&self, tokens: &mut TokenStream) {
        tokens.extend(self.0.iter().cloned());
    }
}

/// Records the value of an option that can be given once.
pub(super) fn set_once<T>(slot: &mut Option<T>, value: T, item: &Item, what: &str) -> Result<()> {
    if slot.is_some() {
        return Err(Error::new_spanned(
            item,
            format!("{what} is given twice; remove one"),
        ));
    }
    *slot = Some(value);
    Ok(())
}

#[cfg(test)]
mod tests {
    use quote::ToTokens;

    use super::{Angles, split};

    fn check(text: &str, angles: Angles, expected: &[&str]) {
        let items = split(text.parse().unwrap(), angles);
        let spell = |item: &super::Item| item.to_token_stream().to_string().replace(' ', "");
        assert_eq!(items.iter().map(spell).collect::<Vec<_>>(), expected);
    }

    #[test]
    fn commas_split_options_but_not_type_arguments() {
        check(
            "a = M<fn() -> A, B>, b,",
            Angles::Nest,
            &["a=M<fn()->A,B>", "b"],
        );
        check(
            "|l| a < b, f::<A, B>, c",
            Angles::AreOperators,
            &["|l|a<b", "f::<A,B>", "c"],
        );
        check(
            "ignore(case) priority = 3",
            Angles::AreOperators,
            &["ignore(case)", "priority=3"],
        );
    }
}
