//! Lexes random input with one enum on logos and on lexgen-logos, and compares all that can be seen.

use std::ops::Range;

/// What a lexer has yielded, each item with its span.
pub type Items = Vec<(String, Range<usize>)>;

/// A whole run of a lexer.
#[derive(Debug, PartialEq)]
pub struct Trace {
    pub items: Items,
    /// The span after `None`.
    pub end: Range<usize>,
    pub extras: usize,
}

/// Whether a source is all of the input.
#[derive(Clone, Copy, Debug)]
pub enum Extent {
    Whole,
    Partial,
}

/// The source for these bytes, if they can be one.
pub trait FromBytes {
    fn from_bytes(bytes: &[u8]) -> Option<&Self>;
}

impl FromBytes for str {
    fn from_bytes(bytes: &[u8]) -> Option<&Self> {
        str::from_utf8(bytes).ok()
    }
}

impl FromBytes for [u8] {
    fn from_bytes(bytes: &[u8]) -> Option<&Self> {
        Some(bytes)
    }
}

pub type Tracer = fn(&[u8], Extent) -> Option<Trace>;

/// Defines a [`Tracer`] called `trace`, for the `Token` and the `logos` that are in scope.
#[macro_export]
macro_rules! define_trace {
    () => {
        pub fn trace(bytes: &[u8], extent: $crate::Extent) -> Option<$crate::Trace> {
            let source = $crate::FromBytes::from_bytes(bytes)?;
            let mut lexer = match extent {
                $crate::Extent::Whole => logos::Lexer::<Token>::new(source),
                $crate::Extent::Partial => logos::Lexer::new_partial(source),
            };
            let mut items = Vec::new();
            while let Some(item) = lexer.next() {
                items.push((format!("{item:?}"), lexer.span()));
            }
            Some($crate::Trace {
                items,
                end: lexer.span(),
                extras: lexer.extras,
            })
        }
    };
}

/// A function from bytes to the items that `tokenize` finds.
#[macro_export]
macro_rules! tokenizer {
    ($token:ty) => {
        |bytes| {
            let source = $crate::FromBytes::from_bytes(bytes)?;
            let tokens = lexgen_logos::Lexer::<$token>::new(source).tokenize();
            Some(
                tokens
                    .iter()
                    .map(|(item, span)| (format!("{item:?}"), span))
                    .collect(),
            )
        }
    };
}

const PIECES: &[&str] = &[
    "a", "a", "a", "b", "b", "c", "A", "B", "0", " ", "-", "\n", "é", "É", "è", "€", "₭",
    "\u{FEFF}",
];

/// Some inputs are made of few pieces, which gives long tokens, and some are not UTF-8.
fn input(random: &mut fastrand::Rng, length: usize) -> Vec<u8> {
    let pieces: Vec<_> = (0..random.usize(2..12))
        .map(|_| PIECES[random.usize(..PIECES.len())])
        .collect();
    let mut bytes: Vec<u8> = (0..length)
        .flat_map(|_| pieces[random.usize(..pieces.len())].bytes())
        .collect();
    if random.u8(..5) == 0 {
        bytes.insert(
            random.usize(..=bytes.len()),
            [0xFF, 0xC3][random.usize(..2)],
        );
    }
    bytes
}

/// Without optimization, logos takes a stack frame for each step of some loops.
pub fn with_large_stack(test: fn()) {
    let thread = std::thread::Builder::new().stack_size(256 << 20);
    thread.spawn(test).unwrap().join().unwrap();
}

pub fn compare(
    seed: u64,
    definition: &str,
    theirs: Tracer,
    ours: Tracer,
    tokenize: fn(&[u8]) -> Option<Items>,
) {
    let mut random = fastrand::Rng::with_seed(seed);
    for round in 0..1500 {
        let bytes = input(
            &mut random,
            if round % 500 == 499 { 3000 } else { round % 12 },
        );
        let case = || format!("on \"{}\" with\n{definition}", bytes.escape_ascii());
        let expected = theirs(&bytes, Extent::Whole);
        assert_eq!(ours(&bytes, Extent::Whole), expected, "{}", case());
        assert_eq!(
            tokenize(&bytes),
            expected.map(|trace| trace.items),
            "`tokenize` {}",
            case()
        );
        // At the end of a partial source logos takes an anchor to hold, which more input may undo.
        if !["$", r"\b", r"\B", "(?m:^)"]
            .iter()
            .any(|anchor| definition.contains(anchor))
        {
            assert!(
                agree_on_partial(&bytes, theirs, ours),
                "a partial lexer {}",
                case()
            );
        }
    }
}

/// logos may hold back a last token that nothing can change, which it yields for the whole input.
fn agree_on_partial(bytes: &[u8], theirs: Tracer, ours: Tracer) -> bool {
    let found = ours(bytes, Extent::Partial);
    let is_settled = || {
        let items = found.as_ref().map_or(&[][..], |trace| &trace.items);
        PIECES.iter().all(|piece| {
            let longer = theirs(&[bytes, piece.as_bytes()].concat(), Extent::Whole);
            let kinds = |items: &[(String, Range<usize>)]| {
                items
                    .iter()
                    .map(|(kind, span)| (kind.clone(), span.start))
                    .collect::<Vec<_>>()
            };
            longer.is_some_and(|trace| kinds(&trace.items).starts_with(&kinds(items)))
        })
    };
    found == theirs(bytes, Extent::Partial) || found == theirs(bytes, Extent::Whole) && is_settled()
}
