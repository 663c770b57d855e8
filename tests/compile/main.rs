//! Tests that run the compiler: on mistakes, on unusual crates and on very large lexers.

mod compiler;
mod guest;
mod large;
mod limits;

/// After a change of wording, run this with `TRYBUILD=overwrite` and read the difference.
#[test]
fn mistakes_are_explained() {
    trybuild::TestCases::new().compile_fail("tests/compile/mistakes/*.rs");
}
