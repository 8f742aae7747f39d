//! A value that threads share and wait on.

use std::sync::{Condvar, Mutex, MutexGuard, PoisonError};
use std::time::Duration;

/// Outlives a panic on any of its threads, so that the others can still report it.
#[derive(Default)]
pub struct Watched<T> {
    value: Mutex<T>,
    changed: Condvar,
}

impl<T> Watched<T> {
    /// For looking, or for changes that nobody waits for.
    pub fn lock(&self) -> MutexGuard<'_, T> {
        self.value.lock().unwrap_or_else(PoisonError::into_inner)
    }

    pub fn change<R>(&self, change: impl FnOnce(&mut T) -> R) -> R {
        let result = change(&mut self.lock());
        self.wake();
        result
    }

    pub fn wake(&self) {
        self.changed.notify_all();
    }

    /// The value once `ready` holds, or as it is after `limit`.
    pub fn wait(&self, limit: Duration, ready: impl Fn(&T) -> bool) -> MutexGuard<'_, T> {
        let waited = self.changed.wait_timeout_while(self.lock(), limit, |value| !ready(value));
        waited.unwrap_or_else(PoisonError::into_inner).0
    }
}
