//! `labelproof watch`.

use std::io;
use std::path::PathBuf;
use std::time::Duration;

use clap::{Args, value_parser};
use tracing::Level;
use tracing_subscriber::filter::Targets;
use tracing_subscriber::layer::SubscriberExt;

use super::Answer;
use super::printing::WaitFlags;
use super::progress::with_progress;
use crate::data::TextEncoding;
use crate::failure::Failure;
use crate::job::watch::{Settings, watch};
use crate::print::Network;
use crate::store::Home;

#[derive(Args)]
pub struct Arguments {
    /// Holds the designs and the job files, NAME.json, which move to done/ or failed/ in it
    folder: PathBuf,
    /// Handle the jobs that are waiting, and end. Those of a printer that is off stay in the folder
    #[arg(long)]
    once: bool,
    /// Fail a job file that is cut short once it has not grown for this long
    #[arg(long, value_name = "SECONDS", default_value_t = Settings::USUAL_PAUSE.as_secs())]
    #[arg(value_parser = value_parser!(u64).range(1..=86_400))]
    longest_pause: u64,
    /// Encoding of the job files that are not in Unicode, such as windows-1251
    #[arg(long, value_name = "NAME")]
    encoding: Option<TextEncoding>,
    #[command(flatten)]
    wait: WaitFlags,
}

pub fn run(Arguments { folder, once, longest_pause, encoding, wait }: Arguments) -> Result<Answer, Failure> {
    let log = tracing_subscriber::fmt().with_writer(io::stderr).with_target(false).log_internal_errors(false);
    // What other crates log is not held to our rules for passwords and users' text.
    let ours = Targets::new().with_target(env!("CARGO_CRATE_NAME"), Level::INFO);
    tracing::subscriber::set_global_default(log.finish().with(ours)).ok();
    let network = Network { timeout: wait.timeout(), ..Network::of_system() };
    let settings = Settings { once, longest_pause: Duration::from_secs(longest_pause), encoding, network };
    let home = Home::of_user()?;
    let tally = with_progress(|stop| watch(&home, &folder, &settings, stop))?;
    Ok((!once || tally.failed == 0).into())
}
