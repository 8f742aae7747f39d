//! What an IPP printer offers, and the job that is asked of it.

use std::fs::File;

use ipp::prelude::{DelimiterTag, IppValue, Operation};

use super::condition::{self, Condition};
use super::follow::Job;
use super::media::{self, Media};
use super::request::{Attributes, Request, keyword, media_type, name};
use super::transport::Endpoint;
use crate::export::{Format, PwgColour};
use crate::failure::Failure;
use crate::i18n::msg;
use crate::print::fault::{Fault, Undelivered};
use crate::print::watch::Watcher;
use crate::print::{Delivery, Profile, Setup};
use crate::units::{Resolution, Size};

const ATTRIBUTES: [&str; 8] = [
    "document-format-supported",
    "printer-make-and-model",
    "printer-resolution-default",
    "printer-resolution-supported",
    "pwg-raster-document-resolution-supported",
    "pwg-raster-document-type-supported",
    "sides-supported",
    "number-up-supported",
];
/// The units of a `resolution` value, by RFC 8011, 5.1.16.
const PER_INCH: i8 = 3;
const PER_CENTIMETRE: i8 = 4;

pub struct Offer {
    endpoint: Endpoint,
    attributes: Attributes,
}

pub struct Ticket {
    endpoint: Endpoint,
    printer: String,
    document_format: &'static str,
    job: Vec<(&'static str, IppValue)>,
}

impl Offer {
    pub fn ask(endpoint: Endpoint, watcher: &dyn Watcher) -> Result<Self, Fault> {
        let wanted = [&ATTRIBUTES[..], &media::ATTRIBUTES, &condition::ATTRIBUTES].concat();
        let answer = Request::new(Operation::GetPrinterAttributes, &endpoint).asking_for(&wanted).send(watcher)?;
        Ok(Self { endpoint, attributes: answer.group(DelimiterTag::PrinterAttributes) })
    }

    /// Settles format, resolution and paper, and has the printer say whether it would take such a job.
    pub fn agree(
        self,
        printer: &str,
        profile: &Profile,
        page: Size,
        watcher: &dyn Watcher,
    ) -> Result<(Ticket, Setup), Failure> {
        let condition = Condition::of(&self.attributes);
        if let Some(detail) = condition.hindrance.as_ref().filter(|_| condition.stopped) {
            return Err(Failure::system(msg!("printer-stopped", printer = printer, detail = detail)));
        }
        let format = self.format(printer, profile)?;
        let mut setup = Setup::unasked(profile, format);
        setup.notes.extend(condition.hindrance.map(|detail| msg!("printer-waits", printer = printer, detail = detail)));
        setup.resolution = self.resolution(printer, profile, format)?;
        let (mut job, mut unknown_paper) = (Vec::new(), None);
        if !format.is_thermal() {
            let media = Media::choose(&self.attributes, page, profile.turn);
            (setup.turn, setup.margins, setup.for_rasteriser) = (media.turn, media.margins, true);
            unknown_paper = (!media.is_offered).then_some(media.size);
            job = self.job_attributes(&media, setup.resolution);
        }
        if format == Format::Pwg {
            setup.pwg_colour = self.pwg_colour().ok_or_else(|| self.no_format(printer))?;
        }
        let document_format = self.document_format(format);
        let ticket = Ticket { endpoint: self.endpoint, printer: printer.to_owned(), document_format, job };
        let lacks =
            |Size { width, height }| msg!("printer-lacks-paper", printer = printer, width = width, height = height);
        match (ticket.validate(watcher), unknown_paper) {
            (Err(Fault::Refused(detail)), Some(size)) => {
                return Err(Failure::system(msg!("printer-refused-paper", lacks = lacks(size), detail = detail)));
            }
            (Err(fault), _) => return Err(fault.before_sending(printer, ticket.endpoint.patience)),
            (Ok(ignored), _) if ignored.is_empty() => {}
            (Ok(ignored), _) => setup.notes.push(msg!("printer-ignores", printer = printer, names = ignored)),
        }
        setup.notes.extend(unknown_paper.map(lacks));
        Ok((ticket, setup))
    }

    fn takes(&self, media_type: &str) -> bool {
        self.attributes.offers("document-format-supported", media_type)
    }

