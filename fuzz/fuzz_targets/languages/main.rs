//! The example lexers, in every way to lex, against the reference.
//!
//! The first byte picks the language, and the rest is the text.

#![no_main]

#[path = "../../../examples/tokenize/grammars/mod.rs"]
mod grammars;
mod models;

mod rules {
    use lexgen_reference::rules::{Case, Output, Rule, Until};

    use crate::models::model;

    include!(concat!(env!("OUT_DIR"), "/rules.rs"));
}

use std::cell::RefCell;

use lexgen_proof::prelude::*;
use lexgen_reference::Reference;
use lexgen_reference::rules::RuleSet;

struct Language {
    name: &'static str,
    back_end: BackEnd,
    reference: Reference,
}

macro_rules! languages {
    ($($module:ident::$token:ident),*) => {
        $(impl Observed for grammars::$module::$token {
            fn kind(&self) -> Kind {
                Kind::Variant(*self as usize)
            }
        })*

        fn languages() -> Vec<Language> {
            vec![$(Language {
                name: stringify!($module),
                back_end: |input, report| lex_in_every_way::<grammars::$module::$token>(input, report),
                reference: Reference::new(&RuleSet { rules: rules::$module(), ..RuleSet::default() }),
            }),*]
        }
    };
}

languages!(c::C, json::Json, python::Python, rust::Rust, sql::Sql);

thread_local!(static LANGUAGES: RefCell<Vec<Language>> = RefCell::new(languages()));

libfuzzer_sys::fuzz_target!(|data: &[u8]| {
    let Some((&choice, text)) = data.split_first() else {
        return;
    };
    LANGUAGES.with_borrow_mut(|languages| {
        let index = usize::from(choice) % languages.len();
        let Language {
            name,
            back_end,
            reference,
        } = &mut languages[index];
        lexgen_proof::compare(
            reference,
            &[(name, *back_end)],
            String::from_utf8_lossy(text).as_bytes(),
        );
    });
});
