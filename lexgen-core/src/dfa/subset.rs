//! The subset construction.

use std::collections::{BTreeSet, HashMap};
use std::hash::{BuildHasherDefault, Hasher};
use std::rc::Rc;

use super::{Dfa, TokenDfa};
use crate::anchors::Place;
use crate::byte_classes::ByteClasses;
use crate::byte_set::ByteSet;
use crate::candidate::{Candidate, Goal};
use crate::id::{NfaId, StateId};
use crate::limits::{MAX_DFA_STATES, MAX_SUBSET_STEPS};
use crate::nfa::closure::Closure;
use crate::nfa::{Edge, Nfa, State};

/// The NFA states that one DFA state stands for.
pub(crate) type Subset = Rc<[NfaId]>;

/// The subsets found before a limit was passed.
pub(crate) struct Overflow(pub(crate) Vec<Subset>);

/// The DFA whose states list every candidate, losers included.
pub(crate) fn determinize(nfa: &Nfa) -> Result<TokenDfa, Overflow> {
    let mut builder = Builder::new(nfa);
    for start in &nfa.starts {
        let state = builder.state_of(&start.states, start.place);
        builder.dfa.starts.push(state);
        if builder.is_out_of_steps() {
            return Err(Overflow(builder.subsets));
        }
    }
    while let Some(subset) = builder.subsets.get(builder.dfa.len()).cloned() {
        builder.add_row(&subset);
        if builder.subsets.len() > MAX_DFA_STATES || builder.is_out_of_steps() {
            return Err(Overflow(builder.subsets));
        }
    }
    builder.dfa.merge_cuts();
    Ok(builder.dfa)
}

/// An NFA edge for one byte class.
#[derive(Clone, Copy)]
struct Move {
    class: usize,
    target: NfaId,
}

struct Builder<'a> {
    nfa: &'a Nfa,
    closure: Closure<'a>,
    dfa: TokenDfa,
    subsets: Vec<Subset>,
    known: HashMap<Subset, StateId, BuildHasherDefault<SubsetHasher>>,
    /// The closure of each single NFA state, once it is known. Most edges lead to one of these.
    singles: Vec<StateId>,
    /// The same for several states, which spares most closures where rules overlap.
    closed: HashMap<Box<[NfaId]>, StateId, BuildHasherDefault<SubsetHasher>>,
    /// The edges of each NFA state, once it has been met.
    moves: Vec<Option<Vec<Move>>>,
    /// For each class, where the current subset goes before closure.
    reached: Vec<Vec<NfaId>>,
    steps: usize,
}

impl<'a> Builder<'a> {
    fn new(nfa: &'a Nfa) -> Self {
        let classes = byte_classes(nfa);
        Self {
            nfa,
            closure: Closure::new(nfa),
            reached: vec![Vec::new(); classes.len()],
            dfa: Dfa::new(classes),
            subsets: Vec::new(),
            known: HashMap::default(),
            singles: vec![StateId::DEAD; nfa.states.len()],
            closed: HashMap::default(),
            moves: vec![None; nfa.states.len()],
            steps: 0,
        }
    }

    fn is_out_of_steps(&self) -> bool {
        self.steps + self.closure.steps * CLOSURE_STEP_COST > MAX_SUBSET_STEPS
    }

    fn add_row(&mut self, subset: &[NfaId]) {
        let mut label = self.cuts(subset);
        label.extend(self.nfa.candidates(subset));
        self.dfa.labels.push(label);
        self.follow_edges(subset);
        let mut reached = std::mem::take(&mut self.reached);
        for seeds in &mut reached {
            let target = match seeds.len() {
                0 => StateId::DEAD,
                1 => self.state_of_single(seeds[0]),
                _ if self.is_out_of_steps() => StateId::DEAD,
                _ => self.state_of_several(seeds),
            };
            self.dfa.targets.push(target);
            seeds.clear();
        }
        self.steps += reached.len();
        self.reached = reached;
    }

    /// The cuts of `subset`, each with its target made a start state.
    fn cuts(&mut self, subset: &[NfaId]) -> Vec<Candidate> {
        let mut cuts = self.nfa.cuts(subset);
        for cut in &mut cuts {
            if let Goal::Cut(index) = &mut cut.goal {
                self.steps += LOOK_UP_COST + subset.len();
                let target = self.state_of_closed(self.nfa.cut(subset, *index));
                *index = self.dfa.starts.len();
                self.dfa.starts.push(target);
            }
        }
        cuts
    }

