//! From the fast DFA to a control-flow graph, with a node for each state that reads a byte.

use std::collections::HashMap;

use super::backing_up::{BackingUp, LastMatch};
use super::code::{ByteTest, Op, Test};
use super::graph::{Edge, Graph, Node, NodeId, Target};
use super::one_byte_tokens;
use super::runs::Run;
use crate::anchors::Place;
use crate::byte_set::ByteSet;
use crate::candidate::StartLayout;
use crate::dfa::Transition;
use crate::id::{ModeId, StateId};
use crate::plan::action::{Action, Exit};
use crate::plan::fast_dfa::character_sets::CharacterSetId;
use crate::plan::fast_dfa::{FastDfa, Outcome};

pub(crate) fn build(fast: &FastDfa, layout: StartLayout) -> Graph {
    // The entry, then a node for each state, then the one that restores a saved match.
    let graph = Graph {
        nodes: vec![Node::default(); fast.len() + 2],
    };
    let mut builder = Builder {
        fast,
        backing_up: BackingUp::new(fast),
        graph,
        lookups: HashMap::new(),
        saved: Vec::new(),
    };
    builder.graph.nodes[Graph::ENTRY.index()] = builder.entry(layout);
    for state in fast.states().filter(|&state| reads(fast, state)) {
        builder.graph.nodes[node_of(state).index()] = builder.state(state);
    }
    builder.graph.nodes[fast.len() + 1] = builder.restore();
    builder.graph
}

fn node_of(state: StateId) -> NodeId {
    NodeId::new(state.index() + 1)
}

fn reads(fast: &FastDfa, state: StateId) -> bool {
    !matches!(fast.label(state), Outcome::Character(_))
        && fast.row(state).iter().any(|target| target.is_live())
}

/// One arm of a test on a byte.
struct Arm {
    bytes: ByteSet,
    edge: Edge,
}

struct Builder<'a> {
    fast: &'a FastDfa,
    backing_up: BackingUp,
    graph: Graph,
    /// The one node for each exit that looks up keywords, as that code is not small.
    lookups: HashMap<Exit, NodeId>,
    /// The exits that are saved somewhere, from arm 1 of `Test::Saved` on.
    saved: Vec<Exit>,
}

