//! One job at a time is on its way to a printer, so that a kill leaves no more than one in doubt.

use std::sync::{Condvar, Mutex, MutexGuard, PoisonError};
use std::time::{Duration, Instant};

/// A printer that is slow, out of labels or switched off in mid-job holds up the others no longer than this.
const LONGEST_TURN: Duration = Duration::from_secs(2);

#[derive(Default)]
pub struct Turns {
    /// When the present turn began.
    present: Mutex<Option<Instant>>,
    ended: Condvar,
}

/// Ends when it is dropped.
pub struct Turn<'a> {
    turns: &'a Turns,
    began: Instant,
}

impl Turns {
    fn present(&self) -> MutexGuard<'_, Option<Instant>> {
        self.present.lock().unwrap_or_else(PoisonError::into_inner)
    }

    pub fn take(&self) -> Turn<'_> {
        let mut present = self.present();
        while let Some(left) = present.and_then(|began| LONGEST_TURN.checked_sub(began.elapsed())) {
            present = self.ended.wait_timeout(present, left).unwrap_or_else(PoisonError::into_inner).0;
        }
        Turn { turns: self, began: *present.insert(Instant::now()) }
    }
}

impl Drop for Turn<'_> {
    fn drop(&mut self) {
        self.turns.present().take_if(|began| *began == self.began);
        self.turns.ended.notify_all();
    }
}