    fn follow_edges(&mut self, subset: &[NfaId]) {
        let nfa = self.nfa;
        let line_feed = self.dfa.classes.of(b'\n');
        let mut ended = None;
        for &id in subset {
            let owner = Some(nfa.owners[id.index()]);
            let State::Bytes(edges) = nfa.state(id) else {
                ended = if nfa.ends_lazily_at_line_feed(id) {
                    owner
                } else {
                    ended
                };
                continue;
            };
            let barred = if ended == owner {
                line_feed
            } else {
                usize::MAX
            };
            let moves =
                self.moves[id.index()].get_or_insert_with(|| moves(edges, &self.dfa.classes));
            self.steps += moves.len();
            for step in moves {
                if step.class != barred {
                    self.reached[step.class].push(step.target);
                }
            }
        }
    }

    fn state_of_single(&mut self, seed: NfaId) -> StateId {
        if !self.singles[seed.index()].is_live() {
            self.singles[seed.index()] = self.state_of(&[seed], Place::Anywhere);
        }
        self.singles[seed.index()]
    }

    fn state_of_several(&mut self, seeds: &[NfaId]) -> StateId {
        self.steps += LOOK_UP_COST + seeds.len();
        if let Some(&state) = self.closed.get(seeds) {
            return state;
        }
        let state = self.state_of(seeds, Place::Anywhere);
        self.closed.insert(seeds.into(), state);
        state
    }

    fn state_of(&mut self, seeds: &[NfaId], place: Place) -> StateId {
        let subset = self.closure.of(seeds, place);
        self.state_of_closed(subset)
    }

    fn state_of_closed(&mut self, subset: Vec<NfaId>) -> StateId {
        if subset.is_empty() {
            return StateId::DEAD;
        }
        *self
            .known
            .entry(subset.into())
            .or_insert_with_key(|subset| {
                self.subsets.push(Rc::clone(subset));
                StateId::new(self.subsets.len() - 1)
            })
    }
}

/// How many edge visits take as long as one step of a closure, with its sorting and hashing.
const CLOSURE_STEP_COST: usize = 4;

/// And as one look-up in a hash table.
const LOOK_UP_COST: usize = 8;

fn moves(edges: &[Edge], classes: &ByteClasses) -> Vec<Move> {
    let mut moves = Vec::new();
    let mut seen = [false; 256];
    for edge in edges {
        for byte in edge.first as usize..edge.last as usize + 1 {
            let class = classes.of(byte as u8);
            if !seen[class] {
                seen[class] = true;
                moves.push(Move {
                    class,
                    target: edge.target,
                });
            }
        }
    }
    moves
}

/// The classes of bytes that every NFA state treats alike.
fn byte_classes(nfa: &Nfa) -> ByteClasses {
    let mut sets = BTreeSet::new();
    let mut ranges: HashMap<u32, ByteSet, BuildHasherDefault<SubsetHasher>> = HashMap::default();
    for (index, state) in nfa.states.iter().enumerate() {
        let mut by_target: Vec<(NfaId, ByteSet)> = Vec::new();
        for edge in if let State::Bytes(edges) = state {
            edges.as_slice()
        } else {
            &[]
        } {
            let key = u32::from(edge.first) << 8 | u32::from(edge.last);
            let bytes = *ranges
                .entry(key)
                .or_insert_with(|| ByteSet::range(edge.first..=edge.last));
            match by_target
                .iter_mut()
                .find(|(target, _)| target.index() == edge.target.index())
            {
                Some((_, set)) => *set = set.union(bytes),
                None => by_target.push((edge.target, bytes)),
            }
        }
        sets.extend(by_target.into_iter().map(|(_, set)| set));
        if nfa.ends_lazily_at_line_feed(NfaId::new(index)) {
            sets.insert(ByteSet::range(b'\n'..=b'\n'));
        }
    }
    ByteClasses::separating(sets)
}

/// A multiplicative hash. Unoptimized, the standard one would take most of the macro's time.
#[derive(Default)]
struct SubsetHasher(u64);

impl Hasher for SubsetHasher {
    fn write(&mut self, bytes: &[u8]) {
        bytes.iter().for_each(|&byte| self.write_u32(byte.into()));
    }

    fn write_usize(&mut self, value: usize) {
        self.write_u32(value as u32);
    }

    #[inline(always)]
    fn write_u32(&mut self, value: u32) {
        self.0 = (self.0 ^ self.0 >> 29 ^ value as u64).wrapping_mul(0x9E37_79B9_7F4A_7C15);
    }

    fn finish(&self) -> u64 {
        self.0 ^ self.0 >> 32
    }
}
