//! The spooler's printers and jobs.

use std::io::{self, Read};
use std::{mem, slice};

use windows::Win32::Foundation::{
    ERROR_ACCESS_DENIED, ERROR_CANCELLED, ERROR_INSUFFICIENT_BUFFER, ERROR_INVALID_PARAMETER,
    ERROR_INVALID_PRINTER_NAME, ERROR_PRINT_CANCELLED, ERROR_SUCCESS, SetLastError, WIN32_ERROR,
};
use windows::Win32::Graphics::Gdi::DEVMODEW;
use windows::Win32::Graphics::Printing::*;
use windows::core::{Error, HSTRING, PCWSTR, PWSTR, Result};

use crate::failure::Failure;
use crate::i18n::msg;
use crate::print::queue::Queue;
use crate::print::spooler::states::{JobState, PrinterState};

/// The spooler is a service, which every call reaches by RPC.
const RPC_S_SERVER_UNAVAILABLE: WIN32_ERROR = WIN32_ERROR(1722);
const CHUNK_BYTES: usize = 16 << 10;

/// A `DEVMODEW` and the driver's own data after it.
pub struct Settings(Vec<u64>);

impl Settings {
    pub fn of_length(bytes: usize) -> Self {
        Self(vec![0; bytes.max(size_of::<DEVMODEW>()).div_ceil(8)])
    }

    pub fn as_ptr(&self) -> *const DEVMODEW {
        self.0.as_ptr().cast()
    }

    pub fn as_mut_ptr(&mut self) -> *mut DEVMODEW {
        self.0.as_mut_ptr().cast()
    }

    pub fn paper(&self) -> u16 {
        // SAFETY: the buffer is aligned and long enough, and any bits are a valid `DEVMODEW`.
        unsafe { (*self.as_ptr()).Anonymous1.Anonymous1.dmPaperSize as u16 }
    }

    pub fn fields(&mut self) -> &mut DEVMODEW {
        // SAFETY: as above.
        unsafe { &mut *self.as_mut_ptr() }
    }
}

/// Structures, and the strings that they point to after them.
struct Answer(Vec<u64>);

impl Answer {
    /// `call` is given a buffer, and says how many bytes it needs. That can grow from one call to the next.
    fn of(mut call: impl FnMut(Option<&mut [u8]>, &mut u32) -> Result<()>) -> Result<Self> {
        let (mut buffer, mut needed) = (Vec::<u64>::new(), 0);
        loop {
            let length = 8 * buffer.len();
            // SAFETY: these are the buffer's own bytes.
            let bytes = unsafe { slice::from_raw_parts_mut(buffer.as_mut_ptr().cast(), length) };
            match call((length > 0).then_some(bytes), &mut needed) {
                Err(_) if needed as usize > length => buffer = vec![0; (needed as usize).div_ceil(8)],
                outcome => return outcome.map(|()| Self(buffer)),
            }
        }
    }

    /// # Safety
    /// The call must have been one that fills the buffer with `T`s.
    unsafe fn all<T>(&self, count: usize) -> &[T] {
        unsafe { slice::from_raw_parts(self.0.as_ptr().cast(), count.min(8 * self.0.len() / size_of::<T>())) }
    }

    /// # Safety
    /// As for [`Self::all`].
    unsafe fn one<T>(&self) -> Result<&T> {
        unsafe { self.all(1) }.first().ok_or_else(|| ERROR_INSUFFICIENT_BUFFER.into())
    }
}

/// # Safety
/// `text` is null, or points into an [`Answer`] that is alive.
unsafe fn owned(text: PWSTR) -> String {
    if text.is_null() { String::new() } else { String::from_utf16_lossy(unsafe { text.as_wide() }) }
}

/// For a field that is declared writable and is only read.
fn unwritten(text: &HSTRING) -> PWSTR {
    PWSTR(text.as_ptr().cast_mut())
}

/// In the system's language.
pub fn words(error: &Error) -> String {
    let words = error.message();
    let words = words.trim().trim_end_matches('.');
    if error.code().is_ok() || words.is_empty() { error.code().to_string() } else { words.to_owned() }
}

