//! `lexgen explain`: the automaton of an enum, as the derive would build it.

use lexgen_codegen::__private::Description;
use lexgen_core::Diagnostics;
use lexgen_core::inspect::{Stage, Stages};

use crate::options::Format;

pub fn explain(lexer: &Description, format: Format) -> Result<String, Diagnostics> {
    Ok(match format {
        Format::Graphviz => lexer.dump.graphviz.clone(),
        Format::Mermaid => lexer.dump.mermaid.clone(),
        Format::Tables => {
            let table = Stages::new(&lexer.grammar)?.table(Stage::Minimal);
            let (name, report, count) = (&lexer.name, &lexer.dump.report, lexer.callbacks.len());
            let callbacks = lexer
                .callbacks
                .iter()
                .map(|(place, what)| format!("  {place}: {what}\n"));
            format!(
                "enum {name}\n\n{report}\n{table}\nCallbacks, which this command cannot run: {count}\n{}",
                String::from_iter(callbacks)
            )
        }
    })
}
