//! The last step of the plan: automata as the byte strings that the runtime reads.
//!
//! `tables` encodes the minimal DFA: its edges with `shared_rows`, its start states with
//! `look_behind`, and what `accelerated_states` and `failure_memo` find out about its states. `lanes`
//! encodes the fast DFA for `tokenize`, from the rows of `lane_rows`, and `row_displacement`
//! compresses that.

mod accelerated_states;
mod failure_memo;
mod lane_rows;
pub(crate) mod lanes;
mod look_behind;
mod row_displacement;
mod shared_rows;
pub(crate) mod tables;
