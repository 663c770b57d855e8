//! The one definition of each grammar.
//!
//! A file in `grammars/` has one rule a line, in order of priority: `skip`,
//! `token`, `itoken` (ASCII case ignored) or `regex`, a tab, and the pattern.

/// A grammar that is compiled into the benchmark.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Grammar {
    Json,
    C,
    Rust,
    Sql,
    /// Rust as people write it, with `&str` fields and parsed integers.
    RustFields,
    /// `abc` and `(abc)*d`, on which plain backing up takes quadratic time.
    Abc,
}

#[derive(Clone, Debug)]
pub struct Rule {
    pub kind: RuleKind,
    pub pattern: String,
    pub payload: Payload,
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum RuleKind {
    Skip,
    Literal,
    CaselessLiteral,
    Regex,
}

/// What the variant of a rule holds.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Payload {
    None,
    Text,
    Integer,
}

impl Grammar {
    pub const ALL: [Self; 6] = [
        Self::Json,
        Self::C,
        Self::Rust,
        Self::Sql,
        Self::RustFields,
        Self::Abc,
    ];

    /// The name in tables, and in generated files and symbols.
    pub fn name(self) -> &'static str {
        match self {
            Self::Json => "json",
            Self::C => "c",
            Self::Rust => "rust",
            Self::Sql => "sql",
            Self::RustFields => "rust_fields",
            Self::Abc => "abc",
        }
    }

    pub fn rules(self) -> Vec<Rule> {
        let definition = match self {
            Self::Json => include_str!("../../grammars/json.tsv"),
            Self::C => include_str!("../../grammars/c.tsv"),
            Self::Rust => include_str!("../../grammars/rust.tsv"),
            Self::Sql => include_str!("../../grammars/sql.tsv"),
            Self::Abc => include_str!("../../grammars/abc.tsv"),
            Self::RustFields => {
                return Self::Rust
                    .rules()
                    .into_iter()
                    .map(with_rust_payload)
                    .collect();
            }
        };
        definition.lines().map(parse_rule).collect()
    }
}

impl Rule {
    pub fn new(kind: RuleKind, pattern: &str) -> Self {
        Self {
            kind,
            pattern: pattern.to_owned(),
            payload: Payload::None,
        }
    }

    /// The rule as a regular expression, whatever its kind.
    pub fn regex(&self) -> String {
        let escaped = || -> String {
            let escape = |c: char| match c {
                '!'..='~' if !c.is_ascii_alphanumeric() => format!(r"\x{:02X}", c as u8),
                _ => c.to_string(),
            };
            self.pattern.chars().map(escape).collect()
        };
        match self.kind {
            RuleKind::Skip | RuleKind::Regex => self.pattern.clone(),
            RuleKind::Literal => escaped(),
            RuleKind::CaselessLiteral => format!("(?i-u:{})", escaped()),
        }
    }

    /// Whether this is the identifier rule of the Rust grammar.
    pub fn is_rust_identifier(&self) -> bool {
        self.pattern.contains("XID_Start")
    }

    /// Whether this is one of the string rules of the Rust grammar.
    pub fn is_rust_string(&self) -> bool {
        self.pattern.contains('"')
    }
}

fn parse_rule(line: &str) -> Rule {
    match line.split_once('\t') {
        Some(("skip", pattern)) => Rule::new(RuleKind::Skip, pattern),
        Some(("token", pattern)) => Rule::new(RuleKind::Literal, pattern),
        Some(("itoken", pattern)) => Rule::new(RuleKind::CaselessLiteral, pattern),
        Some(("regex", pattern)) => Rule::new(RuleKind::Regex, pattern),
        _ => panic!("expected skip, token, itoken or regex, a tab and a pattern: {line:?}"),
    }
}

fn with_rust_payload(rule: Rule) -> Rule {
    let payload = if rule.is_rust_identifier() || rule.is_rust_string() {
        Payload::Text
    } else if rule.pattern == "[0-9][0-9A-Za-z_]*" {
        Payload::Integer
    } else {
        Payload::None
    };
    Rule { payload, ..rule }
}
