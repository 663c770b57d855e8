//! Properties of the expansion as a whole. What it does is tested in `tests/logos`.

const PIECES: &str = r#"
    , , , , , , = = = : :: | |l| |_| || < > ; . # ! & ? => -> 's 'a _ 0 1.5 -1 'c' c"c" "c"x true false none
    "a" "b*" "(" "" "(?&A)" "A" b"\xFF" A B T r#type self Self crate move case ascii_case Vec<u8> [u8]
    skip subpattern extras error utf8 source lifetime type export_dir modes backend callback ignore
    priority order allow_greedy followed_by pop logos::skip
    skip("c") modes(A,B) mode=B ignore(case) error(A,B) utf8=false priority=3 source=A error=A<'s>"#;

fn soup(random: &mut fastrand::Rng, pieces: &[&str], depth: usize) -> String {
    let parts = (0..random.usize(0..6)).map(|_| match random.u8(..12) {
        0 | 1 if depth > 0 => format!("({})", soup(random, pieces, depth - 1)),
        _ => pieces[random.usize(..pieces.len())].to_owned(),
    });
    parts.collect::<Vec<_>>().join(" ")
}

#[test]
fn any_tokens_in_attributes_give_an_implementation() {
    let mut pieces: Vec<&str> = PIECES.split_whitespace().collect();
    pieces.extend([r#"subpattern A = "d""#, "type T = &str", "lifetime = 'a"]);
    let mut random = fastrand::Rng::with_seed(0);
    for _ in 0..1000 {
        let [own, options, rule] = [(); 3].map(|()| soup(&mut random, &pieces, 2));
        let generics = ["", "<'a>", "<'a, 's, T: 'a = u8, const N: usize>"][random.usize(..3)];
        let source = format!(
            "#[logos({own})] enum Token{generics} {{ #[regex(\"x\", {options})] Field(u8), #[token({rule})] Unit }}"
        );
        let expansion = super::derive(&syn::parse_str(&source).unwrap()).to_string();
        assert!(expansion.contains("__logos :: Logos <"), "{source}");
    }
}
