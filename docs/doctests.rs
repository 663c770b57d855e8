//! Compiles and runs every Rust code block of the README and the docs.
