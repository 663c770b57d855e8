//! The contenders for one grammar, and the check that they agree.

use anyhow::{Context, Result, ensure};
use bench_common::{Contender, Grammar, Text, Token};

use crate::options::Options;

/// The lexer whose tokens and speed the others are compared with.
pub fn reference(grammar: Grammar) -> Contender {
    logos_lexers::contenders(grammar).remove(0)
}

/// lexgen's iterator, then its stream, with the same tokens on `texts` as the reference.
pub fn streaming(grammar: Grammar, label: &str, texts: &[Text]) -> Result<Vec<Contender>> {
    let mut reference = reference(grammar);
    let mut contenders = lexgen_lexers::contenders(grammar);
    contenders.retain(|contender| ["lexgen", "stream"].contains(&contender.name));
    for text in texts {
        let expected = reference.tokens(text);
        for contender in &mut contenders {
            compare(contender, text, &expected)
                .with_context(|| format!("the lexers disagree on {label}"))?;
        }
    }
    Ok(contenders)
}

/// The reference, then the other contenders that were asked for, all with the same tokens on `texts`.
///
/// It is an error for lexgen to differ. A lexer in C is only left out, because after text
/// that no rule matches it may go on from another place.
pub fn select(
    grammar: Grammar,
    label: &str,
    texts: &[Text],
    options: &Options,
) -> Result<Vec<Contender>> {
    // The stream has a section of its own.
    let is_wanted = |contender: &Contender| {
        contender.name != "stream" && options.wants_contender(contender.name)
    };
    let mut reference = reference(grammar);
    let expected: Vec<Vec<Token>> = texts.iter().map(|text| reference.tokens(text)).collect();
    let check = |contender: &mut Contender| {
        texts
            .iter()
            .zip(&expected)
            .try_for_each(|(text, expected)| compare(contender, text, expected))
    };
    let mut contenders = vec![reference];
    for mut contender in lexgen_lexers::contenders(grammar)
        .into_iter()
        .filter(is_wanted)
    {
        check(&mut contender).with_context(|| format!("the lexers disagree on {label}"))?;
        contenders.push(contender);
    }
    for mut contender in c_lexers::contenders(grammar).into_iter().filter(is_wanted) {
        match check(&mut contender) {
            Ok(()) => contenders.push(contender),
            Err(error) => eprintln!("note: {} is left out on {label}: {error}", contender.name),
        }
    }
    Ok(contenders)
}

fn compare(contender: &mut Contender, text: &Text, expected: &[Token]) -> Result<()> {
    let actual = contender.tokens(text);
    let index = actual
        .iter()
        .zip(expected)
        .take_while(|(a, b)| a == b)
        .count();
    ensure!(
        actual == expected,
        "token {index} differs\n  logos: {}\n  {}: {}",
        describe(expected.get(index), text),
        contender.name,
        describe(actual.get(index), text),
    );
    Ok(())
}

fn describe(token: Option<&Token>, text: &Text) -> String {
    let Some(token) = token else {
        return "the end of the input".to_owned();
    };
    let lexeme = text
        .as_str()
        .get(token.span.clone())
        .unwrap_or("(not a valid span)");
    format!(
        "{token:?} {:?}",
        lexeme.chars().take(60).collect::<String>()
    )
}
