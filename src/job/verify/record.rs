//! The report of what was verified, as PDF or JSON.

use std::fs::File;
use std::io::{self, BufWriter, Seek, Write};
use std::path::{Path, PathBuf};
use std::sync::Arc;

use jiff::ZonedDateTime;
use serde_json::{Value, json};

use super::still::Still;
use crate::export;
use crate::failure::Failure;
use crate::files::{self, Draft};
use crate::grade::{Settings, VerifiedPicture};
use crate::i18n::msg;
use crate::imaging::PictureName;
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
    Json(JsonSpool),
}

/// A JSON report so far. Each picture's scans take a great deal of room, so it waits on the disk, in a file that has no
/// name and so cannot be left behind.
struct JsonSpool {
    file: BufWriter<File>,
    is_empty: bool,
}

impl JsonSpool {
    fn beside(path: &Path, operator: &str, time: &ZonedDateTime) -> io::Result<Self> {
        let folder = path.parent().filter(|folder| !folder.as_os_str().is_empty()).unwrap_or(Path::new("."));
        let mut file = BufWriter::new(tempfile::tempfile_in(folder)?);
        let (version, time) = (VerifiedPicture::JSON_VERSION, time.strftime("%Y-%m-%dT%H:%M:%S%:z").to_string());
        write!(file, r#"{{"version":{version},"operator":{},"time":"{time}","pictures":["#, json!(operator))?;
        Ok(Self { file, is_empty: true })
    }

    fn add(&mut self, picture: &Value) -> io::Result<()> {
        if !std::mem::take(&mut self.is_empty) {
            self.file.write_all(b",")?;
        }
        Ok(serde_json::to_writer(&mut self.file, picture)?)
    }

    fn finish(mut self, draft: &mut Draft) -> io::Result<()> {
        self.file.write_all(b"]}\n")?;
        self.file.rewind()?;
        io::copy(self.file.get_mut(), draft).map(drop)
    }
}

impl Record {
    /// Refuses, before any work, a report that cannot be written or that would take the place of one of `inputs`.
    pub fn begin(path: &Path, operator: &str, inputs: &[PathBuf]) -> Result<Self, Failure> {
        let is_json = match path.extension().map(|extension| extension.to_ascii_lowercase()) {
            Some(extension) if extension == "pdf" || extension == "json" => extension == "json",
            _ => return Err(Failure::input(msg!("verify-report-unknown-form", path = path))),
        };
        export::check_destination(path, inputs)?;
        let time = ZonedDateTime::now();
        let form = match is_json {
            true => Form::Json(JsonSpool::beside(path, operator, &time).map_err(|e| files::write_failure(path, &e))?),
            false => Form::Pdf(VerificationReport::new(operator, time).into()),
        };
        Ok(Self { path: path.to_owned(), form })
    }

    pub fn add(&mut self, name: &PictureName, verified: &VerifiedPicture) -> Result<(), Failure> {
        let in_pdf = |report: &mut VerificationReport| report.add(&name.to_string(), verified);
        self.add_entry(in_pdf, || verified.json(name, true))
    }

    /// A file or a page that could not be opened. Left out, it would let a report of the others seem complete.
    pub fn add_unopened(&mut self, name: &PictureName, failure: &Failure) -> Result<(), Failure> {
        let in_pdf = |report: &mut VerificationReport| report.add_unopened(&name.to_string(), failure);
        self.add_entry(in_pdf, || VerifiedPicture::unopened_json(name, failure))
    }

    /// All or nothing.
    pub fn write(self) -> Result<(), Failure> {
        match self.form {
            Form::Pdf(report) => report.write(&self.path),
            Form::Json(spool) => {
                let mut draft = Draft::new(&self.path)?;
                spool.finish(&mut draft).map_err(|error| files::write_failure(&self.path, &error))?;
                draft.close()?.publish()
            }
        }
    }

    fn add_entry(
        &mut self,
        in_pdf: impl FnOnce(&mut VerificationReport),
        as_json: impl FnOnce() -> Value,
    ) -> Result<(), Failure> {
        match &mut self.form {
            Form::Pdf(report) => in_pdf(report),
            Form::Json(spool) => spool.add(&as_json()).map_err(|error| files::write_failure(&self.path, &error))?,
        }
        Ok(())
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
    let mut inputs: Vec<_> = stills.iter().filter_map(|(still, _)| still.path().map(Path::to_owned)).collect();
    inputs.dedup();
    let mut record = Record::begin(path, operator, &inputs)?;
    progress.start(stills.len());
    for (still, known) in stills {
        // A file that is still waiting its turn has not been taken apart yet.
        let pages = known.is_none().then(|| still.pages()).flatten();
        for still in pages.as_deref().unwrap_or(std::slice::from_ref(still)) {
            match known.clone().map_or_else(|| still.verify(options, settings).map(Arc::new), Ok) {
                Ok(verified) => record.add(&still.name(), &verified)?,
                Err(failure) => record.add_unopened(&still.name(), &failure)?,
            }
            progress.advance(0)?;
        }
        progress.advance(1)?;
    }
    record.write()
}
