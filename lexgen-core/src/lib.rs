//! The automaton pipeline.
