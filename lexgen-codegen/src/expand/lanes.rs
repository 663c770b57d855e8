//! Printing the tables for tokenizing a whole input.

use lexgen_core::__private::Lanes;
use proc_macro2::{Literal, TokenStream};
use quote::{format_ident, quote};

/// `__LANES`.
pub(super) fn item(lanes: Option<&Lanes>) -> TokenStream {
    let Some(lanes) = lanes else {
        return quote!(
            const __LANES: &__rt::Lanes = &__rt::Lanes::new(&[], &[], 0);
        );
    };
    let names: Vec<_> = (0..lanes.tables.len())
        .map(|mode| format_ident!("__LANES{mode}"))
        .collect();
    let sizes = lanes.tables.iter().map(|table| table.rows.len());
    let combs = lanes
        .tables
        .iter()
        .map(|table| Literal::byte_string(&table.comb));
    let tables = lanes
        .tables
        .iter()
        .map(|table| Literal::byte_string(&table.rows));
    let actions = lanes
        .actions
        .iter()
        .map(|action| Literal::u16_unsuffixed(action.code()));
    let identifiers = lanes.identifiers.len();
    quote! {
        #(static #names: __rt::Aligned<[__rt::u8; #sizes]> = __rt::Aligned(*#tables);)*
        const __LANE_TABLES: &[__rt::LaneTable] = &[#(__rt::LaneTable { rows: &#names.0, comb: #combs }),*];
        const __LANES: &__rt::Lanes = &__rt::Lanes::new(__LANE_TABLES, &[#(#actions),*], #identifiers);
    }
}

/// The body of `Lexable::find_keyword`.
pub(super) fn find_keyword(lanes: Option<&Lanes>) -> TokenStream {
    let exits = lanes
        .iter()
        .flat_map(|lanes| (0..=u8::MAX).rev().zip(&lanes.identifiers));
    let mut identifiers = exits.filter_map(|(mark, exit)| {
        let (table, action) = (
            format_ident!("__KEYWORDS{}", exit.keywords?),
            exit.action.code(),
        );
        Some((mark, quote!(#table.find(__input, __start, __end, #action))))
    });
    let first = identifiers
        .next()
        .map_or_else(|| quote!(__rt::USE_TABLES), |(_, find)| find);
    let others = identifiers.map(|(mark, find)| quote!(#mark => #find,));
    quote!(match __mark { #(#others)* _ => #first })
}
