use std::path::Path;

use super::*;

const ITEMS: &str = "CREATE TABLE items (line integer, order_no text, name text, price numeric(8, 2), weight float8);
    INSERT INTO items VALUES (2, 'A1', 'Шайба', 12.5, 0.1), (1, 'A1', NULL, 3, 2), (3, 'B2', 'it''s', 7, 0.5)";

fn sqlite(folder: &Path) -> Database {
    let path = folder.join("shop.db");
    rusqlite::Connection::open(&path).unwrap().execute_batch(ITEMS).unwrap();
    Database::Sqlite(path)
}

/// The header and the rows, or the key of the failure.
fn lines(database: &Database, sql: &str, answers: &[&str]) -> Result<Vec<String>, &'static str> {
    let query = Query { database: database.clone(), sql: sql.to_owned(), sort: None };
    let table = read_query(&query, answers, &["used".to_owned()]).map_err(|failure| failure.message.key())?.table;
    let rows = (0..table.row_count()).map(|row| table.row(row).collect::<Vec<_>>().join("|"));
    Ok([table.columns().join("|")].into_iter().chain(rows).collect())
}

fn reads_and_never_writes(database: &Database) {
    let of_order = "SELECT line, name, weight + 0.2 AS gross FROM items WHERE order_no = {order} ORDER BY line; -- end";
    assert_eq!(lines(database, of_order, &["A1"]).unwrap(), ["line|name|gross", "1||2.2", "2|Шайба|0.3"]);
    for answer in ["a1 ", "' OR ''='", "A1'; DELETE FROM items; --", "{order}", "$1"] {
        assert_eq!(lines(database, of_order, &[answer]).unwrap(), ["line|name|gross"], "{answer}");
    }
    let two = "SELECT name FROM items WHERE line > {least} AND name LIKE '%' || {word} || '%'";
    assert_eq!(lines(database, two, &["2", "'"]).unwrap(), ["name", "it's"]);
    assert_eq!(lines(database, "SELECT 1 AS a, 2 AS a", &[]).unwrap(), ["a|a 2", "1|2"]);
    for (sql, key) in [
        ("DELETE FROM items", "query-not-a-select"),
        ("DELETE FROM items RETURNING line", "query-not-a-select"),
        ("-- nothing", "query-not-a-select"),
        ("SELECT \"nmae\" FROM items", "query-refused"),
        ("SELECT 'open", "query-refused"),
        ("SELECT name FROM items WHERE line = $1", "query-own-parameter"),
        ("SELECT 1 AS used, 2 AS used", "data-column-ambiguous"),
    ] {
        assert_eq!(lines(database, sql, &[]), Err(key), "{sql}");
    }
    assert!(lines(database, "SELECT 1; DELETE FROM items", &[]).is_err());
    assert_eq!(lines(database, "SELECT count(*) AS rows_left FROM items", &[]).unwrap(), ["rows_left", "3"]);

    let endless = "WITH RECURSIVE n(i) AS (SELECT 1 UNION ALL SELECT i FROM n) SELECT count(*) FROM n";
    let query = Query { database: database.clone(), sql: endless.to_owned(), sort: None };
    assert_eq!(read_within(Duration::from_millis(100), &query, &[], &[]).unwrap_err().message.key(), "query-too-slow");
}

#[test]
fn a_sqlite_file_is_read_and_never_written() {
    let folder = tempfile::tempdir().unwrap();
    let (database, other) = (sqlite(folder.path()), folder.path().join("other.db"));
    reads_and_never_writes(&database);
    for sql in ["VACUUM INTO {file}", "ATTACH {file} AS other"] {
        assert_eq!(lines(&database, sql, &[other.to_str().unwrap()]), Err("query-not-a-select"));
    }
    assert_eq!(lines(&database, "SELECT x'41' AS used, x'ff' AS photo", &[]).unwrap(), ["used|photo", "A|"]);
    assert_eq!(lines(&database, "SELECT x'ff' AS used", &[]), Err("query-not-text"));
    assert_eq!(lines(&Database::Sqlite(other.clone()), "SELECT 1", &[]), Err("query-file-missing"));
    std::fs::write(&other, "part,name\nPN-1,Washer\n").unwrap();
    assert_eq!(lines(&Database::Sqlite(other), "SELECT * FROM items", &[]), Err("query-file-foreign"));
}

#[cfg(target_os = "linux")]
#[test]
fn a_postgresql_server_is_read_and_never_written() {
    use crate::server::private::PrivateServer;
    let address = PrivateServer::shared().new_database();
    let mut client = PrivateServer::client(&address);
    let name: String = client.query_one("SELECT current_database()::text", &[]).unwrap().get(0);
    let habits = format!("CREATE SEQUENCE numbers; ALTER DATABASE {name} SET DateStyle = German");
    client.batch_execute(&format!("{ITEMS}; {habits}")).unwrap();
    let database = Database::Postgresql(address.parse().unwrap());
    reads_and_never_writes(&database);
    assert_eq!(lines(&database, "SELECT nextval('numbers')", &[]), Err("query-not-a-select"));
    assert_eq!(lines(&database, "SELECT name FROM items WHERE line = {line}", &["two"]), Err("query-refused"));
    let kinds =
        r"SELECT price, {day}::date + 1 AS day, 'ab'::char(5) AS code, '\x41'::bytea AS used FROM items LIMIT 1";
    assert_eq!(lines(&database, kinds, &["2027-03-30"]).unwrap(), ["price|day|code|used", "12.50|2027-03-31|ab|A"]);
}
