//! What an IPP printer offers, and the job that follows from it.

use ipp::prelude::{DelimiterTag, IppValue, Operation};

use super::condition::{self, Condition};
use super::media::{self, Media};
use super::request::{Attributes, Request, keyword, name};
use super::ticket::Ticket;
use super::transport::Endpoint;
use crate::export::{Format, Intake, PdfPaper, PwgColour};
use crate::failure::Failure;
use crate::i18n::msg;
use crate::layout::{Fault, Finding};
use crate::print::delivery::PrinterError;
use crate::print::driver::{self, Driver};
use crate::print::paper::{Feed, same};
use crate::print::profile::Profile;
use crate::print::setup::{Setup, no_resolution};
use crate::print::waiting::Watcher;
use crate::units::{Resolution, Size};

const ATTRIBUTES: [&str; 12] = [
    "document-format-supported",
    "printer-make-and-model",
    "printer-resolution-default",
    "printer-resolution-supported",
    "printer-type",
    "pwg-raster-document-resolution-supported",
    "pwg-raster-document-type-supported",
    "sides-supported",
    "number-up-supported",
    "copies-default",
    "job-sheets-default",
    "orientation-requested-default",
];
/// The units of a `resolution` value, by RFC 8011, 5.1.16.
const PER_INCH: i8 = 3;
const PER_CENTIMETRE: i8 = 4;
/// The values of `orientation-requested` that turn a page, and the one that does not (RFC 8011, 5.2.10).
const TURNED: std::ops::RangeInclusive<i32> = 4..=6;
const PORTRAIT: i32 = 3;
/// The bit of `printer-type` that marks a class, whose printers may have different drivers.
const CLASS: i32 = 1;
const CUPS_RASTER: &str = "application/vnd.cups-raster";

type JobAttributes = Vec<(String, IppValue)>;

pub struct Offer {
    endpoint: Endpoint,
    printer: String,
    attributes: Attributes,
}

impl Offer {
    pub fn ask(endpoint: Endpoint, printer: &str, watcher: &dyn Watcher) -> Result<Self, PrinterError> {
        let wanted = [&ATTRIBUTES[..], &media::ATTRIBUTES, &condition::ATTRIBUTES].concat();
        let request = Request::new(Operation::GetPrinterAttributes, &endpoint).asking_for(&wanted);
        let attributes = request.send_when_free(None, watcher)?.group(DelimiterTag::PrinterAttributes);
        Ok(Self { endpoint, printer: printer.to_owned(), attributes })
    }

    /// Settles format, resolution and paper, and has the printer say whether it would take such a job.
    pub fn agree(self, profile: &Profile, page: Size, watcher: &dyn Watcher) -> Result<(Ticket, Setup), Failure> {
        let (printer, condition) = (&self.printer, Condition::of(&self.attributes));
        if let Some(detail) = condition.hindrance.as_ref().filter(|_| condition.stopped) {
            return Err(Failure::system(msg!("printer-stopped", printer = printer, detail = detail)));
        }
        let mut setup = Setup::unasked(profile, self.format(profile)?);
        if let Some(detail) = condition.hindrance {
            let problem = msg!("printer-waits", printer = printer, detail = detail);
            setup.findings.push(Finding::warning(Fault::PrinterState, problem));
        }
        setup.resolution = self.resolution(profile, setup.format)?;
        let mut job = self.once_only();
        if !setup.format.is_thermal() {
            job.extend(match self.driver(&mut setup, watcher)? {
                Some(driver) => self.through_driver(driver, page, &mut setup)?,
                None => self.without_driver(page, &mut setup)?,
            });
            if setup.format != Format::CupsRaster {
                job.extend(self.as_laid_out(setup.resolution));
            }
        }
        let document_format = self.document_format(setup.format);
        let mut ticket = Ticket::new(self.endpoint, self.printer, document_format, job);
        // A printer that refuses the job would only hide the finding that says why.
        if !setup.findings.iter().any(Finding::is_error) {
            ticket.validate(&mut setup, watcher)?;
        }
        Ok((ticket, setup))
    }

    fn is_cups_queue(&self) -> bool {
        self.attributes.number("printer-type").is_some()
    }

    fn driver(&self, setup: &mut Setup, watcher: &dyn Watcher) -> Result<Option<Driver>, Failure> {
        if !self.is_cups_queue() || setup.format != Format::Pdf {
            return Ok(None);
        }
        match Request::new(Operation::CupsGetPPD, &self.endpoint).send_when_free(None, watcher) {
            Ok(response) => Ok(Some(Driver::new(&response.data)).filter(Driver::lists_papers)),
            Err(PrinterError::NotFound) => Ok(None),
            Err(PrinterError::Refused(_) | PrinterError::Login(_)) => {
                let problem = msg!("printer-driver-hidden", printer = &self.printer);
                setup.findings.push(Finding::warning(Fault::PrinterState, problem));
                Ok(None)
            }
            Err(error) => Err(error.before_sending(&self.printer, self.endpoint.timeout)),
        }
    }

