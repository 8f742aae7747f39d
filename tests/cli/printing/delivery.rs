//! Printers on loopback that are slow, busy, locked or broken, and what the user and the history are told.

use std::io::{BufRead, BufReader, Read, Write};
use std::net::{Shutdown, TcpListener, TcpStream};
use std::process::Stdio;
use std::sync::mpsc::{self, Receiver};
use std::time::Duration;
use std::{fs, thread};

use super::{numbered_roll, numbered_sheets};
use crate::designs::with_parts;
use crate::support::{Outcome, Sandbox, wait_until};
use crate::watch::floor::{Floor, job};

/// Prints numbered labels. Returns how that ended, and the state of the run if there is one.
fn print(address: &str, copies: &str, flags: &[&str]) -> (Outcome, Option<String>) {
    let sandbox = Sandbox::new();
    sandbox.write("a.label", numbered_roll(58.0, 40.0));
    let outcome = sandbox.run(&[&["print", "a.label", "--printer", address, "--copies", copies], flags].concat());
    let runs = sandbox.run(&["runs", "list", "--json"]).json_lines().remove(0);
    (outcome, runs["runs"][0]["state"].as_str().map(str::to_owned))
}

/// A raw port that takes one connection. What `serve` returns lives as long as the receiver.
fn raw_port<T: Send + 'static>(serve: impl FnOnce(TcpStream) -> T + Send + 'static) -> (String, Receiver<T>) {
    let (listener, (sender, served)) = (TcpListener::bind("127.0.0.1:0").unwrap(), mpsc::channel());
    let address = format!("socket://{}", listener.local_addr().unwrap());
    thread::spawn(move || sender.send(serve(listener.accept().unwrap().0)));
    (address, served)
}

#[test]
fn a_slow_printer_that_sends_a_status_byte_gets_every_label() {
    let (address, served) = raw_port(|mut connection| {
        let mut job = vec![0; 1000];
        connection.read_exact(&mut job).unwrap();
        thread::sleep(Duration::from_millis(2500));
        connection.write_all(b"\x06").unwrap();
        thread::sleep(Duration::from_millis(100));
        connection.read_to_end(&mut job).unwrap();
        String::from_utf8(job).unwrap()
    });
    let (outcome, state) = print(&address, "60", &[]);
    assert_eq!((outcome.status, state.as_deref()), (0, Some("done")), "{outcome:?}");
    let job = served.recv().unwrap();
    for command in ["^PON\n", "^MUd", "^XZ"] {
        assert_eq!(job.matches(command).count(), 60, "{command}");
    }
}

#[test]
fn a_job_that_a_raw_port_does_not_read_to_its_end_fails() {
    type Printer = fn(TcpStream) -> Option<TcpStream>;
    let printers: [(&str, Printer); 3] = [
        ("never reads", Some),
        ("closes at once", |_| None),
        ("resets late", |mut connection| {
            connection.read_exact(&mut [0; 100]).unwrap();
            thread::sleep(Duration::from_millis(300));
            None
        }),
    ];
    // Wine 8 reports the close of a socket with unread data as an orderly one.
    for (why, printer) in printers.into_iter().take(if cfg!(windows) { 2 } else { 3 }) {
        let (address, _connection) = raw_port(printer);
        let (outcome, state) = print(&address, "3", &["--timeout", "1"]);
        assert_eq!((outcome.status, state.as_deref()), (3, Some("failed")), "{why}: {outcome:?}");
        assert!(outcome.stderr.contains("run 1"), "{why}: {outcome:?}");
    }
}

#[test]
fn a_printer_that_never_closes_is_believed_only_on_the_users_word() {
    for (option, status) in [("", 3), ("?waiteof=false", 0)] {
        let (address, _connection) =
            raw_port(|mut connection| connection.read_to_end(&mut Vec::new()).map(|_| connection));
        let (outcome, _) = print(&(address + option), "1", &["--timeout", "1"]);
        assert!(outcome.with_status(status).stderr.contains("waiteof=false"));
    }
}

#[test]
fn numbered_sheets_are_not_sent_to_a_label_printer_unless_that_is_meant() {
    let (sandbox, (address, served)) = (Sandbox::new(), raw_port(std::io::read_to_string));
    sandbox.write("a.label", numbered_sheets());
    sandbox.run(&["profile", "set", "zebra", "--address", &address]).with_status(0);
    for [command, flag] in [["check", "--profile"], ["check", "--printer"], ["print", "--printer"]] {
        let refused = sandbox.run(&[command, "a.label", flag, "zebra", "--json"]).with_status(1);
        assert_eq!(refused.json_lines()[0]["findings"][0]["fault"], "wrong_paper");
    }
    let meant = sandbox.run(&["print", "a.label", "--printer", "zebra", "--any-paper", "--json"]).with_status(0);
    assert_eq!(meant.json_lines()[0]["run"], 1);
    assert!(served.recv().unwrap().unwrap().contains("^PW1680"));
}

