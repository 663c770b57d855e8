//! The last step of the plan: automata as the byte strings that the runtime reads.
//!
//! `tables` encodes the minimal DFA, with what `accelerated_states` and `failure_memo` find out
//! about its states. `lanes` encodes the fast DFA for `tokenize`, from the rows of `lane_rows`.

mod accelerated_states;
mod failure_memo;
mod lane_rows;
pub(crate) mod lanes;
mod look_behind;
mod row_displacement;
pub(crate) mod tables;
