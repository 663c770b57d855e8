//! Building a lexer from a grammar.

use super::program::{AnyMachine, Program};
use super::scanner::Scanner;
use super::simulation::TrimmedNfa;
use crate::compile::{self, Automaton};
use crate::dfa::TokenDfa;
use crate::diagnostic::list::Diagnostics;
use crate::diagnostic::{Diagnostic, Problem};
use crate::grammar::{Encoding, Grammar, Pattern, Rule};

/// The automaton that a [`Lexer`] runs on. Both yield the same tokens, in linear time.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub enum Engine {
    /// The minimal DFA: slower to build, and one table look-up for each byte.
    Dfa,
    /// Simulation of the NFA: quick to build and free of the DFA's size limit, but slow on long
    /// input. Rules that can never win go unreported, because it takes the DFA to find them.
    Nfa,
}

/// A lexer built at run time. It matches exactly as a derived lexer with the same rules does.
///
/// ```
/// use lexgen_core::{Lexer, RuleId};
///
/// let lexer = Lexer::from_patterns(["if", "[a-z]+", " +"])?;
/// assert_eq!(lexer.scan("if iffy").last(), Some((Ok(RuleId::new(1)), 3..7)));
/// # Ok::<(), lexgen_core::Diagnostics>(())
/// ```
#[derive(Clone, Debug)]
pub struct Lexer {
    program: Program,
    warnings: Vec<Diagnostic>,
}

impl Lexer {
    /// Builds a lexer that runs on the DFA, or on the NFA if the DFA would be too large.
    ///
    /// # Errors
    ///
    /// Returns the mistakes in `grammar`, in the order of its rules.
    pub fn new(grammar: &Grammar) -> Result<Self, Diagnostics> {
        let refusal = match Self::with_engine(grammar, Engine::Dfa) {
            Ok(lexer) => return Ok(lexer),
            Err(refusal) => refusal,
        };
        let (sizes, mistakes): (Vec<_>, Vec<_>) = refusal
            .into_iter()
            .partition(|diagnostic| diagnostic.problem() == Problem::TooLarge);
        if sizes.is_empty() {
            return Err(Diagnostics::new(mistakes));
        }
        // If the limit was not one of the DFA's, this reports it again.
        let lexer = Self::with_engine(grammar, Engine::Nfa)?;
        Diagnostics::check(mistakes).map(|()| lexer)
    }

    /// Builds a lexer that runs on `engine`.
    ///
    /// # Errors
    ///
    /// Returns the mistakes in `grammar`. With [`Engine::Dfa`] they are those of the derive.
    pub fn with_engine(grammar: &Grammar, engine: Engine) -> Result<Self, Diagnostics> {
        let (machine, parsed, after_match, warnings) = match engine {
            Engine::Dfa => {
                let built = Automaton::new(grammar)?;
                let machine = AnyMachine::Dfa(Box::new(built.minimal));
                (machine, built.parsed, built.after_match, built.warnings)
            }
            Engine::Nfa => {
                let built = compile::nfa(grammar, &[])?;
                let machine = AnyMachine::Nfa(TrimmedNfa::new(built.nfa));
                (machine, built.parsed, built.after_match, built.warnings)
            }
        };
        Ok(Self {
            program: Program::new(grammar, machine, &parsed, after_match),
            warnings,
        })
    }

    /// Builds a lexer for text with one rule for each regular expression, as [`Lexer::new`] does.
    ///
    /// # Errors
    ///
    /// Returns the mistakes in the patterns. They call each rule by its pattern.
    pub fn from_patterns(
        patterns: impl IntoIterator<Item = impl AsRef<str>>,
    ) -> Result<Self, Diagnostics> {
        let mut grammar = Grammar::new(Encoding::Utf8);
        for pattern in patterns {
            grammar.add_rule(Rule::new(
                pattern.as_ref(),
                Pattern::regex(pattern.as_ref()),
            ));
        }
        Self::new(&grammar)
    }

    /// The automaton that this lexer runs on.
    pub fn engine(&self) -> Engine {
        match self.program.machine {
            AnyMachine::Dfa(_) => Engine::Dfa,
            AnyMachine::Nfa(_) => Engine::Nfa,
        }
    }

    /// What is allowed in the grammar but probably not meant, in the order of its rules.
    ///
    /// Which rules win is not judged with [`Engine::Nfa`].
    pub fn warnings(&self) -> &[Diagnostic] {
        &self.warnings
    }

    /// The tokens of `input`, which may be text or bytes.
    ///
    /// If the grammar's encoding is UTF-8, bytes that are not UTF-8 yield errors.
    pub fn scan<'a>(&'a self, input: &'a (impl AsRef<[u8]> + ?Sized)) -> Scanner<'a> {
        Scanner::new(&self.program, input.as_ref())
    }

    pub(crate) fn on_dfa(grammar: &Grammar, automaton: &Automaton, dfa: TokenDfa) -> Self {
        Self {
            program: Program::new(
                grammar,
                AnyMachine::Dfa(Box::new(dfa)),
                &automaton.parsed,
                automaton.after_match.clone(),
            ),
            warnings: Vec::new(),
        }
    }
}

/// A lexer that runs on the DFA as it was before minimization.
///
/// # Errors
///
/// Returns the mistakes in `grammar`.
pub fn unminimized_lexer(grammar: &Grammar) -> Result<Lexer, Diagnostics> {
    let automaton = Automaton::new(grammar)?;
    Ok(Lexer::on_dfa(
        grammar,
        &automaton,
        automaton.unminimized.clone(),
    ))
}

/// The scanner's next item, even if it is one to skip.
pub fn next_match<'a>(scanner: &mut Scanner<'a>) -> Option<<Scanner<'a> as Iterator>::Item> {
    scanner.next_match()
}

/// How many bytes the scanner's automaton has read so far, counting each time it read one.
pub fn steps(scanner: &Scanner<'_>) -> usize {
    scanner.steps()
}
