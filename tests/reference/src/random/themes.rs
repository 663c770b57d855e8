//! Groups of rules, each aimed at one of the analyses of the plan.

use super::rng::Rng;
use regex_syntax::escape;

use super::patterns::{
    BYTES, FLAGGED, LETTERS, MIXED, NON_ASCII, class, lazy_regex, one_in, pick, regex, word,
};
use crate::rules::{Case, Rule, Unit};

pub(super) type Theme = fn(&mut Rng) -> Vec<Rule>;

/// The themes that fit any lexer.
pub(super) const THEMES: [Theme; 11] = [
    tangles,
    keywords,
    punctuation,
    back_ups,
    non_ascii,
    lazy,
    conditions,
    folded_keywords,
    runs,
    mixed,
    deep,
];

fn several(rng: &mut Rng, mut rule: impl FnMut(&mut Rng, usize) -> Rule) -> Vec<Rule> {
    let sizes: Vec<usize> = (0..rng.usize(2..5)).map(|_| rng.usize(1..6)).collect();
    sizes.into_iter().map(|size| rule(rng, size)).collect()
}

fn any_case(rng: &mut Rng) -> Case {
    pick(
        rng,
        &[Case::Exact, Case::Exact, Case::Ignore, Case::IgnoreAscii],
    )
}

/// Loops within loops, and loops with several ways in.
pub(super) fn tangles(rng: &mut Rng) -> Vec<Rule> {
    let mut rules = several(rng, |rng, size| Rule::new(regex(rng, LETTERS, size + 1)));
    let ready_made = [
        "(a|b)*abb",
        "x(ab)*(ac)?|y(ba)*c",
        "(x|ya)(ba)*b?c",
        "[ab]*a[ab]{2}c",
    ];
    rules.extend(rng.bool().then(|| Rule::new(pick(rng, &ready_made))));
    rules
}

fn mixed(rng: &mut Rng) -> Vec<Rule> {
    let atoms = pick(rng, &[MIXED, FLAGGED]);
    several(rng, |rng, size| Rule {
        case: any_case(rng),
        ..Rule::new(regex(rng, atoms, size))
    })
}

pub(super) fn bytes(rng: &mut Rng) -> Vec<Rule> {
    let mut rules = several(rng, |rng, size| Rule {
        case: any_case(rng),
        ..Rule::new(regex(rng, BYTES, size))
    });
    rules.push(Rule::new(format!("{}+", class(rng, 0xFF))));
    rules
        .into_iter()
        .map(|rule| Rule {
            unit: Unit::Byte,
            ..rule
        })
        .collect()
}

fn non_ascii(rng: &mut Rng) -> Vec<Rule> {
    let mut rules = several(rng, |rng, size| Rule {
        case: any_case(rng),
        ..Rule::new(regex(rng, NON_ASCII, size.min(3)))
    });
    let loops = [
        r#""([^"\\]|\\.)*""#,
        "#[^\n]*",
        "'.'",
        r"[^\x00-\x7F]+",
        "<[^>é]*>",
        r"\s+",
        r"=[\x{80}-\x{7FF}]*.;",
        r"\p{Greek}+",
    ];
    rules.insert(0, Rule::new(pick(rng, &loops)));
    rules
}

/// Classes with hundreds of states, which stay out of the `match` code.
pub(super) fn unicode_tables(rng: &mut Rng) -> Vec<Rule> {
    let case = any_case(rng);
    let mut rules = vec![
        Rule {
            case,
            ..Rule::new("ask")
        },
        Rule::new("né"),
        Rule::new("[0-9]+"),
    ];
    rules.push(Rule::new(pick(
        rng,
        &[r"\p{XID_Continue}+", r"[a-z]\w*", r"\p{L}+"],
    )));
    rules
}

fn lazy(rng: &mut Rng) -> Vec<Rule> {
    let atoms = pick(rng, &[LETTERS, LETTERS, MIXED]);
    let mut rules = several(rng, |rng, size| {
        let end = pick(rng, &["", "", "", "c", "$", "(?m:$)", "(?:c|(?m:$))"]);
        let mut rule = Rule::new(lazy_regex(rng, atoms, size + 1) + end);
        rule.followed_by = one_in(rng, 3).then(|| context(rng));
        rule.not_followed_by = one_in(rng, 4).then(|| context(rng));
        rule
    });
    let comments = [
        r"(?s)/\*.*?\*/",
        "<!--.*?-->",
        "(?s)'''.*?'''",
        "#.*?(?m:$)",
        "/.+?(/|é)",
    ];
    let comment = Rule::new(pick(rng, &comments));
    rules.push(Rule {
        followed_by: one_in(rng, 3).then(|| context(rng)),
        ..comment
    });
    rules.push(Rule::new("[/<'#]"));
    rules
}

