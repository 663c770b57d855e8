//! Printing tables. They are byte strings, which cost the compiler next to nothing.

use lexgen_core::__private::KeywordTable;
use proc_macro2::{Literal, TokenStream};
use quote::{format_ident, quote};

use crate::compile::Compiled;

/// `__TABLES`, and `__KEYWORDS0` and so on.
pub(super) fn items(compiled: Option<&Compiled>) -> TokenStream {
    let Some(Compiled { tables, plan, .. }) = compiled else {
        return quote!(
            static __TABLES: __rt::Tables = __rt::Tables::new(&[0; 256], [&[]; 6]);
        );
    };
    let classes = Literal::byte_string(&tables.classes);
    let parts = [
        &tables.states,
        &tables.targets,
        &tables.starts,
        &tables.candidates,
        &tables.word_characters,
        &tables.loop_exits,
    ];
    let parts = parts.map(|bytes| Literal::byte_string(bytes));
    let keywords = plan
        .iter()
        .flat_map(|plan| &plan.keywords)
        .enumerate()
        .map(|(index, table)| keywords(index, table));
    quote! {
        static __TABLES: __rt::Tables = __rt::Tables::new(#classes, [#(#parts),*]);
        #(#keywords)*
    }
}

/// A constant, not a static, so that its sizes and multipliers are folded into the code.
fn keywords(index: usize, table: &KeywordTable) -> TokenStream {
    let name = format_ident!("__KEYWORDS{index}");
    let multipliers = table.multipliers;
    let parts = [
        &table.displacements,
        &table.keys,
        &table.folds,
        &table.actions,
    ]
    .map(|bytes| Literal::byte_string(bytes));
    quote!(const #name: &__rt::Keywords = &__rt::Keywords::new([#(#multipliers),*], #(#parts),*);)
}
