//! Noticing that a linked file was saved again.

use std::fs;
use std::path::{Path, PathBuf};
use std::sync::Arc;
use std::sync::atomic::{AtomicBool, Ordering::SeqCst};
use std::thread;
use std::time::{Duration, SystemTime};

const INTERVAL: Duration = Duration::from_millis(400);

/// Polls, as change notices do not reach across network shares. Dropping it ends the watch.
pub struct Watch(Arc<AtomicBool>);

impl Watch {
    /// `wake` is called from another thread after each change, including the file's going or coming back.
    pub fn start(path: PathBuf, wake: impl Fn() + Send + 'static) -> Self {
        let changed = Arc::new(AtomicBool::new(false));
        let (flag, mut known) = (Arc::downgrade(&changed), stamp(&path));
        let poll = move || {
            let mut last = known;
            loop {
                thread::sleep(INTERVAL);
                let (Some(flag), now) = (flag.upgrade(), stamp(&path)) else { return };
                // A file that is still being written would be read with its last rows missing.
                if now == last && now != known {
                    known = now;
                    flag.store(true, SeqCst);
                    wake();
                }
                last = now;
            }
        };
        // Without the thread, reloading by hand still works.
        thread::Builder::new().name("table watch".to_owned()).spawn(poll).ok();
        Self(changed)
    }

    /// Whether the file has changed since this was last asked.
    pub fn take_change(&self) -> bool {
        self.0.swap(false, SeqCst)
    }
}

fn stamp(path: &Path) -> Option<(u64, Option<SystemTime>)> {
    fs::metadata(path).ok().map(|found| (found.len(), found.modified().ok()))
}
