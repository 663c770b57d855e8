//! Prints rules as an enum named `Token`, in which rule `n` is variant `Rn`.

use std::path::Path;
use std::{env, fs};

use crate::{Grammar, Payload, Rule, RuleKind};

#[derive(Clone, Copy, PartialEq, Eq)]
pub enum Generator {
    Logos,
    Lexgen,
}

/// One way of deriving a lexer.
#[derive(Clone, Copy)]
pub struct Flavor {
    pub name: &'static str,
    pub generator: Generator,
    /// Further attributes on the enum, such as `#[lexer(backend = table)]`.
    pub attributes: &'static str,
}

impl Flavor {
    pub const LOGOS: Self = Self {
        name: "logos",
        generator: Generator::Logos,
        attributes: "",
    };
    pub const LEXGEN: Self = Self {
        name: "lexgen",
        generator: Generator::Lexgen,
        attributes: "",
    };
    pub const TABLE: Self = Self {
        name: "table",
        generator: Generator::Lexgen,
        attributes: "#[lexer(backend = table)]",
    };
    /// The flavors whose builds are measured.
    pub const ALL: &[Self] = &[Self::LOGOS, Self::LEXGEN, Self::TABLE];

    /// What a user would write: the import, the enum and its callbacks.
    pub fn source(self, rules: &[Rule]) -> String {
        let (import, derive) = match self.generator {
            Generator::Logos => ("logos::Logos", "Logos"),
            Generator::Lexgen => ("lexgen_runtime::Lexer", "Lexer"),
        };
        let mut skips = String::new();
        let mut variants = String::new();
        for (index, rule) in rules.iter().enumerate() {
            let attribute = match self.generator {
                Generator::Logos => logos_attribute(rule, rules.len() - index),
                Generator::Lexgen => lexgen_attribute(rule),
            };
            if rule.kind == RuleKind::Skip {
                skips += &format!("{attribute}\n");
            } else {
                variants += &format!("    {attribute}\n    R{index}{},\n", field(rule));
            }
        }
        let attributes = self.attributes;
        let generics = if holds(rules, Payload::Text) {
            "<'s>"
        } else {
            ""
        };
        let callbacks = if holds(rules, Payload::Integer) {
            include_str!("../parse_integer.rs")
        } else {
            ""
        };
        format!(
            "use {import};\n\n#[derive({derive}, Clone, Copy)]\n{skips}{attributes}\
             pub enum Token{generics} {{\n{variants}}}\n\n{callbacks}"
        )
    }

    /// For build scripts: writes `FLAVOR_GRAMMAR.rs` to `OUT_DIR` for each grammar.
    pub fn write_modules(self) {
        let directory = env::var_os("OUT_DIR").expect("cargo sets OUT_DIR for build scripts");
        for grammar in Grammar::ALL {
            let rules = grammar.rules();
            let path = Path::new(&directory).join(format!("{}_{}.rs", self.name, grammar.name()));
            fs::write(path, self.source(&rules) + &harness_glue(&rules))
                .expect("OUT_DIR is writable");
        }
        println!("cargo::rerun-if-changed=build.rs");
    }
}

fn lexgen_attribute(rule: &Rule) -> String {
    let pattern = &rule.pattern;
    match rule.kind {
        RuleKind::Skip => format!("#[lexer(skip {pattern:?})]"),
        RuleKind::Literal => format!("#[token({pattern:?})]"),
        RuleKind::CaselessLiteral => format!("#[token({pattern:?}, ignore(ascii_case))]"),
        RuleKind::Regex => format!("#[regex({pattern:?}{})]", callback(rule)),
    }
}

/// Falling priorities make the first rule win a tie in logos too.
fn logos_attribute(rule: &Rule, priority: usize) -> String {
    let pattern = &rule.pattern;
    let priority = format!("priority = {priority}");
    match rule.kind {
        RuleKind::Skip => format!("#[logos(skip({pattern:?}, {priority}, allow_greedy = true))]"),
        RuleKind::Literal => format!("#[token({pattern:?}, {priority})]"),
        // `ignore(case)` would fold Unicode, which is another language and more states.
        RuleKind::CaselessLiteral | RuleKind::Regex => {
            format!("#[regex({:?}{}, {priority})]", rule.regex(), callback(rule))
        }
    }
}

fn callback(rule: &Rule) -> &'static str {
    match rule.payload {
        Payload::Integer => ", |lexer| parse_integer(lexer.slice())",
        Payload::None | Payload::Text => "",
    }
}

fn field(rule: &Rule) -> &'static str {
    match rule.payload {
        Payload::None => "",
        Payload::Text => "(&'s str)",
        Payload::Integer => "(u64)",
    }
}

fn holds(rules: &[Rule], payload: Payload) -> bool {
    rules.iter().any(|rule| rule.payload == payload)
}

/// `StaticToken`, which names the enum with or without a lifetime, its `Identify`, `keep` and `jump`.
fn harness_glue(rules: &[Rule]) -> String {
    let generics = if holds(rules, Payload::Text) {
        "<'static>"
    } else {
        ""
    };
    let [mut arms, mut borrowers, mut jumps] = [const { String::new() }; 3];
    for (index, rule) in rules
        .iter()
        .enumerate()
        .filter(|(_, rule)| rule.kind != RuleKind::Skip)
    {
        let (binding, field, number) = match rule.payload {
            Payload::None => ("", "None", "0"),
            Payload::Text => ("(text)", "Text(text)", "text.len()"),
            Payload::Integer => ("(value)", "Integer(value)", "value as usize"),
        };
        arms += &format!("Self::R{index}{binding} => ({index}, bench_common::Field::{field}),\n");
        jumps += &format!("Some(Token::R{index}{binding}) => digest.arm::<{index}>({number}),\n");
        if rule.payload == Payload::Text {
            borrowers += &format!("| Token::R{index}(text)");
        }
    }
    let keep = if generics.is_empty() {
        "token".to_owned()
    } else {
        // A `match` on every variant would add a mispredicted jump to each token.
        format!(
            "let mut token = token;
            if let {borrowers} = &mut token {{ *text = _text(); }}
            // SAFETY: whatever the token borrowed has just been replaced with static text.
            unsafe {{ std::mem::transmute::<Token<'_>, StaticToken>(token) }}"
        )
    };
    format!(
        "pub type StaticToken = Token{generics};
        impl bench_common::Identify for StaticToken {{
            fn identify(&self) -> (usize, bench_common::Field) {{ match *self {{ {arms} }} }}
        }}
        /// A stream's token, with a field that outlasts the stream's buffer.
        #[allow(dead_code)]
        #[inline(always)]
        fn keep(token: Token, _text: impl FnOnce() -> &'static str) -> StaticToken {{ {keep} }}
        /// Branches on the token's kind, as a parser does. `None` is an error.
        #[allow(dead_code)]
        #[inline(always)]
        fn jump(token: Option<Token>, digest: &mut bench_common::Digest) {{
            match token {{ {jumps} None => digest.arm::<9999>(0) }}
        }}\n"
    )
}
