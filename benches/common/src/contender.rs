//! What the harness needs from a lexer: to run it, and to see what it stored.

use std::hint::black_box;
use std::ops::Range;
use std::time::{Duration, Instant};

/// A text to lex. It is never freed, so that reused storage can hold tokens that borrow it.
pub struct Text {
    text: &'static str,
    with_sentinel: &'static str,
}

impl Text {
    pub fn new(text: &str) -> Self {
        assert!(
            text.len() < i32::MAX as usize,
            "offsets are stored in 32 bits"
        );
        let with_sentinel: &'static str = [text, "\0"].concat().leak();
        Self {
            text: &with_sentinel[..text.len()],
            with_sentinel,
        }
    }

    #[inline]
    pub fn as_str(&self) -> &'static str {
        self.text
    }

    /// The text followed by one NUL.
    #[inline]
    pub fn with_sentinel(&self) -> &'static str {
        self.with_sentinel
    }
}

/// A token in the form in which lexers are compared.
#[derive(Debug, PartialEq, Eq)]
pub struct Token {
    /// The index of the rule in its grammar, or `None` for an error.
    pub rule: Option<usize>,
    pub field: Field,
    pub span: Range<usize>,
}

#[derive(Debug, PartialEq, Eq)]
pub enum Field {
    None,
    Text(&'static str),
    Integer(u64),
}

/// Implemented by each generated enum.
pub trait Identify {
    /// The index of the variant's rule, and its field.
    fn identify(&self) -> (usize, Field);
}

impl Token {
    /// `token` is `None` for an error.
    pub fn new(token: Option<&impl Identify>, span: Range<usize>) -> Self {
        match token.map(Identify::identify) {
            Some((rule, field)) => Self {
                rule: Some(rule),
                field,
                span,
            },
            None => Self {
                rule: None,
                field: Field::None,
                span,
            },
        }
    }
}

/// What an iterator stores for each token while it is timed.
pub struct Stored<T> {
    token: Option<T>,
    start: u32,
    end: u32,
}

impl<T: Identify> Stored<T> {
    #[inline]
    pub fn new(token: Option<T>, span: Range<usize>) -> Self {
        Self {
            token,
            start: span.start as u32,
            end: span.end as u32,
        }
    }

    pub fn to_token(&self) -> Token {
        Token::new(self.token.as_ref(), self.start as usize..self.end as usize)
    }
}

/// A lexer for one grammar, with the storage that it reuses.
pub struct Contender {
    pub name: &'static str,
    lexer: Box<dyn Lex>,
}

impl Contender {
    /// `lex` replaces what the storage holds with the tokens of a text. It is timed,
    /// and should be an `#[inline(never)]` function. `read` is not timed.
    pub fn new<S: Default + 'static>(
        name: &'static str,
        lex: impl Fn(&Text, &mut S) + 'static,
        read: fn(&S) -> Vec<Token>,
    ) -> Self {
        let storage = S::default();
        Self {
            name,
            lexer: Box::new(Lexer { lex, read, storage }),
        }
    }

    pub fn tokens(&mut self, text: &Text) -> Vec<Token> {
        self.lexer.tokens(text)
    }

    /// The time it takes to lex each of `texts` once.
    pub fn time(&mut self, texts: &[Text]) -> Duration {
        self.lexer.time(texts)
    }
}

/// The [`Contender`] that iterates over `$token::lexer(text)`, which logos and lexgen spell alike.
#[macro_export]
macro_rules! iterator_contender {
    ($name:expr, $token:ty) => {{
        #[inline(never)]
        fn lex(text: &$crate::Text, tokens: &mut Vec<$crate::Stored<$token>>) {
            tokens.clear();
            let mut lexer = <$token>::lexer(text.as_str());
            while let Some(token) = lexer.next() {
                tokens.push($crate::Stored::new(token.ok(), lexer.span()));
            }
        }
        $crate::Contender::new($name, lex, |tokens| {
            tokens.iter().map($crate::Stored::to_token).collect()
        })
    }};
}

/// Defines `contenders(grammar)`, given a macro that defines the module of one grammar.
/// That module must have a function `contenders()`.
#[macro_export]
macro_rules! for_each_grammar {
    ($module:ident) => {
        $module!(json);
        $module!(c);
        $module!(rust);
        $module!(sql);
        $module!(rust_fields);
        $module!(abc);

        /// This crate's lexers for `grammar`.
        pub fn contenders(grammar: $crate::Grammar) -> Vec<$crate::Contender> {
            match grammar {
                $crate::Grammar::Json => json::contenders(),
                $crate::Grammar::C => c::contenders(),
                $crate::Grammar::Rust => rust::contenders(),
                $crate::Grammar::Sql => sql::contenders(),
                $crate::Grammar::RustFields => rust_fields::contenders(),
                $crate::Grammar::Abc => abc::contenders(),
            }
        }
    };
}

/// Hides the type of a contender's storage.
trait Lex {
    fn tokens(&mut self, text: &Text) -> Vec<Token>;
    fn time(&mut self, texts: &[Text]) -> Duration;
}

struct Lexer<S, F> {
    lex: F,
    read: fn(&S) -> Vec<Token>,
    storage: S,
}

impl<S, F: Fn(&Text, &mut S)> Lex for Lexer<S, F> {
    fn tokens(&mut self, text: &Text) -> Vec<Token> {
        (self.lex)(text, &mut self.storage);
        (self.read)(&self.storage)
    }

    fn time(&mut self, texts: &[Text]) -> Duration {
        let start = Instant::now();
        for text in texts {
            (self.lex)(black_box(text), black_box(&mut self.storage));
        }
        start.elapsed()
    }
}
