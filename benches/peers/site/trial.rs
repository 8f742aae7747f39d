//! Stations with homes of their own print serial numbers through one server, under SIGKILL.
//!
//! Each has a mock printer, which reads the numbers back from the dots. `tests/cli` runs a small trial too.

use std::collections::BTreeMap;
use std::fs;
use std::io::Read;
use std::net::TcpListener;
use std::path::{Path, PathBuf};
use std::process::{Child, Command, Stdio};
use std::sync::{Arc, Mutex};
use std::thread;
use std::time::{Duration, Instant};

use fastrand::Rng;
use serde_json::Value;

use crate::private_server::PrivateServer;

const DESIGN: &str = r#"version = 1
[stock]
kind = "roll"
page = { width = 40.0, height = 8.0 }
label = { width = 40.0, height = 8.0 }
columns = 1
rows = 1
left = 0.0
top = 0.0
pitch_across = 40.0
pitch_down = 8.0
[[counter]]
name = "n"
width = 6
[[object]]
id = 1
x = 1.0
y = 1.0
width = 38.0
height = 6.0
[object.symbol]
content = "{n}"
module = 0.25
options = { symbology = "code39", hide_text = true }
[end]
"#;
/// ISO/IEC 16388, table 1: the wide elements of the digits.
const DIGITS: [u16; 10] = [0x034, 0x121, 0x061, 0x160, 0x031, 0x130, 0x070, 0x025, 0x124, 0x064];
const SHARE_DOOMED: f64 = 0.3;
const LONGEST_STANDSTILL: Duration = Duration::from_secs(300);

pub struct Trial {
    pub stations: usize,
    /// It ends when so many have reached the printers.
    pub labels: usize,
    pub labels_in_a_run: usize,
    pub server_kills: usize,
    pub seed: u64,
}

#[derive(Debug, Default)]
pub struct Counts {
    pub labels_printed: usize,
    /// Numbers below the highest that are on no label: reserved, and then killed.
    pub numbers_skipped: usize,
    pub runs_done: usize,
    pub runs_unfinished: usize,
    pub stations_killed: usize,
    pub server_killed: usize,
    /// Jobs that ended with status 3.
    pub jobs_stopped: usize,
}

/// Each number that was printed, with the printer's address.
type Printed = Arc<Mutex<Vec<(u64, Arc<str>)>>>;

struct Station {
    home: PathBuf,
    printer: Arc<str>,
    job: Option<Job>,
}

struct Job {
    process: Child,
    started: Instant,
    /// When it is killed, as a share of the time that a job takes.
    doom: Option<f64>,
}

impl Trial {
    /// Panics if a number is printed twice, or a label is in no run.
    pub fn run(&self, program: &str) -> Counts {
        let (folder, mut server) = (tempfile::tempdir().unwrap(), PrivateServer::start_durable());
        let (address, printed) = (server.new_database(), Printed::default());
        fs::write(folder.path().join("serial.label"), DESIGN).unwrap();
        let labelproof = |home: &Path| {
            let mut command = Command::new(program);
            command.current_dir(&folder).env("LABELPROOF_HOME", home).env("LABELPROOF_DATABASE", &address);
            command.env("CUPS_SERVER", home.join("no-cups.sock"));
            command
        };
        let station = |index| Station {
            home: folder.path().join(format!("station-{index}")),
            printer: mock_printer(printed.clone()),
            job: None,
        };
        let mut stations: Vec<_> = (0..self.stations).map(station).collect();
        let (mut random, mut counts) = (Rng::with_seed(self.seed), Counts::default());
        let mut server_dooms: Vec<_> = (0..self.server_kills).map(|_| random.usize(..self.labels)).collect();
        server_dooms.sort_unstable_by(|one, other| other.cmp(one));
        let (mut job_time, mut last_done) = (Duration::from_millis(100), Instant::now());
        loop {
            thread::sleep(Duration::from_millis(random.u64(1..20)));
            assert!(last_done.elapsed() < LONGEST_STANDSTILL, "no job succeeds: {counts:?}");
            let so_far = printed.lock().unwrap().len();
            if server_dooms.pop_if(|doom| *doom <= so_far).is_some() {
                server.kill();
                thread::sleep(Duration::from_millis(random.u64(..200)));
                server.restart();
                counts.server_killed += 1;
            }
            let goes_on = so_far < self.labels || counts.stations_killed == 0 || !server_dooms.is_empty();
            for station in &mut stations {
                if let Some(time) = station.follow(job_time, &mut counts) {
                    (job_time, last_done) = (time, Instant::now());
                }
                if goes_on && station.job.is_none() {
                    let mut print = labelproof(&station.home);
                    print.args(["print", "serial.label", "--printer", &station.printer, "--copies"]);
                    print.arg(self.labels_in_a_run.to_string()).stdout(Stdio::null()).stderr(Stdio::piped());
                    let doom = (random.f64() < SHARE_DOOMED).then(|| random.f64());
                    station.job = Some(Job { process: print.spawn().unwrap(), started: Instant::now(), doom });
                }
            }
            if stations.iter().all(|station| station.job.is_none()) {
                break;
            }
        }
        let list = labelproof(&folder.path().join("office")).args(["runs", "list", "--json"]).output().unwrap();
        let list: Value = serde_json::from_slice(&list.stdout).unwrap_or_else(|_| panic!("{list:?}"));
        judge(&printed.lock().unwrap(), list["runs"].as_array().unwrap(), &mut counts);
        counts
    }
}

