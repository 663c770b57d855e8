//! Looking at automata: each stage as a table or a graph, the trace of an input, and a string
//! that tells two patterns apart.
//!
//! Here rules may match the empty string. The tables, graphs and traces are for people to read,
//! and their layout may change.
//!
//! ```
//! use lexgen_core::inspect::{Stage, Stages};
//! use lexgen_core::{Encoding, Grammar, Pattern, Rule};
//!
//! let mut grammar = Grammar::new(Encoding::Utf8);
//! grammar.add_rule(Rule::new("Abb", Pattern::regex("(a|b)*abb")));
//! let stages = Stages::new(&grammar)?;
//! assert_eq!(stages.state_counts().minimal, 4);
//! println!("{}", stages.table(Stage::Minimal));
//! # Ok::<(), lexgen_core::Diagnostics>(())
//! ```

mod dfa_table;
mod equivalence;
mod nfa_view;
mod position_view;
pub(crate) mod rows;
mod text;
mod trace;

use std::fmt;

pub use crate::compile::StateCounts;
pub use equivalence::{Difference, difference};

use crate::compile::{self, Automaton};
use crate::dfa::trim::trim;
use crate::diagnostic::Problem;
use crate::diagnostic::list::Diagnostics;
use crate::direct::followpos::Positions;
use crate::direct::states::{self, DirectDfa};
use crate::grammar::Grammar;
use crate::interpreter::simulation::{Simulation, TrimmedNfa};
use crate::render::characters::CharacterDfa;
use crate::render::graph::Graph;
use crate::render::names::Names;
use nfa_view::NfaView;
use text::heading;

const TOLERATED: &[Problem] = &[Problem::MatchesEmpty];

/// One of the automata on the way from patterns to the minimal DFA.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub enum Stage {
    /// Thompson's NFA. In the direct construction: the positions and their followpos.
    Nfa,
    /// The DFA before minimization, whose states are sets of NFA states or of positions.
    Dfa,
    /// The minimal DFA.
    Minimal,
}

/// All the stages of one grammar's automaton.
pub struct Stages {
    grammar: Grammar,
    automaton: Automaton,
    route: Route,
}

enum Route {
    Thompson(TrimmedNfa),
    Direct(Positions, Box<DirectDfa>),
}

impl Stages {
    /// Goes the way of the derive: Thompson's construction, then the subset construction.
    ///
    /// # Errors
    ///
    /// Returns the mistakes in `grammar`.
    pub fn new(grammar: &Grammar) -> Result<Self, Diagnostics> {
        Ok(Self {
            automaton: Automaton::tolerating(grammar, TOLERATED)?,
            route: Route::Thompson(TrimmedNfa::new(compile::nfa(grammar, TOLERATED)?.nfa)),
            grammar: grammar.clone(),
        })
    }

    /// Builds the DFA directly from the pattern trees, with nullable, firstpos, lastpos and followpos.
    ///
    /// # Errors
    ///
    /// Returns the mistakes in `grammar`, and refuses rules with lazy quantifiers, `except` or look-behind.
    pub fn direct(grammar: &Grammar) -> Result<Self, Diagnostics> {
        // The other route is taken for its diagnostics and limits; its DFAs are then replaced.
        let mut automaton = Automaton::tolerating(grammar, TOLERATED)?;
        let positions = Positions::new(&automaton.parsed, grammar.encoding)?;
        let direct = states::build(grammar, &positions, automaton.layout)?;
        automaton.unminimized = trim(&direct.dfa);
        automaton.minimal = compile::minimal(&automaton.unminimized);
        automaton.nfa_states = positions.leaves.len();
        Ok(Self {
            grammar: grammar.clone(),
            automaton,
            route: Route::Direct(positions, Box::new(direct)),
        })
    }

    /// The size of each stage. In the direct construction, `nfa` counts the positions.
    pub fn state_counts(&self) -> StateCounts {
        self.automaton.state_counts()
    }

    /// The stage as a titled table, over characters rather than bytes.
    pub fn table(&self, stage: Stage) -> String {
        let (names, counts) = (self.names(), self.state_counts());
        let table = |title, states, sets: Option<dfa_table::Sets>, dfa: &CharacterDfa| {
            heading(title, states, dfa.rows.len()) + &dfa_table::table(dfa, &names, sets)
        };
        match (stage, &self.route) {
            (Stage::Nfa, Route::Thompson(nfa)) => self.nfa_view(nfa).table(&names),
            (Stage::Nfa, Route::Direct(positions, _)) => position_view::tables(positions, &names),
            (Stage::Dfa, Route::Thompson(nfa)) => {
                let (dfa, view) = (self.characters(stage), self.nfa_view(nfa));
                let sets =
                    dfa_table::sets("NFA states", &dfa, &names, Simulation::new(nfa), |set| {
                        view.numbers(set)
                    });
                table("Subset construction", counts.dfa, Some(sets), &dfa)
            }
            (Stage::Dfa, Route::Direct(_, direct)) => {
                let dfa = self.characters(stage);
                let sets = dfa_table::sets("positions", &dfa, &names, &direct.dfa, |state| {
                    position_view::numbers(
                        direct.sets[state.index()].iter().map(|item| &item.position),
                    )
                });
                table("Direct construction", counts.dfa, Some(sets), &dfa)
            }
            (Stage::Minimal, _) => {
                table("Minimal DFA", counts.minimal, None, &self.characters(stage))
            }
        }
    }

    /// The stage as a graph in Graphviz's DOT language.
    pub fn graphviz(&self, stage: Stage) -> String {
        self.graph(stage).graphviz()
    }

    /// The stage as a Mermaid flowchart.
    pub fn mermaid(&self, stage: Stage) -> String {
        self.graph(stage).mermaid()
    }

    /// The tokens of `input` in mode 0, each with its path through the minimal DFA and any backing up.
    pub fn trace(&self, input: &(impl AsRef<[u8]> + ?Sized)) -> String {
        trace::trace(&self.grammar, &self.automaton, input.as_ref())
    }

    /// For lexgen's tests: whether the minimal DFAs are equal in states, classes, edges and labels.
    #[doc(hidden)]
    pub fn __has_same_minimal_dfa(&self, other: &Self) -> bool {
        self.automaton.minimal == other.automaton.minimal
    }

    fn graph(&self, stage: Stage) -> Graph {
        match (stage, &self.route) {
            (Stage::Nfa, Route::Thompson(nfa)) => self.nfa_view(nfa).graph(&self.names()),
            (Stage::Nfa, Route::Direct(positions, _)) => {
                position_view::graph(positions, &self.names())
            }
            _ => Graph::of_dfa(&self.characters(stage), &self.names()),
        }
    }

    fn names(&self) -> Names<'_> {
        Names::new(&self.grammar, &[], &self.automaton)
    }

    fn nfa_view<'a>(&self, nfa: &'a TrimmedNfa) -> NfaView<'a> {
        NfaView::new(&nfa.nfa, self.grammar.encoding)
    }

    fn characters(&self, stage: Stage) -> CharacterDfa {
        let dfa = match stage {
            Stage::Minimal => &self.automaton.minimal,
            _ => &self.automaton.unminimized,
        };
        CharacterDfa::new(dfa, self.grammar.encoding)
    }
}

impl fmt::Debug for Stages {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.debug_tuple("Stages").field(&self.state_counts()).finish()
    }
}
