//! How far the trailing contexts of one match have been read, so that a stream can go on there.

use super::failure_memo::SHORT_BACK_UP;
use super::tables::StateId;

/// Room for the long contexts of one match. Any further ones are read again from their start.
#[derive(Clone, Copy)]
pub(super) struct ContextProgress([Entry; 4]);

#[derive(Clone, Copy)]
struct Entry {
    /// The context's start state, or `DEAD` in a free slot.
    context: StateId,
    state: StateId,
    length: u32,
}

impl ContextProgress {
    pub(super) const NONE: Self = Self(
        [Entry {
            context: StateId::DEAD,
            state: StateId::DEAD,
            length: 0,
        }; _],
    );

    /// The state that `context` has reached, and after how many bytes.
    pub(super) fn get(&self, context: StateId) -> (StateId, usize) {
        let entry = self.0.iter().find(|entry| entry.context == context);
        entry.map_or((context, 0), |entry| (entry.state, entry.length as usize))
    }

    pub(super) fn set(&mut self, context: StateId, state: StateId, length: usize) {
        let fits = |slot: &&mut Entry| [context, StateId::DEAD].contains(&slot.context);
        if length > SHORT_BACK_UP
            && let Ok(length) = u32::try_from(length)
            && let Some(slot) = self.0.iter_mut().find(fits)
        {
            *slot = Entry {
                context,
                state,
                length,
            };
        }
    }
}