impl Station {
    /// Kills the job when its time has come. Returns how long it took, if it has just succeeded.
    fn follow(&mut self, job_time: Duration, counts: &mut Counts) -> Option<Duration> {
        let job = self.job.as_mut()?;
        if job.doom.is_some_and(|share| job.started.elapsed() > job_time.mul_f64(share)) {
            job.process.kill().unwrap();
        }
        job.process.try_wait().unwrap()?;
        let Job { process, started, doom } = self.job.take()?;
        let ended = process.wait_with_output().unwrap();
        let said = String::from_utf8_lossy(&ended.stderr);
        match ended.status.code() {
            Some(0) => return Some(started.elapsed()),
            None if doom.is_some() => counts.stations_killed += 1,
            // A station's ledger would notice a commit that the server has forgotten.
            Some(3) if said.contains("postgresql://") && !said.contains("--lost-history") => counts.jobs_stopped += 1,
            _ => panic!("{}: {said}", ended.status),
        }
        None
    }
}

impl Drop for Station {
    fn drop(&mut self) {
        if let Some(job) = &mut self.job {
            job.process.kill().and_then(|()| job.process.wait()).ok();
        }
    }
}

fn judge(printed: &[(u64, Arc<str>)], runs: &[Value], counts: &mut Counts) {
    let mut unclaimed = BTreeMap::new();
    for (number, printer) in printed {
        assert!(unclaimed.insert(*number, printer).is_none(), "{number} was printed twice");
    }
    counts.labels_printed = printed.len();
    counts.numbers_skipped = *unclaimed.keys().next_back().unwrap() as usize - printed.len();
    let mut recorded = BTreeMap::new();
    for run in runs {
        let [first, last] = ["first", "last"].map(|end| run["serials"][0][end].as_str().unwrap().parse().unwrap());
        let is_done = run["state"] == "done";
        for number in first..=last {
            assert!(recorded.insert(number, &run["id"]).is_none(), "{number} is in two runs");
            match unclaimed.remove(&number) {
                Some(printer) => assert_eq!(run["destination"], **printer, "{number} came out elsewhere"),
                None => assert!(!is_done, "{number} did not come out, though its run is done: {run}"),
            }
        }
        *if is_done { &mut counts.runs_done } else { &mut counts.runs_unfinished } += 1;
    }
    assert!(unclaimed.is_empty(), "in no run: {:?}", unclaimed.keys());
}

/// Returns its address. It notes a job's labels before it closes the connection, which is what ends the job.
fn mock_printer(printed: Printed) -> Arc<str> {
    let listener = TcpListener::bind("127.0.0.1:0").unwrap();
    let address: Arc<str> = format!("socket://{}", listener.local_addr().unwrap()).into();
    let own = address.clone();
    thread::spawn(move || {
        for mut stream in listener.incoming().flatten() {
            // What came before a kill is printed too.
            let mut job = String::new();
            stream.read_to_string(&mut job).ok();
            let labels = job.split_inclusive("^XZ").filter(|label| label.ends_with("^XZ"));
            printed.lock().unwrap().extend(labels.map(|label| (number_on(label), own.clone())));
        }
    });
    address
}

/// Reads the Code 39 in the first row of a ZPL label that has any ink.
fn number_on(label: &str) -> u64 {
    assert!(label.contains("^PQ1\n"), "{label}");
    let picture = label.split_once("^GFA,").unwrap().1.splitn(4, ',').last().unwrap();
    let (mut dots, mut repeats) = (Vec::new(), 0);
    for sign in picture.trim_start_matches([',', ':']).chars().take_while(|sign| !",:".contains(*sign)) {
        match sign {
            'G'..='Y' => repeats += sign as usize - 'F' as usize,
            'g'..='z' => repeats += 20 * (sign as usize - 'f' as usize),
            _ => {
                let bits = [8, 4, 2, 1].map(|bit| sign.to_digit(16).unwrap() & bit != 0);
                dots.extend(bits.repeat(std::mem::take(&mut repeats).max(1)));
            }
        }
    }
    let elements: Vec<_> = dots.chunk_by(bool::eq).skip_while(|run| !run[0]).map(<[bool]>::len).collect();
    // The start character begins with a narrow bar. Each character has nine elements and a gap.
    let digit = |character: &[usize]| {
        let wide = character[..9].iter().fold(0, |bits, width| bits << 1 | u16::from(*width > elements[0]));
        DIGITS.iter().position(|digit| *digit == wide).unwrap() as u64
    };
    elements[10..70].chunks(10).map(digit).fold(0, |number, digit| 10 * number + digit)
}
