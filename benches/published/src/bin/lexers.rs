//! The lexers of published crates with their own callbacks, called once for each token.

use anyhow::Result;
use bench_common::{Contender, Digest, Text};
use lexgen_published::{Race, compare, read};

type Parse = fn(&Text, &mut Digest);

fn race(name: &str, language: &str, logos: Parse, lexgen: Parse) -> Result<Race> {
    let contenders = [("logos", logos), ("lexgen", lexgen)]
        .map(|(name, parse)| Contender::new(name, parse, Digest::to_tokens));
    let mut texts = read(language)?;
    // The C lexer fails at these, and logos 0.13 ends that error one byte before 0.16 does.
    texts.retain(|text| language != "C" || !text.contains("\\\n"));
    Race::new(name, language, &texts, contenders.into()).checked()
}

#[rustfmt::skip]
fn main() -> Result<()> {
    let races = vec![
        race("protox-parse", "protobuf", protox_parse_lexer_on_logos::parse, protox_parse_lexer_on_lexgen::parse)?,
        race("cynic-parser", "GraphQL", cynic_parser_lexer_on_logos::parse, cynic_parser_lexer_on_lexgen::parse)?,
        race("partiql-parser", "SQL", partiql_parser_lexer_on_logos::parse, partiql_parser_lexer_on_lexgen::parse)?,
        race("wac-parser", "WIT", wac_parser_lexer_on_logos::parse, wac_parser_lexer_on_lexgen::parse)?,
        race("bluejay-parser", "GraphQL", bluejay_parser_lexer_on_logos::parse, bluejay_parser_lexer_on_lexgen::parse)?,
        race("c_lexer_logos", "C", c_lexer_logos_lexer_on_logos::parse, c_lexer_logos_lexer_on_lexgen::parse)?,
    ];
    compare("Published lexers, called", races)
}
