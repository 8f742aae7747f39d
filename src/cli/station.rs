//! `labelproof station`.

use std::path::PathBuf;
use std::time::Duration;

use clap::{Args, value_parser};

use super::Answer;
use super::verify::GradingFlags;
use crate::failure::Failure;
use crate::i18n::Language;
use crate::inspect::Rules;
use crate::job::station::{CheckOptions, MOST_COPIES, Options, USUAL_MOST_COPIES};

const CAMERA: &str = "Checking each label";

#[derive(Args)]
pub struct Arguments {
    /// A .label file, or a folder of them to choose from
    design: PathBuf,
    /// A profile, a CUPS queue or an address; it is remembered [default: the last one used]
    #[arg(long, value_name = "NAME")]
    printer: Option<String>,
    /// The column in which to look for what is scanned; it is remembered [default: the one in the label's barcode]
    #[arg(long, value_name = "COLUMN")]
    key: Option<String>,
    /// Answer one of the design's questions, which is then not asked; may be repeated
    #[arg(long = "set", value_name = "NAME=VALUE")]
    answers: Vec<String>,
    /// Ask for no quantity, and print so many labels for each scan
    #[arg(long, value_name = "N", value_parser = value_parser!(u32).range(1..=i64::from(MOST_COPIES)))]
    copies: Option<u32>,
    /// The greatest quantity that the operator may give
    #[arg(long, value_name = "N", default_value_t = USUAL_MOST_COPIES, value_parser = value_parser!(u32).range(1..=i64::from(MOST_COPIES)))]
    max_copies: u32,
    /// Buzz when something is wrong
    #[arg(long)]
    sound: bool,
    /// Fill the screen
    #[arg(long)]
    fullscreen: bool,
    /// Check each label with this camera before the next is sent; the first is 0
    #[arg(long, value_name = "N", help_heading = CAMERA)]
    camera: Option<u32>,
    /// A label that has not passed so long after the printer took it stops the station
    #[arg(long, value_name = "SECONDS", default_value_t = 10, value_parser = value_parser!(u64).range(1..=3600))]
    #[arg(requires = "camera", help_heading = CAMERA)]
    wait: u64,
    /// A label passes when it is read, whatever its grade
    #[arg(long, requires = "camera", help_heading = CAMERA)]
    content_only: bool,
    /// Check text, lines and pictures too
    #[arg(long, requires = "camera", help_heading = CAMERA)]
    whole_label: bool,
    #[command(flatten, next_help_heading = CAMERA)]
    grading: GradingFlags,
}

pub fn run(arguments: Arguments, language: Option<Language>) -> Result<Answer, Failure> {
    let Arguments { design, printer, key, answers, copies, content_only, whole_label, .. } = arguments;
    let settings = arguments.grading.settings();
    let rules = Rules { minimum: settings.minimum, content_only, whole_label, ..Rules::default() };
    let check = arguments.camera.map(|camera| CheckOptions {
        camera,
        settings,
        rules,
        patience: Duration::from_secs(arguments.wait),
    });
    let options =
        Options { path: design, printer, key_column: key, answers, copies, most_copies: arguments.max_copies, check };
    options.check_path()?;
    open(options, arguments.sound, arguments.fullscreen, language).map(|()| Answer::Yes)
}

#[cfg(feature = "gui")]
use crate::app::run_station as open;

#[cfg(not(feature = "gui"))]
fn open(_: Options, _: bool, _: bool, _: Option<Language>) -> Result<(), Failure> {
    Err(Failure::input(crate::i18n::msg!("window-not-built")))
}
