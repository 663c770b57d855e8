//! Refusing attributes that would overflow the stack. `syn` parses by recursion.

use proc_macro2::{Span, TokenStream, TokenTree};

/// Any token may open a level of recursion, as in `!!!x`, until its statement, arm or item ends.
const MAX_LEVELS: usize = 512;

/// Refuses the inside of an attribute at the place where it nests too deeply, if it does.
pub fn check_depth(tokens: &TokenStream) -> syn::Result<()> {
    let message = "this expression is too long or too deeply nested for an attribute\nhelp: move it to a function, and name that";
    excess_below(tokens.clone(), 0).map_or(Ok(()), |span| Err(syn::Error::new(span, message)))
}

fn excess_below(tokens: TokenStream, outer_levels: usize) -> Option<Span> {
    let (mut levels, mut open_angles, mut previous) = (outer_levels, 0, ' ');
    for tree in tokens {
        levels += weight(&tree);
        if levels > MAX_LEVELS {
            return Some(tree.span());
        }
        let sign = match tree {
            TokenTree::Group(group) => match excess_below(group.stream(), levels) {
                None => ' ',
                found => return found,
            },
            TokenTree::Punct(punct) => punct.as_char(),
            _ => ' ',
        };
        open_angles = angles_after(sign, open_angles);
        if matches!(
            (previous, sign, open_angles),
            (_, ';', _) | ('=', '>', _) | (_, ',', 0)
        ) {
            (levels, open_angles) = (outer_levels, 0);
        }
        previous = sign;
    }
    None
}

/// Brackets and types take several times the stack of an operator.
fn weight(tree: &TokenTree) -> usize {
    match tree {
        TokenTree::Group(_) => 8,
        TokenTree::Punct(punct) if matches!(punct.as_char(), '&' | '*' | '<') => 4,
        _ => 1,
    }
}

/// How many `<` are open after `sign`. A comma inside them does not end an item.
pub(super) fn angles_after(sign: char, open_angles: usize) -> usize {
    match sign {
        '<' => open_angles + 1,
        '>' => open_angles.saturating_sub(1),
        _ => open_angles,
    }
}
