//! Connections kept for the next use, in a program that may run for weeks.

use std::sync::{Arc, Mutex, MutexGuard, PoisonError};
use std::time::Duration;
use std::{fmt, thread};

use postgres::Client;

use super::address::ServerAddress;
use super::connect::connect;
use crate::failure::Failure;

/// A server takes 100 connections unless it is told otherwise, and all stations share them.
const MOST_KEPT: usize = 2;
const LONGEST_PING: Duration = Duration::from_secs(5);

/// Clones share their connections, which close with the last of them.
#[derive(Clone, Default)]
pub struct Pool(Arc<Mutex<Vec<(ServerAddress, Client)>>>);

impl Pool {
    /// A kept connection that still answers, or else a new one.
    pub fn take(&self, address: &ServerAddress) -> Result<Client, Failure> {
        let kept = self.kept().pop();
        if let Some((kept_for, mut client)) = kept {
            if kept_for == *address && client.is_valid(LONGEST_PING).is_ok() {
                return Ok(client);
            }
            // Closing waits for the answer that did not come.
            thread::spawn(move || drop(client));
        }
        connect(address)
    }

    /// Only a connection with no transaction open.
    pub fn give_back(&self, address: &ServerAddress, client: Client) {
        let mut kept = self.kept();
        if kept.len() < MOST_KEPT {
            kept.push((address.clone(), client));
        }
    }

    fn kept(&self) -> MutexGuard<'_, Vec<(ServerAddress, Client)>> {
        self.0.lock().unwrap_or_else(PoisonError::into_inner)
    }
}

/// What a pool happens to hold makes no difference to its user.
impl PartialEq for Pool {
    fn eq(&self, _: &Self) -> bool {
        true
    }
}

impl fmt::Debug for Pool {
    fn fmt(&self, out: &mut fmt::Formatter) -> fmt::Result {
        out.write_str("Pool")
    }
}
