//! Tests that run the compiler: on unusual crates and on very large lexers.

mod compiler;
mod guest;
mod large;
mod limits;
