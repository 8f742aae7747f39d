//! A PostgreSQL server of one's own on loopback, for tests and benchmarks.
//!
//! `tests/cli` and `benches/peers` take this file in with `#[path]`, so it uses nothing of the crate.

#![allow(dead_code, reason = "each of its three users needs only a part")]

use std::fs::{self, File};
use std::hash::{BuildHasher, RandomState};
use std::net::TcpListener;
use std::os::unix::fs::{MetadataExt, chown};
use std::os::unix::process::CommandExt;
use std::path::{Path, PathBuf};
use std::process::{Child, Command, Stdio};
use std::sync::LazyLock;
use std::sync::atomic::{AtomicUsize, Ordering};
use std::thread::sleep;
use std::time::{Duration, Instant};

pub const USER: &str = "station";
pub const PASSWORD: &str = "hush-hush";

/// PostgreSQL will not run as root.
const NOBODY: u32 = 65534;
const PATIENCE: Duration = Duration::from_secs(120);
/// Waits for the end of its input, which comes even if the test is killed, and then clears up.
const KEEPER: &str = r#"trap '' INT TERM; read -r _; "$0/pg_ctl" stop -s -m immediate -D "$1/data"; rm -rf "$1""#;
/// The method `md5` is quick, and gives way to SCRAM for a role whose password is stored for that.
const ACCESS: &str = "local all all trust\nhost all all 127.0.0.1/32 md5\n";
const SETTINGS: &str = "listen_addresses = '127.0.0.1'\nshared_buffers = 16MB\ndynamic_shared_memory_type = mmap
    password_encryption = md5\njit = off\n";
const QUICK: &str = "fsync = off\nfull_page_writes = off\n";

/// Stops, and leaves nothing, when it is dropped or this process ends.
pub struct PrivateServer {
    folder: PathBuf,
    port: u16,
    process: Option<Child>,
    keeper: Child,
    databases: AtomicUsize,
}

impl PrivateServer {
    /// One for all the tests of this process that neither stop it nor change its settings.
    pub fn shared() -> &'static Self {
        static SHARED: LazyLock<PrivateServer> = LazyLock::new(PrivateServer::start);
        &SHARED
    }

    pub fn start() -> Self {
        Self::with_settings(QUICK)
    }

    /// Syncs to the disk as a real one does.
    pub fn start_durable() -> Self {
        Self::with_settings("")
    }

    fn with_settings(settings: &str) -> Self {
        let folder = tempfile::Builder::new().prefix("labelproof-postgres-").tempdir().unwrap().keep();
        if is_root() {
            chown(&folder, Some(NOBODY), Some(NOBODY)).unwrap();
        }
        let mut keeper = command("sh", &folder);
        keeper.args(["-c", KEEPER]).args([&programs(), &folder]);
        let keeper = keeper.stdin(Stdio::piped()).stdout(Stdio::null()).stderr(Stdio::null()).spawn().unwrap();
        let mut server = Self { folder, port: 0, process: None, keeper, databases: AtomicUsize::new(0) };
        server.run(programs().join("initdb"), "-D data -U admin -A trust -E UTF8 --no-locale --no-sync");
        fs::write(server.path("data/pg_hba.conf"), ACCESS).unwrap();
        let socket = format!("unix_socket_directories = '{}'\n", server.folder.display());
        fs::write(server.path("data/postgresql.conf"), [SETTINGS, &socket, settings].concat()).unwrap();
        server.launch(free_port);
        server.administer(&format!("CREATE ROLE {USER} LOGIN PASSWORD '{PASSWORD}'"));
        server
    }

    /// The address of a new, empty database that [`USER`] owns, with the password in it.
    pub fn new_database(&self) -> String {
        let name = format!("site{}", self.databases.fetch_add(1, Ordering::Relaxed));
        self.administer(&format!("CREATE DATABASE {name} OWNER {USER}"));
        format!("postgresql://{USER}:{PASSWORD}@127.0.0.1:{}/{name}", self.port)
    }

    /// A plain connection to an address from [`Self::new_database`].
    pub fn client(address: &str) -> postgres::Client {
        postgres::Client::connect(address, postgres::NoTls).unwrap()
    }

    /// Runs statements as the superuser.
    pub fn administer(&self, statements: &str) {
        let mut config = postgres::Config::new();
        config.host_path(&self.folder).port(self.port).user("admin").dbname("postgres");
        config.connect(postgres::NoTls).unwrap().batch_execute(statements).unwrap();
    }

    pub fn port(&self) -> u16 {
        self.port
    }

    /// A file in the server's folder. Its data is in `data`.
    pub fn path(&self, name: &str) -> PathBuf {
        self.folder.join(name)
    }

    /// Runs a program in the server's folder, as the server's user. Spaces divide the arguments.
    pub fn run(&self, program: impl AsRef<Path>, arguments: &str) {
        let mut command = command(program, &self.folder);
        let output = command.args(arguments.split_whitespace()).output();
        let output = output.unwrap_or_else(|error| panic!("{command:?}: {error}; scripts/test installs it"));
        assert!(output.status.success(), "{command:?}: {}", String::from_utf8_lossy(&output.stderr));
    }

    /// Sends SIGKILL to the server and to each of its processes.
    pub fn kill(&mut self) {
        let Some(mut process) = self.process.take() else { return };
        // Stopped first, so that it starts no more of them.
        signal("STOP", &[process.id()]);
        signal("KILL", &children(process.id()));
        process.kill().unwrap();
        process.wait().unwrap();
    }

    /// Kills it if it runs, and waits until it serves again at the same address.
    pub fn restart(&mut self) {
        self.kill();
        let port = self.port;
        self.launch(|| port);
    }

    /// Tries again while the port is taken, or the processes of a killed server are still dying.
    fn launch(&mut self, port: impl Fn() -> u16) {
        let start = Instant::now();
        loop {
            self.port = port();
            let mut postgres = command(programs().join("postgres"), &self.folder);
            postgres.args(["-D", "data", "-p", &self.port.to_string()]).stdin(Stdio::null()).stdout(Stdio::null());
            let log = self.path("log");
            let lock_file = self.path("data/postmaster.pid");
            let process = self.process.insert(postgres.stderr(File::create(&log).unwrap()).spawn().unwrap());
            loop {
                sleep(Duration::from_millis(10));
                assert!(start.elapsed() < PATIENCE, "the server did not start: {:?}", fs::read_to_string(&log));
                let status = fs::read_to_string(&lock_file).unwrap_or_default();
                if status.starts_with(&format!("{}\n", process.id())) && status.trim_end().ends_with("ready") {
                    return;
                }
                if process.try_wait().unwrap().is_some() {
                    break;
                }
            }
        }
    }
}

