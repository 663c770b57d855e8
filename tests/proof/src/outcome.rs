//! What came of lexing an input in one way.

use std::ops::Range;

use lexgen_reference::trace::{Kind, Trace};
use lexgen_runtime::Scanner;

use crate::subject::{Calls, Extras, Subject};

#[derive(Default)]
pub struct Outcome {
    pub(crate) trace: Trace,
    pub(crate) records_calls: bool,
    /// The bytes that the automata read, where the way and the build count them.
    pub(crate) steps: Option<usize>,
}

impl Outcome {
    pub(crate) fn push(&mut self, kind: Kind, span: Range<usize>) {
        self.trace.tokens.push((kind, span));
    }

    pub(crate) fn take_calls(&mut self, calls: Option<&mut Calls>) {
        self.records_calls = calls.is_some();
        self.trace
            .calls
            .extend(calls.into_iter().flat_map(std::mem::take));
    }

    pub(crate) fn finish<'s, T: Subject<'s>>(mut self, scanner: &mut Scanner<'s, T>) -> Self {
        assert!(scanner.next().is_none(), "a scanner is fused");
        self.take_calls(scanner.extras.calls());
        #[cfg(debug_assertions)]
        {
            self.steps = Some(lexgen_runtime::__private::steps(scanner));
        }
        self
    }
}
