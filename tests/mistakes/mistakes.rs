//! What the two derives say about mistakes, word for word.

/// After a change of wording, run this with `TRYBUILD=overwrite` and read the difference.
#[test]
fn mistakes_are_explained() {
    let cases = trybuild::TestCases::new();
    cases.compile_fail("native/*.rs");
    cases.compile_fail("logos/*.rs");
}
