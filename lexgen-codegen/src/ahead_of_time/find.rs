//! Finds the derives and the `subpatterns!` of a file, in modules and function bodies too.
//!
//! The compiler would first resolve names, conditions and macros. Here a derive is known by its
//! name, and what would need more than that is an error.

use std::collections::HashMap;
use std::ops::Range;

use proc_macro2::{Span, TokenStream, TokenTree};
use quote::ToTokens;
use syn::punctuated::Punctuated;
use syn::spanned::Spanned;
use syn::visit::{self, Visit};
use syn::{Attribute, DeriveInput, Ident, Item, Path, Stmt, Token, UseTree};

use super::source::extent;

const HELPERS: [&str; 3] = ["lexer", "token", "regex"];

#[derive(Default)]
pub(super) struct Findings {
    pub(super) derives: Vec<Derive>,
    pub(super) subpatterns: Vec<SubpatternsCall>,
    pub(super) mistakes: Vec<(Span, &'static str)>,
    /// The enclosing modules of the item being visited.
    module: Vec<String>,
    /// For each enclosing scope, what its `use` items bring in: local names, and their originals.
    imports: Vec<HashMap<String, String>>,
}

/// An item with `#[derive(Lexer)]`.
pub(super) struct Derive {
    pub(super) input: DeriveInput,
    pub(super) module: Vec<String>,
    /// The derive's path as written.
    pub(super) name: Path,
    /// The names that the item's scope imports, and their originals.
    pub(super) imports: HashMap<String, String>,
    /// The derive's name and its helper attributes, which mean nothing without the macro.
    pub(super) removals: Vec<Range<usize>>,
}

pub(super) struct SubpatternsCall {
    pub(super) module: Vec<String>,
    pub(super) tokens: TokenStream,
}

impl Findings {
    pub(super) fn of(file: &syn::File) -> Self {
        let mut findings = Self::default();
        findings.in_scope(&file.items, |findings| findings.visit_file(file));
        findings
    }

    fn in_scope<'a>(
        &mut self,
        items: impl IntoIterator<Item = &'a Item>,
        visit: impl FnOnce(&mut Self),
    ) {
        let mut imports = HashMap::new();
        for item in items {
            if let Item::Use(import) = item {
                add_imports(&import.tree, None, &mut imports);
            }
        }
        self.imports.push(imports);
        visit(self);
        self.imports.pop();
    }

    /// Whether `path` names the item `original`, under whatever name it was imported.
    fn names(&self, path: &Path, original: &str) -> bool {
        let Some(last) = path.segments.last().map(|last| last.ident.to_string()) else {
            return false;
        };
        let imported = self.imports.iter().rev().find_map(|scope| scope.get(&last));
        imported
            .filter(|_| path.segments.len() == 1)
            .unwrap_or(&last)
            == original
    }

    /// The path of `Lexer` in a `#[derive(...)]`, and the text to remove with it.
    fn derive_in(&self, attribute: &Attribute) -> Option<(Path, Range<usize>)> {
        let parser = Punctuated::<Path, Token![,]>::parse_terminated;
        let list = attribute
            .path()
            .is_ident("derive")
            .then(|| attribute.parse_args_with(parser).ok())??;
        let index = list.iter().position(|path| self.names(path, "Lexer"))?;
        let own = extent(&list[index]);
        let removal = match (list.get(index.wrapping_sub(1)), list.get(index + 1)) {
            (_, Some(next)) => own.start..extent(next).start,
            (Some(previous), None) => extent(previous).end..own.end,
            (None, None) => extent(attribute),
        };
        Some((list[index].clone(), removal))
    }

    fn read(&mut self, input: DeriveInput) {
        let Some((name, removal)) = input
            .attrs
            .iter()
            .find_map(|attribute| self.derive_in(attribute))
        else {
            return;
        };
        let mut attributes = Attributes::default();
        attributes.visit_derive_input(&input);
        for attribute in &attributes.0 {
            let is_own = input.attrs.iter().any(|own| std::ptr::eq(own, *attribute));
            if !is_own && attribute.path().is_ident("cfg") || is_conditional_helper(attribute) {
                let message = "a lexer that is generated ahead of time cannot depend on a `cfg`\n\
                    help: put the condition on the whole enum, and write one enum for each case";
                self.mistakes.push((attribute.span(), message));
            }
        }
        let is_helper =
            |attribute: &&Attribute| HELPERS.iter().any(|name| attribute.path().is_ident(name));
        let helpers = attributes.0.into_iter().filter(is_helper).map(extent);
        self.derives.push(Derive {
            removals: helpers.chain([removal]).collect(),
            module: self.module.clone(),
            imports: self.imports.last().cloned().unwrap_or_default(),
            input,
            name,
        });
    }

