//! Contenders that tokenize a whole input.

use bench_common::{Contender, Identify, Text, Token};
use lexgen_runtime::__private::{InstructionSet, Tuning, tokenize_tuned};
use lexgen_runtime::{Lexer, Scanner, Tokens};

/// `tokenize_into` with each instruction set that this processor has.
pub fn contenders<T>() -> impl Iterator<Item = Contender>
where
    T: Lexer<'static, Source = str, Extras = ()> + Identify + 'static,
{
    InstructionSet::available().map(|set| {
        let tuning = Tuning {
            instruction_set: Some(set),
            lane_length: None,
        };
        let lex = move |text: &Text, tokens: &mut Tokens<T>| {
            tokens.clear();
            tokenize_tuned(&mut T::lexer(text.as_str()), tokens, tuning);
        };
        Contender::new(format!("tokenize {}", set.name()).leak(), lex, read)
    })
}

fn read<T: Lexer<'static> + Identify>(tokens: &Tokens<T>) -> Vec<Token> {
    tokens
        .iter()
        .map(|(token, span)| Token::new(token.as_ref().ok(), span))
        .collect()
}

/// `tokenize_into` and `par_tokenize_into`.
pub fn on_one_core_and_on_all<T>() -> [Contender; 2]
where
    T: Lexer<'static, Source = str, Extras = ()> + Identify + 'static,
{
    [Scanner::tokenize_into, Scanner::par_tokenize_into].map(
        |append: fn(&mut Scanner<'static, T>, &mut Tokens<T>)| {
            let lex = move |text: &Text, tokens: &mut Tokens<T>| {
                tokens.clear();
                append(&mut T::lexer(text.as_str()), tokens);
            };
            Contender::new("tokenize", lex, read)
        },
    )
}
