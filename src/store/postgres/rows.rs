//! Statements within a transaction, and the values that go in and out of them.

use postgres::error::SqlState;
use postgres::types::{ToSql, Type};
use postgres::{Client, Error, Row};

use crate::failure::Failure;
use crate::i18n::msg;
use crate::server::{self, ServerAddress};

pub struct Rows<'a> {
    client: &'a mut Client,
    address: &'a ServerAddress,
    failure: Option<Failure>,
}

/// A value that knows its SQL type, so that its statement goes out in one trip and leaves nothing on the server.
pub trait Value {
    fn typed(&self) -> (&(dyn ToSql + Sync), Type);
}

macro_rules! values {
    ($($($rust:ty),+ => $sql:ident;)+) => {$($(
        impl Value for $rust {
            fn typed(&self) -> (&(dyn ToSql + Sync), Type) {
                (self, Type::$sql)
            }
        }
    )+)+};
}

values! {
    i64, Option<i64> => INT8;
    &str, String, Option<String> => TEXT;
    &[u8] => BYTEA;
    Vec<i64>, Vec<Option<i64>> => INT8_ARRAY;
    Vec<String>, Vec<&str>, Vec<Option<String>> => TEXT_ARRAY;
}

impl<'a> Rows<'a> {
    pub(super) fn new(client: &'a mut Client, address: &'a ServerAddress) -> Self {
        Self { client, address, failure: None }
    }

    /// After a failed statement, COMMIT rolls back and reports no error. So one that was passed over fails here.
    pub(super) fn check(self) -> Result<(), Failure> {
        self.failure.map_or(Ok(()), Err)
    }

    pub(super) fn execute(&mut self, statement: &str, values: &[&dyn Value]) -> Result<(), Failure> {
        self.all(statement, values, |_| Ok(())).map(drop)
    }

    pub(super) fn all<T>(
        &mut self,
        query: &str,
        values: &[&dyn Value],
        read: impl FnMut(&Row) -> Result<T, Error>,
    ) -> Result<Vec<T>, Failure> {
        let values: Vec<_> = values.iter().map(|value| value.typed()).collect();
        let outcome = self.client.query_typed(query, &values).and_then(|rows| rows.iter().map(read).collect());
        outcome.map_err(|error| self.failure.get_or_insert(explain(self.address, &error)).clone())
    }
}

pub(super) fn explain(address: &ServerAddress, error: &Error) -> Failure {
    match error.code() {
        Some(&SqlState::LOCK_NOT_AVAILABLE) => Failure::system(msg!("site-busy", server = address.name())),
        _ => server::explain(address, error),
    }
}

/// Users' text as it is stored, without NUL.
pub(super) fn escaped(text: &str) -> String {
    text.replace('\x01', "\x011").replace('\0', "\x010")
}

pub(super) fn unescaped(stored: &str) -> String {
    stored.replace("\x010", "\0").replace("\x011", "\x01")
}

#[cfg(test)]
mod tests {
    use super::*;

    proptest::proptest! {
        #![proptest_config(crate::store::tests::seeded())]
        #[test]
        fn any_text_comes_back_as_it_was(text in "[\\x00\\x0101я]{0,30}") {
            proptest::prop_assert!(!escaped(&text).contains('\0'));
            proptest::prop_assert_eq!(unescaped(&escaped(&text)), text);
        }
    }
}
