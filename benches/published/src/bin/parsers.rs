//! The whole parse of published crates, on their version of logos and on lexgen-logos.

use std::hint::black_box;

use anyhow::{Result, ensure};
use bench_common::{Contender, Field, Text, Token};
use lexgen_published::{Race, compare, read};

/// Tells whether the text is accepted.
type Parse = fn(&str) -> bool;

/// The same code for both copies of a crate, which it calls `parser`.
macro_rules! both {
    ($logos:ident, $lexgen:ident, $parse:expr) => {
        [
            {
                use $logos as parser;
                let parse: Parse = $parse;
                parse
            },
            {
                use $lexgen as parser;
                let parse: Parse = $parse;
                parse
            },
        ]
    };
}

/// Times the texts that the parser accepts, since it gives up early on the others.
fn race(
    name: &str,
    language: &str,
    mut texts: Vec<String>,
    [logos, lexgen]: [Parse; 2],
) -> Result<Race> {
    texts.retain(|text| logos(text));
    ensure!(!texts.is_empty(), "{name} accepts none of the texts");
    let contenders = [("logos", logos), ("lexgen", lexgen)].map(|(name, parse)| {
        let lex = move |text: &Text, accepted: &mut bool| *accepted = parse(text.as_str());
        Contender::new(name, lex, |&accepted| {
            vec![Token {
                rule: None,
                field: Field::Integer(accepted.into()),
                span: 0..0,
            }]
        })
    });
    Race::new(name, language, &texts, contenders.into()).checked()
}

/// PartiQL has queries but few other statements, so each is taken from its first `SELECT` on.
fn queries(files: &[String]) -> Vec<String> {
    let statements = files.iter().flat_map(|file| file.split(';'));
    let queries = statements.filter_map(|statement| Some(&statement[statement.find("SELECT")?..]));
    queries.map(str::to_owned).collect()
}

fn main() -> Result<()> {
    let protox = both!(protox_parse_on_logos, protox_parse_on_lexgen, |text| {
        black_box(parser::parse("file.proto", text)).is_ok()
    });
    let cynic = both!(cynic_parser_on_logos, cynic_parser_on_lexgen, |text| {
        black_box(parser::parse_type_system_document(text)).is_ok()
    });
    let partiql = both!(partiql_parser_on_logos, partiql_parser_on_lexgen, |text| {
        black_box(parser::Parser::default().parse(text)).is_ok()
    });
    let wac = both!(wac_parser_on_logos, wac_parser_on_lexgen, |text| {
        black_box(parser::Document::parse(text)).is_ok()
    });
    let bluejay = both!(bluejay_parser_on_logos, bluejay_parser_on_lexgen, |text| {
        use parser::ast::{Parse, definition::DefinitionDocument};
        black_box(<DefinitionDocument>::parse(text)).result.is_ok()
    });
    let races = vec![
        race("protox-parse", "protobuf", read("protobuf")?, protox)?,
        race("cynic-parser", "GraphQL", read("GraphQL")?, cynic)?,
        race("partiql-parser", "SQL", queries(&read("SQL")?), partiql)?,
        race("wac-parser", "WIT", read("WIT")?, wac)?,
        race("bluejay-parser", "GraphQL", read("GraphQL")?, bluejay)?,
    ];
    compare("The whole parse", races)
}
