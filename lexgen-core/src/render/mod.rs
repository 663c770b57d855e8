//! Automata as people read them: over characters rather than bytes, as graphs and as a report.
//!
//! Every user of the derive compiles this, unoptimized. So it makes do with vectors, one kind of
//! map and one kind of sort: each further kind would lengthen a cold build.

mod backing_up;
pub(crate) mod characters;
pub(crate) mod decode;
mod formats;
pub(crate) mod graph;
pub(crate) mod names;
mod overlaps;
mod report;
pub(crate) mod symbols;
pub(crate) mod text;

use crate::compile::Automaton;
use crate::grammar::Grammar;
use crate::plan::Plan;
use characters::CharacterDfa;
use graph::Graph;
use names::Names;

/// What `LEXGEN_DUMP` shows of an automaton.
#[derive(Clone, Debug)]
pub struct Dump {
    /// The minimal DFA in the DOT language.
    pub graphviz: String,
    /// The minimal DFA as a Mermaid flowchart.
    pub mermaid: String,
    /// Sizes, byte classes, keywords, backing up and rules that overlap.
    pub report: String,
}

impl Dump {
    /// Describes `automaton`, which was built from `grammar`. `modes` are the names of its modes.
    pub fn new(
        grammar: &Grammar,
        modes: &[String],
        automaton: &Automaton,
        plan: Option<&Plan>,
    ) -> Self {
        let names = Names::new(grammar, modes, automaton);
        let dfa = CharacterDfa::new(&automaton.minimal, grammar.encoding);
        let graph = Graph::of_dfa(&dfa, &names);
        Self {
            graphviz: graph.graphviz(),
            mermaid: graph.mermaid(),
            report: report::report(&names, automaton, &dfa, plan),
        }
    }
}
