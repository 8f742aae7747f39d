//! `labelproof runs`.

use super::Answer;
use crate::failure::Failure;

#[derive(clap::Subcommand)]
pub enum Command {}

pub fn run(command: Command) -> Result<Answer, Failure> {
    match command {}
}
