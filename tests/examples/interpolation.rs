use crate::program::{example, run};

#[test]
fn strings_and_code_nest() {
    let outcome = run(example("interpolation").arg(r#""a ${ {"${x}"} }\"$""#), b"");
    let expected = r#"StringStart "\""
  Text "a "
  InterpolationStart "${"
    OpenBrace "{"
      StringStart "\""
        InterpolationStart "${"
          Name "x"
        CloseBrace "}"
      StringEnd "\""
    CloseBrace "}"
  CloseBrace "}"
  Escape "\\\""
  Text "$"
StringEnd "\""
"#;
    assert_eq!(outcome.success(), expected);
}

#[test]
fn the_built_in_sample_lexes() {
    let listing = run(&mut example("interpolation"), b"").success();
    assert_eq!(listing.matches("InterpolationStart").count(), 2);
}

#[test]
fn unbalanced_input_is_an_error() {
    for (source, position) in [("\"a ${ b", "1:8: error"), ("a }", "1:3: error")] {
        let outcome = run(example("interpolation").arg(source), b"");
        assert_eq!(outcome.code, Some(1));
        assert!(outcome.stderr.starts_with(position), "{}", outcome.stderr);
    }
}