    fn through_driver(&self, mut driver: Driver, page: Size, setup: &mut Setup) -> Result<JobAttributes, Failure> {
        let profile = setup.profile.clone();
        let lacks = driver.choose_thermal(&profile.thermal(), &self.printer);
        setup.findings.extend(lacks.into_iter().map(|problem| Finding::error(Fault::SettingDropped, problem)));
        setup.feed = driver.feed();
        profile.dpi.into_iter().for_each(|asked| driver.choose_resolution(asked));
        let usual = || self.resolutions("printer-resolution-default").first().copied();
        let drawn = driver.resolution().or_else(usual).filter(|_| driver.takes_raster());
        match (drawn, profile.dpi) {
            (Some(drawn), Some(asked)) if !divides(asked, drawn) => {
                return Err(self.no_resolution(asked, &[driver.resolutions(), vec![drawn]].concat()));
            }
            (Some(drawn), None) => setup.resolution = drawn,
            _ => {}
        }
        match driver.choose_paper(page, profile.turn) {
            Some((paper, turn)) => {
                (setup.turn, setup.margins) = (turn, Some(driver::margins(&paper, page, turn)));
                let is_class = self.attributes.number("printer-type").is_some_and(|bits| bits & CLASS != 0);
                let takes_dots = setup.feed == Feed::Rolls && self.takes(CUPS_RASTER) && !is_class;
                let wants_dots = takes_dots && profile.format.is_none() && drawn == Some(setup.resolution);
                (setup.format, setup.intake) = match driver.raster(&paper, setup.resolution).filter(|_| wants_dots) {
                    Some(raster) => (Format::CupsRaster, Intake::Driver(raster)),
                    None => (Format::Pdf, Intake::Pdf(driver.pdf_paper(&paper))),
                };
            }
            None => {
                let size = setup.turn.size(page);
                setup.intake = Intake::Pdf(PdfPaper::of(size));
                setup.note_unknown_paper(&self.printer, size);
            }
        }
        Ok(driver.chosen().iter().map(|(option, choice)| (option.clone(), name(choice))).collect())
    }

    fn without_driver(&self, page: Size, setup: &mut Setup) -> Result<JobAttributes, Failure> {
        let (printer, media) = (&self.printer, Media::choose(&self.attributes, page, setup.profile.turn));
        (setup.turn, setup.margins, setup.feed) = (media.turn, media.margins, media::feed(&self.attributes));
        setup.intake = match setup.format {
            Format::Pwg => Intake::Pwg(self.pwg_colour().ok_or_else(|| self.no_format())?),
            _ => Intake::Pdf(PdfPaper::of(media.size)),
        };
        setup.refuse_thermal_settings(printer);
        let offered = self.resolutions("printer-resolution-supported");
        if setup.format == Format::Pdf
            && !offered.is_empty()
            && !offered.iter().any(|&own| divides(setup.resolution, own))
        {
            let problem = self.no_resolution(setup.resolution, &offered).message;
            setup.findings.push(Finding::error(Fault::SettingDropped, problem));
        }
        // CUPS cannot see into a printer, and lists the region's common sizes as loaded.
        let loaded = if self.is_cups_queue() { Vec::new() } else { media::loaded(&self.attributes) };
        if !media.is_offered {
            setup.note_unknown_paper(printer, media.size);
        } else if loaded.iter().any(|&size| same(size, media.size) || same(size.swapped(), media.size)) {
            setup.feed = Feed::Unknown;
        } else if let Some(other) = loaded.first() {
            let problem = msg!(
                "printer-other-paper",
                printer = printer,
                width = page.width,
                height = page.height,
                loaded_width = other.width,
                loaded_height = other.height
            );
            setup.findings.push(setup.wrong_paper(problem, false));
        }
        let (attribute, value) = media.attribute();
        Ok(vec![(attribute.to_owned(), value)])
    }

    /// Overrules a queue that would repeat every label, or print a banner page on the stock.
    fn once_only(&self) -> JobAttributes {
        let repeats = self.attributes.number("copies-default").is_some_and(|copies| copies != 1);
        let has_banner = self.attributes.texts("job-sheets-default").any(|banner| banner != "none");
        let copies = (repeats || self.is_cups_queue()).then(|| ("copies".to_owned(), IppValue::Integer(1)));
        copies.into_iter().chain(has_banner.then(|| ("job-sheets".to_owned(), name("none")))).collect()
    }