#[test]
fn warnings_are_given_before_the_first_byte_is_sent() {
    let sandbox = with_parts(1);
    let messages = sandbox.write("messages", "");
    let stderr = Stdio::from(fs::File::create(&messages).unwrap());
    let (address, served) = raw_port(move |connection| {
        let said = fs::read_to_string(messages).unwrap();
        std::io::read_to_string(connection).map(|_| said)
    });
    Outcome::of(sandbox.labelproof().args(["print", "parts.label", "--printer", &address]).stderr(stderr))
        .with_status(0);
    assert!(served.recv().unwrap().unwrap().contains("each whole sheet as one label"));
    assert_eq!(fs::read_to_string(sandbox.path("messages")).unwrap().matches("Warning").count(), 1);
}

const PRINT_JOB: u8 = 2;
const GET_JOB_ATTRIBUTES: u8 = 9;
const OK: u16 = 0;
const IGNORED_SOME: u16 = 1;
const BUSY: u16 = 0x507;

fn attribute(tag: u8, name: &str, value: &str) -> Vec<u8> {
    [&[tag, 0, name.len() as u8], name.as_bytes(), &[0, value.len() as u8], value.as_bytes()].concat()
}

/// An IPP response (RFC 8010, 3.1) that offers PDF, and lists these attributes as unsupported.
fn ipp_response(status: u16, unsupported: &[&str]) -> Vec<u8> {
    ipp_response_with(
        status,
        unsupported.iter().flat_map(|name| [vec![5], attribute(0x44, name, "x")].concat()).collect(),
    )
}

fn ipp_response_with(status: u16, groups: Vec<u8>) -> Vec<u8> {
    let mut body = [&[1, 1][..], &status.to_be_bytes(), &[0, 0, 0, 1, 1]].concat();
    body.extend(attribute(0x47, "attributes-charset", "utf-8"));
    body.extend(groups);
    body.extend([vec![4], attribute(0x49, "document-format-supported", "application/pdf"), vec![3]].concat());
    [format!("HTTP/1.1 200 OK\r\nConnection: close\r\nContent-Length: {}\r\n\r\n", body.len()).into_bytes(), body]
        .concat()
}

/// `answer` is given each request's HTTP head and its IPP operation. The receiver gets each Print-Job request.
fn ipp_printer(mut answer: impl FnMut(&str, u8) -> Vec<u8> + Send + 'static) -> (String, Receiver<Vec<u8>>) {
    let (listener, (sender, jobs)) = (TcpListener::bind("127.0.0.1:0").unwrap(), mpsc::channel());
    let address = format!("ipp://{}/ipp/print", listener.local_addr().unwrap());
    thread::spawn(move || {
        for connection in listener.incoming() {
            let (mut connection, mut head) = (BufReader::new(connection.unwrap()), String::new());
            while connection.read_line(&mut head).unwrap() > 2 {}
            let length = head.lines().find_map(|line| line.strip_prefix("content-length: "));
            let mut body = vec![0; length.unwrap().parse().unwrap()];
            connection.read_exact(&mut body).unwrap();
            let response = answer(&head, body[3]);
            if body[3] == PRINT_JOB {
                sender.send(body).ok();
            }
            connection.get_mut().write_all(&response).and_then(|()| connection.get_ref().shutdown(Shutdown::Both)).ok();
        }
    });
    (address, jobs)
}

#[test]
fn a_busy_printer_is_asked_again_until_the_timeout() {
    let mut requests = 0;
    let (address, jobs) = ipp_printer(move |_, _| {
        requests += 1;
        ipp_response(if requests % 2 == 1 { BUSY } else { OK }, &[])
    });
    let (outcome, state) = print(&address, "2", &[]);
    assert_eq!((outcome.status, state.as_deref()), (0, Some("done")), "{outcome:?}");
    let [refused, taken] = &jobs.try_iter().collect::<Vec<_>>()[..] else { panic!("one try and one more") };
    assert!(refused == taken && taken.ends_with(b"%%EOF"));

    let (address, _) = ipp_printer(|_, operation| ipp_response(if operation == PRINT_JOB { BUSY } else { OK }, &[]));
    let (outcome, state) = print(&address, "2", &["--timeout", "1"]);
    assert_eq!((outcome.status, state.as_deref()), (3, Some("failed")));
    assert!(outcome.stderr.contains("stayed busy") && outcome.stderr.contains("Nothing of it was printed"));
}

