//! Printing the tables for tokenizing a whole input.

use lexgen_core::__private::{LaneTable, Lanes};
use proc_macro2::{Literal, TokenStream};
use quote::{format_ident, quote};

/// `__LANES`.
pub(super) fn item(lanes: Option<&Lanes>) -> TokenStream {
    let Some(lanes) = lanes else {
        return quote!(
            const __LANES: &__rt::Lanes = __rt::Lanes::NONE;
        );
    };
    let count = lanes.tables.len();
    let names = Vec::from_iter((0..count).map(|mode| format_ident!("__LANES{mode}")));
    let sizes = lanes.tables.iter().map(|table| table.rows.len());
    let literals = |part: fn(&LaneTable) -> &[u8]| {
        Vec::from_iter(lanes.tables.iter().map(part).map(Literal::byte_string))
    };
    let rows = literals(|table| &table.rows);
    let classes = literals(|table| &table.classes);
    let displaced = literals(|table| &table.displaced);
    let actions = lanes
        .actions
        .iter()
        .map(|action| Literal::u16_unsuffixed(action.code()));
    let identifiers = lanes.identifiers.len();
    quote! {
        #(static #names: __rt::Aligned<[__rt::u8; #sizes]> = __rt::Aligned(*#rows);)*
        static __LANE_TABLES: [__rt::LaneTable; #count] = [#(__rt::LaneTable::new(&#names.0, #classes, #displaced)),*];
        static __COSTS: __rt::SavedCosts = __rt::SavedCosts::new();
        const __LANES: &__rt::Lanes = &__rt::Lanes::new(|| &__LANE_TABLES, || &__COSTS, &[#(#actions),*], #identifiers);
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