    /// Overrules whatever would scale, turn, gather or leave out pages.
    fn as_laid_out(&self, resolution: Resolution) -> JobAttributes {
        // Asked for even where it is not listed: printers obey it unlisted, and the rest ignore it.
        let mut job = vec![("print-scaling", keyword("none"))];
        if self.attributes.offers("sides-supported", "one-sided") {
            job.push(("sides", keyword("one-sided")));
        }
        if self.attributes.offers("number-up-supported", "1") {
            job.push(("number-up", IppValue::Integer(1)));
        }
        if self.attributes.number("orientation-requested-default").is_some_and(|usual| TURNED.contains(&usual)) {
            job.push(("orientation-requested", IppValue::Enum(PORTRAIT)));
        }
        if self.resolutions("printer-resolution-supported").contains(&resolution) {
            let [cross_feed, feed] = [resolution.across, resolution.down].map(|dpi| dpi.nominal() as i32);
            job.push(("printer-resolution", IppValue::Resolution { cross_feed, feed, units: PER_INCH }));
        }
        // A queue does not tell whether it has defaults for these.
        if self.is_cups_queue() {
            job.extend(["fit-to-page", "mirror"].map(|option| (option, IppValue::Boolean(false))));
            job.extend([("page-set", keyword("all")), ("page-border", keyword("none"))]);
            job.push(("page-ranges", IppValue::RangeOfInteger { min: 1, max: i32::MAX - 1 }));
        }
        job.into_iter().map(|(attribute, value)| (attribute.to_owned(), value)).collect()
    }

    fn takes(&self, media_type: &str) -> bool {
        self.attributes.offers("document-format-supported", media_type)
    }

    fn format(&self, profile: &Profile) -> Result<Format, Failure> {
        // Such a queue claims every format and passes each on unchanged, to a printer that may print it as text.
        let is_raw = self.attributes.offers("printer-make-and-model", "Local Raw Printer");
        match profile.format {
            Some(format) => Ok(format),
            None if is_raw => Err(Failure::input(msg!("printer-raw-queue", printer = &self.printer))),
            None => {
                let taken =
                    [Format::Pdf, Format::Pwg].into_iter().find(|&format| self.takes(self.document_format(format)));
                taken.ok_or_else(|| self.no_format())
            }
        }
    }

    fn no_format(&self) -> Failure {
        let formats = self.attributes.texts("document-format-supported").collect::<Vec<_>>().join(", ");
        Failure::system(msg!("printer-no-format", printer = &self.printer, formats = formats))
    }

    fn document_format(&self, format: Format) -> &'static str {
        match format {
            Format::Pdf => "application/pdf",
            Format::Pwg => "image/pwg-raster",
            Format::CupsRaster => CUPS_RASTER,
            _ if self.takes("application/vnd.cups-raw") => "application/vnd.cups-raw",
            Format::Zpl if self.takes("application/vnd.zebra-zpl") => "application/vnd.zebra-zpl",
            _ => "application/octet-stream",
        }
    }

    fn pwg_colour(&self) -> Option<PwgColour> {
        const TYPES: &str = "pwg-raster-document-type-supported";
        let untold = self.attributes.values(TYPES).is_empty();
        PwgColour::ALL.into_iter().find(|colour| untold || self.attributes.offers(TYPES, colour.keyword()))
    }

    fn resolutions(&self, attribute: &str) -> Vec<Resolution> {
        let resolution = |value: &IppValue| {
            let &IppValue::Resolution { cross_feed, feed, units } = value else { return None };
            let dpi = |dots: i32| (f64::from(dots) * if units == PER_CENTIMETRE { 2.54 } else { 1.0 }).round() as u32;
            Resolution::new(dpi(cross_feed), dpi(feed))
        };
        self.attributes.values(attribute).iter().filter_map(resolution).collect()
    }

    /// The profile's, or else the printer's own. A raster must be at one that the printer lists.
    fn resolution(&self, profile: &Profile, format: Format) -> Result<Resolution, Failure> {
        let mut offered = self.resolutions("pwg-raster-document-resolution-supported");
        if format != Format::Pwg || offered.is_empty() {
            offered = self.resolutions("printer-resolution-supported");
        }
        let allowed =
            |resolution: &Resolution| format != Format::Pwg || offered.is_empty() || offered.contains(resolution);
        if let Some(asked) = profile.dpi.filter(|asked| !allowed(asked)) {
            return Err(self.no_resolution(asked, &offered));
        }
        let usual = self.resolutions("printer-resolution-default").into_iter().find(allowed);
        let finest = offered.iter().copied().max_by_key(|resolution| (resolution.across, resolution.down));
        Ok(profile.dpi.or(usual).or(finest).unwrap_or(format.usual_resolution()))
    }

    fn no_resolution(&self, asked: Resolution, offered: &[Resolution]) -> Failure {
        no_resolution(&self.printer, asked, offered)
    }
}

/// Whether bars that stand on the first resolution's dots also stand on the second's.
fn divides(coarse: Resolution, fine: Resolution) -> bool {
    fine.across.nominal().is_multiple_of(coarse.across.nominal())
        && fine.down.nominal().is_multiple_of(coarse.down.nominal())
}