fn keywords(rng: &mut Rng) -> Vec<Rule> {
    let count = rng.usize(1..8);
    words_and_identifiers(rng, count, &[Case::Exact])
}

fn folded_keywords(rng: &mut Rng) -> Vec<Rule> {
    let all = [Case::Ignore, Case::IgnoreAscii, Case::Exact];
    let (count, cases) = (
        rng.usize(1..7),
        pick(rng, &[&all[..1], &all[1..2], &all[..]]),
    );
    words_and_identifiers(rng, count, cases)
}

/// So many that the hash needs displacements.
pub(super) fn many_keywords(rng: &mut Rng) -> Vec<Rule> {
    keywords_of_lengths(rng, [2, 3, 3])
}

/// With so many states that the table of the lanes goes by class.
pub(super) fn long_keywords(rng: &mut Rng) -> Vec<Rule> {
    keywords_of_lengths(rng, [5, 6, 7])
}

fn keywords_of_lengths(rng: &mut Rng, lengths: [usize; 3]) -> Vec<Rule> {
    let case = any_case(rng);
    let mut rules: Vec<Rule> = (0..30)
        .map(|_| Rule {
            case,
            ..Rule::new(lengths.map(|length| word(rng, "abcdeks", length)).join("|"))
        })
        .collect();
    rules.push(Rule::new("[a-zA-Z]+"));
    rules
}

fn words_and_identifiers(rng: &mut Rng, count: usize, cases: &[Case]) -> Vec<Rule> {
    let alphabet = pick(rng, &["ask", "abks_", "sKk1", "aAs"]);
    let stem = word(rng, alphabet, 14);
    let mut rules = Vec::new();
    for _ in 0..count {
        let [short, other] =
            [rng.usize(1..5), rng.usize(1..4)].map(|length| word(rng, alphabet, length));
        let regex = match rng.u8(..14) {
            // A key holds 15 bytes.
            0 | 1 => format!("{stem}{}", &other[1..]),
            2 => format!("{stem}{short}"),
            3 => format!("{short}|{other}"),
            4 => format!("{short}({other})?"),
            5 => format!("{short}{}{other}", pick(rng, &["-", " ", "é", r"\x00"])),
            6 => format!("{short}'[a-z]*'"),
            _ => short,
        };
        let mut rule = Rule {
            case: pick(rng, cases),
            ..Rule::new(regex)
        };
        if one_in(rng, 10) {
            add_condition(rng, &mut rule);
        }
        rules.push(rule);
    }
    let identifiers = [
        "[a-zA-Z_][a-zA-Z0-9_]*",
        "[a-zA-Z0-9_]+",
        "[a-z]+",
        r"[a-zA-Z0-9_\x00]+",
        "[^ ]+",
        "[a-zA-Z_1]+(-[a-z]+)*",
        "[a-zA-Z_1ſ]{1,6}",
    ];
    for _ in 0..pick(rng, &[1, 1, 2]) {
        rules.push(Rule {
            case: pick(rng, &[Case::Exact, Case::Exact, Case::Ignore]),
            ..Rule::new(pick(rng, &identifiers))
        });
    }
    rules
}

/// One-byte tokens, some of which begin longer ones.
fn punctuation(rng: &mut Rng) -> Vec<Rule> {
    const MARKS: &str = "+-*/<>=!&|.,;:()[]{}%^";
    let marks = &MARKS[..pick(rng, &[4, 6, 8, MARKS.len()])];
    let mut texts: Vec<String> = marks
        .chars()
        .filter(|_| !one_in(rng, 8))
        .map(String::from)
        .collect();
    for first in marks.chars() {
        let length = pick(rng, &[1, 1, 1, 2]);
        texts.extend((!one_in(rng, 8)).then(|| format!("{first}{}", word(rng, marks, length))));
    }
    let mut rules: Vec<Rule> = texts.iter().map(|text| Rule::new(escape(text))).collect();
    rules.push(Rule::new(pick(
        rng,
        &["-?[0-9]+", r"\+[0-9]*", "//[^\n]*", "[@#$]"],
    )));
    rules
}

