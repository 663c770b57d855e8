//! What happens once a rule has won.

use super::format::action;

/// What the generated code does with a match. Rules with equal actions can share states.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord, Hash)]
pub enum Action {
    /// Yields a token, perhaps with its text, and does nothing else.
    Plain(u16),
    /// Runs code of the macro's making: a conversion, a callback or a change of mode.
    Custom(u16),
    /// Drops the text, and does nothing else.
    Skip,
    /// Reports text that no rule matches.
    Unexpected,
    /// Finds the token again, with the tables.
    UseTables,
}

impl Action {
    /// The number that the runtime knows the action by.
    pub fn code(self) -> u16 {
        match self {
            Self::Plain(code) | Self::Custom(code) => code,
            Self::Unexpected => action::UNEXPECTED_TEXT,
            Self::Skip => action::SKIP,
            Self::UseTables => action::USE_TABLES,
        }
    }
}

/// How a token ends in the fast DFA.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord, Hash)]
pub struct Exit {
    /// The action, unless the token is a keyword.
    pub action: Action,
    /// The keyword table to look the token up in.
    pub keywords: Option<usize>,
}

impl From<Action> for Exit {
    fn from(action: Action) -> Self {
        Self {
            action,
            keywords: None,
        }
    }
}
