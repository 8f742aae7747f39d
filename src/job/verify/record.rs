//! The report of what was verified, as PDF or JSON.

use std::path::{Path, PathBuf};
use std::sync::Arc;

use jiff::ZonedDateTime;
use serde_json::{Value, json};

use super::Still;
use crate::export;
use crate::failure::Failure;
use crate::files;
use crate::grade::{Settings, VerifiedPicture};
use crate::i18n::msg;
use crate::job::Progress;
use crate::report::VerificationReport;
use crate::scan::ScanOptions;

/// A report in the making, in the form that its file's name asks for.
pub struct Record {
    path: PathBuf,
    form: Form,
}

enum Form {
    Pdf(Box<VerificationReport>),
    Json { operator: String, time: ZonedDateTime, pictures: Vec<Value> },
}

impl Record {
    /// Refuses, before any work, a report that cannot be written or that would take the place of one of `inputs`.
    pub fn begin(path: &Path, operator: &str, inputs: &[PathBuf]) -> Result<Self, Failure> {
        let time = ZonedDateTime::now();
        let form = match path.extension().map(|extension| extension.to_ascii_lowercase()) {
            Some(extension) if extension == "pdf" => Form::Pdf(VerificationReport::new(operator, time).into()),
            Some(extension) if extension == "json" => {
                Form::Json { operator: operator.to_owned(), time, pictures: Vec::new() }
            }
            _ => return Err(Failure::input(msg!("verify-report-unknown-form", path = path))),
        };
        export::check_destination(path, inputs)?;
        Ok(Self { path: path.to_owned(), form })
    }

    /// `source` names the file or the camera.
    pub fn add(&mut self, source: &str, verified: &VerifiedPicture) {
        match &mut self.form {
            Form::Pdf(report) => report.add(source, verified),
            Form::Json { pictures, .. } => pictures.push(verified.json(source, true)),
        }
    }

    /// A file that could not be opened. Left out, it would let a report of the others seem complete.
    pub fn add_unopened(&mut self, source: &str, failure: &Failure) {
        match &mut self.form {
            Form::Pdf(report) => report.add_unopened(source, failure),
            Form::Json { pictures, .. } => pictures.push(VerifiedPicture::unopened_json(source, failure)),
        }
    }

    /// All or nothing.
    pub fn write(self) -> Result<(), Failure> {
        match self.form {
            Form::Pdf(report) => report.write(&self.path),
            Form::Json { operator, time, pictures } => {
                let time = time.strftime("%Y-%m-%dT%H:%M:%S%:z").to_string();
                let version = VerifiedPicture::JSON_VERSION;
                let report = json!({ "version": version, "operator": operator, "time": time, "pictures": pictures });
                files::write(&self.path, format!("{report}\n").as_bytes())
            }
        }
    }
}

/// A report of these pictures. Those that come without their result are graded again, one at a time.
pub fn write_record(
    path: &Path,
    operator: &str,
    stills: &[(Still, Option<Arc<VerifiedPicture>>)],
    (options, settings): (ScanOptions, &Settings),
    progress: &Progress,
) -> Result<(), Failure> {
    let inputs: Vec<_> = stills.iter().filter_map(|(still, _)| still.path().map(Path::to_owned)).collect();
    let mut record = Record::begin(path, operator, &inputs)?;
    progress.start(stills.len());
    for (still, known) in stills {
        match known.clone().map_or_else(|| still.verify(options, settings).map(Arc::new), Ok) {
            Ok(verified) => record.add(&still.name(), &verified),
            Err(failure) => record.add_unopened(&still.name(), &failure),
        }
        progress.advance(1)?;
    }
    record.write()
}
