//! The `tokenize` example on what real C, Python and SQL files hold beside plain code.

use crate::saved_files::{both_ways, listing};
use crate::tokenize::check_failure;

/// The texts of the tokens of one kind, or of all tokens, in a source that has no errors.
#[track_caller]
fn texts(language: &str, source: impl AsRef<[u8]>, kind: Option<&str>) -> Vec<String> {
    let rows = listing(&["--lang", language], source);
    let fields = rows.iter().map(|row| Vec::from_iter(row.splitn(3, ' ')));
    fields
        .filter(|row| kind.is_none_or(|kind| row[1] == kind))
        .map(|row| row[2].to_owned())
        .collect()
}

#[test]
fn c_directives_and_skipped_groups_take_any_text() {
    let cases: [(&str, &[&str]); 11] = [
        ("#define A @b\n", &["@"]),
        ("/* c */ %: define A \\\r\n ` /*\n*/ €", &["`", "€"]),
        ("#pragma mark it's\n#include <a@b.h>", &["'s", "@"]),
        ("#error *** isn't done", &["'t done"]),
        ("#if 0\nit's\nsay \"no\n#endif", &["'s", "\"no"]),
        ("#if (0) // off\n#if 1\n@\n#endif\n@\n#endif", &["@", "@"]),
        ("#if 0\nsee #endif\n/*\n#endif */ @\n#endif", &["@"]),
        ("#if 1\n#elif 1\n@\n#else\n@\n#endif", &["@", "@"]),
        ("#ifdef __OBJC__\n@class A;\n#else\n@\n#endif", &["@", "@"]),
        ("#if 1 > 2\n@\n#endif", &["@"]),
        ("\u{FEFF}#if 0\r@\r#endif", &["@"]),
    ];
    for (source, others) in cases {
        assert_eq!(texts("c", source, Some("Other")), others, "{source}");
    }
    let long = "#define A \\\n @\n".repeat(10_000);
    assert_eq!(texts("c", long, Some("Other")).len(), 10_000);
}

#[test]
fn stray_text_in_c_code_is_still_an_error() {
    let sources = [
        "#define A\n@",
        "#error no\n@",
        "a # @",
        "#if 0\nit's\n#endif\n@",
        "#if 0\n#else\n@\n#endif",
        "#if 0\n#elif 1\n@\n#endif",
        "#ifndef A_H\n#define A_H\n@\n#endif",
        "#if !defined(A_H)\n@\n#endif",
        "#if 0\n/* open",
    ];
    for source in sources {
        for outcome in both_ways(&["--lang", "c"], source) {
            let errors = outcome.stderr.matches("error: ").count();
            assert_eq!((outcome.code, errors), (Some(1), 1), "{source}");
        }
    }
}

#[test]
fn a_c_message_ends_at_its_line_or_at_a_comment() {
    let cases: [(&str, &[&str]); 6] = [
        ("#warning 32-bit isn't\na", &["#warning 32-bit isn't", "a"]),
        (
            "#error a /* it's\n*/ b",
            &["#error a ", r"/* it's\n*/", "b"],
        ),
        ("#error a \"/*\" '/*'/\nb", &["#error a \"/*\" '/*'/", "b"]),
        (
            "#error can't read d/*.c\nb",
            &["#error can't read d/*.c", "b"],
        ),
        ("#error a // /*\nb", &["#error a // /*", "b"]),
        ("#error a\\\r\nb\nc", &[r"#error a\\\nb", "c"]),
    ];
    for (source, tokens) in cases {
        assert_eq!(texts("c", source, None), tokens);
    }
}

