//! A watched folder, its watchers and mock printers. The benchmarks use this file too.

use std::fs::{self, File};
use std::io::Read;
use std::net::{SocketAddr, TcpListener};
use std::path::PathBuf;
use std::process::{Child, Command, Stdio};
use std::sync::atomic::{AtomicBool, Ordering::SeqCst};
use std::sync::{Arc, Mutex};
use std::thread;
use std::time::{Duration, Instant};

use serde_json::{Value, json};
use socket2::{Domain, Socket, Type};

/// Shows the column `id`, and nothing else.
const DESIGN: &str = r#"version = 1
[stock]
kind = "roll"
page = { width = 40.0, height = 10.0 }
label = { width = 40.0, height = 10.0 }
columns = 1
rows = 1
left = 0.0
top = 0.0
pitch_across = 40.0
pitch_down = 10.0
[[object]]
id = 1
x = 2.0
y = 2.0
width = 36.0
height = 6.0
[object.text]
content = "{id}"
points = 8.0
[end]
"#;

/// A raw port on loopback that takes one connection at a time, as real ones do.
pub struct Printer {
    socket: Socket,
    labels: Arc<Mutex<Vec<(Instant, String)>>>,
    /// While it is set the printer reads a job, and does not say that it has.
    pub is_holding: Arc<AtomicBool>,
}

impl Printer {
    /// It has its port, and refuses connections.
    pub fn switched_off() -> Self {
        let socket = Socket::new(Domain::IPV4, Type::STREAM, None).unwrap();
        socket.bind(&SocketAddr::from(([127, 0, 0, 1], 0)).into()).unwrap();
        Self { socket, labels: Arc::default(), is_holding: Arc::default() }
    }

    pub fn new() -> Self {
        let printer = Self::switched_off();
        printer.switch_on();
        printer
    }

    pub fn switch_on(&self) {
        self.socket.listen(16).unwrap();
        let listener = TcpListener::from(self.socket.try_clone().unwrap());
        let (labels, is_holding) = (self.labels.clone(), self.is_holding.clone());
        thread::spawn(move || {
            for mut connection in listener.incoming().flatten() {
                // What came before a reset prints all the same.
                let mut job = String::new();
                connection.read_to_string(&mut job).ok();
                labels.lock().unwrap().extend(labels_in(&job).into_iter().map(|label| (Instant::now(), label)));
                while is_holding.load(SeqCst) {
                    thread::sleep(Duration::from_millis(2));
                }
            }
        });
    }

    pub fn address(&self) -> String {
        format!("socket://{}", self.socket.local_addr().unwrap().as_socket().unwrap())
    }

    pub fn labels(&self) -> Vec<String> {
        self.labels.lock().unwrap().iter().map(|(_, label)| label.clone()).collect()
    }

    /// When the label of this number came, counted from 1. Waits for it.
    pub fn wait_for(&self, count: usize) -> Instant {
        let arrival = || self.labels.lock().unwrap().get(count - 1).map(|(time, _)| *time);
        wait_for(arrival)
    }
}

fn labels_in(zpl: &str) -> Vec<String> {
    zpl.split_inclusive("^XZ").filter(|label| label.ends_with("^XZ")).map(|label| label.trim().to_owned()).collect()
}

/// Gives up after two minutes.
#[track_caller]
pub fn wait_for<T>(mut outcome: impl FnMut() -> Option<T>) -> T {
    let start = Instant::now();
    loop {
        if let Some(outcome) = outcome() {
            return outcome;
        }
        assert!(start.elapsed() < Duration::from_secs(120), "it never happened");
        thread::sleep(Duration::from_millis(2));
    }
}

/// Dropping it kills the process.
pub struct Watcher(pub Child);

impl Drop for Watcher {
    fn drop(&mut self) {
        self.0.kill().and_then(|()| self.0.wait()).ok();
    }
}

/// The watched folder has the design `a.label`. Each computer has a home of its own beside it.
pub struct Floor {
    scratch: tempfile::TempDir,
    program: String,
}

