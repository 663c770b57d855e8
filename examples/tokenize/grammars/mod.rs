//! The languages that the example knows. This folder needs nothing but `lexgen_runtime`.

mod ahead;
pub mod c;
mod f_string;
pub mod json;
pub mod python;
pub mod rust;
pub mod sql;
