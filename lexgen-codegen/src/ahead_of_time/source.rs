//! A Rust file, read as the compiler reads it.

use std::fs;
use std::ops::Range;
use std::path::{Path, PathBuf};

use proc_macro2::{Span, TokenStream};

use super::error::Error;

pub(super) struct Source {
    pub(super) path: PathBuf,
    /// With LF line ends and no byte-order mark. Spans are offsets into this.
    pub(super) text: String,
    pub(super) syntax: syn::File,
    /// The name that spans give for this text.
    span_file: Option<String>,
}

impl Source {
    pub(super) fn read(path: &Path) -> Result<Self, Error> {
        let bytes =
            fs::read(path).map_err(|why| Error::of_file(path, format!("cannot read it: {why}")))?;
        let text = str::from_utf8(&bytes).map_err(|error| {
            let valid = String::from_utf8_lossy(&bytes[..error.valid_up_to()]);
            let (line, last) = valid.split('\n').enumerate().last().unwrap_or_default();
            let message = "this is not UTF-8, as a Rust file must be: save it as UTF-8";
            Error::at(path, line + 1, last.chars().count() + 1, message)
        })?;
        Self::parse(path, normalize(text))
    }

    fn parse(path: &Path, text: String) -> Result<Self, Error> {
        // A shebang line is no Rust. As a comment of the same length, it leaves all offsets true.
        let code = match text.strip_prefix("#!") {
            Some(rest) if !rest.trim_start().starts_with('[') => format!("//{rest}"),
            _ => text.clone(),
        };
        let tokens: TokenStream = code.parse().map_err(|error: proc_macro2::LexError| {
            locate(
                path,
                error.span(),
                "an unmatched bracket or quote, or text that is not Rust",
            )
        })?;
        let spans = Vec::from_iter(tokens.clone().into_iter().map(|token| token.span()));
        let span_file = spans.first().map(Span::file);
        let syntax = syn::parse2(tokens).map_err(|error| {
            // An error at the end of the file has no place of its own.
            let last = spans
                .last()
                .filter(|_| error.span().source_text().is_none());
            locate(
                path,
                last.copied().unwrap_or(error.span()),
                &error.to_string(),
            )
        })?;
        Ok(Self {
            path: path.to_owned(),
            text,
            syntax,
            span_file,
        })
    }

    pub(super) fn holds(&self, span: Span) -> bool {
        self.span_file == Some(span.file())
    }

    /// `file:line:column`.
    pub(super) fn place(&self, span: Span) -> String {
        let start = span.start();
        format!(
            "{}:{}:{}",
            self.path.display(),
            start.line,
            start.column + 1
        )
    }

    pub(super) fn error(&self, span: Span, message: &str) -> Error {
        locate(&self.path, span, message)
    }
}

/// The bytes that a piece of syntax takes in its source.
pub(super) fn extent(syntax: &impl quote::ToTokens) -> Range<usize> {
    syn::spanned::Spanned::span(syntax).byte_range()
}

/// Leaves out what differs between checkouts and editors, and what the compiler ignores.
pub(super) fn normalize(text: &str) -> String {
    text.strip_prefix('\u{FEFF}')
        .unwrap_or(text)
        .replace("\r\n", "\n")
}

fn locate(path: &Path, span: Span, message: &str) -> Error {
    let start = span.start();
    Error::at(path, start.line, start.column + 1, message)
}
