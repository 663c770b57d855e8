use crate::program::{example, run};

#[test]
fn tokens_cross_the_cuts_of_the_connection() {
    let expected = r#"1:1 Ok(Set)
1:5 Ok(Word("size"))
1:10 Ok(Word("groß"))
1:14 Ok(Newline)
2:1 Ok(Word("quit"))
"#;
    assert_eq!(run(&mut example("async_stream"), b"").success(), expected);
}
