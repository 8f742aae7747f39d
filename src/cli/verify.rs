//! `labelproof verify`.

use std::path::PathBuf;

use clap::Args;

use super::read_options::ReadFlags;
use super::verify_run::{self, RunCheckFlags};
use super::{Answer, output};
use crate::camera::Cameras;
use crate::failure::Failure;
use crate::grade::{
    Aperture, Dpi, Grade, Grading, Light, Reflectance, Settings, Tone, VerifiedPicture, VerifiedSymbol,
};
use crate::i18n::{msg, parse_decimal, tr, visible};
use crate::job::verify::{Record, SharpestViews, VerifyingCamera, View, verify_files};
use crate::report::MAX_REPORTED_SYMBOLS;
use crate::scan::ScanOptions;
use crate::store::Home;

/// Unless told how many frames to take, the camera is watched until a symbol has been seen in this many.
const FRAMES_TO_CHOOSE_FROM: usize = 10;

#[derive(Args)]
pub struct Arguments {
    /// PNG, JPEG, BMP, PNM, TIFF or WebP files
    #[arg(value_name = "IMAGE", required_unless_present = "camera", conflicts_with = "camera")]
    pub images: Vec<PathBuf>,
    /// Grade from this camera, with its calibration; the first is 0
    #[arg(long, value_name = "N")]
    pub camera: Option<u32>,
    /// Take this many frames [default: until a symbol has been seen in 10]
    #[arg(long, value_name = "N", conflicts_with = "images", value_parser = clap::value_parser!(u64).range(1..))]
    pub frames: Option<u64>,
    #[command(flatten)]
    pub grading: GradingFlags,
    /// Write a report; a name that ends in .json gives JSON, and for a run .csv gives CSV
    #[arg(long, value_name = "OUT.pdf")]
    pub report: Option<PathBuf>,
    /// Who did the check, for the report
    #[arg(long, value_name = "NAME", requires = "report")]
    pub operator: Option<String>,
    /// Print one line of JSON for each image
    #[arg(long)]
    pub json: bool,
    /// Add each scan's reflectance profile and edges to the JSON
    #[arg(long, requires = "json")]
    pub profiles: bool,
    #[command(flatten)]
    pub read: ReadFlags,
    #[command(flatten)]
    pub run_check: RunCheckFlags,
}

#[derive(Args)]
pub struct GradingFlags {
    /// The lowest grade that passes, from 0 to 4
    #[arg(long, value_name = "G", default_value = "1.5", value_parser = number::<Grade>)]
    min_grade: Grade,
    /// The picture's scale [default: from the file or the calibration]
    #[arg(long, value_name = "N", value_parser = number::<Dpi>)]
    dpi: Option<Dpi>,
    /// The measuring aperture's diameter; needs a scale [default: by the module width]
    #[arg(long, value_name = "MM", value_parser = number::<Aperture>)]
    aperture: Option<Aperture>,
    /// Pixel value / 255 is reflectance [default: the image is sRGB]
    #[arg(long)]
    linear: bool,
    /// The blank label's reflectance, if you know it
    #[arg(long, value_name = "PERCENT", value_parser = number::<Reflectance>)]
    paper: Option<Reflectance>,
    /// The light on the label, for the formal grade
    #[arg(long, value_name = "white|NM", value_parser = light)]
    light: Option<Light>,
}

impl Arguments {
    pub fn scan_options(&self) -> ScanOptions {
        ScanOptions { read: self.read.options(), ..ScanOptions::default() }
    }
}

impl GradingFlags {
    pub fn settings(&self) -> Settings {
        Settings {
            minimum: self.min_grade,
            tone: if self.linear { Tone::Linear } else { Tone::Srgb },
            dpi: self.dpi,
            aperture: self.aperture,
            light: self.light.unwrap_or(Light::Unknown),
            paper: self.paper,
            calibration: None,
        }
    }
}

fn number<T: TryFrom<f64, Error = Failure>>(text: &str) -> Result<T, Failure> {
    parse_decimal(text).ok_or(Failure::input(msg!("grade-bad-number")))?.try_into()
}

fn light(text: &str) -> Result<Light, Failure> {
    match parse_decimal(text) {
        Some(nanometres) => nanometres.try_into().map(Light::Peak),
        None if ["white", "w"].contains(&text.to_lowercase().as_str()) => Ok(Light::White),
        None => Err(Failure::input(msg!("grade-bad-light"))),
    }
}

pub fn run(arguments: Arguments) -> Result<Answer, Failure> {
    let mut inputs = arguments.images.clone();
    if let Some(proof) = arguments.run_check.open(&mut inputs)? {
        return verify_run::run(proof, &arguments, &inputs);
    }
    let operator = arguments.operator.as_deref().unwrap_or_default();
    let begin = |path: &PathBuf| Record::begin(path, operator, &arguments.images);
    let mut record = arguments.report.as_ref().map(begin).transpose()?;
    let mut failures = Vec::new();
    let passed = match arguments.camera {
        Some(index) => from_camera(index, &arguments, &mut record)?,
        None => from_files(&arguments, &mut record, &mut failures)?,
    };
    // With nothing to report, an earlier report of that name is worth more.
    record.filter(|_| failures.len() < arguments.images.len().max(1)).map(Record::write).transpose()?;
    match failures.first() {
        Some(&Failure { cause, .. }) => {
            Err(Failure { cause, message: msg!("decode-unopened", count = failures.len()) })
        }
        None => Ok(passed.into()),
    }
}

