//! What the examples' callbacks should do, written for text that is all at hand.

use lexgen_proof::prelude::{Kind, Lexer, Observed};
use lexgen_reference::rules::{Callback, Effect, Verdict};

use crate::grammars::python::Python;

/// The model of the callback with this source text, less its spaces.
pub fn model(source: &str) -> Callback {
    Callback::Model(match source {
        "rest_of_message" => |token, rest| Effect {
            length: token.len() + message(rest),
            verdict: Verdict::Keep,
        },
        "f_string" => f_string,
        _ => panic!("the callback `{source}` needs a model"),
    })
}

/// The callback runs a lexer itself. So this only holds the other ways to what it finds in memory.
fn f_string(opener: &[u8], rest: &[u8]) -> Effect {
    let text = String::from_utf8([opener, rest].concat()).unwrap();
    let (token, span) = Python::lexer(&text).spanned().next().unwrap();
    let verdict = match token.kind() {
        Kind::Error(fault) => Verdict::Fail(fault),
        _ => Verdict::Keep,
    };
    Effect {
        length: span.end,
        verdict,
    }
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