    fn format(&self, printer: &str, profile: &Profile) -> Result<Format, Failure> {
        // Such a queue claims every format and passes each on unchanged, to a printer that may print it as text.
        let is_raw = self.attributes.offers("printer-make-and-model", "Local Raw Printer");
        match profile.format {
            Some(format) => Ok(format),
            None if is_raw => Err(Failure::input(msg!("printer-raw-queue", printer = printer))),
            None => {
                let taken =
                    [Format::Pdf, Format::Pwg].into_iter().find(|&format| self.takes(self.document_format(format)));
                taken.ok_or_else(|| self.no_format(printer))
            }
        }
    }

    fn no_format(&self, printer: &str) -> Failure {
        let formats = self.attributes.texts("document-format-supported").collect::<Vec<_>>().join(", ");
        Failure::system(msg!("printer-no-format", printer = printer, formats = formats))
    }

    fn document_format(&self, format: Format) -> &'static str {
        match format {
            Format::Pdf => "application/pdf",
            Format::Pwg => "image/pwg-raster",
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
    fn resolution(&self, printer: &str, profile: &Profile, format: Format) -> Result<Resolution, Failure> {
        let mut offered = self.resolutions("pwg-raster-document-resolution-supported");
        if format != Format::Pwg || offered.is_empty() {
            offered = self.resolutions("printer-resolution-supported");
        }
        let allowed =
            |resolution: &Resolution| format != Format::Pwg || offered.is_empty() || offered.contains(resolution);
        if let Some(asked) = profile.dpi.filter(|asked| !allowed(asked)) {
            let offered = offered.iter().map(Resolution::to_string).collect::<Vec<_>>().join(", ");
            let message =
                msg!("printer-no-resolution", printer = printer, asked = asked.to_string(), offered = offered);
            return Err(Failure::input(message));
        }
        let usual = self.resolutions("printer-resolution-default").into_iter().find(allowed);
        let finest = offered.iter().copied().max_by_key(|resolution| (resolution.across, resolution.down));
        Ok(profile.dpi.or(usual).or(finest).unwrap_or(format.usual_resolution()))
    }

    fn job_attributes(&self, media: &Media, resolution: Resolution) -> Vec<(&'static str, IppValue)> {
        // Asked for even where it is not listed: printers obey it unlisted, and the rest ignore it.
        let mut job = vec![media.attribute(), ("print-scaling", keyword("none"))];
        if self.attributes.offers("sides-supported", "one-sided") {
            job.push(("sides", keyword("one-sided")));
        }
        if self.attributes.offers("number-up-supported", "1") {
            job.push(("number-up", IppValue::Integer(1)));
        }
        if self.resolutions("printer-resolution-supported").contains(&resolution) {
            let [cross_feed, feed] = [resolution.across, resolution.down].map(|dpi| dpi.nominal() as i32);
            job.push(("printer-resolution", IppValue::Resolution { cross_feed, feed, units: PER_INCH }));
        }
        job
    }
}

impl Ticket {
    fn request(&self, operation: Operation, title: &str) -> Request {
        let request = Request::new(operation, &self.endpoint)
            .with("job-name", name(title))
            .with("document-format", media_type(self.document_format));
        self.job.iter().fold(request, |request, (attribute, value)| request.for_job(attribute, value.clone()))
    }

    /// The names of the attributes that the printer would ignore.
    fn validate(&self, watcher: &dyn Watcher) -> Result<String, Fault> {
        let answer = self.request(Operation::ValidateJob, "labelproof").send(watcher)?;
        Ok(answer.group(DelimiterTag::UnsupportedAttributes).names().collect::<Vec<_>>().join(", "))
    }

    pub fn print(&self, title: &str, document: File, watcher: &dyn Watcher) -> Result<Delivery, Undelivered> {
        let sent = self.request(Operation::PrintJob, title).send_with(document, watcher);
        let answer = sent.map_err(|fault| fault.while_sending(&self.printer, self.endpoint.patience))?;
        let Some(id) = answer.group(DelimiterTag::JobAttributes).number("job-id") else { return Ok(Delivery::Sent) };
        let job = Job { endpoint: &self.endpoint, printer: &self.printer, id };
        job.follow(watcher).map_err(|failure| Undelivered { failure, may_have_printed: true })
    }
}
