//! The inside of `#[token(...)]`, `#[regex(...)]` and `skip(...)`.

use proc_macro2::{TokenStream, TokenTree};
use quote::ToTokens;
use syn::{Error, LitBool, Result, Variant};

use super::callback;
use super::item::{self, Angles, Item, set_once};
use crate::ast::{Options, Rule, RuleOptions};
use crate::messages::Messages;
use crate::pattern::{EXPECTED_STRING, Pattern, Syntax};

/// What a rule's meaning depends on.
pub(super) struct RuleReader<'r> {
    pub(super) options: &'r Options,
    /// Whether the enum has a variant called `Skip`.
    pub(super) skip_is_variant: bool,
}

impl RuleReader<'_> {
    /// `place` is blamed if there is no pattern.
    pub(super) fn read<'a>(
        &self,
        place: &dyn ToTokens,
        tokens: TokenStream,
        syntax: Syntax,
        variant: Option<&'a Variant>,
        messages: &mut Messages,
    ) -> Result<Rule<'a>> {
        let items = item::split(tokens, Angles::AreOperators);
        let (first, others) = items
            .split_first()
            .ok_or_else(|| Error::new_spanned(place, EXPECTED_STRING))?;
        let literal = syn::parse2(first.to_token_stream())
            .map_err(|_| Error::new_spanned(first, EXPECTED_STRING))?;
        let pattern = Pattern::new(literal, syntax, &self.options.subpatterns)?;
        let mut options = RuleOptions::default();
        for item in others {
            if variant.is_none() && ignores_case(item) {
                let message = "as in logos, `ignore(case)` has no effect on a skip; start the pattern with `(?i)`";
                messages.warn(item.trees()[0].span(), message);
                continue;
            }
            self.option(item, &mut options, messages)
                .unwrap_or_else(|error| messages.push(error));
        }
        Ok(Rule {
            variant,
            pattern,
            options,
        })
    }

    fn option(
        &self,
        item: &Item,
        options: &mut RuleOptions,
        messages: &mut Messages,
    ) -> Result<()> {
        let name = item.name().map(ToString::to_string).unwrap_or_default();
        let has_value = item.assigned().is_some() || item.arguments().is_some();
        // To logos any bare word is a function, but an enum with modes was not written for logos.
        let is_flag = name == "pop" && item.rest().is_none() && self.options.has_modes;
        let mut set_callback = |trees: &[TokenTree]| {
            let callback = callback::read(trees, self.skip_is_variant, messages)?;
            set_once(&mut options.callback, callback, item, "a callback")
        };
        match name.as_str() {
            _ if !has_value && !is_flag => set_callback(item.trees())?,
            "callback" => set_callback(
                item.assigned()
                    .ok_or_else(|| item.misuse("callback = function"))?,
            )?,
            "priority" => {
                let priority = number(item, "priority = 3")?;
                set_once(&mut options.priority, priority, item, "`priority`")?;
            }
            "order" => options.order = number(item, "order = -1")?,
            "allow_greedy" => {
                item.value::<LitBool>("allow_greedy = true")?;
                options.mentions_greed = true;
            }
            _ => {
                options.ignores_case |= ignores_case(item);
                options.native.push(item.to_token_stream());
            }
        }
        Ok(())
    }
}

fn ignores_case(item: &Item) -> bool {
    let mut flags = item.arguments().into_iter().flatten();
    item.name().is_some_and(|name| name == "ignore") && flags.any(|flag| flag.to_string() == "case")
}

fn number<N: std::str::FromStr<Err: std::fmt::Display>>(item: &Item, usage: &str) -> Result<N> {
    item.value::<syn::LitInt>(usage)?
        .base10_parse()
        .map_err(|_| item.misuse(usage))
}