pub fn is_denied(error: &Error) -> bool {
    WIN32_ERROR::from_error(error) == Some(ERROR_ACCESS_DENIED)
}

/// For an error before any of the document was on its way.
pub fn explain(error: &Error, printer: &str) -> Failure {
    let detail = words(error);
    match WIN32_ERROR::from_error(error) {
        Some(ERROR_INVALID_PRINTER_NAME) => Failure::input(msg!("printer-not-found", printer = printer)),
        // A printer that writes a file asks for its name, and the user may decline.
        Some(ERROR_CANCELLED | ERROR_PRINT_CANCELLED) => Failure::cancelled(msg!("job-cancelled")),
        Some(RPC_S_SERVER_UNAVAILABLE) if printer.starts_with(r"\\") => {
            Failure::system(msg!("printer-unreachable", printer = printer, detail = detail))
        }
        Some(RPC_S_SERVER_UNAVAILABLE) => Failure::system(msg!("spooler-stopped", detail = detail)),
        _ => Failure::system(msg!("printer-refused", printer = printer, detail = detail)),
    }
}

/// Contacts no other computer: to ask for the state of a shared printer would wait for each one that is off.
pub fn installed() -> Result<Vec<Queue>> {
    let list = |flags, level| {
        let mut count = 0;
        // SAFETY: the pointers are to live numbers, and the buffer comes with its length.
        let call = |buffer: Option<&mut [u8]>, needed: &mut u32| unsafe {
            EnumPrintersW(flags, PCWSTR::null(), level, buffer, needed, &mut count)
        };
        Answer::of(call).map(|answer| (answer, count as usize))
    };
    let ((local, local_count), (shared, shared_count)) =
        (list(PRINTER_ENUM_LOCAL, 2)?, list(PRINTER_ENUM_CONNECTIONS, 4)?);
    let default = default_printer();
    let queue = |name: String, description, state: PrinterState| Queue {
        default: Some(&name) == default.as_ref(),
        name,
        description,
        hindrance: state.hindrance(),
    };
    // SAFETY: these are the structures of levels 2 and 4, and both answers outlive their use.
    unsafe {
        let local = local.all::<PRINTER_INFO_2W>(local_count).iter();
        let local = local.map(|info| queue(owned(info.pPrinterName), owned(info.pDriverName), state_of(info)));
        let shared = shared.all::<PRINTER_INFO_4W>(shared_count).iter();
        Ok(local
            .chain(shared.map(|info| queue(owned(info.pPrinterName), String::new(), PrinterState::default())))
            .collect())
    }
}

fn default_printer() -> Option<String> {
    let (mut name, mut length) = ([0; 1024], 1024);
    // SAFETY: `length` is the buffer's. It becomes the name's, with its closing zero.
    unsafe { GetDefaultPrinterW(Some(PWSTR(name.as_mut_ptr())), &mut length) }.ok().ok()?;
    Some(String::from_utf16_lossy(name.split(|&unit| unit == 0).next()?))
}

fn state_of(info: &PRINTER_INFO_2W) -> PrinterState {
    PrinterState { status: info.Status, attributes: info.Attributes }
}

pub struct Facts {
    pub driver: String,
    pub port: String,
    pub state: PrinterState,
    pub has_separator_page: bool,
}

/// An open printer.
pub struct Handle(PRINTER_HANDLE);

// SAFETY, for every call below: the handle is open until it is dropped, and each pointer outlives its call.
impl Handle {
    /// `settings` are those of the raw jobs to come.
    pub fn open(printer: &str, settings: Option<&mut Settings>) -> Result<Self> {
        let defaults = PRINTER_DEFAULTSW {
            pDatatype: PWSTR::null(),
            pDevMode: settings.map_or(std::ptr::null_mut(), Settings::as_mut_ptr),
            DesiredAccess: PRINTER_ACCESS_USE,
        };
        let mut handle = PRINTER_HANDLE::default();
        unsafe { OpenPrinterW(&HSTRING::from(printer), &mut handle, Some(&defaults)) }.map(|()| Self(handle))
    }

    pub fn raw(&self) -> PRINTER_HANDLE {
        self.0
    }