#[test]
fn a_job_that_never_leaves_the_queue_is_not_done() {
    let pending =
        [vec![2], attribute(0x21, "job-id", "\0\0\0\x07"), attribute(0x23, "job-state", "\0\0\0\x03")].concat();
    let (address, _) = ipp_printer(move |_, _| ipp_response_with(OK, pending.clone()));
    let (outcome, state) = print(&address, "1", &["--timeout", "1"]);
    assert!(outcome.with_status(3).stderr.contains("Job 7 is still waiting") && state.as_deref() == Some("failed"));
}

#[test]
fn a_watcher_outwaits_a_printer_that_is_busy_or_keeps_the_job_in_its_queue() {
    let state =
        |state| [vec![2], attribute(0x21, "job-id", "\0\0\0\x07"), attribute(0x23, "job-state", state)].concat();
    // Either count takes longer than the timeout.
    let (mut busy, mut pending) = (0..4, 0..6);
    let (address, _) = ipp_printer(move |_, operation| match operation {
        PRINT_JOB if busy.next().is_some() => ipp_response(BUSY, &[]),
        GET_JOB_ATTRIBUTES if pending.next().is_none() => ipp_response_with(OK, state("\0\0\0\x09")),
        _ => ipp_response_with(OK, state("\0\0\0\x03")),
    });
    let floor = Floor::new(env!("CARGO_BIN_EXE_labelproof"));
    floor.add_profile(0, "office", &address);
    floor.write("a.json", job("office", 1));
    let _watcher = floor.watch(0, &["--timeout", "1"]);
    wait_until(|| floor.log().contains("state="));
    assert!(floor.log().contains("completed job 7. 1 label on 1 page, recorded as run 1."), "{}", floor.log());
}

#[test]
fn a_connection_that_breaks_with_the_job_on_its_way_is_not_tried_again() {
    let (address, jobs) =
        ipp_printer(|_, operation| if operation == PRINT_JOB { vec![] } else { ipp_response(OK, &[]) });
    let (outcome, _) = print(&address, "1", &[]);
    assert!(outcome.with_status(3).stderr.contains("may have printed"));
    assert_eq!(jobs.try_iter().count(), 1);
}

#[test]
fn what_a_printer_drops_shows_in_the_status() {
    let (address, jobs) = ipp_printer(|_, _| ipp_response(OK, &[]));
    let (outcome, state) = print(&address, "1", &["--darkness", "20"]);
    assert!(outcome.with_status(1).stderr.contains("darkness") && state.is_none() && jobs.try_recv().is_err());

    let (address, jobs) = ipp_printer(|_, _| ipp_response(IGNORED_SOME, &["media-col"]));
    let (outcome, state) = print(&address, "1", &[]);
    assert!(outcome.with_status(1).stderr.contains("paper size") && state.is_none() && jobs.try_recv().is_err());

    let (address, _) = ipp_printer(|_, operation| match operation {
        PRINT_JOB => ipp_response(IGNORED_SOME, &["media-col"]),
        _ => ipp_response(OK, &[]),
    });
    let (outcome, state) = print(&address, "1", &[]);
    assert!(outcome.with_status(3).stderr.contains("media-col") && state.as_deref() == Some("failed"));
}

fn challenge(scheme: &str) -> Vec<u8> {
    format!("HTTP/1.1 401 No\r\nWWW-Authenticate: {scheme} realm=\"a\"\r\nContent-Length: 0\r\n\r\n").into_bytes()
}

/// Takes RFC 7617's own example, which is Aladdin with "open sesame".
pub fn printer_with_login() -> String {
    let is_known = |head: &str| head.contains("Basic QWxhZGRpbjpvcGVuIHNlc2FtZQ==");
    ipp_printer(move |head, _| if is_known(head) { ipp_response(OK, &[]) } else { challenge("Basic") }).0
}

#[test]
fn a_login_works_or_is_named_as_the_cause() {
    let (basic, (digest, _)) = (printer_with_login(), ipp_printer(|_, _| challenge("Digest")));
    for (address, login, status, said) in [
        (&basic, "Aladdin:open%20sesame@", 0, "Sent to"),
        (&basic, "Aladdin:sesame@", 3, "did not accept the login"),
        (&basic, "", 3, "Give a login"),
        (&digest, "Aladdin:open%20sesame@", 3, "Digest"),
    ] {
        let (outcome, _) = print(&address.replace("://", &format!("://{login}")), "1", &[]);
        let outcome = outcome.with_status(status);
        assert!(outcome.stderr.contains(said) && !outcome.stderr.contains("sesame"), "{outcome:?}");
    }
}
