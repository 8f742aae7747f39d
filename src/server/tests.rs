//! Connecting to a real server.

use std::fs;
use std::net::TcpListener;

use super::private::{PASSWORD, PrivateServer};
use super::{ServerAddress, connect, explain};
use crate::secrets::Password;

/// Whether the connection is encrypted, or the key of the failure.
fn outcome(address: &str) -> Result<bool, &'static str> {
    match connect(&address.parse().unwrap()) {
        Ok(mut client) => {
            Ok(client.query_one("SELECT ssl FROM pg_stat_ssl WHERE pid = pg_backend_pid()", &[]).unwrap().get(0))
        }
        Err(failure) => {
            assert!(!failure.to_string().contains(PASSWORD), "{failure}");
            Err(failure.message.key())
        }
    }
}

#[test]
fn each_refusal_is_named() {
    let address = PrivateServer::shared().new_database();
    assert_eq!(outcome(&address), Ok(false));
    assert_eq!(outcome(&format!("{address}?sslmode=require")), Err("server-no-tls"));
    assert_eq!(outcome(&format!("{address}?dbname=absent")), Err("server-no-database"));
    assert_eq!(outcome(&format!("{address}?password={PASSWORD}2")), Err("server-password-wrong"));
}

#[test]
fn the_keyring_gives_a_password_that_the_address_lacks() {
    let server = PrivateServer::shared();
    server.administer("SET password_encryption = 'scram-sha-256'; CREATE ROLE careful LOGIN PASSWORD 'пароль'");
    let text = format!("postgresql://careful@127.0.0.1:{}/postgres", server.port());
    assert_eq!(outcome(&text), Err("server-password-missing"));
    text.parse::<ServerAddress>().unwrap().keep_password(&Password::new("пароль")).unwrap();
    assert_eq!(outcome(&format!("{text}?sslmode=disable")), Ok(false));
}

#[test]
fn a_server_that_says_nothing_is_given_up() {
    let listener = TcpListener::bind("127.0.0.1:0").unwrap();
    let address = format!("postgresql://me:{PASSWORD}@{}/a?connect_timeout=1", listener.local_addr().unwrap());
    assert_eq!(outcome(&address), Err("server-silent"));
}

#[test]
fn certificates_are_checked_as_far_as_the_mode_says() {
    let mut server = PrivateServer::start();
    let address = server.new_database();
    let new = "req -x509 -newkey ec -pkeyopt ec_paramgen_curve:P-256 -nodes -addext subjectAltName=DNS:localhost";
    let signed = "-CA root.crt -CAkey root.key -addext basicConstraints=CA:FALSE";
    for (name, issuer) in [("root", ""), ("other", ""), ("signed", signed)] {
        server.run("openssl", &format!("{new} -subj /CN={name} -keyout {name}.key -out {name}.crt {issuer}"));
    }
    // The first is signed by an authority, and the second by itself.
    for name in ["signed", "root"] {
        let files = format!("ssl = on\nssl_cert_file = '../{name}.crt'\nssl_key_file = '../{name}.key'\n");
        fs::write(server.path("data/postgresql.auto.conf"), files).unwrap();
        server.restart();
        for (mode, host, root, expected) in [
            ("disable", "localhost", "root.crt", Ok(false)),
            ("allow", "localhost", "root.crt", Ok(false)),
            ("prefer", "localhost", "other.crt", Ok(true)),
            ("require", "127.0.0.1", "root.crt", Ok(true)),
            ("require", "localhost", "other.crt", Err("server-untrusted")),
            ("verify-ca", "127.0.0.1", "root.crt", Ok(true)),
            ("verify-ca", "localhost", "other.crt", Err("server-untrusted")),
            ("verify-ca", "localhost", "log", Err("server-roots-unfit")),
            ("verify-full", "localhost", "root.crt", Ok(true)),
            ("verify-full", "127.0.0.1", "root.crt", Err("server-other-name")),
        ] {
            let options = format!("sslmode={mode}&host={host}&sslrootcert={}", server.path(root).display());
            assert_eq!(outcome(&format!("{address}?{options}")), expected, "{name}: {options}");
        }
    }
    assert_eq!(outcome(&format!("{address}?host=localhost&sslrootcert=system")), Err("server-untrusted"));

    fs::write(server.path("data/pg_hba.conf"), "hostssl all all 127.0.0.1/32 md5").unwrap();
    server.restart();
    assert_eq!(outcome(&format!("{address}?sslmode=allow")), Ok(true));
    assert_eq!(outcome(&format!("{address}?sslmode=disable")), Err("server-login-refused"));

    let parsed = address.parse().unwrap();
    let mut client = connect(&parsed).unwrap();
    server.kill();
    assert_eq!(explain(&parsed, &client.batch_execute("SELECT 1").unwrap_err()).message.key(), "server-lost");
    assert_eq!(outcome(&address), Err("server-unreachable"));
}
