//! Using up marking codes, so that none is printed again unawares.

use super::database::{Store, Tables};
use super::issued::Issued;
use super::records::{NewRun, RunId};
use crate::failure::Failure;
use crate::i18n::{Message, msg};

/// The codes are counted as a counter's numbers are, so that the ledger shows a loss of them too. No counter can have
/// this name.
pub(super) const COUNTER: &str = "#codes";

impl Store {
    /// For each code, without its tail, the run that printed it. Uses nothing up.
    pub fn runs_of_codes(&self, items: &[Box<str>]) -> Result<Vec<Option<RunId>>, Failure> {
        self.read(|tables| tables.runs_of_codes(items))
    }

    /// What to say if the history lacks codes that were printed: it was deleted, or put back from an older copy.
    pub fn loss_of_codes(&self) -> Result<Option<Message>, Failure> {
        let (entries, path) = (self.ledger_entries()?, self.database.name());
        let lost = count(&entries.issued).saturating_sub(count(&self.read(|tables| tables.issued())?));
        Ok((lost > 0).then(|| match self.loss_at_site(&entries) {
            Some(why) => msg!("site-codes-lost", path = path, count = lost, why = why),
            None => msg!("marking-history-lost", path = path, count = lost),
        }))
    }

    /// The run and its codes are stored together or not at all, so of two copies that print one code, one fails.
    pub(super) fn record_with_codes(
        &self,
        run: &NewRun,
        record: impl FnOnce(&mut dyn Tables) -> Result<RunId, Failure>,
    ) -> Result<RunId, Failure> {
        let printed = count(&self.ledger_entries()?.issued);
        let id = self.write(|tables| {
            if !run.reuses_codes {
                refuse_used(tables, &run.codes)?;
            }
            // Counting on from the ledger settles a loss, which the user has accepted by now.
            let total = printed.max(count(&tables.issued()?)) + run.codes.len() as u64;
            tables.set_issued(COUNTER, &vec![[1, total]].into())?;
            let id = record(tables)?;
            tables.set_run_of_codes(&run.codes, id).map(|()| id)
        })?;
        self.copy_to_ledger().map(|()| id)
    }
}

fn refuse_used(tables: &mut dyn Tables, items: &[Box<str>]) -> Result<(), Failure> {
    match items.iter().zip(tables.runs_of_codes(items)?).find_map(|(item, run)| Some((item, run?))) {
        Some((item, run)) => Err(Failure::input(msg!("marking-used-meanwhile", code = &**item, run = run.to_string()))),
        None => Ok(()),
    }
}

pub(super) fn count(issued: &Issued) -> u64 {
    issued.get(COUNTER).and_then(|numbers| numbers.ranges().last()).map_or(0, |range| *range.end())
}

#[cfg(test)]
mod tests {
    use std::{fs, thread};

    use super::*;
    use crate::store::Home;
    use crate::store::open::FILE_NAME;
    use crate::store::tests::on_each_database;

    fn run(codes: &[&str]) -> NewRun {
        NewRun { codes: codes.iter().map(|&code| code.into()).collect(), ..NewRun::default() }
    }

    #[test]
    fn of_copies_that_print_one_code_at_once_only_one_is_recorded() {
        on_each_database(|home| {
            let print = |own| Store::open(home).unwrap().record_run(&run(&[own, "shared"]), &()).ok();
            let runs = thread::scope(|scope| {
                ["a", "b", "c"].map(|own| scope.spawn(move || print(own))).map(|copy| copy.join().unwrap())
            });
            let store = Store::open(home).unwrap();
            assert_eq!((runs.iter().flatten().count(), store.runs().unwrap().len()), (1, 1));
            store.delete_runs(&Vec::from_iter(runs.into_iter().flatten())).unwrap();
            assert_eq!(store.runs_of_codes(&run(&["a", "b", "c"]).codes).unwrap(), runs, "codes outlive their run");
        });
    }

    #[test]
    fn a_released_history_takes_codes_and_an_older_copy_of_it_is_noticed() {
        let folder = tempfile::tempdir().unwrap();
        let home = Home::at(folder.path());
        let put_back = || {
            fs::write(folder.path().join(FILE_NAME), include_bytes!("../../tests/fixtures/v1/home/runs.sqlite"))
                .unwrap();
            Store::open(&home).unwrap()
        };
        let id = put_back().record_run(&run(&["a", "b"]), &()).unwrap();
        assert_eq!(Store::open(&home).unwrap().runs_of_codes(&run(&["b", "c"]).codes).unwrap(), [Some(id), None]);
        let store = put_back();
        assert!(store.loss_of_codes().unwrap().unwrap().to_string().contains("2 marking codes"));
        store.record_run(&run(&["c"]), &()).unwrap();
        assert_eq!(store.loss_of_codes().unwrap(), None);
    }
}
