//! What the examples' callbacks should do, written for text that is all at hand.

use lexgen_reference::rules::{Callback, Effect, Verdict};
use lexgen_reference::trace::Fault;

/// The model of the callback with this source text, less its spaces.
pub fn model(source: &str) -> Callback {
    Callback::Model(match source {
        "nested_comment" => |token, rest| extend(token, rest, nested_comment(rest)),
        "rest_of_message" => |token, rest| extend(token, rest, Some(message(rest))),
        "raw_string" => |token, rest| extend(token, rest, raw_string(token, rest)),
        r#"|scanner|delimited(scanner,"*/")"# => {
            |token, rest| extend(token, rest, end_of(b"*/", rest))
        }
        "|scanner|delimited(scanner,scanner.slice())" => {
            |token, rest| extend(token, rest, end_of(token, rest))
        }
        _ => panic!("the callback `{source}` needs a model"),
    })
}

/// A token that is never closed is an error up to the end of the input.
fn extend(token: &[u8], rest: &[u8], closed_after: Option<usize>) -> Effect {
    Effect {
        length: token.len() + closed_after.unwrap_or(rest.len()),
        verdict: closed_after.map_or(Verdict::Fail(Fault::UnexpectedEnd), |_| Verdict::Keep),
    }
}

fn end_of(closer: &[u8], text: &[u8]) -> Option<usize> {
    (0..=text.len()).find(|&end| text[..end].ends_with(closer))
}

fn nested_comment(rest: &[u8]) -> Option<usize> {
    let (mut depth, mut end) = (1, 0);
    while depth > 0 {
        let close = end_of(b"*/", &rest[end..])?;
        match end_of(b"/*", &rest[end..]).filter(|&open| open < close) {
            Some(open) => (depth, end) = (depth + 1, end + open),
            None => (depth, end) = (depth - 1, end + close),
        }
    }
    Some(end)
}

fn message(rest: &[u8]) -> usize {
    let (mut end, mut quote, mut is_comment) = (0, None, false);
    while let Some(&byte) = rest.get(end) {
        let at = |text: &str| rest[end..].starts_with(text.as_bytes());
        let is_plain = quote.is_none() && !is_comment;
        if at("\r") || at("\n") || is_plain && at("/*") {
            break;
        }
        is_comment |= is_plain && at("//");
        if is_plain && (at("'") || at("\"")) || quote == Some(byte) {
            quote = quote.xor(Some(byte));
        }
        let is_escape = quote.is_some() && (at(r"\\") || at(r"\'") || at("\\\""));
        end += 1 + usize::from(at("\\\r") || at("\\\n") || is_escape) + usize::from(at("\\\r\n"));
    }
    end
}

fn raw_string(opener: &[u8], rest: &[u8]) -> Option<usize> {
    let hashes = opener.iter().filter(|&&byte| byte == b'#').count();
    let end = end_of(format!("\"{}", "#".repeat(hashes)).as_bytes(), rest)?;
    if rest.get(end).is_some_and(u8::is_ascii_digit) {
        return Some(end);
    }
    let suffix = rest[end..]
        .iter()
        .take_while(|&&byte| byte == b'_' || byte.is_ascii_alphanumeric());
    Some(end + suffix.count())
}
