//! Laying out the expansion for reading.

use std::io::Write;
use std::process::{Command, Stdio};

use proc_macro2::{Delimiter, Group, Literal, TokenStream, TokenTree};
use syn::Lit;

/// Byte strings longer than this are tables, and only their size is shown.
const MAX_BYTE_STRING: usize = 32;

/// Wide, because the code nests deeply and rustfmt leaves alone whatever it cannot fit.
const MAX_WIDTH: usize = 200;

pub(super) fn format(expansion: &TokenStream) -> String {
    let mut text = String::new();
    indent(without_tables(expansion.clone()), 0, &mut text);
    // Given lines that are in order already, rustfmt does no harm where it gives up.
    rustfmt(&text).unwrap_or(text)
}

fn without_tables(tokens: TokenStream) -> TokenStream {
    let shorten = |token| match token {
        TokenTree::Group(group) => {
            Group::new(group.delimiter(), without_tables(group.stream())).into()
        }
        TokenTree::Literal(literal) => match Lit::new(literal.clone()) {
            Lit::ByteStr(table) if table.value().len() > MAX_BYTE_STRING => {
                Literal::byte_string(format!("<{} bytes>", table.value().len()).as_bytes()).into()
            }
            // Escaped, so that every line break in the printed tokens is mere white space.
            Lit::Str(text) if text.value().contains('\n') => Literal::string(&text.value()).into(),
            _ => literal.into(),
        },
        other => other,
    };
    tokens.into_iter().map::<TokenTree, _>(shorten).collect()
}

/// `None` if rustfmt is missing or fails.
fn rustfmt(code: &str) -> Option<String> {
    let mut child = Command::new(std::env::var_os("RUSTFMT").unwrap_or_else(|| "rustfmt".into()))
        .args([
            "--edition",
            "2021",
            "--config",
            &format!("max_width={MAX_WIDTH}"),
        ])
        .stdin(Stdio::piped())
        .stdout(Stdio::piped())
        .stderr(Stdio::null())
        .spawn()
        .ok()?;
    // It reads all its input before it writes, so the pipes cannot block each other.
    let sent = child.stdin.take()?.write_all(code.as_bytes());
    let output = child.wait_with_output().ok()?;
    let is_good = sent.is_ok() && output.status.success() && !output.stdout.is_empty();
    String::from_utf8(output.stdout).ok().filter(|_| is_good)
}

/// Gives each statement and arm a line, and indents what stands in braces.
fn indent(tokens: TokenStream, depth: usize, text: &mut String) {
    let mut line = TokenStream::new();
    let mut tokens = tokens.into_iter().peekable();
    while let Some(token) = tokens.next() {
        match token {
            TokenTree::Group(block)
                if block.delimiter() == Delimiter::Brace && !block.stream().is_empty() =>
            {
                push_line(&format!("{} {{", std::mem::take(&mut line)), depth, text);
                indent(block.stream(), depth + 1, text);
                let end = tokens.next_if(ends_line).map(|end| end.to_string());
                push_line(&format!("}}{}", end.unwrap_or_default()), depth, text);
            }
            end if ends_line(&end) && is_complete(&line, &end) => {
                push_line(&format!("{}{end}", std::mem::take(&mut line)), depth, text);
            }
            TokenTree::Group(attribute) if line.to_string() == "#" => {
                line = TokenStream::new();
                push_line(&format!("#{attribute}"), depth, text);
            }
            other => line.extend([other]),
        }
    }
    if !line.is_empty() {
        push_line(&line.to_string(), depth, text);
    }
}

fn ends_line(token: &TokenTree) -> bool {
    matches!(token, TokenTree::Punct(punct) if matches!(punct.as_char(), ';' | ','))
}

/// A comma ends a line only after a match arm, not between generic arguments.
fn is_complete(line: &TokenStream, end: &TokenTree) -> bool {
    end.to_string() == ";" || line.to_string().contains("=>")
}

fn push_line(line: &str, depth: usize, text: &mut String) {
    let pieces: Vec<_> = line.lines().map(str::trim).collect();
    *text += &format!("{}{}\n", "    ".repeat(depth), pieces.join(" "));
}