#[test]
fn a_python_file_names_its_own_encoding() {
    let cases: [(&[u8], &str); 8] = [
        (b"# coding: latin-1\n'\xE9\x80'", r"'é\u{80}'"),
        (
            b"#!/bin/python\r\n# -*- coding: cp1252 -*-\r\n'\x80'",
            "'€'",
        ),
        (b"\n # vim: fileencoding=koi8_r :\n'\xC1'", "'а'"),
        (b"# \xE9\n# coding=iso-latin-1-unix\n'\xE9'", "'é'"),
        (b"# coding: cp932\n'\x93\xFA'", "'日'"),
        (b"# coding: cp437\n'a'", "'a'"),
        ("a\n# coding: latin-1\n'é'".as_bytes(), "'é'"),
        ("#\n#\n# coding: latin-1\n'é'".as_bytes(), "'é'"),
    ];
    for (source, string) in cases {
        assert_eq!(texts("py", source, Some("String")), [string]);
    }
    let overridden = listing(&["--lang=py", "--encoding=utf-8"], "# coding: no\n'é'");
    assert!(overridden.contains(&"2:1 String 'é'".to_owned()));
    let failures: [(&[u8], &str); 3] = [
        (b"# coding: klingon\n", "unknown encoding `klingon`"),
        (b"# coding: utf-16\n", "unknown encoding `utf-16`"),
        (b"# coding: ascii\n'\xE9'", "not ASCII at 2:2"),
    ];
    for (source, message) in failures {
        for outcome in both_ways(&["--lang", "py"], source) {
            check_failure(outcome, message);
        }
    }
}

/// The length of the operator at the start of `signs`, by the rules in PostgreSQL's manual.
fn operator_length(signs: &str) -> usize {
    let comment = ["--", "/*"]
        .into_iter()
        .filter_map(|opener| signs.find(opener));
    let run = &signs[..comment.min().unwrap_or(signs.len())];
    if run.contains('~') {
        return run.len();
    }
    run.trim_end_matches(['+', '-']).len().max(1)
}

#[test]
fn sql_operators_are_cut_as_postgresql_cuts_them() {
    use lexgen_runtime::Lexer;

    let mut runs = vec![String::new()];
    for _ in 0..6 {
        let longer = runs
            .iter()
            .flat_map(|run| "+-*/<~".chars().map(move |sign| format!("{run}{sign}")));
        runs = longer.collect();
        for run in runs
            .iter()
            .filter(|run| !run.starts_with("--") && !run.starts_with("/*"))
        {
            let (token, span) = crate::grammars::sql::Sql::lexer(run)
                .spanned()
                .next()
                .unwrap();
            assert_eq!(
                (token.is_ok(), span.end),
                (true, operator_length(run)),
                "{run}"
            );
        }
    }
    let operators = texts(
        "sql",
        "a<->b ~~ c !~* d ?| e ->> f <= g",
        Some("OtherOperator"),
    );
    assert_eq!(operators, ["<->", "~~", "!~*", "?|"]);
}

#[test]
fn rows_after_copy_from_stdin_are_data() {
    let statements = [
        "COPY public.t (a, b) FROM stdin;",
        "select 1; /* c */ copy t from\nSTDIN with (delimiter ';'); -- rows",
        "\\copy t from stdin csv",
        "select 1 as n \\gset\ncopy t from stdin;",
        "copy t from stdin \\g",
    ];
    for (statement, end) in statements.into_iter().zip(["\n", "\r\n"].iter().cycle()) {
        let source = [
            statement,
            "it's /*",
            "",
            " -- $$",
            "\\.x",
            "\\. ",
            "select 'a';",
        ]
        .join(end);
        let rows = texts("sql", &source, Some("CopyRow"));
        assert_eq!(rows, ["it's /*", " -- $$", r"\\.x"], "{source}");
        assert_eq!(texts("sql", &source, Some("String")).last().unwrap(), "'a'");
    }
    let others = [
        "select copy from stdin;",
        "copy t from 'stdin';",
        "copy (select * from stdin) to stdout;",
        "\\echo copy t from stdin",
    ];
    for statement in others {
        let source = format!("{statement}\nselect 1;");
        assert_eq!(
            texts("sql", source, Some("CopyRow")),
            [""; 0],
            "{statement}"
        );
    }
}

#[test]
fn a_range_in_sql_is_no_pair_of_fractions() {
    let tokens = texts("sql", "1..2 1. 1.e3 .5", None);
    assert_eq!(tokens, ["1", "..", "2", "1.", "1.e3", ".5"]);
}

#[test]
fn a_backslash_may_split_the_end_of_a_c_comment() {
    assert_eq!(texts("c", "/* *\\\n/ a /**/", Some("Identifier")), ["a"]);
}