impl Drop for PrivateServer {
    fn drop(&mut self) {
        drop(self.keeper.stdin.take());
        for process in self.process.iter_mut().chain([&mut self.keeper]) {
            process.wait().ok();
        }
    }
}

/// Debian keeps the server's programs off the PATH, in a folder for each version.
fn programs() -> PathBuf {
    let versions = fs::read_dir("/usr/lib/postgresql").into_iter().flatten().flatten();
    let path = std::env::var_os("PATH").unwrap_or_default();
    let mut folders = versions.map(|version| version.path().join("bin")).chain(std::env::split_paths(&path));
    folders.find(|folder| folder.join("initdb").exists()).expect("PostgreSQL is missing; scripts/test installs it")
}

fn is_root() -> bool {
    fs::metadata("/proc/self").unwrap().uid() == 0
}

fn command(program: impl AsRef<Path>, folder: &Path) -> Command {
    let mut command = Command::new(program.as_ref());
    command.current_dir(folder).env("LC_ALL", "C");
    if is_root() {
        command.uid(NOBODY).gid(NOBODY);
    }
    command
}

/// Below the ports that Linux hands out unasked, so that it stays free while the server is down.
fn free_port() -> u16 {
    let mut ports = std::iter::repeat_with(|| 20_000 + (RandomState::new().hash_one(()) % 10_000) as u16);
    ports.find(|&port| TcpListener::bind(("127.0.0.1", port)).is_ok()).unwrap()
}

fn children(parent: u32) -> Vec<u32> {
    let is_child = |id: &u32| {
        fs::read_to_string(format!("/proc/{id}/status"))
            .is_ok_and(|text| text.contains(&format!("\nPPid:\t{parent}\n")))
    };
    let ids = fs::read_dir("/proc").unwrap().flatten().filter_map(|entry| entry.file_name().to_str()?.parse().ok());
    ids.filter(is_child).collect()
}

fn signal(name: &str, ids: &[u32]) {
    let mut kill = Command::new("sh");
    kill.args(["-c", r#"kill -s "$0" "$@""#, name]).args(ids.iter().map(u32::to_string)).output().unwrap();
}
