//! A query on a SQLite file.

use std::path::Path;
use std::sync::mpsc::{RecvTimeoutError, channel};
use std::thread;
use std::time::Duration;

use rusqlite::config::DbConfig;
use rusqlite::types::ValueRef;
use rusqlite::{Connection, Error, ErrorCode, OpenFlags, params_from_iter};

use super::{ResultSet, not_a_select, refused, too_slow};
use crate::data::Statement;
use crate::failure::Failure;
use crate::i18n::msg;

pub fn read(
    path: &Path,
    statement: &Statement,
    answers: &[&str],
    limit: Duration,
    result: &mut ResultSet,
) -> Result<(), Failure> {
    if !path.is_file() {
        return Err(Failure::input(msg!("query-file-missing", path = path)));
    }
    let failed = |error: Error| explain(error, path, limit);
    let connection = open(path).map_err(failed)?;
    let (_still_running, end) = channel::<()>();
    let interrupt = connection.get_interrupt_handle();
    thread::spawn(move || (end.recv_timeout(limit) == Err(RecvTimeoutError::Timeout)).then(|| interrupt.interrupt()));

    let mut prepared = connection.prepare(&statement.with_parameters('?')).map_err(failed)?;
    // ATTACH counts as reading, but gives no columns.
    result.name_columns(prepared.column_names().map(str::to_owned).collect())?;
    if !prepared.readonly() {
        return Err(not_a_select());
    }
    let (width, mut rows) = (prepared.column_count(), prepared.query(params_from_iter(answers)).map_err(failed)?);
    while let Some(row) = rows.next().map_err(failed)? {
        result.start_row()?;
        for column in 0..width {
            match row.get_ref(column).map_err(failed)? {
                ValueRef::Null => {}
                ValueRef::Integer(number) => result.put(column, number.to_string().as_bytes())?,
                ValueRef::Real(number) => result.put(column, shown(number).as_bytes())?,
                ValueRef::Text(bytes) | ValueRef::Blob(bytes) => result.put(column, bytes)?,
            }
        }
    }
    Ok(())
}

fn open(path: &Path) -> Result<Connection, Error> {
    let connection = Connection::open_with_flags(path, OpenFlags::SQLITE_OPEN_READ_ONLY)?;
    // Else a misspelt "column" is taken for a string, and prints on every label.
    connection.set_db_config(DbConfig::SQLITE_DBCONFIG_DQS_DML, false)?;
    Ok(connection)
}

/// To 15 digits, as in a spreadsheet, so that 0.1 + 0.2 shows as 0.3.
fn shown(number: f64) -> String {
    format!("{number:.14e}").parse().unwrap_or(number).to_string()
}

fn explain(error: Error, path: &Path, limit: Duration) -> Failure {
    match (error.sqlite_error_code(), error) {
        (Some(ErrorCode::OperationInterrupted), _) => too_slow(limit),
        (Some(ErrorCode::NotADatabase), _) => Failure::input(msg!("query-file-foreign", path = path)),
        (Some(ErrorCode::DatabaseBusy | ErrorCode::CannotOpen | ErrorCode::SystemIoFailure), error) => {
            Failure::system(msg!("query-file-unreadable", path = path, detail = error.to_string()))
        }
        (_, Error::MultipleStatement) => not_a_select(),
        (_, Error::InvalidParameterCount(..)) => Failure::input(msg!("query-own-parameter")),
        (_, Error::SqlInputError { msg: detail, .. }) => refused(&detail),
        (_, other) => refused(&other.to_string()),
    }
}