    pub fn facts(&self) -> Result<Facts> {
        unsafe {
            let answer = Answer::of(|buffer, needed| GetPrinterW(self.0, 2, buffer, needed))?;
            let info = answer.one::<PRINTER_INFO_2W>()?;
            let (driver, port) = (owned(info.pDriverName), owned(info.pPortName));
            Ok(Facts { driver, port, state: state_of(info), has_separator_page: !owned(info.pSepFile).is_empty() })
        }
    }

    /// `None` if it has left the queue.
    pub fn job(&self, id: u32) -> Result<Option<JobState>> {
        unsafe {
            let answer = Answer::of(|buffer, needed| {
                SetLastError(ERROR_SUCCESS);
                GetJobW(self.0, id, 1, buffer, needed).ok()
            });
            let answer = match answer {
                // Windows calls the number of a job that is gone invalid, and Wine gives no reason.
                Err(error) if error.code().is_ok() || error.code() == ERROR_INVALID_PARAMETER.into() => {
                    return Ok(None);
                }
                answer => answer?,
            };
            let info = answer.one::<JOB_INFO_1W>()?;
            Ok(Some(JobState { status: info.Status, pages: info.PagesPrinted, words: owned(info.pStatus) }))
        }
    }

    pub fn delete_job(&self, id: u32) -> Result<()> {
        unsafe { SetJobW(self.0, id, 0, None, JOB_CONTROL_DELETE) }.ok()
    }

    /// A driver of the XPS kind turns a `RAW` job into an empty one, and passes `XPS_PASS` on instead.
    fn has_xps_driver(&self) -> bool {
        unsafe {
            let answer = Answer::of(|buffer, needed| GetPrinterDriverW(self.0, PCWSTR::null(), 8, buffer, needed).ok());
            let is_xps = |info: &DRIVER_INFO_8W| info.dwPrinterDriverAttributes & PRINTER_DRIVER_XPS != 0;
            answer.is_ok_and(|answer| answer.one().is_ok_and(is_xps))
        }
    }

    pub fn start_raw(&self, title: &str) -> Result<RawJob<'_>> {
        let (title, kind) =
            (HSTRING::from(title), HSTRING::from(if self.has_xps_driver() { "XPS_PASS" } else { "RAW" }));
        let info = DOC_INFO_1W { pDocName: unwritten(&title), pOutputFile: PWSTR::null(), pDatatype: unwritten(&kind) };
        match unsafe { StartDocPrinterW(self.0, 1, &info) } {
            0 => Err(Error::from_thread()),
            id => Ok(RawJob { printer: self, id }),
        }
    }
}

impl Drop for Handle {
    fn drop(&mut self) {
        // SAFETY: it is open, and is not used again.
        unsafe { ClosePrinter(self.0) }.ok();
    }
}

/// Dropping it deletes the job.
pub struct RawJob<'a> {
    printer: &'a Handle,
    id: u32,
}

impl RawJob<'_> {
    /// Sends all of the document and ends the job. Returns its number.
    pub fn write(self, mut document: impl Read) -> io::Result<u32> {
        let (printer, id, mut chunk) = (self.printer.0, self.id, [0; CHUNK_BYTES]);
        let done =
            |outcome: windows::core::BOOL| if outcome.as_bool() { Ok(()) } else { Err(io::Error::last_os_error()) };
        // SAFETY, here and below: the job is open, and `rest` comes with its length.
        done(unsafe { StartPagePrinter(printer) })?;
        while let length @ 1.. = document.read(&mut chunk)? {
            let mut rest = &chunk[..length];
            while !rest.is_empty() {
                let mut written = 0;
                done(unsafe { WritePrinter(printer, rest.as_ptr().cast(), rest.len() as u32, &mut written) })?;
                rest = rest.get(written as usize..).filter(|_| written > 0).ok_or(io::ErrorKind::WriteZero)?;
            }
        }
        done(unsafe { EndPagePrinter(printer) })?;
        done(unsafe { EndDocPrinter(printer) })?;
        mem::forget(self);
        Ok(id)
    }
}

impl Drop for RawJob<'_> {
    fn drop(&mut self) {
        // SAFETY: the printer is open.
        unsafe { AbortPrinter(self.printer.0) }.ok().ok();
    }
}
