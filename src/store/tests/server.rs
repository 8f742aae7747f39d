//! What can befall a history on a server.

use std::io::{self, Read, Write};
use std::net::{Shutdown, TcpListener, TcpStream};
use std::thread;

use tempfile::TempDir;

use super::reserve;
use crate::data::Counter;
use crate::server::private::{PASSWORD, PrivateServer, USER};
use crate::store::{Home, NewRun, Site, Store};

pub(super) fn station(address: &str) -> (TempDir, Home) {
    let folder = tempfile::tempdir().unwrap();
    let home = Home::at(folder.path()).with_database(address);
    (folder, home)
}

#[test]
fn an_open_history_issues_nothing_while_the_server_is_away_and_goes_on_when_it_is_back() {
    let mut server = PrivateServer::start();
    let (_folder, home) = station(&server.new_database());
    // The program must not take over a default under which a crash loses what was committed.
    server.administer(&format!("ALTER ROLE {USER} SET synchronous_commit = off"));
    let store = Store::open(&home).unwrap();
    let next = || store.reserve([(&Counter::new("serial"), 10)], &Default::default());
    assert_eq!(next(), Ok(vec![1]));
    server.restart();
    assert_eq!(next(), Ok(vec![11]));
    server.kill();
    for failure in [next().unwrap_err(), Store::open_existing(&home).err().unwrap()] {
        let said = failure.to_string();
        assert!(said.contains("cannot be reached") && !said.contains(PASSWORD), "{said}");
    }
    assert_eq!(home.own_history(), None);
    server.restart();
    assert_eq!(next(), Ok(vec![21]));
}

#[test]
fn stations_share_no_number_whatever_isolation_the_server_defaults_to() {
    let address = PrivateServer::shared().new_database();
    let default = "ALTER DATABASE %I SET default_transaction_isolation = ''repeatable read''";
    let set = format!("DO $$ BEGIN EXECUTE format('{default}', current_database()); END $$");
    PrivateServer::client(&address).batch_execute(&set).unwrap();
    let issue = || {
        let (_folder, home) = station(&address);
        [(); 4].map(|()| reserve(&home, "serial", 1).unwrap())
    };
    let mut numbers =
        thread::scope(|scope| [(); 8].map(|()| scope.spawn(issue)).map(|one| one.join().unwrap())).concat();
    numbers.sort();
    assert_eq!(numbers, (1..=32).collect::<Vec<_>>());
}

/// Passes on one connection, and cuts it once the server has answered the COMMIT of the issued numbers.
fn losing_a_commit(server: u16) -> u16 {
    let listener = TcpListener::bind("127.0.0.1:0").unwrap();
    let port = listener.local_addr().unwrap().port();
    thread::spawn(move || {
        let (client, upstream) = (listener.accept().unwrap().0, TcpStream::connect(("127.0.0.1", server)).unwrap());
        let (mut heard, mut piece) = (String::new(), [0; 4096]);
        thread::scope(|scope| {
            scope.spawn(|| io::copy(&mut &upstream, &mut &client));
            while let Ok(length @ 1..) = (&client).read(&mut piece) {
                heard += &String::from_utf8_lossy(&piece[..length]);
                if heard.split_once("INSERT INTO issued").is_some_and(|(_, since)| since.contains("COMMIT")) {
                    client.shutdown(Shutdown::Both).unwrap();
                }
                (&upstream).write_all(&piece[..length]).unwrap();
            }
            upstream.shutdown(Shutdown::Write).ok();
        });
    });
    port
}

#[test]
fn numbers_whose_commit_went_unanswered_are_given_to_nobody() {
    let (server, address) = (PrivateServer::shared(), PrivateServer::shared().new_database());
    let (_folder, home) = station(&format!("{address}?port={}", losing_a_commit(server.port())));
    assert_eq!(reserve(&home, "serial", 10).unwrap_err().message.key(), "site-commit-unknown");
    assert_eq!(reserve(&home.with_database(&address), "serial", 10), Ok(11));
}

#[test]
fn tables_that_a_newer_program_has_changed_are_left_alone() {
    let address = PrivateServer::shared().new_database();
    let ((_folder, home), mut client) = (station(&address), PrivateServer::client(&address));
    let store = Store::open(&home).unwrap();
    client.batch_execute("UPDATE labelproof.site SET version = 2").unwrap();
    for failure in [store.record_run(&NewRun::default(), &()).unwrap_err(), Store::open(&home).err().unwrap()] {
        assert_eq!(failure.message.key(), "store-newer");
    }
    assert!(client.query("SELECT FROM labelproof.runs", &[]).unwrap().is_empty());
}

#[test]
fn a_database_that_cannot_hold_the_history_says_why() {
    let (server, address) = (PrivateServer::shared(), PrivateServer::shared().new_database());
    server.administer(&format!("CREATE DATABASE western OWNER {USER} ENCODING LATIN1 TEMPLATE template0"));
    for (database, key) in [("western", "site-encoding"), ("postgres", "server-not-allowed")] {
        let (_folder, home) = station(&format!("{address}?dbname={database}"));
        assert_eq!(Store::open(&home).err().unwrap().message.key(), key);
    }
}

#[test]
fn a_counter_stops_where_joining_or_leaving_a_site_would_repeat_its_numbers() {
    let (folder, at_site) = station(&PrivateServer::shared().new_database());
    let alone = Home::at(folder.path());
    reserve(&alone, "box", 10).unwrap();
    assert!(reserve(&at_site, "box", 1).unwrap_err().to_string().contains("database move"));
    reserve(&at_site, "pallet", 10).unwrap();
    let server = Site::of(&at_site).unwrap().unwrap().address.name();
    assert!(reserve(&alone, "pallet", 1).unwrap_err().to_string().contains(&server));
}

#[test]
fn the_setting_holds_no_password_and_a_faulty_one_opens_no_other_history() {
    let (folder, address) = (tempfile::tempdir().unwrap(), PrivateServer::shared().new_database());
    let (home, file) = (Home::at(folder.path()), folder.path().join("settings/database.toml"));
    Site::choose(&home, Some(&address.parse().unwrap())).unwrap();
    assert!(!std::fs::read_to_string(&file).unwrap().contains(PASSWORD));
    std::fs::write(&file, format!("version = 1\naddress = '{address}'")).unwrap();
    for home in [home.clone(), home.clone().with_database(&address.replace("postgresql", "mysql"))] {
        assert!(!reserve(&home, "serial", 1).unwrap_err().to_string().contains(PASSWORD));
    }
    assert_eq!(home.own_history(), None);
}
