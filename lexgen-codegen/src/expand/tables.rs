//! Printing tables. They are byte strings, which cost the compiler next to nothing.

use lexgen_core::__private::{CharacterSet, KeywordTable, Tables};
use proc_macro2::{Literal, TokenStream};
use quote::{format_ident, quote};

use crate::compile::Compiled;

/// `__TABLES`, `__DELIMITERS` if there are any, and `__KEYWORDS0`, `__CHARACTERS0` and so on.
pub(super) fn items(compiled: Option<&Compiled>) -> TokenStream {
    let Some(Compiled {
        tables,
        delimiters,
        plan,
        ..
    }) = compiled
    else {
        return quote!(
            static __TABLES: __rt::Tables = __rt::Tables::new(&[0; 256], [&[]; 6]);
        );
    };
    let (tables, delimiters) = (automaton(tables), delimiters.iter().map(automaton));
    let keywords = plan
        .iter()
        .flat_map(|plan| &plan.keywords)
        .enumerate()
        .map(|(index, table)| keywords(index, table));
    let character_sets = plan
        .iter()
        .flat_map(|plan| plan.character_sets.iter().enumerate())
        .map(character_set);
    quote! {
        static __TABLES: __rt::Tables = #tables;
        #(static __DELIMITERS: __rt::Tables = #delimiters;)*
        #(#keywords)*
        #(#character_sets)*
    }
}

fn automaton(tables: &Tables) -> TokenStream {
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
    let look_behind = Some(&tables.look_behind)
        .filter(|table| !table.is_empty())
        .into_iter()
        .map(|table| Literal::byte_string(table));
    quote!(__rt::Tables::new(#classes, [#(#parts),*]) #(.with_look_behind(#look_behind))*)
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

fn character_set((index, set): (usize, &CharacterSet)) -> TokenStream {
    let (name, bytes) = (
        format_ident!("__CHARACTERS{index}"),
        Literal::byte_string(&set.0),
    );
    quote!(const #name: &__rt::CharacterSet = &__rt::CharacterSet::new(#bytes);)
}
