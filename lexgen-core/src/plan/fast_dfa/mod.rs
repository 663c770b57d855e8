//! The second step of the plan: the *fast DFA*, from which the `match` code and the lanes are made.
//!
//! The minimal DFA of a real language has a thousand states, nearly all of them inside keywords or
//! inside the UTF-8 of classes such as `\p{XID_Continue}`. The fast DFA is a copy in which a keyword
//! ends as its identifier rule does and such a class is one edge. Minimized again, it has some tens.
//!
//! It may give up on any token, which the tables then find. It must never accept a wrong one.

mod builder;
pub(crate) mod character_sets;
mod conditions;
mod look_behind;
pub(crate) mod non_ascii;
mod outcome;
mod truncate;

pub(crate) use builder::build;
pub(crate) use outcome::{FastDfa, Outcome};
pub(crate) use truncate::truncate;

#[cfg(test)]
pub(crate) mod testing {
    use super::character_sets::CharacterSets;
    use super::{FastDfa, build};
    use crate::compile::testing::automaton;
    use crate::plan::action::Action;
    use crate::plan::keywords::select;

    /// The fast DFA of rules whose actions are their indices.
    pub(crate) fn fast_dfa(regexes: &[&str]) -> FastDfa {
        let automaton = automaton(regexes);
        let actions = Vec::from_iter((0..regexes.len() as u16).map(Action::Plain));
        build(
            &automaton,
            &actions,
            &select(&automaton, &actions),
            &mut CharacterSets::default(),
        )
    }

    #[test]
    fn keywords_and_unicode_classes_take_no_states() {
        let fast = fast_dfa(&["if", "while", r"\p{XID_Start}\p{XID_Continue}*"]);
        // The start and the identifier, each with the edge for its class.
        assert_eq!(fast.len(), 4);
    }
}
