//! Reading a callback, and seeing whether it is one of the two that lexgen need not call.

use proc_macro2::{Delimiter, TokenStream, TokenTree};
use syn::{Error, Result};

use super::item::{is_sign, unwrapped};
use crate::ast::{Callback, Effect, Form};
use crate::messages::Messages;

/// `skip_is_variant` tells that a bare `Skip` may be the enum's own.
pub(super) fn read(
    trees: &[TokenTree],
    skip_is_variant: bool,
    messages: &mut Messages,
) -> Result<Callback> {
    let trees = unwrapped(trees);
    let tokens: TokenStream = trees.iter().cloned().collect();
    let form = match trees.as_slice() {
        [open, TokenTree::Ident(parameter), close, body @ ..]
            if is_sign(open, '|')
                && is_sign(close, '|')
                && !body.is_empty()
                && !has_return_type(body) =>
        {
            Form::Inline {
                parameter: parameter.clone(),
                body: inline_body(body, messages),
            }
        }
        [first, ..] if is_sign(first, '|') || first.to_string() == "move" => Form::Closure,
        _ => Form::Function,
    };
    let is_expression = || {
        syn::parse2::<syn::Expr>(tokens.clone())
            .is_ok_and(|parsed| !matches!(parsed, syn::Expr::Lit(_)))
    };
    if !matches!(form, Form::Inline { .. }) && !is_expression() {
        let message = "expected a callback: the path of a function, or a closure such as `|lex| lex.slice().len()`";
        return Err(Error::new_spanned(tokens, message));
    }
    Ok(Callback {
        effect: effect(&form, &tokens, skip_is_variant),
        form,
        tokens,
    })
}

fn has_return_type(body: &[TokenTree]) -> bool {
    matches!(body, [minus, greater, ..] if is_sign(minus, '-') && is_sign(greater, '>'))
}

/// Of a body that starts with a bracket, logos takes what is inside and nothing else.
fn inline_body(body: &[TokenTree], messages: &mut Messages) -> TokenStream {
    let whole = || body.iter().cloned().collect();
    let [TokenTree::Group(group), rest @ ..] = body else {
        return whole();
    };
    // A tuple or an array cannot do without its brackets, so no program for logos has one here.
    let is_list = group.delimiter() != Delimiter::Brace
        && group.stream().into_iter().any(|tree| is_sign(&tree, ','))
        && syn::parse2::<syn::Expr>(group.stream()).is_err();
    if is_list || group.delimiter() == Delimiter::None {
        return whole();
    }
    if let Some(ignored) = rest.first() {
        let message = "as in logos, a callback that starts with a bracket ends with that bracket, and the rest is ignored; put the whole body in braces";
        messages.warn(ignored.span(), message);
    }
    group.stream()
}

fn effect(form: &Form, tokens: &TokenStream, skip_is_variant: bool) -> Effect {
    let spell = |tokens: &TokenStream| tokens.to_string().replace(char::is_whitespace, "");
    match form {
        Form::Function if spell(tokens).trim_start_matches("::") == "logos::skip" => Effect::Skips,
        Form::Inline { parameter, body } => match spell(body).trim_start_matches("::") {
            "logos::Skip" => Effect::Skips,
            "Skip" if !skip_is_variant => Effect::Skips,
            body if body == format!("{parameter}.slice()") => Effect::Slices,
            _ => Effect::Unknown,
        },
        _ => Effect::Unknown,
    }
}

#[cfg(test)]
mod tests {
    use crate::ast::Effect;
    use crate::messages::Messages;

    fn effect(text: &str, skip_is_variant: bool) -> Effect {
        let trees: Vec<_> = text
            .parse::<proc_macro2::TokenStream>()
            .unwrap()
            .into_iter()
            .collect();
        super::read(&trees, skip_is_variant, &mut Messages::default())
            .unwrap()
            .effect
    }

    #[test]
    fn only_a_callback_that_can_mean_nothing_else_is_seen_through() {
        assert_eq!(effect("::logos::skip", false), Effect::Skips);
        assert_eq!(effect("|_| Skip", false), Effect::Skips);
        assert_eq!(effect("|l| { l.slice() }", false), Effect::Slices);
        assert_eq!(effect("skip", false), Effect::Unknown);
        assert_eq!(effect("|_| Skip", true), Effect::Unknown);
        assert_eq!(effect("|l| other.slice()", false), Effect::Unknown);
    }
}
