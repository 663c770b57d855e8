//! What lexgen-logos says about mistakes.

#[test]
fn each_mistake_gets_one_message() {
    trybuild::TestCases::new().compile_fail("tests/mistakes/*.rs");
}
