//! A lexer as plain data, for the commands that show or run it without building its crate.

use lexgen_core::__private::Dump;
use lexgen_core::{Encoding, Grammar};
use syn::spanned::Spanned;
use syn::{Expr, Ident};

use super::error::Error;
use super::expand::Project;
use super::find::Derive;
use super::generator::Generator;
use crate::ast::{Lexer, ModeChange, Rule, RuleKind};
use crate::errors::Errors;
use crate::{actions, attr, compile};

/// One derived enum. Modes are known by their numbers.
pub struct Description {
    /// Its name, after those of the modules around it in the file.
    pub name: String,
    /// Its patterns.
    pub grammar: Grammar,
    /// Whether it reads text and not bytes.
    pub is_text: bool,
    /// Whether it has `keep_bom`.
    pub keeps_bom: bool,
    /// What `LEXGEN_DUMP` would write.
    pub dump: Dump,
    /// What each rule of the grammar does.
    pub rules: Vec<Effect>,
    /// The variant for text that no rule matches.
    pub unmatched: Option<String>,
    /// The variant for the end of the input, in each mode that has one.
    pub eof: Vec<(usize, String)>,
    /// The change of each mode that has `otherwise`, which is also made at the end of the input.
    pub otherwise: Vec<(usize, Change)>,
    /// The user's code, each piece as `file:line:column` and what it belongs to.
    pub callbacks: Vec<(String, String)>,
}

/// What happens once a rule has won, its callback aside.
pub struct Effect {
    /// `None` for a skip.
    pub variant: Option<String>,
    /// Its change of mode.
    pub change: Option<Change>,
    /// Whether it stands for `otherwise`, and so takes no text unless its change fails.
    pub is_otherwise: bool,
}

/// A change of mode.
#[derive(Clone, Copy)]
pub enum Change {
    /// `push = mode`.
    Push(usize),
    /// `pop`.
    Pop,
    /// `switch = mode`.
    Switch(usize),
}

/// The lexers in the generator's input.
///
/// # Errors
///
/// Returns what generating it would.
pub fn describe(generator: &Generator) -> Result<Vec<Description>, Error> {
    let project = generator.project()?;
    Error::collect(
        project
            .derives
            .iter()
            .map(|derive| describe_one(&project, derive)),
    )
}

fn describe_one(project: &Project, derive: &Derive) -> Result<Description, Error> {
    // This finds the mistakes, so that the steps below meet none.
    project.expand(derive)?;
    let mut errors = Errors::default();
    let mut lexer = attr::read(&derive.input, &mut errors);
    let shared = project
        .definitions(derive)?
        .into_iter()
        .flat_map(|definitions| definitions.0);
    lexer.options.subpatterns.splice(..0, shared);
    let compiled = compile::compile(&lexer, &actions::assign(&lexer), &mut errors);
    let compiled = compiled.ok_or_else(|| {
        project
            .input
            .error(derive.input.ident.span(), "this is no lexer")
    })?;
    let grammar = compile::grammar(&lexer);
    let modes = Vec::from_iter(lexer.options.modes.iter().map(Ident::to_string));
    let unmatched = lexer
        .variants
        .iter()
        .find(|variant| variant.unmatched.is_some());
    Ok(Description {
        name: [&derive.module[..], &[derive.input.ident.to_string()]]
            .concat()
            .join("::"),
        is_text: lexer.options.encoding == Encoding::Utf8,
        keeps_bom: lexer.options.keep_bom,
        dump: Dump::new(
            &grammar,
            &modes,
            &compiled.automaton,
            compiled.plan.as_ref(),
        ),
        rules: lexer
            .rules
            .iter()
            .map(|rule| effect(&lexer, rule))
            .collect(),
        unmatched: unmatched.map(|variant| variant.syntax.ident.to_string()),
        eof: eof_variants(&lexer),
        otherwise: otherwise_changes(&lexer),
        callbacks: callbacks(project, &lexer),
        grammar,
    })
}

fn variant_name(lexer: &Lexer, rule: &Rule) -> Option<String> {
    Some(lexer.variants[rule.variant?].syntax.ident.to_string())
}

fn effect(lexer: &Lexer, rule: &Rule) -> Effect {
    Effect {
        variant: variant_name(lexer, rule),
        is_otherwise: rule.options.kind == RuleKind::Otherwise,
        change: rule
            .options
            .change
            .as_ref()
            .map(|written| change(lexer, written)),
    }
}

fn change(lexer: &Lexer, change: &ModeChange) -> Change {
    let number = |mode| lexer.mode_number(mode).unwrap_or(0);
    match change {
        ModeChange::Push(mode) => Change::Push(number(mode)),
        ModeChange::Pop(_) => Change::Pop,
        ModeChange::Switch(mode) => Change::Switch(number(mode)),
    }
}

fn otherwise_changes(lexer: &Lexer) -> Vec<(usize, Change)> {
    let mut found = Vec::new();
    for rule in &lexer.rules {
        if let (RuleKind::Otherwise, Some(written)) = (rule.options.kind, &rule.options.change) {
            let modes = lexer.mode_numbers(&rule.options.modes).into_iter();
            found.extend(modes.map(|mode| (mode, change(lexer, written))));
        }
    }
    found
}

fn eof_variants(lexer: &Lexer) -> Vec<(usize, String)> {
    let mut found = Vec::new();
    for variant in &lexer.variants {
        let modes = variant
            .eof
            .iter()
            .flat_map(|eof| lexer.mode_numbers(&eof.modes));
        found.extend(modes.map(|mode| (mode, variant.syntax.ident.to_string())));
    }
    found
}

fn callbacks(project: &Project, lexer: &Lexer) -> Vec<(String, String)> {
    let describe = |callback: &Expr, owner: String| {
        let text = callback.span().source_text().unwrap_or_default();
        let text = Vec::from_iter(text.split_whitespace()).join(" ");
        (
            project.input.place(callback.span()),
            format!("the callback of {owner}, `{text}`"),
        )
    };
    let of_rules = lexer.rules.iter().filter_map(|rule| {
        let owner =
            variant_name(lexer, rule).map_or("a skip".to_owned(), |name| format!("`{name}`"));
        Some(describe(rule.options.callback.as_ref()?, owner))
    });
    let of_errors = lexer.options.error_callback.iter();
    of_rules
        .chain(of_errors.map(|callback| describe(callback, "errors".to_owned())))
        .collect()
}
