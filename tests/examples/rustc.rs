//! The example's Rust lexer against rustc's own.

use std::ops::Range;
use std::path::{Path, PathBuf};

use lexgen_runtime::{Lexer, Positions};
use ra_ap_rustc_lexer::{FrontmatterAllowed, TokenKind, strip_shebang, tokenize};

use crate::grammars::rust::Rust;

/// The spans of rustc's tokens, without white space, and with no CR at the end of a line.
fn rustc_spans(source: &str) -> Vec<Range<usize>> {
    let mut start = if source.starts_with('\u{FEFF}') { 3 } else { 0 };
    let mut spans = Vec::new();
    if let Some(length) = strip_shebang(&source[start..]) {
        spans.push(start..start + length);
        start += length;
    }
    while let Some(token) = tokenize(&source[start..], FrontmatterAllowed::No).next() {
        let text = &source[start..][..token.len as usize];
        let text = match token.kind {
            TokenKind::LineComment { .. } => text.trim_end_matches('\r'),
            // rustc's parser splits `##` and `#"` again, unless the edition reserves them.
            TokenKind::GuardedStrPrefix => "#",
            _ => text,
        };
        if token.kind != TokenKind::Whitespace {
            spans.push(start..start + text.len());
        }
        start += text.len();
    }
    spans
}

/// The spans of our tokens. Operators are split up, since rustc joins them only in its parser.
fn our_spans(source: &str) -> Vec<Range<usize>> {
    let mut spans = Vec::new();
    for (token, span) in Rust::lexer(source).spanned() {
        let is_operator = !matches!(
            token,
            Ok(Rust::LineComment | Rust::BlockComment | Rust::Shebang)
        ) && source[span.clone()]
            .bytes()
            .all(|byte| b"+-*/%^!&|<>=.:".contains(&byte));
        if is_operator {
            spans.extend(span.map(|offset| offset..offset + 1));
        } else {
            spans.push(span);
        }
    }
    spans
}

/// The first place where the two lexers part.
fn difference(source: &str) -> Option<String> {
    let (ours, theirs) = (our_spans(source), rustc_spans(source));
    let index = (0..ours.len().max(theirs.len())).find(|&i| ours.get(i) != theirs.get(i))?;
    let [ours, theirs] = [ours, theirs].map(|spans| {
        let span = spans.get(index).cloned().unwrap_or_default();
        format!(
            "`{:.40}` at {}",
            &source[span.clone()],
            Positions::new(source).at(span.start)
        )
    });
    Some(format!("we have {ours}, rustc has {theirs}"))
}

fn rust_files(folder: &Path) -> Vec<PathBuf> {
    let mut files = Vec::new();
    for entry in folder.read_dir().unwrap().map(Result::unwrap) {
        let path = entry.path();
        if entry.file_type().unwrap().is_dir() {
            if !path.ends_with("target") && !path.ends_with(".git") {
                files.extend(rust_files(&path));
            }
        } else if path.extension().is_some_and(|extension| extension == "rs") {
            files.push(path);
        }
    }
    files
}

/// `LEXGEN_RUST_SOURCES` names another folder to compare over.
#[test]
fn boundaries_agree_over_this_repository() {
    let folder = std::env::var_os("LEXGEN_RUST_SOURCES");
    let files = rust_files(folder.unwrap_or(env!("CARGO_MANIFEST_DIR").into()).as_ref());
    assert!(!files.is_empty());
    let differences = files.iter().filter_map(|file| {
        let difference = difference(&std::fs::read_to_string(file).unwrap())?;
        Some(format!("{}: {difference}\n", file.display()))
    });
    let differences: String = differences.collect();
    println!("compared {} files", files.len());
    assert!(differences.is_empty(), "{differences}");
}

#[test]
fn boundaries_agree_on_tricky_snippets() {
    for snippet in [
        "1..2 1..=2 1.max(2) 1._x 1.é 1. .0 1.e3 1.0.0 t.0.1 (1.) 1.",
        "0x1e+3 1e+3 1e_3 1_f32 0b1_u8 1.5e-3_f64 0xFFu8 1em 0o7.pow(2)",
        r"'a 'a' 'a'b <'a,'b> '\'' '\\' '\u{1_F980}' '\x7F' '語' '語 b'\xFF' 'r#a '_ '_' '/'",
        r####"r"\" r#""""# r##"a"#"## r#"a"## br#"#"# cr"a" r"a"x1 r"a"1 r#fn r r#"é"#"####,
        r#""" "\"" "\\" "a"suffix b"\0" c"é" "/*" "//""#,
        "/**/ /***/ /*/*/**/*/*/ /*/ */ /* \" */ /* // */ a /*é*/*/ //",
        "// a\rb\r\n/// c\r\n//! d\r\n",
        "a<<=b>>=c..=d...e::<f>->g=>h<-i&&&j|||k",
        "_ _a __ été ℘x 变量 a\u{200E}b\u{85}c\u{2028}d\x0Be",
        "#!/usr/bin/env run\nfn",
        "\u{FEFF}#!/bin/sh\r\nfn",
        "#![a] #!/b",
        "#! /* c */ [a]",
        "/* open /* */",
        "r#\"open\"",
    ] {
        assert_eq!(difference(snippet), None, "{snippet}");
    }
}
