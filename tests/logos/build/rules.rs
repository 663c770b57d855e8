//! Random rule sets in logos's attributes, over so few characters that rules often overlap.

use std::fmt;

use fastrand::Rng;

/// Two of them share their first byte, so that a match can fail inside a character.
const CHARACTERS: &[&str] = &[
    "a", "a", "b", "b", "c", "A", "0", " ", "-", "\n", "é", "è", "€",
];
const CLASSES: &[&str] = &[
    "[ab]",
    "[a-c]",
    "[a-c0]",
    "[^a]",
    "[^b\n]",
    ".",
    "[é€]",
    "[[:alpha:]]",
    "(?&part)",
];
const BYTE_CLASSES: &[&str] = &[r"(?-u:\xFF)", r"(?-u:[^a])", r"(?-u:\xC3)"];
const QUANTIFIERS: &[&str] = &["*", "+", "+", "?", "{2}", "{1,3}", "*?", "+?", "??"];
const ENDS: &[&str] = &["$", "(?m:$)", r"(?-u:\b)", "(?:-|$)"];
const INNER_ANCHORS: &[&str] = &[
    "(?m:$)",
    "(?m:^)",
    r"(?-u:\b)",
    r"(?-u:\b)",
    r"(?-u:\B)[^c]",
    r"(?-u:\b{end})",
    r"(?-u:\b{start})",
    r"(?-u:\b{start-half})",
];
const CALLBACKS: &[&str] = &[
    "logos::skip",
    "|lex| lex.span().len() % 2 == 0",
    "|lex| if lex.span().start % 2 == 0 { logos::Filter::Emit(()) } else { logos::Filter::Skip }",
    "|lex| { lex.extras += 1; }",
    "|lex| if lex.span().end < 3 { Err(7) } else { Ok(()) }",
    "|lex| if AsRef::<[u8]>::as_ref(lex.remainder()).starts_with(b\"a\") { lex.bump(1) }",
];

#[derive(Clone)]
pub struct RuleSet {
    is_text: bool,
    gives_priorities: bool,
    subpattern: String,
    skips: Vec<String>,
    variants: Vec<String>,
}

fn pick(random: &mut Rng, choices: &[&'static str]) -> &'static str {
    choices[random.usize(..choices.len())]
}

fn word(random: &mut Rng) -> String {
    (0..random.usize(1..4))
        .map(|_| pick(random, CHARACTERS))
        .collect()
}

impl RuleSet {
    pub fn new(random: &mut Rng) -> Self {
        Self {
            is_text: random.u8(..4) > 0,
            gives_priorities: random.bool(),
            subpattern: format!("{}|{}+", word(random), word(random)),
            skips: Vec::new(),
            variants: Vec::new(),
        }
    }

    pub fn with_another_rule(&self, random: &mut Rng) -> Self {
        let mut set = self.clone();
        let options = self.options(random);
        match random.u8(..8) {
            0 => set
                .skips
                .push(format!("{:?}{options}", self.rule_regex(random))),
            kind => {
                let callback = match random.u8(..4) {
                    0 => format!(", {}", pick(random, CALLBACKS)),
                    _ => String::new(),
                };
                let (attribute, pattern) = match kind {
                    1..4 => ("token", word(random)),
                    _ => ("regex", self.rule_regex(random)),
                };
                set.variants
                    .push(format!("#[{attribute}({pattern:?}{callback}{options})]"));
            }
        }
        set
    }

    fn options(&self, random: &mut Rng) -> String {
        let mut options = ", allow_greedy = true".to_owned();
        if self.gives_priorities && random.bool() {
            options += &format!(", priority = {}", random.u8(..9));
        }
        if random.u8(..6) == 0 {
            options += ", ignore(case)";
        }
        options
    }

    fn rule_regex(&self, random: &mut Rng) -> String {
        let regex = self.regex(random, 2);
        match random.u8(..12) {
            0 => regex + pick(random, ENDS),
            1 => regex + pick(random, INNER_ANCHORS) + &self.regex(random, 1),
            _ => regex,
        }
    }

    fn regex(&self, random: &mut Rng, depth: u8) -> String {
        (0..random.usize(1..4))
            .map(|_| self.part(random, depth))
            .collect()
    }

    fn part(&self, random: &mut Rng, depth: u8) -> String {
        let atom = match random.u8(..10) {
            0 | 1 if depth > 0 => {
                format!(
                    "({}|{})",
                    self.regex(random, depth - 1),
                    self.regex(random, 0)
                )
            }
            2 if !self.is_text => pick(random, BYTE_CLASSES).to_owned(),
            2..5 => pick(random, CLASSES).to_owned(),
            _ => pick(random, CHARACTERS).to_owned(),
        };
        atom + if random.u8(..5) < 2 {
            pick(random, QUANTIFIERS)
        } else {
            ""
        }
    }
}

impl fmt::Display for RuleSet {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        writeln!(
            f,
            "#[logos(utf8 = {}, extras = usize, error = i32)]",
            self.is_text
        )?;
        writeln!(f, "#[logos(subpattern part = {:?})]", self.subpattern)?;
        for skip in &self.skips {
            writeln!(f, "#[logos(skip({skip}))]")?;
        }
        writeln!(f, "pub enum Token {{")?;
        for (index, attribute) in self.variants.iter().enumerate() {
            writeln!(f, "    {attribute} V{index},")?;
        }
        write!(f, "}}")
    }
}
