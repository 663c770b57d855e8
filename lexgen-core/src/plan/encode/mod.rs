//! The last step of the plan: automata as the byte strings that the runtime reads.

mod accelerated_states;
mod failure_memo;
pub(crate) mod lanes;
mod look_behind;
mod row_displacement;
pub(crate) mod tables;
