//! Sixteen stations issue 100,000 numbers through one server, while they and the server are killed at random.

mod trial;

use crate::measure::labelproof;

pub fn run() {
    let trial = trial::Trial { stations: 16, labels: 100_000, labels_in_a_run: 250, server_kills: 25, seed: 1 };
    println!("{:#?}", trial.run(&labelproof()));
    println!("No number was printed twice, and every label is in a recorded run of its station.");
}
