//! Properties of the expansion as a whole. The messages are tested in `tests/compile`.

fn expand(source: &str) -> String {
    super::derive(&syn::parse_str(source).unwrap(), Vec::new()).to_string()
}

/// Each hash table gets a new random order, also within one process.
#[test]
fn the_expansion_is_the_same_every_time() {
    let source = r##"
        #[lexer(modes(Code, Text), skip r"\s+", skip r"(?s)/\*.*?\*/", subpattern d = "[0-9]+")]
        enum Token<'s> {
            #[token("if")] #[token("else")] #[token("while", mode(Code, Text))] Exact,
            #[regex("select|from|where", ignore(case))] Folded,
            #[regex(r"[\p{Latin}_][\p{Greek}\p{Latin}0-9]*", mode(Code, Text))] Ident(&'s str),
            #[regex(r"(?&d)(\.(?&d))?(e-?(?&d))?", |s| s.slice().parse().ok())] Number(f64),
            #[regex(r"(?&d)\.", not_followed_by = r"\.")] #[regex(r"(?m:^)#\b")] Conditional,
            #[regex(r"[-+*/<>=]=?|<<=?|\.\.\.?|@(ab|ba|c(ab)*d)*@")] Operator,
            #[token("'", push = Text)] #[token("'", mode = Text, pop)] Quote,
            #[lexer(eof, mode(Code, Text))] End,
        }"##;
    let first = expand(source);
    assert!(!first.contains("compile_error"));
    assert!((0..6).all(|_| expand(source) == first));
}

const PIECES: &str = r#"
    , , , , , , = = = : :: | |s| || < > ; . # ! & ? => 's _ 0 1.5 -1 'c' b'c' c"c" "c"x true false
    "a" "b+" "(" "" "(?&A)" "A" b"\xFF" A B r#type self Self crate match table case ascii_case Vec<u8>
    skip subpattern extras error utf8 keep_bom modes backend callback ignore followed_by
    not_followed_by mode push pop switch unmatched eof priority type eror mod
    order display name subpatterns concat!("a",1) concat!(A) order=-1
    until nested escape except preceded_by not_preceded_by fallback otherwise parse until("c",nested)
    until(r"\k<A>") "(?<A>a+)b*" except="x" preceded_by="a" otherwise(pop) otherwise(switch=A)
    skip("c") modes(A,B) mode=B push=A ignore(case) error(A,B) utf8=false"#;

fn soup(random: &mut fastrand::Rng, pieces: &[&str], depth: usize) -> String {
    let parts = (0..random.usize(0..6)).map(|_| match random.u8(..12) {
        0 | 1 if depth > 0 => format!("({})", soup(random, pieces, depth - 1)),
        2 if depth > 0 => format!("[{}]", soup(random, pieces, depth - 1)),
        _ => pieces[random.usize(..pieces.len())].to_owned(),
    });
    parts.collect::<Vec<_>>().join(" ")
}

#[test]
fn any_tokens_in_attributes_give_well_formed_output() {
    let mut pieces: Vec<&str> = PIECES.split_whitespace().collect();
    pieces.push(r#"subpattern A = "d""#);
    let mut random = fastrand::Rng::with_seed(0);
    for _ in 0..400 {
        let [own, options, rule, variant] = [(); 4].map(|()| soup(&mut random, &pieces, 2));
        let source = format!(
            "#[lexer({own})] enum Token {{
                #[regex(\"x\", {options})] #[token({rule})] Field(u8),
                #[lexer({variant})] Unit,
                #[regex(\"(?<A>y+)z*\", {options})] Named {{ #[lexer({variant})] A: u8 }},
            }}"
        );
        let parsed = syn::parse_str::<syn::File>(&expand(&source));
        assert!(parsed.is_ok(), "{source}");
    }
}
