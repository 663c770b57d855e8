//! Calling the user's callbacks, so that type errors point at them.

use proc_macro2::{Span, TokenStream, TokenTree};
use quote::{ToTokens, quote, quote_spanned};
use syn::{Expr, Ident, ReturnType, Stmt};

/// The two ends of the user's text. Generated code with these spans is shown there, yet stays the
/// macro's as far as hygiene and lints go.
pub(super) struct Extent {
    pub(super) first: Span,
    last: Span,
}

impl Extent {
    pub(super) fn of(text: &impl ToTokens) -> Self {
        let mut spans = text
            .to_token_stream()
            .into_iter()
            .map(|tree| Span::call_site().located_at(tree.span()));
        let first = spans.next().unwrap_or_else(Span::call_site);
        Self {
            first,
            last: spans.last().unwrap_or(first),
        }
    }

    /// `function(arguments)`, stretched over the user's text.
    pub(super) fn call(&self, function: &TokenStream, arguments: &TokenStream) -> TokenStream {
        let function = function.clone().into_iter().map(|mut tree| {
            tree.set_span(self.first);
            tree
        });
        quote_spanned!(self.last=> #(#function)*(#arguments))
    }
}

/// The outcome of a rule whose variant has a field.
pub(super) fn field(callback: &Expr, variant: &Ident) -> TokenStream {
    let call = call(callback);
    Extent::of(callback).call(
        &quote!(__rt::FieldReturn::outcome),
        &quote!(#call, Self::#variant),
    )
}

/// The outcome of a skip, or of a rule whose variant has no field.
pub(super) fn unit(callback: &Expr, usual: &TokenStream) -> TokenStream {
    let call = call(callback);
    Extent::of(callback).call(&quote!(__rt::UnitReturn::outcome), &quote!(#call, #usual))
}

/// The user's error.
pub(super) fn error(callback: &Expr) -> TokenStream {
    Extent::of(callback).call(&quote!(__rt::call), &quote!(__scanner, #callback))
}

fn call(callback: &Expr) -> TokenStream {
    let function = if names_no_error_type(callback) {
        quote!(__rt::call_fallible)
    } else {
        quote!(__rt::call)
    };
    Extent::of(callback).call(&function, &quote!(__scanner, #callback))
}

/// Whether it is a closure like `|s| Ok(parse(s)?)`, whose error type nothing would let Rust infer.
fn names_no_error_type(callback: &Expr) -> bool {
    match callback {
        Expr::Group(group) => names_no_error_type(&group.expr),
        Expr::Closure(closure) => {
            matches!(closure.output, ReturnType::Default)
                && ends_in_ok(&closure.body)
                && returns_only_ok(closure.body.to_token_stream())
        }
        _ => false,
    }
}

fn ends_in_ok(body: &Expr) -> bool {
    let block_ends_in_ok = |block: &syn::Block| matches!(block.stmts.last(), Some(Stmt::Expr(tail, None)) if ends_in_ok(tail));
    match body {
        Expr::Group(group) => ends_in_ok(&group.expr),
        Expr::Block(block) => block_ends_in_ok(&block.block),
        Expr::If(branch) => {
            block_ends_in_ok(&branch.then_branch)
                && branch
                    .else_branch
                    .iter()
                    .all(|(_, other)| ends_in_ok(other))
        }
        Expr::Match(choice) => choice.arms.iter().all(|arm| ends_in_ok(&arm.body)),
        Expr::Call(call) => {
            matches!(&*call.func, Expr::Path(function) if function.path.is_ident("Ok"))
        }
        _ => false,
    }
}

fn returns_only_ok(tokens: TokenStream) -> bool {
    let trees: Vec<TokenTree> = tokens.into_iter().collect();
    let is_word = |index: usize, word: &str| matches!(trees.get(index), Some(TokenTree::Ident(name)) if name == word);
    trees.iter().enumerate().all(|(index, tree)| match tree {
        TokenTree::Group(group) => returns_only_ok(group.stream()),
        _ => !is_word(index, "return") || is_word(index + 1, "Ok"),
    })
}
