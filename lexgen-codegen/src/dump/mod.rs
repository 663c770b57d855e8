//! `LEXGEN_DUMP`: writing what was built to files. Nothing else in the macro touches a file.

mod layout;
mod place;

use std::fs;
use std::path::Path;

use lexgen_core::__private::Dump;
use proc_macro2::TokenStream;
use quote::quote;

use crate::ast::Lexer;
use crate::compile::{self, Compiled};
use crate::errors::Errors;
use place::Origin;

const VARIABLE: &str = "LEXGEN_DUMP";

/// An item that makes the crate depend on the variable, so that Cargo rebuilds it on a change.
pub(crate) fn watch() -> TokenStream {
    quote!(
        const _: __rt::Option<&__rt::str> = __rt::option_env!(#VARIABLE);
    )
}

/// Writes the four files of `lexer`, if the variable asks for them.
pub(crate) fn write(
    lexer: &Lexer,
    compiled: &Compiled,
    expansion: &TokenStream,
    errors: &mut Errors,
) {
    let Some(setting) = std::env::var_os(VARIABLE).filter(|value| !value.is_empty()) else {
        return;
    };
    let origin = Origin::of(lexer.input);
    let Some(directory) = origin.directory(setting.as_ref()) else {
        return;
    };
    let modes: Vec<_> = lexer
        .options
        .modes
        .iter()
        .map(ToString::to_string)
        .collect();
    let grammar = compile::grammar(lexer);
    let dump = Dump::new(
        &grammar,
        &modes,
        &compiled.automaton,
        compiled.plan.as_ref(),
    );
    let files = [
        ("dot", dump.graphviz),
        ("mmd", dump.mermaid),
        (
            "rs",
            format!("// {origin}\n\n{}", layout::format(expansion)),
        ),
        ("txt", format!("{origin}\n\n{}", dump.report)),
    ];
    if let Err(cause) = save(&directory, &origin.file_stem(), &files) {
        let help = format!("set {VARIABLE} to a directory that you can write to, or unset it");
        errors.at(
            &lexer.input.ident,
            format!("{VARIABLE}: {cause}\nhelp: {help}"),
        );
    }
}

fn save(directory: &Path, stem: &str, files: &[(&str, String)]) -> Result<(), String> {
    fs::create_dir_all(directory).map_err(|error| {
        format!(
            "cannot create the directory `{}`: {error}",
            directory.display()
        )
    })?;
    files.iter().try_for_each(|(extension, content)| {
        let path = directory.join(format!("{stem}.{extension}"));
        fs::write(&path, content)
            .map_err(|error| format!("cannot write `{}`: {error}", path.display()))
    })
}
