//! Translates each grammar for re2c and flex, and compiles what they generate.

mod pattern;

use std::path::{Path, PathBuf};
use std::process::Command;
use std::{env, fs};

use bench_common::{Grammar, Payload, Rule, RuleKind};

struct Tool {
    name: &'static str,
    flags: &'static [&'static str],
    template: &'static str,
    /// How an action goes on to the next token.
    next: &'static str,
}

const TOOLS: [Tool; 2] = [
    Tool {
        name: "re2c",
        flags: &["--bit-vectors"],
        template: include_str!("lexer.re"),
        next: "continue;",
    },
    Tool {
        name: "flex",
        flags: &["-Cf", "-8"],
        template: include_str!("lexer.l"),
        next: "break;",
    },
];

fn main() {
    let directory = PathBuf::from(env::var_os("OUT_DIR").expect("cargo sets OUT_DIR"));
    println!("cargo::rerun-if-changed=build");
    // Where a tool is installed later, `cargo clean --release -p c-lexers` brings it in.
    let tools: Vec<&Tool> = TOOLS.iter().filter(|tool| tool.is_installed()).collect();
    let mut sources = Vec::new();
    for grammar in Grammar::ALL {
        let rules = grammar.rules();
        let mut contenders = String::new();
        if rules.iter().all(|rule| rule.payload == Payload::None) {
            for tool in &tools {
                let symbol = format!("{}_{}", tool.name, grammar.name());
                sources.push(tool.generate(&symbol, &rules, &directory));
                contenders += &format!("c_contender!({}, {symbol}),", tool.name);
            }
        }
        let path = directory.join(format!("{}.rs", grammar.name()));
        fs::write(path, format!("vec![{contenders}]")).expect("OUT_DIR is writable");
    }
    if !sources.is_empty() {
        cc::Build::new()
            .files(sources)
            .include("build")
            .opt_level(2)
            .warnings(false)
            .compile("lexers");
    }
}

impl Tool {
    fn is_installed(&self) -> bool {
        Command::new(self.name).arg("--version").output().is_ok()
    }

    /// Writes a C file that defines the function `symbol`, and returns its path.
    fn generate(&self, symbol: &str, rules: &[Rule], directory: &Path) -> PathBuf {
        let lines: Vec<String> = rules
            .iter()
            .enumerate()
            .map(|(index, rule)| self.line(index, rule))
            .collect();
        let specification = self
            .template
            .replace("@SYMBOL@", symbol)
            .replace("@RULES@", &lines.join("\n"));
        let input = directory.join(symbol).with_extension("in");
        let output = input.with_extension("c");
        fs::write(&input, specification).expect("OUT_DIR is writable");
        let status = Command::new(self.name)
            .args(self.flags)
            .arg("-o")
            .args([&output, &input])
            .status();
        assert!(
            status.is_ok_and(|status| status.success()),
            "{} failed on {}",
            self.name,
            input.display()
        );
        output
    }

    fn line(&self, index: usize, rule: &Rule) -> String {
        let pattern = pattern::translate(&rule.regex());
        match rule.kind {
            RuleKind::Skip => format!("{pattern} {{ {} }}", self.next),
            _ => format!("{pattern} {{ STORE({index}); {} }}", self.next),
        }
    }
}
