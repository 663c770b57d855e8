//! Reads the rules of the example lexers off their enums, for the reference to run.
//!
//! The output is a function for each language, which returns its rules.

use std::path::PathBuf;
use std::{env, fs};

use proc_macro2::{TokenStream, TokenTree};
use syn::{Attribute, Item, ItemEnum, LitStr, Meta};

const LANGUAGES: [&str; 5] = ["c", "json", "python", "rust", "sql"];

fn main() {
    let directory = PathBuf::from(env::var_os("OUT_DIR").expect("Cargo sets OUT_DIR"));
    let functions = LANGUAGES.map(|language| {
        let path = format!("../examples/tokenize/grammars/{language}.rs");
        println!("cargo::rerun-if-changed={path}");
        let file = syn::parse_file(&fs::read_to_string(path).unwrap()).unwrap();
        let lexer = file.items.iter().find_map(|item| {
            if let Item::Enum(lexer) = item {
                Some(lexer)
            } else {
                None
            }
        });
        format!(
            "pub fn {language}() -> Vec<Rule> {{ vec![{}] }}\n",
            rules(lexer.unwrap()).join(",\n")
        )
    });
    fs::write(directory.join("rules.rs"), functions.concat()).unwrap();
}

/// The comma-separated arguments of an attribute.
type Arguments = Vec<Vec<TokenTree>>;

fn arguments(attribute: &Attribute, name: &str) -> Option<Arguments> {
    let Meta::List(list) = &attribute.meta else {
        return None;
    };
    let tokens = Vec::from_iter(list.tokens.clone());
    let parts = tokens.split(|token| token.to_string() == ",");
    list.path
        .is_ident(name)
        .then(|| parts.map(<[_]>::to_vec).collect())
}

/// The string that an argument ends in.
fn string(argument: &[TokenTree]) -> String {
    let last = argument.last().cloned().into_iter().collect();
    syn::parse2::<LitStr>(last).unwrap().value()
}

#[derive(Default)]
struct Subpatterns(Vec<(String, String)>);

impl Subpatterns {
    fn expand(&self, regex: String) -> String {
        let substitute = |regex: String, (name, body): &(String, String)| {
            regex.replace(&format!("(?&{name})"), &format!("(?:{body})"))
        };
        self.0.iter().fold(regex, substitute)
    }
}

fn rules(lexer: &ItemEnum) -> Vec<String> {
    let (mut subpatterns, mut skips, mut rules) = (Subpatterns::default(), Vec::new(), Vec::new());
    for option in lexer
        .attrs
        .iter()
        .filter_map(|attribute| arguments(attribute, "lexer"))
        .flatten()
    {
        let regex = || subpatterns.expand(string(&option));
        match option[0].to_string().as_str() {
            "subpattern" => subpatterns.0.push((option[1].to_string(), regex())),
            "modes" => {}
            "skip" if leaves_out_code(&option) => {}
            "skip" => skips.push(format!("Rule::new({:?})", regex())),
            other => panic!("the fuzzer does not know the option `{other}`"),
        }
    }
    for (number, variant) in lexer.variants.iter().enumerate() {
        for attribute in &variant.attrs {
            let (regex, arguments) =
                match (arguments(attribute, "token"), arguments(attribute, "regex")) {
                    (Some(arguments), _) => (escape(&string(&arguments[0])), arguments),
                    (_, Some(arguments)) => (subpatterns.expand(string(&arguments[0])), arguments),
                    _ => continue,
                };
            if arguments.iter().any(|option| leaves_out_code(option)) {
                continue;
            }
            let fields: String = arguments[1..]
                .iter()
                .map(|option| field(option, &subpatterns))
                .collect();
            rules.push(format!(
                "Rule {{ {fields} output: Output::Variant({number}), ..Rule::new({regex:?}) }}"
            ));
        }
    }
    [rules, skips].concat()
}

/// Whether the option puts its rule in other modes than `Code`. Only a parser enters those.
fn leaves_out_code(option: &[TokenTree]) -> bool {
    let words = TokenStream::from_iter(option.iter().cloned()).to_string();
    let words = Vec::from_iter(
        words
            .split(|c: char| !c.is_alphanumeric())
            .filter(|word| !word.is_empty()),
    );
    words.contains(&"mode") && !words.windows(2).any(|pair| pair == ["mode", "Code"])
}

fn escape(literal: &str) -> String {
    literal.chars().flat_map(char::escape_unicode).collect()
}

/// The field for `until`, given the group with its arguments.
fn until(group: &TokenTree, subpatterns: &Subpatterns) -> String {
    let TokenTree::Group(group) = group else {
        panic!("`until` has parentheses");
    };
    let tokens = Vec::from_iter(group.stream());
    let arguments = Vec::from_iter(tokens.split(|token| token.to_string() == ","));
    let named = |name| {
        arguments
            .iter()
            .find(|argument| argument[0].to_string() == name)
    };
    format!(
        "until: Some(Until {{ closer: {:?}.into(), escape: {:?}.map(|escape: &str| escape.into()), is_nested: {} }}),",
        subpatterns.expand(string(arguments[0])),
        named("escape").map(|escape| subpatterns.expand(string(escape))),
        named("nested").is_some()
    )
}

/// The field of `Rule` that an option sets.
fn field(option: &[TokenTree], subpatterns: &Subpatterns) -> String {
    let text = TokenStream::from_iter(option.iter().cloned())
        .to_string()
        .replace(' ', "");
    match option[0].to_string().as_str() {
        "mode" => String::new(),
        "ignore" if text == "ignore(case)" => "case: Case::Ignore,".to_owned(),
        "ignore" => "case: Case::IgnoreAscii,".to_owned(),
        name @ ("followed_by" | "not_followed_by") => format!(
            "{name}: Some({:?}.into()),",
            subpatterns.expand(string(option))
        ),
        "until" => until(&option[1], subpatterns),
        _ => format!("callback: Some(model({text:?})),"),
    }
}
