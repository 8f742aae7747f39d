//! Jobs through two watchers that are killed at random. `scripts/bench watch-kills` runs it at full size.

use std::collections::HashMap;
use std::fs::File;
use std::io::Write;
use std::thread;
use std::time::Duration;

use super::floor::{Floor, Printer, job, wait_for};

pub struct Trial {
    pub jobs: usize,
    pub printers: usize,
    /// With two, each watcher has a home of its own.
    pub computers: usize,
    /// A watcher is killed each time that up to this many more labels have come out.
    pub labels_between_kills: usize,
    pub seed: u64,
}

#[derive(Debug)]
pub struct Outcome {
    pub kills: usize,
    pub failed: usize,
    /// Of those that failed.
    pub came_out: usize,
}

impl Trial {
    /// Panics if a job prints twice, is lost, or fails for anything but a kill.
    pub fn run(&self, program: &str) -> Outcome {
        let (floor, mut random) = (Floor::new(program), fastrand::Rng::with_seed(self.seed));
        let printers: Vec<_> = (0..self.printers).map(|_| Printer::new()).collect();
        for computer in 0..self.computers {
            (0..).zip(&printers).for_each(|(at, one)| floor.add_profile(computer, &format!("p{at}"), &one.address()));
        }
        let printed = || printers.iter().flat_map(Printer::labels).collect::<Vec<_>>();
        let start = |watcher: usize, flags| floor.watch(watcher % self.computers, flags);
        let (mut watchers, mut kills) = (vec![start(0, &[]), start(1, &[])], 0);
        thread::scope(|scope| {
            let writer = scope.spawn(|| (0..self.jobs).for_each(|id| self.write_job(&floor, id)));
            let is_over = || writer.is_finished() && floor.jobs_in("").is_empty();
            while !is_over() {
                let due = printed().len() + random.usize(0..=self.labels_between_kills);
                wait_for(|| (printed().len() >= due || is_over()).then_some(()));
                // Longer than a job takes, so that the kills fall on each of its steps.
                thread::sleep(Duration::from_micros(random.u64(..40_000)));
                let victim = random.usize(..2);
                watchers[victim].0.kill().unwrap();
                watchers[victim] = start(victim, &[]);
                kills += 1;
            }
        });
        kills += watchers.drain(..).count();
        for mut last in [start(0, &["--once"]), start(1, &["--once"])] {
            assert!(matches!(last.0.wait().unwrap().code(), Some(0 | 1)), "{}", floor.log());
        }
        self.judge(&floor, &printed(), kills)
    }

    /// In place, and in two halves.
    fn write_job(&self, floor: &Floor, id: usize) {
        let text = job(&format!("p{}", id % self.printers), id);
        let (first, second) = text.as_bytes().split_at(text.len() / 2);
        let mut file = File::create(floor.path(&format!("{id}.json"))).unwrap();
        file.write_all(first).unwrap();
        thread::sleep(Duration::from_millis(3));
        file.write_all(second).unwrap();
    }

    fn judge(&self, floor: &Floor, printed: &[String], kills: usize) -> Outcome {
        let ids: HashMap<_, _> = floor.labels(0..self.jobs).into_iter().zip(0..).collect();
        assert_eq!(ids.len(), self.jobs, "every job has a label of its own");
        let mut times = vec![0; self.jobs];
        printed.iter().for_each(|label| times[ids[label]] += 1);
        let (done, failed) = (floor.jobs_in("done"), floor.jobs_in("failed"));
        assert_eq!(done.len() + failed.len(), self.jobs, "{}", floor.log());
        let mut came_out = 0;
        for (id, times) in times.into_iter().enumerate() {
            let name = format!("{id}.json");
            if done.contains(&name) {
                assert_eq!((times, &floor.result(&format!("done/{name}"))["state"]), (1, &"printed".into()), "{name}");
            } else {
                assert!(failed.contains(&name) && times <= 1, "{name} printed {times} times");
                let result = floor.result(&format!("failed/{name}"));
                assert!(result["state"] == "unknown" && result["run"].is_i64(), "{result}");
                came_out += times;
            }
        }
        assert!(failed.len() <= kills, "{} failed for {kills} kills", failed.len());
        Outcome { kills, failed: failed.len(), came_out }
    }
}
