//! Suspends a thread, so that its core is free for other work.

use std::sync::{Condvar, Mutex, PoisonError};

use crate::support::thread_pool::lock;

/// It is open at first.
#[derive(Default)]
pub struct Gate {
    state: Mutex<State>,
    opened: Condvar,
}

#[derive(Default)]
struct State {
    is_closed: bool,
    holds_a_thread: bool,
}

impl Gate {
    pub fn set_open(&self, is_open: bool) {
        let was_closed = std::mem::replace(&mut lock(&self.state).is_closed, !is_open);
        if was_closed && is_open {
            self.opened.notify_all();
        }
    }

    /// Blocks for as long as the gate is closed.
    pub fn pass(&self) {
        let mut state = lock(&self.state);
        state.holds_a_thread = true;
        let waited = self.opened.wait_while(state, |state| state.is_closed);
        waited.unwrap_or_else(PoisonError::into_inner).holds_a_thread = false;
    }

    pub fn holds_a_thread(&self) -> bool {
        let state = lock(&self.state);
        state.is_closed && state.holds_a_thread
    }
}
