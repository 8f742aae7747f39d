//! Joining a site: trying its database, choosing it, and moving histories into it.

use std::path::Path;

use super::Progress;
use crate::failure::Failure;
use crate::i18n::{Message, excerpt, msg};
use crate::server::ServerAddress;
use crate::store::{self, Home, Moved, Site, Store};

/// Of each list in a message.
const MOST_SHOWN: usize = 20;

/// Connects as printing would, and makes the tables if the database has none.
pub fn try_database(home: &Home, address: &ServerAddress) -> Result<Message, Failure> {
    Store::on_server(home, address)?.try_writing().map(|()| msg!("site-answers", server = address.name()))
}

/// Nothing is saved unless the database answers. The address's password goes to the keyring.
/// Returns a reminder if this computer has a history that may still need moving.
pub fn join_site(home: &Home, address: &ServerAddress) -> Result<Option<Message>, Failure> {
    try_database(home, address)?;
    if let Some(password) = address.password() {
        let unkept =
            |Failure { cause, message }| Failure { cause, message: msg!("site-password-unkept", why = message) };
        address.keep_password(password).map_err(unkept)?;
    }
    Site::choose(home, Some(address))?;
    Ok(home.own_history().map(|_| msg!("site-own-history-left")))
}

pub fn leave_site(home: &Home) -> Result<(), Failure> {
    Site::choose(home, None)
}

/// Where runs are recorded from now on. Asks no server.
pub fn whereabouts(home: &Home) -> Result<Message, Failure> {
    Ok(match Site::of(home)? {
        Some(Site { address, is_from_environment: true }) => msg!("site-by-variable", server = address.to_string()),
        Some(Site { address, .. }) => msg!("site-by-setting", server = address.to_string()),
        None => msg!("site-none", folder = home.path()),
    })
}

/// Moves the history in `file`, or else this computer's own, to the site's database.
pub fn move_history(home: &Home, file: Option<&Path>, progress: &Progress) -> Result<Moved, Failure> {
    let site = Site::of(home)?.ok_or_else(|| Failure::input(msg!("site-needed")))?;
    let file = file.map(Path::to_owned).or_else(|| home.own_history());
    let file = file.ok_or_else(|| Failure::input(msg!("site-nothing-to-move", folder = home.path())))?;
    store::move_history(home, &file, &site.address, |done, total| {
        if done == 0 {
            progress.start_stage(msg!("site-moving"), total);
        }
        progress.advance(1)
    })
}

/// What was moved, and under which numbers.
pub fn describe_move(moved: &Moved) -> Vec<Message> {
    let before = moved.runs.len() - moved.new_runs;
    let counts = msg!("site-moved", runs = moved.new_runs, before = before, codes = moved.new_codes);
    let pairs: Vec<_> = moved.runs.iter().map(|(old, new)| (old.number(), new.number())).collect();
    let changed = pairs.chunk_by(|(old, new), (next_old, next_new)| new - old == next_new - next_old);
    let changes = changed.filter(|block| block[0].0 != block[0].1).map(|block| {
        let (first, last) = (block[0], block[block.len() - 1]);
        format!("{} → {}", span(first.0, last.0), span(first.1, last.1))
    });
    let changes = listed(changes);
    [counts].into_iter().chain((!changes.is_empty()).then(|| msg!("site-renumbered", runs = changes))).collect()
}

/// The numbers and marking codes that the site had used up already.
pub fn describe_repeats(moved: &Moved) -> Vec<Message> {
    let numbers = moved.twice.numbers.iter().map(|(counter, ranges)| {
        let numbers = listed(ranges.iter().map(|[lowest, highest]| span(lowest, highest)));
        msg!("site-numbers-twice", name = counter, numbers = numbers)
    });
    let codes = &moved.twice.codes;
    let shown = listed(codes.iter().map(|code| excerpt(code)));
    numbers.chain((!codes.is_empty()).then(|| msg!("site-codes-twice", count = codes.len(), codes = shown))).collect()
}

fn span<T: PartialEq + std::fmt::Display>(first: T, last: T) -> String {
    if first == last { first.to_string() } else { format!("{first}–{last}") }
}

fn listed(mut items: impl Iterator<Item = String>) -> String {
    let mut shown: Vec<_> = items.by_ref().take(MOST_SHOWN).collect();
    shown.extend(items.next().map(|_| "…".to_owned()));
    shown.join(", ")
}
