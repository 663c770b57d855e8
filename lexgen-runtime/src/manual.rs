//! The manual. Start with the [`guide`], and look options up in [`attributes`].
//!
//! # In the repository
//!
//! These pages are those of the repository's folder `docs`. That folder also has the benchmarks,
//! the examples, the way over from logos, the tools that inspect a lexer, and a map of the code.

// `manual/` holds symbolic links to the pages, which Cargo copies into the package as files.
macro_rules! pages {
    ($($module:ident: $file:literal,)*) => {$(
        #[doc = include_str!("../manual/links.md")]
        #[doc = include_str!(concat!("../manual/", $file))]
        pub mod $module {}
    )*};
}

pages! {
    ahead_of_time: "ahead-of-time.md",
    attributes: "attributes.md",
    backends: "backends.md",
    captures: "captures.md",
    cookbook: "cookbook.md",
    delimiters: "delimiters.md",
    guarantees: "guarantees.md",
    guide: "guide.md",
    indentation: "indentation.md",
    parsers: "parsers.md",
    positions: "positions.md",
    streaming: "streaming.md",
    targets: "targets.md",
    whole_input: "whole-input.md",
}
