//! A query on a PostgreSQL server.

use std::time::Duration;

use postgres::error::SqlState;
use postgres::fallible_iterator::FallibleIterator;
use postgres::types::private::BytesMut;
use postgres::types::{Format, IsNull, ToSql, Type, to_sql_checked};
use postgres::{Column, Error};

use super::{ResultSet, not_a_select, refused, too_slow};
use crate::data::Statement;
use crate::failure::Failure;
use crate::i18n::msg;
use crate::server::{self, ServerAddress};

pub fn read(
    address: &ServerAddress,
    statement: &Statement,
    answers: &[&str],
    limit: Duration,
    result: &mut ResultSet,
) -> Result<(), Failure> {
    let failed = |error: Error| explain(&error, address, limit);
    let mut client = server::connect(address)?;
    let mut transaction = client.build_transaction().read_only(true).start().map_err(failed)?;
    // Dates as ISO 8601 and floats to 15 digits, whatever the server's habits.
    let settings = "SET LOCAL DateStyle = ISO; SET LOCAL extra_float_digits = 0; SET LOCAL statement_timeout =";
    transaction.batch_execute(&format!("{settings} {}", limit.as_millis())).map_err(failed)?;

    let sql = statement.with_parameters('$');
    let prepared = transaction.prepare(&sql).map_err(failed)?;
    result.name_columns(prepared.columns().iter().map(|column| column.name().to_owned()).collect())?;
    if prepared.params().len() != answers.len() {
        return Err(Failure::input(msg!("query-own-parameter")));
    }
    // It is sound by itself, so if it cannot be a subquery, it is no SELECT.
    let as_text = transaction.prepare(&as_text(&sql, prepared.columns()));
    let as_text = as_text.map_err(|error| if error.code().is_some() { not_a_select() } else { failed(error) })?;
    let mut rows = transaction.query_raw(&as_text, answers.iter().copied().map(Typed)).map_err(failed)?;
    while let Some(row) = rows.next().map_err(failed)? {
        result.start_row()?;
        for (column, kind) in prepared.columns().iter().enumerate() {
            let value: Option<&[u8]> = match *kind.type_() {
                Type::BYTEA => row.try_get(column),
                _ => row.try_get::<_, Option<&str>>(column).map(|text| text.map(str::as_bytes)),
            }
            .map_err(failed)?;
            result.put(column, value.unwrap_or_default())?;
        }
    }
    Ok(())
}

/// The server spells every type, so `12.50` keeps its zero. Columns go by number, since names may repeat.
fn as_text(sql: &str, columns: &[Column]) -> String {
    let cast = |column: &Column| if *column.type_() == Type::BYTEA { "" } else { "::text" };
    let (names, values): (Vec<_>, Vec<_>) =
        (1..).zip(columns).map(|(at, column)| (format!("c{at}"), format!("c{at}{}", cast(column)))).unzip();
    format!("SELECT {} FROM (\n{sql}\n) AS result ({})", values.join(", "), names.join(", "))
}

/// An answer as it was typed, which the server reads as the type that its place in the query calls for.
#[derive(Debug)]
struct Typed<'a>(&'a str);

impl ToSql for Typed<'_> {
    fn to_sql(&self, _: &Type, out: &mut BytesMut) -> Result<IsNull, Box<dyn std::error::Error + Send + Sync>> {
        out.extend_from_slice(self.0.as_bytes());
        Ok(IsNull::No)
    }

    fn accepts(_: &Type) -> bool {
        true
    }

    fn encode_format(&self, _: &Type) -> Format {
        Format::Text
    }

    to_sql_checked!();
}

fn explain(error: &Error, address: &ServerAddress, limit: Duration) -> Failure {
    match error.as_db_error() {
        Some(said) if *said.code() == SqlState::QUERY_CANCELED => too_slow(limit),
        Some(said) if *said.code() == SqlState::READ_ONLY_SQL_TRANSACTION => not_a_select(),
        Some(said) if !server::is_connection_lost(error) => refused(said.message()),
        _ => server::explain(address, error),
    }
}
