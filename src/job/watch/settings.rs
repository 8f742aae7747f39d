//! What the user says about a watcher.

use std::time::Duration;

use crate::data::TextEncoding;
use crate::print::Network;

pub struct Settings {
    /// Ends once the jobs that are waiting have been tried, and waits for no printer that is off.
    pub once: bool,
    /// A file that is cut short fails once it has stayed the same for this long.
    pub longest_pause: Duration,
    /// Of the job files that are not in Unicode.
    pub encoding: Option<TextEncoding>,
    pub network: Network,
}

impl Settings {
    pub const USUAL_PAUSE: Duration = Duration::from_secs(60);
}
