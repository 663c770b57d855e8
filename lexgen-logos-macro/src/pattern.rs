//! The text of a pattern, with its subpatterns written out.
//!
//! logos replaces `(?&name)` as text, even inside a class, where lexgen would leave it alone. So
//! that is done here, and lexgen sees the result.

use proc_macro2::{Ident, TokenStream};
use quote::ToTokens;
use syn::ext::IdentExt;
use syn::{Error, Lit, LitStr, Result};

/// lexgen refuses a longer pattern. Stopping here keeps nested subpatterns from filling memory.
const MAX_LENGTH: usize = 200_000;

#[derive(Clone, Copy, PartialEq)]
pub(crate) enum Syntax {
    /// `#[token]`.
    Literal,
    Regex,
}

pub(crate) struct Pattern {
    pub(crate) syntax: Syntax,
    /// As written.
    pub(crate) literal: Lit,
    /// The value of the literal.
    pub(crate) bytes: Vec<u8>,
    /// A regular expression that matches the same, with a flag of its own if it is over bytes.
    pub(crate) regex: String,
    uses_subpatterns: bool,
}

impl Pattern {
    pub(crate) fn new(literal: Lit, syntax: Syntax, subpatterns: &Subpatterns) -> Result<Self> {
        let (bytes, written, flags) = match &literal {
            Lit::Str(text) => (
                text.value().into_bytes(),
                text_regex(text.value(), syntax),
                "",
            ),
            Lit::ByteStr(bytes) => (bytes.value(), byte_regex(&bytes.value(), syntax), "(?-u)"),
            _ => return Err(Error::new(literal.span(), EXPECTED_STRING)),
        };
        let expanded = match syntax {
            Syntax::Literal => Ok(written.clone()),
            Syntax::Regex => subpatterns.expand(&written),
        };
        let expanded = expanded.map_err(|message| Error::new(literal.span(), message))?;
        Ok(Self {
            syntax,
            literal,
            bytes,
            uses_subpatterns: expanded != written,
            regex: format!("{flags}{expanded}"),
        })
    }

    pub(crate) fn is_byte_string(&self) -> bool {
        matches!(self.literal, Lit::ByteStr(_))
    }
}

/// The literal for lexgen. It is the user's own if possible, since messages quote it.
impl ToTokens for Pattern {
    fn to_tokens(&self, tokens: &mut TokenStream) {
        if self.uses_subpatterns {
            LitStr::new(&self.regex, self.literal.span()).to_tokens(tokens);
        } else {
            self.literal.to_tokens(tokens);
        }
    }
}

pub(crate) const EXPECTED_STRING: &str = r#"expected a string literal, such as "let" or r"\d+""#;

fn text_regex(text: String, syntax: Syntax) -> String {
    match syntax {
        Syntax::Literal => regex_syntax::escape(&text),
        Syntax::Regex => text,
    }
}

fn byte_regex(bytes: &[u8], syntax: Syntax) -> String {
    let spell = |&byte: &u8| {
        if byte.is_ascii() && syntax == Syntax::Regex {
            char::from(byte).to_string()
        } else {
            format!("\\x{byte:02X}")
        }
    };
    bytes.iter().map(spell).collect()
}

/// The definitions so far, each as a group that keeps its meaning in any pattern.
#[derive(Default)]
pub(crate) struct Subpatterns(Vec<(Ident, LitStr)>);

impl Subpatterns {
    pub(crate) fn define(&mut self, name: &Ident, literal: Lit) -> Result<()> {
        if self.find(&name.unraw().to_string()).is_some() {
            let message = format!("subpattern `{name}` is defined twice; remove or rename one");
            return Err(Error::new(name.span(), message));
        }
        let span = literal.span();
        let pattern = Pattern::new(literal, Syntax::Regex, self);
        // Even a definition with a mistake is recorded, so that its uses cause no more errors.
        let group = match &pattern {
            Ok(pattern) if pattern.is_byte_string() => format!("(?-u:{})", pattern.regex),
            Ok(pattern) => format!("(?u:{})", pattern.regex),
            Err(_) => "(?u:x)".to_owned(),
        };
        self.0.push((name.unraw(), LitStr::new(&group, span)));
        pattern.map(drop)
    }

    pub(crate) fn iter(&self) -> impl Iterator<Item = &(Ident, LitStr)> {
        self.0.iter()
    }

    fn find(&self, name: &str) -> Option<String> {
        self.iter()
            .find(|(known, _)| known == name)
            .map(|(_, group)| group.value())
    }

    fn expand(&self, regex: &str) -> std::result::Result<String, String> {
        let mut pieces = regex.split("(?&");
        let mut expanded = pieces.next().unwrap_or_default().to_owned();
        for piece in pieces {
            let is_name = |name: &str| {
                !name.is_empty() && name.chars().all(|c| c == '_' || c.is_alphanumeric())
            };
            match piece.split_once(')').filter(|(name, _)| is_name(name)) {
                Some((name, rest)) => {
                    expanded += &self.find(name).ok_or_else(|| unknown(name))?;
                    expanded += rest;
                }
                None => expanded.extend(["(?&", piece]),
            }
            if expanded.len() > MAX_LENGTH {
                return Err(format!(
                    "with its subpatterns written out, this pattern is longer than {MAX_LENGTH} bytes"
                ));
            }
        }
        Ok(expanded)
    }
}

fn unknown(name: &str) -> String {
    format!(
        "unknown subpattern `{name}`\nhelp: define it before its first use, with `#[logos(subpattern {name} = \"...\")]`"
    )
}

#[cfg(test)]
mod tests {
    use syn::parse_quote;

    use super::{Pattern, Subpatterns, Syntax};

    #[test]
    fn a_subpattern_keeps_its_own_kind_of_characters() {
        let mut subpatterns = Subpatterns::default();
        subpatterns
            .define(&parse_quote!(a), parse_quote!("é"))
            .unwrap();
        subpatterns
            .define(&parse_quote!(b), parse_quote!(b"\xFF(?&a)"))
            .unwrap();
        let regex = |syntax| {
            Pattern::new(parse_quote!("(?&b)"), syntax, &subpatterns)
                .unwrap()
                .regex
        };
        assert_eq!(regex(Syntax::Regex), r"(?-u:(?-u)\xFF(?u:é))");
        assert_eq!(regex(Syntax::Literal), r"\(\?\&b\)");
    }
}
