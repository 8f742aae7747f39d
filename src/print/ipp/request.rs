//! IPP requests, and the attributes of their answers (RFC 8011).

use std::fs::File;
use std::io::{self, Cursor, Read, Seek};
use std::time::{Duration, Instant};

use ipp::parser::IppParser;
use ipp::prelude::*;
use ipp::reader::IppReader;
use ipp::value::BoundedString;

use super::transport::Endpoint;
use crate::i18n::msg;
use crate::print::delivery::{LoginProblem, PrinterError};
use crate::print::waiting::{Guarded, Watcher, pause, unless_cancelled};

const FIRST_BUSY_WAIT: Duration = Duration::from_millis(250);
/// Each try may carry the whole document.
const LONGEST_BUSY_WAIT: Duration = Duration::from_secs(5);

pub struct Request {
    operation: Operation,
    attributes: IppAttributes,
    endpoint: Endpoint,
}

/// The answer to a request that was granted.
pub struct Response {
    attributes: IppAttributes,
    /// The file that follows the attributes, if one was asked for.
    pub data: Vec<u8>,
}

/// One printer's or one job's attributes. Whatever is absent or of an unexpected type reads as nothing.
#[derive(Clone, Debug, Default)]
pub struct Attributes(Vec<IppAttribute>);

impl Request {
    pub fn new(operation: Operation, endpoint: &Endpoint) -> Self {
        let user = ["USER", "USERNAME"].iter().find_map(|name| std::env::var(name).ok());
        let request = Self { operation, attributes: IppAttributes::new(), endpoint: endpoint.clone() }
            .with("attributes-charset", IppValue::Charset(BoundedString::new_truncated("utf-8")))
            .with("attributes-natural-language", IppValue::NaturalLanguage(BoundedString::new_truncated("en")))
            .with("requesting-user-name", name(user.as_deref().unwrap_or("labelproof")));
        match operation {
            Operation::CupsGetPrinters => request,
            _ => request.with("printer-uri", IppValue::Uri(BoundedString::new_truncated(endpoint.address.to_string()))),
        }
    }

    pub fn with(self, attribute: &str, value: IppValue) -> Self {
        self.in_group(DelimiterTag::OperationAttributes, attribute, value)
    }

    pub fn for_job(self, attribute: &str, value: IppValue) -> Self {
        self.in_group(DelimiterTag::JobAttributes, attribute, value)
    }

    pub fn asking_for(self, names: &[&str]) -> Self {
        self.with("requested-attributes", IppValue::Array(names.iter().map(|name| keyword(name)).collect()))
    }

    fn in_group(mut self, group: DelimiterTag, attribute: &str, value: IppValue) -> Self {
        self.attributes.add(group, IppAttribute::new(BoundedString::new_truncated(attribute), value));
        self
    }

    pub fn send(&self, watcher: &dyn Watcher) -> Result<Response, PrinterError> {
        self.exchange(io::empty(), 0, watcher)
    }

    /// Asks again, until the timeout, for as long as the printer says that it is busy and so has taken nothing.
    pub fn send_when_free(&self, document: Option<&File>, watcher: &dyn Watcher) -> Result<Response, PrinterError> {
        let (start, mut wait) = (Instant::now(), FIRST_BUSY_WAIT);
        loop {
            let outcome = match document.map(from_start).transpose() {
                Ok(Some((document, length))) => self.exchange(document, length, watcher),
                Ok(None) => self.send(watcher),
                Err(error) => Err(PrinterError::Unreachable(error.to_string())),
            };
            let left = self.endpoint.timeout.saturating_sub(start.elapsed());
            let is_patient = watcher.is_patient();
            match outcome {
                Err(PrinterError::Busy | PrinterError::Unreachable(_)) if is_patient => {}
                Err(PrinterError::Busy) if !left.is_zero() => wait = wait.min(left),
                _ => return outcome,
            }
            watcher.report(msg!("printer-busy"));
            pause(watcher, wait);
            wait = LONGEST_BUSY_WAIT.min(wait * 2);
        }
    }

    fn exchange(
        &self,
        document: impl Read + Send + 'static,
        length: u64,
        watcher: &dyn Watcher,
    ) -> Result<Response, PrinterError> {
        let header = IppHeader::new(IppVersion::v1_1(), self.operation as i16, 1);
        let head = [header.to_bytes(), self.attributes.to_bytes()].concat();
        let length = length + head.len() as u64;
        let source = Cursor::new(head).chain(document);
        let endpoint = self.endpoint.clone();
        let bytes = unless_cancelled(watcher, move |abandoned| endpoint.post(Guarded { source, abandoned }, length));
        Response::parse(bytes.ok_or(PrinterError::Cancelled)??, self.operation)
    }
}

