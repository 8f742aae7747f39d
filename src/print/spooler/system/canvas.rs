//! Drawing pages on a printer's device context.

use std::mem;

use windows::Win32::Graphics::Gdi::*;
use windows::Win32::Storage::Xps::{AbortDoc, DOCINFOW, EndDoc, EndPage, StartDocW, StartPage};
use windows::core::{Error, HSTRING, PCWSTR, Result};

use super::handle::Settings;
use crate::print::spooler::dib::Dib;
use crate::print::spooler::offer::Surface;
use crate::units::DotRect;

/// One unit is one of the printer's dots.
pub struct Canvas {
    context: HDC,
    paper: u16,
}

/// A `BITMAPINFO` with both of its colours.
#[repr(C)]
struct TwoColours {
    header: BITMAPINFOHEADER,
    palette: [[u8; 4]; 2],
}

/// GDI's calls for documents and pages succeed with a positive number.
fn positive(answer: i32) -> Result<u32> {
    if answer > 0 { Ok(answer as u32) } else { Err(Error::from_thread()) }
}

// SAFETY, for every call in this file: the context lives until it is dropped, and each pointer outlives its call.
impl Canvas {
    pub fn new(printer: &str, settings: &Settings) -> Result<Self> {
        let context =
            unsafe { CreateDCW(PCWSTR::null(), &HSTRING::from(printer), PCWSTR::null(), Some(settings.as_ptr())) };
        if context.is_invalid() { Err(Error::from_thread()) } else { Ok(Self { context, paper: settings.paper() }) }
    }

    pub fn surface(&self) -> Surface {
        let measure = |what| unsafe { GetDeviceCaps(Some(self.context), what) };
        let [x, y, width, height] = [PHYSICALOFFSETX, PHYSICALOFFSETY, HORZRES, VERTRES].map(measure);
        Surface {
            paper: self.paper,
            dpi: [LOGPIXELSX, LOGPIXELSY].map(|what| measure(what).max(1) as u32),
            paper_dots: [PHYSICALWIDTH, PHYSICALHEIGHT].map(measure),
            printable: DotRect::new(x, y, width, height),
        }
    }

    pub fn start(&self, title: &str) -> Result<Document<'_>> {
        let title = HSTRING::from(title);
        let info = DOCINFOW {
            cbSize: size_of::<DOCINFOW>() as i32,
            lpszDocName: PCWSTR(title.as_ptr()),
            ..DOCINFOW::default()
        };
        positive(unsafe { StartDocW(self.context, &info) }).map(|job| Document { canvas: self, job })
    }
}

impl Drop for Canvas {
    fn drop(&mut self) {
        unsafe { DeleteDC(self.context) }.ok().ok();
    }
}

/// Dropping it deletes the job.
pub struct Document<'a> {
    canvas: &'a Canvas,
    job: u32,
}

impl Document<'_> {
    pub fn page(&self, dots: Option<&Dib>) -> Result<()> {
        let context = self.canvas.context;
        positive(unsafe { StartPage(context) })?;
        if let Some(dib) = dots {
            let (width, height) = (dib.width as i32, dib.height as i32);
            let header = BITMAPINFOHEADER {
                biSize: size_of::<BITMAPINFOHEADER>() as u32,
                biWidth: width,
                biHeight: height,
                biPlanes: 1,
                biBitCount: 1,
                biCompression: BI_RGB.0,
                biSizeImage: dib.bytes.len() as u32,
                biClrUsed: 2,
                ..BITMAPINFOHEADER::default()
            };
            let info = TwoColours { header, palette: [[0; 4], [255, 255, 255, 0]] };
            let (bits, info) = (Some(dib.bytes.as_ptr().cast()), (&raw const info).cast());
            positive(unsafe {
                StretchDIBits(context, 0, 0, width, height, 0, 0, width, height, bits, info, DIB_RGB_COLORS, SRCCOPY)
            })?;
        }
        positive(unsafe { EndPage(context) }).map(drop)
    }

    /// Returns the job's number.
    pub fn end(self) -> Result<u32> {
        let job = positive(unsafe { EndDoc(self.canvas.context) }).map(|_| self.job)?;
        mem::forget(self);
        Ok(job)
    }
}

impl Drop for Document<'_> {
    fn drop(&mut self) {
        unsafe { AbortDoc(self.canvas.context) };
    }
}
