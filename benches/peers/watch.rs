//! The watched folder: a job's way to the printer against a `print` process for each, and the trial with kills.
//!
//! Latency and rate are wall time, as most of a job's time is spent waiting for the disk.

#[path = "../../tests/cli/watch/floor.rs"]
mod floor;
#[path = "../../tests/cli/watch/trial.rs"]
mod trial;

use std::path::Path;
use std::time::{Duration, Instant};
use std::{fs, thread};

use serde_json::json;

use self::floor::{Floor, Printer};
use self::trial::Trial;
use crate::measure::labelproof;

/// It has a counter, so each job uses up a number.
const TEMPLATE: &str = concat!(env!("CARGO_MANIFEST_DIR"), "/assets/templates/asset-tag.label");
const ROWS: &str = r#"[{"item": "Label printer", "tags": 1}]"#;
const SINGLE_JOBS: usize = 50;
const BURST: usize = 250;
const ROUNDS: usize = 3;
const OLD_RUNS: u32 = 100_000;

struct Site {
    floor: Floor,
    printer: Printer,
    jobs: usize,
}

impl Site {
    fn new(old_runs: u32) -> Self {
        let mut site = Self { floor: Floor::new(&labelproof()), printer: Printer::new(), jobs: 0 };
        site.floor.add_profile(0, "zebra", &site.printer.address());
        site.floor.write("tag.label", fs::read(TEMPLATE).unwrap());
        site.floor.write("rows.txt", ROWS);
        site.print();
        repeat_first_run(&site.floor.home(0).join("runs.sqlite"), old_runs);
        site
    }

    fn print(&mut self) {
        let job = ["print", "jobs/tag.label", "--data", "jobs/rows.txt", "--set", "owner=Stores", "--printer", "zebra"];
        self.floor.run(0, &job, 0);
        self.jobs += 1;
    }

    fn put_job(&mut self) {
        let rows: serde_json::Value = ROWS.parse().unwrap();
        let job = json!({ "design": "tag.label", "printer": "zebra", "rows": rows, "set": { "owner": "Stores" } });
        self.jobs += 1;
        self.floor.write(&format!("{}.json", self.jobs), job.to_string());
    }

    /// Seconds from the first of these jobs until the printer has the last.
    fn time(&mut self, count: usize, give: fn(&mut Self)) -> f64 {
        // The job before has been put away by then.
        thread::sleep(Duration::from_millis(30));
        let start = Instant::now();
        (0..count).for_each(|_| give(self));
        (self.printer.wait_for(self.jobs) - start).as_secs_f64()
    }

    /// The median and the 95th percentile of single jobs in milliseconds, and jobs a second.
    fn measure(&mut self, burst: usize, give: fn(&mut Self)) -> [f64; 3] {
        let mut times: Vec<_> = (0..SINGLE_JOBS).map(|_| 1e3 * self.time(1, give)).collect();
        times.sort_by(f64::total_cmp);
        [times[SINGLE_JOBS / 2], times[SINGLE_JOBS * 95 / 100], burst as f64 / self.time(burst, give)]
    }
}

fn repeat_first_run(history: &Path, count: u32) {
    let copies = format!(
        "BEGIN;
         WITH RECURSIVE n (i) AS (SELECT 1 UNION ALL SELECT i + 1 FROM n WHERE i < {count})
         INSERT INTO runs (created, design, destination, labels, state)
             SELECT created, design, destination, labels, state FROM n, runs WHERE id = 1 AND i <= {count};
         INSERT INTO specs SELECT id, (SELECT spec FROM specs WHERE run = 1) FROM runs WHERE id > 1;
         INSERT INTO checks (run) SELECT id FROM runs WHERE id > 1;
         UPDATE accounted SET last_run = (SELECT max(id) FROM runs);
         COMMIT"
    );
    rusqlite::Connection::open(history).unwrap().execute_batch(&copies).unwrap();
}

pub fn speed() {
    let (mut fresh, mut old) = (Site::new(0), Site::new(OLD_RUNS));
    let _watchers = [fresh.floor.watch(0, &[]), old.floor.watch(0, &[])];
    let round = |_| {
        [fresh.measure(BURST, Site::put_job), old.measure(BURST, Site::put_job), fresh.measure(BURST / 5, Site::print)]
    };
    let rounds: Vec<_> = (0..ROUNDS).map(round).collect();
    let best = |way: usize| {
        let figures = rounds.iter().map(|round| round[way]);
        figures.reduce(|[a, b, c], [x, y, z]| [a.min(x), b.min(y), c.max(z)]).unwrap()
    };
    let [first_median, _, first_rate] = best(0);
    for (way, name) in
        ["watch", "watch, 100,000 runs in the history", "a print process for each job"].iter().enumerate()
    {
        let [median, slow, rate] = best(way);
        println!(
            "{name}: to the printer in {median:.1} ms (95 % within {slow:.1}), {rate:.0} jobs a second; \
             ratios to the first {:.2} and {:.2}",
            median / first_median,
            rate / first_rate
        );
    }
}

pub fn kills() {
    let seed = std::env::var("SEED").map_or(1, |seed| seed.parse().unwrap());
    for printers in [1, 3] {
        let outcome = Trial { jobs: 1_000, printers, computers: 2, labels_between_kills: 6, seed }.run(&labelproof());
        println!(
            "1,000 jobs, printers: {printers}. {} kills; none printed twice or was lost; {} failed as unknown, \
             of which {} had come out",
            outcome.kills, outcome.failed, outcome.came_out
        );
    }
}
