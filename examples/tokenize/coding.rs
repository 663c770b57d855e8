//! Reads the encoding that a Python file declares, as in `# -*- coding: latin-1 -*-` (PEP 263).

use std::io;

use crate::decode::{Charset, encoding_named, invalid};

/// Whether the first bytes of the input are too few to tell whether it has a declaration.
pub fn may_follow(head: &[u8]) -> bool {
    candidates(head).any(|(_, is_whole)| !is_whole)
}

/// The encoding that a comment on one of the first two lines names.
pub fn declared(head: &[u8]) -> io::Result<Option<Charset>> {
    let Some(name) = candidates(head).find_map(|(line, _)| name_in(line)) else {
        return Ok(None);
    };
    let name = String::from_utf8_lossy(name);
    charset(&name).map(Some).ok_or_else(|| {
        invalid(format_args!(
            "its `coding` comment names the unknown encoding `{name}`: correct it, or use `--encoding`"
        ))
    })
}

/// The lines that can hold a declaration, each with whether its end is at hand.
fn candidates(head: &[u8]) -> impl Iterator<Item = (&[u8], bool)> {
    let mut rest = Some(head);
    let lines = std::iter::from_fn(move || {
        let text = rest.take()?;
        let Some(end) = text.iter().position(|byte| b"\r\n".contains(byte)) else {
            return Some((text, false));
        };
        let break_length = 1 + usize::from(text[end..].starts_with(b"\r\n"));
        rest = Some(&text[end + break_length..]);
        Some((&text[..end], true))
    });
    let has_no_code = |line: &[u8]| matches!(line.trim_ascii_start(), [] | [b'#', ..]);
    lines.take(2).take_while(move |(line, _)| has_no_code(line))
}

fn name_in(comment: &[u8]) -> Option<&[u8]> {
    (0..comment.len()).find_map(|start| {
        let [b':' | b'=', value @ ..] = comment[start..].strip_prefix(b"coding")? else {
            return None;
        };
        let is_in_name = |byte: &u8| byte.is_ascii_alphanumeric() || b"-_.".contains(byte);
        let mut words = value.trim_ascii_start().split(|byte| !is_in_name(byte));
        words.next().filter(|name| !name.is_empty())
    })
}

/// Python's names differ from the web's, where `latin-1` and `ascii` both mean windows-1252.
fn charset(name: &str) -> Option<Charset> {
    let name = name.to_ascii_lowercase().replace('_', "-");
    // Emacs appends the kind of line end, as in `utf-8-unix`.
    let is = |family: &str| name == family || name.starts_with(&format!("{family}-"));
    let label = match name.replace('-', "").as_str() {
        _ if is("utf-8") => "utf-8",
        _ if is("latin-1") || is("iso-8859-1") || is("iso-latin-1") => {
            return Some(Charset::Latin1);
        }
        "latin" | "latin1" | "l1" | "iso88591" | "8859" | "cp819" => return Some(Charset::Latin1),
        "ascii" | "usascii" | "us" | "646" => return Some(Charset::Ascii(name)),
        "u8" | "utf" | "cp65001" => "utf-8",
        "cp874" => "windows-874",
        "cp932" | "mskanji" | "shiftjis" => "shift_jis",
        "ujis" => "euc-jp",
        "cp936" | "ms936" | "euccn" => "gbk",
        "cp949" | "ms949" | "uhc" => "euc-kr",
        "cp950" | "ms950" | "big5tw" => "big5",
        "latin7" => "iso-8859-13",
        "latin8" => "iso-8859-14",
        "latin9" => "iso-8859-15",
        "latin10" => "iso-8859-16",
        "macroman" => "macintosh",
        "maccyrillic" => "x-mac-cyrillic",
        _ => &name,
    };
    match encoding_named(label) {
        // The comment itself was read as ASCII, so the file cannot be UTF-16.
        Some(encoding) if encoding.name().starts_with("UTF-16") => None,
        Some(encoding) => Some(Charset::Web(encoding)),
        // There is no decoder for the code pages of DOS and the like, but their ASCII needs none.
        None if name.starts_with("cp") || name.starts_with("mac") => Some(Charset::Ascii(name)),
        None => None,
    }
}