impl Floor {
    pub fn new(program: &str) -> Self {
        let floor = Self { scratch: tempfile::tempdir().unwrap(), program: program.to_owned() };
        fs::create_dir(floor.path("")).unwrap();
        floor.write("a.label", DESIGN);
        floor
    }

    /// In the watched folder.
    pub fn path(&self, name: &str) -> PathBuf {
        self.scratch.path().join("jobs").join(name)
    }

    pub fn write(&self, name: &str, content: impl AsRef<[u8]>) {
        fs::write(self.path(name), content).unwrap();
    }

    pub fn home(&self, computer: usize) -> PathBuf {
        self.scratch.path().join(format!("home-{computer}"))
    }

    /// Away from the user's own data, passwords and printers. Its messages go to [`Self::log`].
    pub fn labelproof(&self, computer: usize, arguments: &[&str]) -> Command {
        let (mut command, scratch) = (Command::new(&self.program), self.scratch.path());
        command.args(arguments).current_dir(scratch).env("LABELPROOF_HOME", self.home(computer));
        command.env("LC_ALL", "C.UTF-8").env_remove("LANGUAGE").env_remove("LABELPROOF_DATABASE");
        command.env("CUPS_SERVER", scratch.join("no-cups.sock"));
        command.env("DBUS_SESSION_BUS_ADDRESS", format!("unix:path={}", scratch.join("no-keyring.sock").display()));
        command
            .stdout(Stdio::null())
            .stderr(File::options().create(true).append(true).open(scratch.join("log")).unwrap());
        command
    }

    pub fn log(&self) -> String {
        fs::read_to_string(self.scratch.path().join("log")).unwrap_or_default()
    }

    #[track_caller]
    pub fn run(&self, computer: usize, arguments: &[&str], status: i32) {
        assert_eq!(self.labelproof(computer, arguments).status().unwrap().code(), Some(status), "{}", self.log());
    }

    pub fn add_profile(&self, computer: usize, name: &str, address: &str) {
        self.run(computer, &["profile", "set", name, "--address", address], 0);
    }

    pub fn watch(&self, computer: usize, flags: &[&str]) -> Watcher {
        Watcher(self.labelproof(computer, &["watch", "jobs"]).args(flags).spawn().unwrap())
    }

    /// The labels of `a.label` for these values of `id`, as `export` draws them.
    pub fn labels(&self, ids: impl IntoIterator<Item: Into<Value>>) -> Vec<String> {
        let rows: Value = ids.into_iter().map(|id| json!({ "id": id.into() })).collect();
        fs::write(self.scratch.path().join("rows.json"), rows.to_string()).unwrap();
        self.run(0, &["export", "jobs/a.label", "--data", "rows.json", "-o", "labels.zpl"], 0);
        labels_in(&fs::read_to_string(self.scratch.path().join("labels.zpl")).unwrap())
    }

    /// The names of the job files in the watched folder, or in one below it.
    pub fn jobs_in(&self, folder: &str) -> Vec<String> {
        let files = fs::read_dir(self.path(folder)).into_iter().flatten();
        let names = files.map(|file| file.unwrap().file_name().to_string_lossy().into_owned());
        let is_job = |name: &String| name.to_lowercase().ends_with(".json") && !name.ends_with(".result.json");
        let mut names: Vec<_> = names.filter(is_job).collect();
        names.sort();
        names
    }

    /// Of a job such as `done/a.json`, once that is there.
    #[track_caller]
    pub fn result(&self, job: &str) -> Value {
        wait_for(|| fs::symlink_metadata(self.path(job)).ok());
        serde_json::from_slice(&fs::read(self.path(job).with_extension("result.json")).unwrap()).unwrap()
    }
}

/// One label of `a.label`.
pub fn job(printer: &str, id: impl Into<Value>) -> String {
    json!({ "design": "a.label", "printer": printer, "rows": [{ "id": id.into() }] }).to_string()
}
