//! Designs whose rows come from a database.

use std::fs;
use std::io::ErrorKind;
use std::net::TcpListener;

use crate::support::{Outcome, Sandbox, repository};

fn design(database: &str) -> String {
    let frozen = fs::read_to_string(repository("tests/fixtures/v2/query.label")).unwrap();
    frozen.replace("postgresql://reader@erp.example:5432/shop?sslmode=verify-full", database)
}

#[test]
fn a_design_connects_nowhere_until_it_is_allowed() {
    let (sandbox, server) = (Sandbox::new(), TcpListener::bind("127.0.0.1:0").unwrap());
    sandbox.write("a.label", design(&format!("postgresql://reader@{}/shop", server.local_addr().unwrap())));
    let refusal = sandbox.run(&["export", "a.label", "--set", "order=A1", "-o", "a.pdf"]).with_status(2).stderr;
    assert!(refusal.contains("--allow-query") && refusal.contains("FROM order_lines"), "{refusal}");
    server.set_nonblocking(true).unwrap();
    assert_eq!(server.accept().unwrap_err().kind(), ErrorKind::WouldBlock);
}

#[cfg(target_os = "linux")]
#[test]
fn an_allowed_query_prints_its_rows_and_a_reprint_needs_no_database() {
    let sandbox = Sandbox::new();
    fs::create_dir(sandbox.path("shop")).unwrap();
    let rows = "CREATE TABLE order_lines (sku, name, order_no);
        INSERT INTO order_lines VALUES ('P2', 'Nut', 'A1'), ('P3', 'Bolt', 'B2'), ('P1', 'Washer', 'A1')";
    rusqlite::Connection::open(sandbox.path("shop/orders.db")).unwrap().execute_batch(rows).unwrap();
    sandbox.write("shop/a.label", design("orders.db"));
    let export = |more: &[&str]| sandbox.run(&[&["export", "shop/a.label", "-o", "a.pdf"], more].concat());
    assert!(export(&["--allow-query"]).with_status(2).stderr.contains("--set \"order=VALUE\""));
    assert!(export(&["--set", "order=C3"]).with_status(2).stderr.contains("found no rows"));
    export(&["--set", "order=A1", "--record"]).with_status(0);

    sandbox.write("shop/a.label", design("orders.db").replace("SELECT sku", "SELECT lower(sku) AS sku"));
    assert!(export(&["--set", "order=A1"]).with_status(2).stderr.contains("--allow-query"), "another query asks again");
    sandbox.write("shop/a.label", design("orders.db").replace("= {order}", "= '{order}'"));
    assert!(export(&["--set", "order=A1", "--allow-query"]).with_status(2).stderr.contains("without quotes"));

    fs::remove_dir_all(sandbox.path("shop")).unwrap();
    sandbox.run(&["runs", "reprint", "1", "-o", "b.pdf"]).with_status(0);
    let text = Outcome::of(sandbox.command("pdftotext").args(["b.pdf", "-"])).with_status(0).stdout;
    assert_eq!(text.split_whitespace().collect::<Vec<_>>(), ["P1", "Washer", "P2", "Nut"]);
}
