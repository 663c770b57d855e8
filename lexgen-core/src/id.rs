//! Typed indices, so that a rule cannot be taken for a state.

/// Defines an index type. The accessors are forced inline because macros run unoptimized.
macro_rules! id {
    ($(#[$doc:meta])* $visibility:vis struct $name:ident) => {
        $(#[$doc])*
        #[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord, Hash)]
        $visibility struct $name(u32);

        impl $name {
            /// The id of the item at `index`.
            #[inline(always)]
            $visibility const fn new(index: usize) -> Self {
                Self(index as u32)
            }

            /// The item's position, from 0.
            #[inline(always)]
            $visibility const fn index(self) -> usize {
                self.0 as usize
            }
        }
    };
}
pub(crate) use id;

/// The index of `item` in `list`, to which it is added if it is new.
pub(crate) fn intern<T: PartialEq>(list: &mut Vec<T>, item: T) -> usize {
    let known = list.iter().position(|known| *known == item);
    known.unwrap_or_else(|| {
        list.push(item);
        list.len() - 1
    })
}

id! {
    /// A rule, numbered in the order of priority.
    pub struct RuleId
}

id! {
    /// A start condition. Mode 0 is the initial one.
    pub struct ModeId
}

id! {
    /// A trailing-context pattern. Rules with the same context share one.
    pub(crate) struct ContextId
}

id! {
    /// A state of the NFA.
    pub(crate) struct NfaId
}

id! {
    /// A state of a DFA.
    pub(crate) struct StateId
}

impl StateId {
    /// The state from which nothing matches. It is never stored or counted.
    pub(crate) const DEAD: Self = Self(u32::MAX);

    #[inline(always)]
    pub(crate) const fn is_live(self) -> bool {
        self.0 != u32::MAX
    }
}
