//! Lending borrowed work to the thread pool, without waiting for the pool to take it.
//!
//! A scope of `rayon` ends only when each job spawned in it has run, even one that has nothing left
//! to do. In a busy pool that can take for ever. These jobs are detached instead. Each looks for the
//! work when it starts, and finds none once the caller has withdrawn it. So the caller waits only
//! for those that are already running.

use alloc::sync::Arc;
use std::panic::{AssertUnwindSafe, catch_unwind};
use std::sync::{Condvar, Mutex, MutexGuard, PoisonError};

type Work<'a> = &'a (dyn Fn() + Sync);

/// Runs `body`, which may have threads of the pool run `work` meanwhile.
pub(super) fn with_helpers(work: Work<'_>, body: impl FnOnce(&Helpers)) {
    // SAFETY: only the lifetime changes. `helpers` is dropped before this function returns or
    // unwinds, and that withdraws the reference and waits for each thread that has a copy.
    let work = unsafe { core::mem::transmute::<Work<'_>, Work<'static>>(work) };
    let state = State {
        work: Some(work),
        spawned: 0,
        running: 0,
    };
    let helpers = Helpers(Arc::new(Shared {
        state: Mutex::new(state),
        idle: Condvar::new(),
    }));
    body(&helpers);
}

pub(super) struct Helpers(Arc<Shared>);

struct Shared {
    state: Mutex<State>,
    idle: Condvar,
}

struct State {
    work: Option<Work<'static>>,
    /// The jobs that have not finished, and those of them that have begun the work.
    spawned: usize,
    running: usize,
}

impl Helpers {
    /// Spawns jobs until there are `count` that have not finished.
    pub(super) fn keep_busy(&self, count: usize) {
        let before = core::mem::replace(&mut self.0.lock().spawned, count);
        for _ in before..count {
            let shared = Arc::clone(&self.0);
            rayon::spawn(move || shared.run());
        }
    }
}

impl Drop for Helpers {
    fn drop(&mut self) {
        let mut state = self.0.lock();
        state.work = None;
        while state.running > 0 {
            state = self
                .0
                .idle
                .wait(state)
                .unwrap_or_else(PoisonError::into_inner);
        }
    }
}

impl Shared {
    fn lock(&self) -> MutexGuard<'_, State> {
        self.state.lock().unwrap_or_else(PoisonError::into_inner)
    }

    fn run(&self) {
        let mut state = self.lock();
        let Some(work) = state.work else { return };
        state.running += 1;
        drop(state);
        // The pool would abort the process. The caller does this work anyway, and panics in turn.
        drop(catch_unwind(AssertUnwindSafe(work)));
        let mut state = self.lock();
        state.running -= 1;
        state.spawned -= 1;
        self.idle.notify_one();
    }
}
