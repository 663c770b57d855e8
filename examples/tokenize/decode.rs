//! Tells the encoding of the input, and has `encoding_rs` decode it.

use std::io;

use encoding_rs::{Decoder, DecoderResult, Encoding, UTF_8};
use lexgen_runtime::{ColumnUnit, LineCounter};

use crate::input::invalid;

const UTF8_MARK: &[u8] = b"\xEF\xBB\xBF";

const UTF32_MARKS: [&[u8]; 2] = [b"\xFF\xFE\0\0", b"\0\0\xFE\xFF"];

/// How many bytes are looked at to recognize UTF-16 that has no mark.
const SAMPLE: usize = 256;

pub struct Decoding {
    decoder: Decoder,
    text: String,
    /// To say where a malformed sequence is.
    lines: LineCounter,
}

/// Whether the first bytes of the input are too few to tell whether it has a byte-order mark.
pub fn may_become_a_mark(head: &[u8]) -> bool {
    let mut marks = UTF32_MARKS.into_iter().chain([UTF8_MARK, b"\xFE\xFF"]);
    marks.any(|mark| head.len() < mark.len() && mark.starts_with(head))
}

impl Decoding {
    /// A byte-order mark decides, then the name. UTF-8 needs no decoding, and keeps its offsets.
    pub fn choose(head: &[u8], named: Option<&'static Encoding>) -> io::Result<Option<Decoding>> {
        if UTF32_MARKS.iter().any(|mark| head.starts_with(mark)) {
            return Err(invalid(format_args!(
                "UTF-32 is not supported: save it as UTF-8"
            )));
        }
        let marked = Encoding::for_bom(head).map(|(encoding, _)| encoding);
        let encoding = marked.or(named);
        if let (None, Some(name)) = (encoding, unmarked_utf16(head)) {
            return Err(invalid(format_args!(
                "this looks like UTF-16 with no byte-order mark: use `--encoding {name}`"
            )));
        }
        Ok(encoding
            .filter(|&encoding| encoding != UTF_8)
            .map(|encoding| Decoding {
                decoder: encoding.new_decoder_with_bom_removal(),
                text: String::new(),
                lines: LineCounter::new(ColumnUnit::Chars),
            }))
    }

    /// A malformed sequence is an error, since U+FFFD in its place would go unnoticed in a string.
    pub fn decode(&mut self, bytes: &[u8], is_last: bool) -> io::Result<&str> {
        let room = self
            .decoder
            .max_utf8_buffer_length_without_replacement(bytes.len());
        self.text.clear();
        self.text.reserve(room.expect("a block is small"));
        let (result, _) =
            self.decoder
                .decode_to_string_without_replacement(bytes, &mut self.text, is_last);
        self.lines.feed(self.text.as_bytes());
        if result != DecoderResult::InputEmpty {
            let (name, position) = (self.decoder.encoding().name(), self.lines.position());
            return Err(invalid(format_args!(
                "not valid {name} at {position}. It is damaged, or needs another `--encoding`"
            )));
        }
        Ok(&self.text)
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
