//! A rule set as the enum that a user would write.

use crate::rules::{Callback, Case, CatchAll, Change, Output, Rule, RuleSet, Unit};

impl RuleSet {
    /// The attributes and the enum `Token`, whose callbacks are in a module `callbacks`.
    pub fn source(&self) -> String {
        let mut lines = Vec::new();
        let mut option = |text: String| lines.push(format!("#[lexer({text})]"));
        if self.unit == Unit::Byte {
            option("utf8 = false".into());
        }
        if self.keep_bom {
            option("keep_bom".into());
        }
        if self.mode_count() > 1 {
            option(format!("modes({})", mode_names(0..self.mode_count())));
        }
        for (name, regex) in self.subpatterns() {
            option(format!("subpattern {name} = {regex:?}"));
        }
        for skip in self.rules.iter().filter(|rule| rule.output == Output::Skip) {
            option(format!("skip({})", self.arguments(skip)));
        }
        for (mode, catch_all) in &self.catch_alls {
            if let CatchAll::Otherwise(change) = *catch_all {
                option(format!(
                    "otherwise(mode = M{mode}, {})",
                    change_option(change)
                ));
            }
        }
        lines.push(format!(
            "enum Token{} {{",
            if self.borrows() { "<'s>" } else { "" }
        ));
        lines.extend(self.variants().iter().map(|line| format!("    {line}")));
        lines.join("\n") + "\n}"
    }

    /// Whether the enum has a lifetime.
    pub fn borrows(&self) -> bool {
        self.rules.iter().any(|rule| match rule.output {
            Output::Slice(_) => true,
            Output::Groups(number) => !self.fields(number).is_empty(),
            Output::Skip | Output::Variant(_) => false,
        })
    }

    fn variants(&self) -> Vec<String> {
        let slice = if self.unit == Unit::Byte {
            "&'s [u8]"
        } else {
            "&'s str"
        };
        let mut lines = Vec::new();
        for rules in self.rules.chunk_by(|a, b| a.output == b.output) {
            let variant = match rules[0].output {
                Output::Skip => continue,
                Output::Variant(number) => format!("V{number},"),
                Output::Slice(number) => format!("V{number}({slice}),"),
                Output::Groups(number) => {
                    let fields = self
                        .fields(number)
                        .into_iter()
                        .map(|name| format!("{name}: Option<{slice}>, "));
                    format!("V{number} {{ {}}},", String::from_iter(fields))
                }
            };
            let attributes: String = rules
                .iter()
                .map(|rule| format!("#[regex({})] ", self.arguments(rule)))
                .collect();
            lines.push(attributes + &variant);
        }
        if self.is_reordered {
            lines.reverse();
        }
        if !self.fallback_modes().is_empty() {
            lines.push(format!(
                "#[lexer(fallback{})] Fallback,",
                mode_option(&self.fallback_modes())
            ));
        }
        if self.has_unmatched {
            lines.push("#[lexer(unmatched)] Unmatched,".into());
        }
        if !self.eof_modes.is_empty() {
            lines.push(format!(
                "#[lexer(eof{})] Eof,",
                mode_option(&self.eof_modes)
            ));
        }
        lines
    }

    fn arguments(&self, rule: &Rule) -> String {
        let literal = |regex: &str| {
            format!(
                "{}{regex:?}",
                if rule.unit == Unit::Byte { "b" } else { "" }
            )
        };
        let assign =
            |name, regex: &Option<String>| Some(format!("{name} = {}", literal(regex.as_ref()?)));
        let rank = self
            .rules
            .iter()
            .position(|other| std::ptr::eq(other, rule));
        let options = [
            Some(literal(&rule.regex)),
            rule.callback
                .map(|callback| format!("callbacks::{}", callback_name(callback))),
            (rule.case == Case::Ignore).then(|| "ignore(case)".into()),
            (rule.case == Case::IgnoreAscii).then(|| "ignore(ascii_case)".into()),
            rule.followed_by
                .as_ref()
                .map(|context| format!("followed_by = {}", literal(context))),
            rule.not_followed_by
                .as_ref()
                .map(|context| format!("not_followed_by = {}", literal(context))),
            assign("except", &rule.except),
            assign("preceded_by", &rule.preceded_by),
            assign("not_preceded_by", &rule.not_preceded_by),
            rule.until.as_ref().map(|until| {
                let parts = [
                    Some(literal(&until.closer)),
                    until.is_nested.then(|| "nested".into()),
                    assign("escape", &until.escape),
                ];
                format!(
                    "until({})",
                    Vec::from_iter(parts.into_iter().flatten()).join(", ")
                )
            }),
            rank.filter(|_| self.is_reordered)
                .map(|rank| format!("order = {}", rank as isize - 2)),
            rule.change.map(change_option),
        ];
        Vec::from_iter(options.into_iter().flatten()).join(", ") + &mode_option(&rule.modes)
    }
}

fn change_option(change: Change) -> String {
    match change {
        Change::Push(mode) => format!("push = M{mode}"),
        Change::Pop => "pop".into(),
        Change::Switch(mode) => format!("switch = M{mode}"),
    }
}

fn mode_option(modes: &[usize]) -> String {
    if modes == [0] {
        String::new()
    } else {
        format!(", mode({})", mode_names(modes.iter().copied()))
    }
}

fn mode_names(modes: impl Iterator<Item = usize>) -> String {
    Vec::from_iter(modes.map(|mode| format!("M{mode}"))).join(", ")
}

fn callback_name(callback: Callback) -> &'static str {
    match callback {
        Callback::Count => "count",
        Callback::BumpToSpace => "bump_to_space",
        Callback::BumpByClone => "bump_by_clone",
        Callback::GiveBackAndRetake => "give_back_and_retake",
        Callback::GiveBackLast => "give_back_last",
        Callback::RejectOdd => "reject_odd",
        Callback::SkipOdd => "skip_odd",
        Callback::Model(_) => "model",
    }
}