/// The file at its start, and its length.
fn from_start(file: &File) -> io::Result<(File, u64)> {
    let mut file = file.try_clone()?;
    file.rewind()?;
    file.metadata().map(|metadata| (file, metadata.len()))
}

impl Response {
    fn parse(bytes: Vec<u8>, operation: Operation) -> Result<Self, PrinterError> {
        let parsed = IppParser::new(IppReader::new(Cursor::new(bytes))).parse_parts();
        let (header, attributes, rest) = parsed.map_err(|error| PrinterError::Broken(error.to_string()))?;
        let mut response = Self { attributes, data: Vec::new() };
        rest.into_inner().read_to_end(&mut response.data)?;
        // RFC 8011, Appendix B: every code below 0x0100 is a success.
        if (0..0x100).contains(&header.operation_or_status) {
            return Ok(response);
        }
        Err(match header.status_code() {
            // The standard requires this operation, but old print servers lack it and still print.
            StatusCode::ServerErrorOperationNotSupported if operation == Operation::ValidateJob => return Ok(response),
            StatusCode::ServerErrorBusy | StatusCode::ServerErrorServiceUnavailable => PrinterError::Busy,
            StatusCode::ClientErrorNotFound => PrinterError::NotFound,
            StatusCode::ClientErrorNotAuthenticated | StatusCode::ClientErrorNotAuthorized => {
                PrinterError::Login(LoginProblem::Missing)
            }
            status => {
                let said = response.group(DelimiterTag::OperationAttributes).text("status-message");
                PrinterError::Refused(
                    said.map_or_else(|| status.to_string(), |said| said.trim_end_matches('.').to_owned()),
                )
            }
        })
    }

    pub fn groups(&self, tag: DelimiterTag) -> impl Iterator<Item = Attributes> {
        self.attributes.groups_of(tag).map(|group| Attributes(group.attributes().to_vec()))
    }

    pub fn group(&self, tag: DelimiterTag) -> Attributes {
        self.groups(tag).next().unwrap_or_default()
    }
}

impl Attributes {
    pub fn names(&self) -> impl Iterator<Item = &str> {
        self.0.iter().map(|attribute| attribute.name().as_str())
    }

    pub fn values(&self, name: &str) -> &[IppValue] {
        match self.0.iter().find(|attribute| attribute.name().as_str() == name).map(IppAttribute::value) {
            Some(IppValue::Array(values)) => values,
            Some(value) => std::slice::from_ref(value),
            None => &[],
        }
    }

    pub fn texts(&self, name: &str) -> impl Iterator<Item = String> {
        self.values(name).iter().filter_map(|value| match value {
            IppValue::TextWithLanguage { text, .. } => Some(text.to_string()),
            IppValue::NameWithLanguage { name, .. } => Some(name.to_string()),
            IppValue::NoValue | IppValue::Other { .. } => None,
            _ => Some(value.to_string()).filter(|text| !text.is_empty()),
        })
    }

    pub fn text(&self, name: &str) -> Option<String> {
        self.texts(name).next()
    }

    pub fn offers(&self, name: &str, value: &str) -> bool {
        self.texts(name).any(|text| text == value)
    }

    pub fn number(&self, name: &str) -> Option<i32> {
        self.values(name).iter().find_map(number)
    }
}

pub fn number(value: &IppValue) -> Option<i32> {
    match value {
        IppValue::Integer(number) | IppValue::Enum(number) => Some(*number),
        _ => None,
    }
}

pub fn member<'a>(collection: &'a IppValue, name: &str) -> Option<&'a IppValue> {
    match collection {
        IppValue::Collection(members) => members.get(name),
        _ => None,
    }
}

pub fn collection<const N: usize>(members: [(&str, IppValue); N]) -> IppValue {
    IppValue::Collection(members.into_iter().map(|(name, value)| (BoundedString::new_truncated(name), value)).collect())
}

pub fn keyword(text: &str) -> IppValue {
    IppValue::Keyword(BoundedString::new_truncated(text))
}

pub fn name(text: &str) -> IppValue {
    let text: String = text.chars().filter(|character| !character.is_control()).collect();
    IppValue::NameWithoutLanguage(BoundedString::new_truncated(text))
}

pub fn media_type(text: &str) -> IppValue {
    IppValue::MimeMediaType(BoundedString::new_truncated(text))
}

#[cfg(test)]
impl Attributes {
    pub fn of<const N: usize>(attributes: [(&str, IppValue); N]) -> Self {
        Self(attributes.into_iter().map(|(name, value)| IppAttribute::with_name(name, value).unwrap()).collect())
    }
}