/// Matches that lie a fixed or an unknown way back, and failures that could be repeated for ever.
fn back_ups(rng: &mut Rng) -> Vec<Rule> {
    let mut patterns = Vec::new();
    for _ in 0..rng.usize(1..4) {
        let [head, body] =
            [rng.usize(1..3), rng.usize(1..4)].map(|length| word(rng, "aabé", length));
        let end = word(rng, "cde", 1);
        patterns.push(match rng.u8(..6) {
            0 => format!("{head}{body}{end}"),
            1 => format!("({head})*{end}"),
            2 => format!("{head}({body})+{end}"),
            3 => format!("{head}[^{end}]*{end}"),
            4 => format!("({head}){{2}}({head}{head}{head})*{end}"),
            _ => format!("({head})+({body}{end}|{end}{end}{end})?"),
        });
        patterns.push(head);
    }
    patterns.extend(
        rng.bool()
            .then(|| r"[0-9]+(\.[0-9]+)?([eE][+-]?[0-9]+)?".to_owned()),
    );
    patterns.into_iter().map(Rule::new).collect()
}

fn runs(rng: &mut Rng) -> Vec<Rule> {
    several(rng, |rng, _| {
        let (open, close) = pick(rng, &[("", ""), ("<", ""), ("'", "'"), ("%", "%%")]);
        Rule::new(format!("{open}{}+{close}", class(rng, 0x7F)))
    })
}

/// Tokens that go on past the depth at which `match` code ends.
fn deep(rng: &mut Rng) -> Vec<Rule> {
    let length = rng.usize(30..50);
    let text = word(rng, "ab=", length);
    let long = match rng.u8(..3) {
        0 => format!("={{{length}}}[ab]*>"),
        1 => format!("{text}c+"),
        _ => text.clone(),
    };
    [long, text[..rng.usize(1..6)].to_owned(), "=".to_owned()]
        .map(Rule::new)
        .to_vec()
}

fn conditions(rng: &mut Rng) -> Vec<Rule> {
    let atoms = pick(rng, &[LETTERS, MIXED, &["a", "é", "-", "[a-z]", r"\r"]]);
    let mut rules = several(rng, |rng, size| {
        let mut rule = Rule {
            case: any_case(rng),
            ..Rule::new(regex(rng, atoms, size.min(3)))
        };
        (0..pick(rng, &[1, 1, 2])).for_each(|_| add_condition(rng, &mut rule));
        rule
    });
    rules.push(Rule::new(pick(rng, &["[a-c]", "[a-z]+", "a", "(?s)."])));
    rules
}

const ENDS: [&str; 6] = ["$", "(?m:$)", "(?Rm:$)", r"\b", r"\b", r"(?-u:\b)"];

fn context(rng: &mut Rng) -> String {
    match rng.u8(..6) {
        0 | 1 => pick(rng, MIXED).to_owned(),
        2 => format!("{}|{}", pick(rng, MIXED), pick(rng, &ENDS)),
        3 => format!("{}{}", pick(rng, LETTERS), pick(rng, &ENDS)),
        4 => pick(rng, &["é", " *-", "ab", "[ab]*c"]).to_owned(),
        _ => regex(rng, LETTERS, 2),
    }
}

fn add_condition(rng: &mut Rng, rule: &mut Rule) {
    let context = context(rng);
    let has_end_anchor = ENDS.iter().any(|end| rule.regex.contains(end));
    let other = if one_in(rng, 3) { "|ba" } else { "" };
    match rng.u8(..7) {
        0 => {
            rule.regex = format!(
                "{}(?:{}){other}",
                pick(rng, &["^", r"\A", "(?m:^)", "(?m:^)"]),
                rule.regex
            )
        }
        1 | 2 if !has_end_anchor => {
            rule.regex = format!("(?:{}){}{other}", rule.regex, pick(rng, &ENDS))
        }
        3 | 4 => rule.followed_by = Some(context),
        _ => rule.not_followed_by = Some(context),
    }
}