    /// Reports each `derive(... Lexer ...)` among tokens that only the compiler could turn into items.
    fn refuse_derives(&mut self, tokens: TokenStream, message: &'static str) {
        let mut after_derive = false;
        for token in tokens {
            if let TokenTree::Group(group) = &token {
                let mut words = group.stream().into_iter().filter_map(word);
                match words.find(|word| after_derive && self.names(&word.clone().into(), "Lexer")) {
                    Some(name) => self.mistakes.push((name.span(), message)),
                    None => self.refuse_derives(group.stream(), message),
                }
            }
            after_derive = word(token).is_some_and(|word| word == "derive");
        }
    }
}

impl Visit<'_> for Findings {
    fn visit_item(&mut self, item: &Item) {
        match item {
            // On anything but an enum, the derive gives its own error.
            Item::Enum(item) => self.read(item.clone().into()),
            Item::Struct(item) => self.read(item.clone().into()),
            Item::Union(item) => self.read(item.clone().into()),
            _ => {}
        }
        visit::visit_item(self, item);
    }

    fn visit_item_mod(&mut self, module: &syn::ItemMod) {
        self.module.push(module.ident.to_string());
        let items = module.content.iter().flat_map(|(_, items)| items);
        self.in_scope(items, |findings| visit::visit_item_mod(findings, module));
        self.module.pop();
    }

    fn visit_block(&mut self, block: &syn::Block) {
        let items = block.stmts.iter().filter_map(|statement| match statement {
            Stmt::Item(item) => Some(item),
            _ => None,
        });
        self.in_scope(items, |findings| {
            // Unlike a module, a block sees the names around it.
            if let [.., outer, own] = &mut findings.imports[..] {
                *own = outer.clone().into_iter().chain(own.drain()).collect();
            }
            visit::visit_block(findings, block);
        });
    }

    fn visit_macro(&mut self, call: &syn::Macro) {
        if self.names(&call.path, "subpatterns") {
            self.subpatterns.push(SubpatternsCall {
                module: self.module.clone(),
                tokens: call.tokens.clone(),
            });
        }
        let message =
            "a derive inside a macro cannot be expanded ahead of time\nhelp: write the enum out";
        self.refuse_derives(call.tokens.clone(), message);
    }

    fn visit_attribute(&mut self, attribute: &Attribute) {
        if attribute.path().is_ident("cfg_attr") {
            let message = "a derive under `cfg_attr` cannot be expanded ahead of time\nhelp: write `#[derive(Lexer)]`";
            self.refuse_derives(attribute.meta.to_token_stream(), message);
        }
    }
}

/// All the attributes of an item, its variants and their fields.
#[derive(Default)]
struct Attributes<'a>(Vec<&'a Attribute>);

impl<'a> Visit<'a> for Attributes<'a> {
    fn visit_attribute(&mut self, attribute: &'a Attribute) {
        self.0.push(attribute);
    }
}

/// Whether this is a `#[cfg_attr(..., token(...))]` or the like.
fn is_conditional_helper(attribute: &Attribute) -> bool {
    let list = attribute
        .meta
        .require_list()
        .ok()
        .filter(|list| list.path.is_ident("cfg_attr"));
    let tokens = Vec::from_iter(list.into_iter().flat_map(|list| list.tokens.clone()));
    tokens
        .windows(2)
        .any(|pair| pair[0].to_string() == "," && HELPERS.contains(&pair[1].to_string().as_str()))
}

fn word(token: TokenTree) -> Option<Ident> {
    match token {
        TokenTree::Ident(word) => Some(word),
        _ => None,
    }
}

fn add_imports(tree: &UseTree, parent: Option<&Ident>, imports: &mut HashMap<String, String>) {
    let mut add = |name: &dyn ToString, original: &dyn ToString| {
        imports.insert(name.to_string(), original.to_string());
    };
    match tree {
        UseTree::Name(name) => add(&name.ident, &name.ident),
        UseTree::Rename(rename) => add(&rename.rename, &rename.ident),
        UseTree::Glob(_) if parent.is_some_and(|parent| parent == "lexgen_runtime") => {
            add(&"Lexer", &"Lexer")
        }
        UseTree::Glob(_) => {}
        UseTree::Path(path) => add_imports(&path.tree, Some(&path.ident), imports),
        UseTree::Group(group) => group
            .items
            .iter()
            .for_each(|tree| add_imports(tree, parent, imports)),
    }
}