impl Builder<'_> {
    fn entry(&mut self, layout: StartLayout) -> Node {
        let mut groups: Vec<([StateId; 3], Vec<ModeId>)> = Vec::new();
        for mode in layout.modes() {
            let starts = Place::ALL.map(|place| self.fast.starts[layout.token(mode, place)]);
            match groups.iter_mut().find(|(known, _)| *known == starts) {
                Some((_, modes)) => modes.push(mode),
                None => groups.push((starts, vec![mode])),
            }
        }
        let edges = groups
            .iter()
            .map(|&(starts, _)| self.start(starts))
            .collect();
        let test = (groups.len() > 1)
            .then(|| Test::Mode(groups.into_iter().map(|(_, modes)| modes).collect()));
        Node {
            ops: Vec::new(),
            test,
            edges,
        }
    }

    fn start(&mut self, starts: [StateId; 3]) -> Edge {
        if starts.iter().all(|&start| start == starts[0]) {
            return self.arrive(starts[0]);
        }
        let edges = starts.map(|start| self.arrive(start)).to_vec();
        Edge::to(Target::Node(self.graph.add(Node {
            ops: Vec::new(),
            test: Some(Test::Place),
            edges,
        })))
    }

    fn state(&mut self, state: StateId) -> Node {
        let mut transitions = self.fast.transitions(state);
        let read = transitions
            .iter()
            .fold(ByteSet::default(), |all, transition| {
                all.union(transition.bytes)
            });
        let run = transitions
            .extract_if(.., |transition| transition.target == state)
            .next();
        let one_byte = self
            .fast
            .starts
            .contains(&state)
            .then(|| self.one_byte_tokens(&mut transitions));
        let mut arms = Vec::from_iter(one_byte.flatten());
        arms.extend(transitions.iter().map(|transition| Arm {
            bytes: transition.bytes,
            edge: self.take(state, transition),
        }));
        let errors = self.first_byte_errors(state, read);
        let read = errors.as_ref().map_or(read, |arm| read.union(arm.bytes));
        arms.extend(errors);
        if read.len() < 256 || arms.is_empty() {
            arms.push(Arm {
                bytes: read.complement(),
                edge: self.back_up(state),
            });
        }
        let (test, mut edges) = choose(arms);
        edges.push(match self.fast.label(state) {
            Outcome::Accept(_) => self.back_up(state).after(Op::RequireEnd),
            _ => Edge::to(Target::UseTables),
        });
        Node {
            ops: Vec::from_iter(run.map(|run| Op::Run(Run::over(run.bytes)))),
            test: Some(Test::Byte(test)),
            edges,
        }
    }

    /// The arm for the ASCII bytes with which no token starts, if `state` reads only first bytes.
    /// Such an error is one byte long, so the tables need not be asked.
    fn first_byte_errors(&self, state: StateId, read: ByteSet) -> Option<Arm> {
        let bytes = ByteSet::range(0..=0x7F).without(read);
        let is_first = self.fast.starts.contains(&state) && !self.fast.targets.contains(&state);
        (is_first && !bytes.is_empty()).then(|| Arm {
            bytes,
            edge: Edge::to(Target::Accept(Action::Unexpected.into())).after(Op::Advance),
        })
    }

    fn one_byte_tokens(&mut self, transitions: &mut Vec<Transition>) -> Option<Arm> {
        // The tokens' own states accept, so no edge into them has a match to save.
        let (tables, one_byte) = one_byte_tokens::extract(self.fast, transitions)?;
        let bytes = one_byte.iter().fold(ByteSet::default(), |all, transition| {
            all.union(transition.bytes)
        });
        let longer = one_byte
            .iter()
            .filter(|transition| reads(self.fast, transition.target));
        let mut arms: Vec<_> = longer
            .map(|transition| Arm {
                bytes: transition.bytes,
                edge: Edge::to(Target::Node(node_of(transition.target))),
            })
            .collect();
        arms.push(Arm {
            bytes: ByteSet::default(),
            edge: Edge::to(Target::UseTables),
        });
        let (test, edges) = choose(arms);
        let node = Node {
            ops: vec![Op::Advance, Op::AcceptOneByte(Box::new(tables))],
            test: Some(Test::LastByte(test)),
            edges,
        };
        Some(Arm {
            bytes,
            edge: Edge::to(Target::Node(self.graph.add(node))),
        })
    }

    /// The edge that takes a byte from `source` to `target`.
    fn take(&mut self, source: StateId, transition: &Transition) -> Edge {
        let target = transition.target;
        let edge = match *self.fast.label(target) {
            Outcome::UseTables => return Edge::to(Target::UseTables),
            Outcome::Before(exit) => return self.accept(exit),
            Outcome::Character(set) => return self.take_character(source, transition, set),
            _ => self.arrive(target).after(Op::Advance),
        };
        if self.backing_up.saves(source, target) {
            edge.after(self.save(source))
        } else {
            edge
        }
    }

    /// The edge that takes a whole character of `set`. Its target accepts, so nothing is saved.
    fn take_character(
        &mut self,
        source: StateId,
        transition: &Transition,
        set: CharacterSetId,
    ) -> Edge {
        let after = self.fast.row(transition.target)[0];
        let is_same = |byte| self.fast.next(after, byte) == transition.target;
        if source != after && transition.bytes.iter().all(is_same) {
            // That state loops on the same characters, so the code for them is needed only there.
            return self.arrive(after);
        }
        self.arrive(after).after(Op::TakeCharacters {
            set,
            many: source == after,
        })
    }

    fn arrive(&mut self, state: StateId) -> Edge {
        match state {
            StateId::DEAD => Edge::to(Target::UseTables),
            _ if reads(self.fast, state) => Edge::to(Target::Node(node_of(state))),
            _ => self.back_up(state),
        }
    }

    fn save(&mut self, state: StateId) -> Op {
        let LastMatch::Fixed { exit, distance } = self.backing_up.last_match(state) else {
            return Op::Save {
                arm: 0,
                distance: 0,
            };
        };
        if !self.saved.contains(&exit) {
            self.saved.push(exit);
        }
        Op::Save {
            arm: 1 + self
                .saved
                .iter()
                .take_while(|&&saved| saved != exit)
                .count(),
            distance,
        }
    }

    fn back_up(&mut self, state: StateId) -> Edge {
        match self.backing_up.last_match(state) {
            LastMatch::UseTables => Edge::to(Target::UseTables),
            LastMatch::Fixed { exit, distance: 0 } => self.accept(exit),
            LastMatch::Fixed { exit, distance } => self.accept(exit).after(Op::Retreat(distance)),
            LastMatch::Saved => Edge::to(Target::Node(NodeId::new(self.fast.len() + 1))),
        }
    }

    fn accept(&mut self, exit: Exit) -> Edge {
        let edge = Edge::to(Target::Accept(exit));
        if exit.keywords.is_none() {
            return edge;
        }
        let lookup = || {
            self.graph.add(Node {
                edges: vec![edge],
                ..Node::default()
            })
        };
        Edge::to(Target::Node(
            *self.lookups.entry(exit).or_insert_with(lookup),
        ))
    }

    fn restore(&mut self) -> Node {
        let mut edges = vec![Edge::to(Target::UseTables)];
        for exit in self.saved.clone() {
            edges.push(self.accept(exit).after(Op::Restore));
        }
        Node {
            ops: Vec::new(),
            test: Some(Test::Saved),
            edges,
        }
    }
}

/// Joins the arms that leave the token to the tables, and leaves the arm that is dearest to test for last.
fn choose(mut arms: Vec<Arm>) -> (ByteTest, Vec<Edge>) {
    let given_up: Vec<Arm> = arms
        .extract_if(.., |arm| arm.edge.target == Target::UseTables)
        .collect();
    arms.extend(given_up.into_iter().reduce(|all, arm| Arm {
        bytes: all.bytes.union(arm.bytes),
        ..all
    }));
    let cost = |arm: &Arm| {
        if arm.bytes.is_empty() {
            usize::MAX
        } else {
            arm.bytes.ranges().len()
        }
    };
    if let Some(dearest) = (0..arms.len()).max_by_key(|&index| cost(&arms[index])) {
        arms[dearest..].rotate_left(1);
    }
    let failures = [Target::UseTables, Target::Accept(Action::Unexpected.into())];
    let rare = arms
        .iter()
        .filter(|arm| failures.contains(&arm.edge.target))
        .fold(ByteSet::default(), |all, arm| all.union(arm.bytes));
    let (sets, edges) = arms.into_iter().map(|arm| (arm.bytes, arm.edge)).unzip();
    (ByteTest::new(sets, rare), edges)
}
