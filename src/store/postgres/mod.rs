//! The history on a PostgreSQL server, which a site's computers share.
//!
//! Writers take turns by one lock, as in SQLite. So no transaction has to be tried again, and events become visible in
//! the order of their numbers. Every setting lasts for one transaction, whatever the server's defaults are.

mod arrivals;
mod rows;
mod tables;

use postgres::error::SqlState;
use postgres::{Client, SimpleQueryMessage};

pub(super) use self::arrivals::MovedRun;
pub(super) use self::rows::Rows;
use super::database::{Access, Database, Work, damaged};
use crate::failure::Failure;
use crate::i18n::msg;
use crate::server::{Pool, ServerAddress, is_connection_lost};

const SCHEMA_VERSION: i64 = 1;
const BEGIN_READING: &str = "BEGIN ISOLATION LEVEL REPEATABLE READ, READ ONLY";
/// Each statement sees all that was committed while the lock was awaited. A station that falls silent with the lock is
/// thrown out before those who wait give up. A foreign key's plan is kept, so one that was made for a small table must
/// not read all of it once a move has made it large.
const BEGIN_WRITING: &str = "BEGIN ISOLATION LEVEL READ COMMITTED, READ WRITE;
    SET LOCAL idle_in_transaction_session_timeout = '25s'; SET LOCAL enable_seqscan = off;
    SELECT set_config('synchronous_commit', 'on', true) WHERE current_setting('synchronous_commit') = 'off'";
/// The key spells "labelpro".
const LOCK: &str = "SELECT pg_advisory_xact_lock(x'6c6162656c70726f'::bigint)";
const SETTINGS: &str = "SET LOCAL search_path = labelproof; SET LOCAL lock_timeout = '30s'; SET LOCAL jit = off";

pub(super) struct Postgres {
    address: ServerAddress,
    pool: Pool,
}

impl Postgres {
    /// Makes the tables if the database has none.
    pub fn open(address: &ServerAddress, pool: &Pool) -> Result<Self, Failure> {
        let database = Self { address: address.clone(), pool: pool.clone() };
        database.within(Access::Read, |_| Ok(())).map(|()| database)
    }

    /// One transaction, on a connection that has just answered.
    pub fn within<T>(&self, access: Access, work: impl FnOnce(&mut Rows) -> Result<T, Failure>) -> Result<T, Failure> {
        let no_fallback = |Failure { cause, message }| Failure { cause, message: msg!("site-away", why = message) };
        let mut client = self.pool.take(&self.address).map_err(no_fallback)?;
        self.begin(&mut client, access)?;
        let mut rows = Rows::new(&mut client, &self.address);
        let outcome = work(&mut rows).and_then(|value| rows.check().map(|()| value));
        match client.batch_execute(if outcome.is_ok() { "COMMIT" } else { "ROLLBACK" }) {
            Ok(()) => self.pool.give_back(&self.address, client),
            Err(_) if outcome.is_err() || access == Access::Read => {}
            // Asking the server afterwards is unsound: after a crash, another transaction may have this one's number.
            Err(error) if is_connection_lost(&error) => {
                return Err(Failure::system(msg!("site-commit-unknown", server = self.name())));
            }
            Err(error) => return Err(rows::explain(&self.address, &error)),
        }
        outcome
    }

    /// Since the last transaction, a newer program may have changed the tables, or someone dropped them.
    fn begin(&self, client: &mut Client, access: Access) -> Result<(), Failure> {
        let failed = |error| rows::explain(&self.address, &error);
        let statements = format!("{}; SELECT version FROM labelproof.site", beginning(access));
        let answers = match client.simple_query(&statements) {
            Err(error) if error.code() == Some(&SqlState::UNDEFINED_TABLE) => {
                self.make_tables(client)?;
                client.simple_query(&statements)
            }
            answers => answers,
        };
        match last_value(&answers.map_err(failed)?).and_then(|version| version.parse().ok()) {
            Some(SCHEMA_VERSION) => Ok(()),
            Some(version) if version > SCHEMA_VERSION => {
                Err(Failure::input(msg!("store-newer", path = self.name(), version = version)))
            }
            _ => Err(damaged(&self.name(), "version")),
        }
    }

    fn make_tables(&self, client: &mut Client) -> Result<(), Failure> {
        let failed = |error| rows::explain(&self.address, &error);
        client.batch_execute(&format!("ROLLBACK; {}", beginning(Access::Write))).map_err(failed)?;
        let found = "SELECT current_setting('server_encoding'),
            EXISTS (SELECT FROM pg_namespace WHERE nspname = 'labelproof'),
            EXISTS (SELECT FROM pg_tables WHERE schemaname = 'labelproof' AND tablename = 'site')";
        let found = client.query_typed_one(found, &[]).map_err(failed)?;
        let (encoding, has_schema, has_tables): (&str, bool, bool) = (found.get(0), found.get(1), found.get(2));
        // SQL_ASCII stores any bytes as they come.
        if !["UTF8", "SQL_ASCII"].contains(&encoding) {
            return Err(Failure::system(msg!("site-encoding", server = self.name(), encoding = encoding)));
        }
        // IF NOT EXISTS would need the right to create it, even where an administrator has done that.
        if !has_schema {
            client.batch_execute("CREATE SCHEMA labelproof").map_err(failed)?;
        }
        if !has_tables {
            let tables = format!("{}INSERT INTO site VALUES ({SCHEMA_VERSION}, 0)", include_str!("schema.sql"));
            client.batch_execute(&tables).map_err(failed)?;
        }
        client.batch_execute("COMMIT").map_err(failed)
    }
}

fn beginning(access: Access) -> String {
    match access {
        Access::Read => format!("{BEGIN_READING}; {SETTINGS}"),
        Access::Write => format!("{BEGIN_WRITING}; {SETTINGS}; {LOCK}"),
    }
}

/// That of the last statement's last row.
fn last_value(answers: &[SimpleQueryMessage]) -> Option<&str> {
    match answers {
        [.., SimpleQueryMessage::Row(row), SimpleQueryMessage::CommandComplete(_)] => row.get(0),
        _ => None,
    }
}

impl Database for Postgres {
    fn name(&self) -> String {
        self.address.name()
    }

    fn is_on_server(&self) -> bool {
        true
    }

    fn transact(&self, access: Access, work: &mut Work) -> Result<(), Failure> {
        self.within(access, |rows| work(rows))
    }
}
