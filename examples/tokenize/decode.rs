//! Tells the encoding of the input, and has `encoding_rs` decode it.

use std::fmt;
use std::io::{self, ErrorKind};

use encoding_rs::{Decoder, DecoderResult, Encoding, UTF_8};
use lexgen_runtime::{ColumnUnit, LineCounter};

const UTF8_MARK: &[u8] = b"\xEF\xBB\xBF";

const UTF32_MARKS: [&[u8]; 2] = [b"\xFF\xFE\0\0", b"\0\0\xFE\xFF"];

/// How many bytes are looked at to recognize UTF-16 that has no mark.
const SAMPLE: usize = 256;

/// An encoding that the command line or the file itself names.
pub enum Charset {
    /// One of those that web browsers know.
    Web(&'static Encoding),
    /// Each byte is the character with its number.
    Latin1,
    /// The encoding with this name, of which only ASCII can be read.
    Ascii(String),
}

enum Method {
    Web(Decoder),
    Latin1,
    Ascii(String),
}

pub struct Decoding {
    method: Method,
    text: String,
    /// To say where a malformed sequence is.
    lines: LineCounter,
}

/// Whether the first bytes of the input are too few to tell whether it has a byte-order mark.
pub fn may_become_a_mark(head: &[u8]) -> bool {
    let mut marks = UTF32_MARKS.into_iter().chain([UTF8_MARK, b"\xFE\xFF"]);
    marks.any(|mark| head.len() < mark.len() && mark.starts_with(head))
}

/// Other tools place dashes differently from the labels, as in `latin-1`, `utf16le` and `euc_jp`.
pub fn encoding_named(name: &str) -> Option<&'static Encoding> {
    let joined = name.to_ascii_lowercase().replace(['-', '_'], "");
    let spellings = [
        name,
        &name.replace('_', "-"),
        &joined,
        &joined.replace("utf", "utf-"),
    ];
    let known = |label: &&str| Encoding::for_label_no_replacement(label.as_bytes());
    spellings.iter().find_map(known)
}

pub fn invalid(message: fmt::Arguments) -> io::Error {
    io::Error::new(ErrorKind::InvalidData, message.to_string())
}

impl Decoding {
    /// A byte-order mark decides, then the name. UTF-8 needs no decoding, and keeps its offsets.
    pub fn choose(head: &[u8], named: Option<Charset>) -> io::Result<Option<Decoding>> {
        if UTF32_MARKS.iter().any(|mark| head.starts_with(mark)) {
            return Err(invalid(format_args!(
                "UTF-32 is not supported: save it as UTF-8"
            )));
        }
        let marked = Encoding::for_bom(head).map(|(encoding, _)| Charset::Web(encoding));
        let method = match (marked.or(named), unmarked_utf16(head)) {
            (None, Some(name)) => {
                return Err(invalid(format_args!(
                    "this looks like UTF-16 with no byte-order mark: use `--encoding {name}`"
                )));
            }
            (None, None) => return Ok(None),
            (Some(Charset::Web(encoding)), _) if encoding == UTF_8 => return Ok(None),
            (Some(Charset::Web(encoding)), _) => {
                Method::Web(encoding.new_decoder_with_bom_removal())
            }
            (Some(Charset::Latin1), _) => Method::Latin1,
            (Some(Charset::Ascii(name)), _) => Method::Ascii(name),
        };
        Ok(Some(Decoding {
            method,
            text: String::new(),
            lines: LineCounter::new(ColumnUnit::Chars),
        }))
    }

    /// A malformed sequence is an error, since U+FFFD in its place would go unnoticed in a string.
    pub fn decode(&mut self, bytes: &[u8], is_last: bool) -> io::Result<&str> {
        self.text.clear();
        let is_valid = self.method.decode(bytes, &mut self.text, is_last);
        self.lines.feed(self.text.as_bytes());
        let position = self.lines.position();
        match &self.method {
            Method::Web(decoder) if !is_valid => Err(invalid(format_args!(
                "not valid {} at {position}. It is damaged, or needs another `--encoding`",
                decoder.encoding().name()
            ))),
            Method::Ascii(name) if !is_valid => Err(invalid(format_args!(
                "not ASCII at {position}, which is all that can be read as `{name}`: \
                 save it as UTF-8, or use `--encoding`"
            ))),
            _ => Ok(&self.text),
        }
    }
}

impl Method {
    /// Appends as much as is valid to `text`, and tells whether that was all.
    fn decode(&mut self, bytes: &[u8], text: &mut String, is_last: bool) -> bool {
        match self {
            Method::Web(decoder) => {
                let length = decoder.max_utf8_buffer_length_without_replacement(bytes.len());
                text.reserve(length.expect("a block is small"));
                let (result, _) =
                    decoder.decode_to_string_without_replacement(bytes, text, is_last);
                result == DecoderResult::InputEmpty
            }
            Method::Latin1 => {
                text.extend(bytes.iter().copied().map(char::from));
                true
            }
            Method::Ascii(_) => {
                text.extend(
                    bytes
                        .iter()
                        .copied()
                        .take_while(u8::is_ascii)
                        .map(char::from),
                );
                text.len() == bytes.len()
            }
        }
    }
}

/// Source code is largely ASCII, which in UTF-16 has a zero in every other byte.
/// One zero alone is a NUL in the text, unless the sample is a single character.
fn unmarked_utf16(head: &[u8]) -> Option<&'static str> {
    let units = head[..head.len().min(SAMPLE)].as_chunks::<2>().0;
    let often_zero = |high: usize| {
        let is_narrow = |unit: &&[u8; 2]| unit[high] == 0 && unit[1 - high] != 0;
        let narrow = units.iter().filter(is_narrow).count();
        3 * narrow > units.len() && (narrow > 1 || head.len() == 2)
    };
    [(1, "utf-16le"), (0, "utf-16be")]
        .into_iter()
        .find_map(|(high, name)| often_zero(high).then_some(name))
}