/// Whether every image held symbols and all of them passed. A file that cannot be opened does not stop the others.
fn from_files(
    arguments: &Arguments,
    record: &mut Option<Record>,
    failures: &mut Vec<Failure>,
) -> Result<bool, Failure> {
    let mut passed = true;
    verify_files(&arguments.images, arguments.scan_options(), &arguments.grading.settings(), |path, verified| {
        let name = path.to_string_lossy();
        match verified {
            Ok(verified) => {
                passed &= verified.passes();
                record.iter_mut().for_each(|record| record.add(&name, &verified));
                explain_if_unread(&name, &verified);
                print(&name, &verified, arguments)
            }
            Err(failure) => {
                output::note(&failure);
                record.iter_mut().for_each(|record| record.add_unopened(&name, &failure));
                let line = VerifiedPicture::unopened_json(&name, &failure);
                failures.push(failure);
                if arguments.json { output::json(&line) } else { Ok(()) }
            }
        }
    })?;
    Ok(passed)
}

/// Whether symbols were seen, and each passed in its sharpest frame.
fn from_camera(index: u32, arguments: &Arguments, record: &mut Option<Record>) -> Result<bool, Failure> {
    let (settings, name) = (arguments.grading.settings(), format!("camera {index}"));
    let mut camera =
        VerifyingCamera::open(&Cameras::system(), index, &Home::of_user()?, arguments.scan_options(), &settings)?;
    if arguments.frames.is_none() {
        output::note(tr!("verify-waiting"));
    }
    let mut sharpest = SharpestViews::new(MAX_REPORTED_SYMBOLS);
    let each_frame = arguments.json && arguments.frames.is_some();
    for count in 1.. {
        let frame = camera.next_frame()?;
        sharpest.see(&frame);
        if each_frame {
            print(&name, &frame, arguments)?;
        }
        let seen_enough = || sharpest.views().iter().any(|view| view.frames >= FRAMES_TO_CHOOSE_FROM);
        if arguments.frames.map_or_else(seen_enough, |frames| count >= frames) {
            if sharpest.views().is_empty() {
                record.iter_mut().for_each(|record| record.add(&name, &frame));
                explain_if_unread(&name, &frame);
            }
            break;
        }
    }
    for View { verified, frames, spread } in sharpest.views() {
        record.iter_mut().for_each(|record| record.add(&name, verified));
        if !each_frame {
            print(&name, verified, arguments)?;
        }
        if let Some((low, high)) = spread {
            output::note(tr!("verify-spread", frames = *frames, low = low.to_string(), high = high.to_string()));
        }
    }
    Ok(!sharpest.views().is_empty() && sharpest.views().iter().all(|view| view.verified.passes()))
}

fn explain_if_unread(name: &str, verified: &VerifiedPicture) {
    let nothing = verified.symbols.is_empty().then(|| msg!("verify-nothing"));
    if let Some(advice) = verified.hints.first().map(|hint| hint.message()).or(nothing) {
        output::note(format!("{}: {advice}", visible(name)));
    }
}

pub fn print(name: &str, verified: &VerifiedPicture, arguments: &Arguments) -> Result<(), Failure> {
    if arguments.json {
        return output::json(&verified.json(name, arguments.profiles));
    }
    verified.symbols.iter().try_for_each(|symbol| output::line(in_words(name, symbol, verified.settings.minimum)))
}

fn in_words(name: &str, symbol: &VerifiedSymbol, minimum: Grade) -> String {
    let (assessment, grading) = (&symbol.assessment, symbol.assessment.grading());
    let grade = grading.map_or("–".to_owned(), Grading::formal_with_letter);
    let verdict = assessment.verdict(minimum).message();
    let mut lines = vec![
        format!("{}: {}: {}", visible(name), symbol.kind(), visible(&symbol.found.decoded.text)),
        tr!("verify-headline", verdict = verdict, grade = grade, minimum = minimum.to_string()),
    ];
    lines.extend(grading.into_iter().flat_map(figures));
    let causes = grading.iter().flat_map(|grading| &grading.causes);
    lines.extend(causes.map(|cause| format!("{} {} {}", msg!("verify-cause"), cause.message(), cause.cure())));
    lines.extend(
        assessment.picture.problems.iter().map(|problem| format!("{} {}", msg!("verify-picture"), problem.message())),
    );
    let notes = grading
        .iter()
        .flat_map(|grading| grading.notes.iter().map(|note| note.message()).chain([grading.basis.message()]));
    lines.extend(notes.map(|note| format!("{} {note}", msg!("verify-note"))));
    lines.join("\n") + "\n"
}

/// The parameters and the measurements, in columns.
fn figures(grading: &Grading) -> Vec<String> {
    let readings = grading.parameters.iter().map(|reading| {
        let remark = reading.trust.remark().map(|remark| format!("  {remark}")).unwrap_or_default();
        (reading.parameter.name(), format!("{:>7}  {}{remark}", reading.value_text(), reading.grade_text()))
    });
    let mut rows: Vec<_> = readings.collect();
    let mut measurements = grading.measurement_rows();
    measurements.retain(|(name, _)| rows.iter().all(|(graded, _)| graded.to_string() != name.to_string()));
    rows.extend(measurements);
    let width = rows.iter().map(|(name, _)| name.to_string().chars().count()).max().unwrap_or(0);
    let budget = grading.codewords.iter().map(|map| map.budget.message().to_string());
    rows.iter().map(|(name, value)| format!("  {name:width$}  {value}")).chain(budget).collect()
}
