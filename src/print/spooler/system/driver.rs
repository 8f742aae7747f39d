//! Asking an installed printer's driver, and setting it for one job.

use windows::Win32::Graphics::Gdi::*;
use windows::Win32::Graphics::Printing::DocumentPropertiesW;
use windows::Win32::Storage::Xps::{
    DC_ENUMRESOLUTIONS, DC_MAXEXTENT, DC_MINEXTENT, DC_PAPERS, DC_PAPERSIZE, DeviceCapabilitiesW,
    PRINTER_DEVICE_CAPABILITIES,
};
use windows::core::{Error, HSTRING, PWSTR, Result};

use super::canvas::Canvas;
use super::handle::{Handle, Settings, explain};
use crate::failure::Failure;
use crate::print::spooler::offer::{Choice, Driver, Paper, Surface};
use crate::units::{Length, Resolution, Size};

/// A list is asked for with no word of the room for it, and may have grown since it was counted.
const SPARE_ENTRIES: usize = 64;

pub struct InstalledDriver {
    handle: Handle,
    printer: HSTRING,
    port: HSTRING,
}

impl InstalledDriver {
    pub fn new(handle: Handle, printer: &str, port: &str) -> Self {
        Self { handle, printer: printer.into(), port: port.into() }
    }

    /// The user's printing preferences with `choice`, less whatever would repeat, scale, turn or gather pages.
    pub fn settings(&self, choice: Choice) -> Result<Settings> {
        let properties = |output, input, mode: DEVMODE_FIELD_FLAGS| {
            // SAFETY: the buffers are absent, or have the length that the driver named.
            let answer = unsafe { DocumentPropertiesW(None, self.handle.raw(), &self.printer, output, input, mode.0) };
            usize::try_from(answer).map_err(|_| Error::from_thread())
        };
        let length = properties(None, None, DEVMODE_FIELD_FLAGS(0))?;
        let (mut asked, mut agreed) = (Settings::of_length(length), Settings::of_length(length));
        properties(Some(asked.as_mut_ptr()), None, DM_OUT_BUFFER)?;
        ask_for(choice, asked.fields());
        properties(Some(agreed.as_mut_ptr()), Some(asked.as_ptr()), DM_IN_BUFFER | DM_OUT_BUFFER)?;
        Ok(agreed)
    }

    /// # Safety
    /// `output` is absent, or has room for the list.
    unsafe fn capability(&self, which: PRINTER_DEVICE_CAPABILITIES, output: Option<PWSTR>) -> i32 {
        unsafe { DeviceCapabilitiesW(&self.printer, &self.port, which, output, None) }
    }

    /// # Safety
    /// `T` is the entry of that list, and is made of plain numbers.
    unsafe fn list<T: Clone + Default>(&self, which: PRINTER_DEVICE_CAPABILITIES) -> Vec<T> {
        let Ok(count @ 1..) = usize::try_from(unsafe { self.capability(which, None) }) else { return Vec::new() };
        let mut entries = vec![T::default(); count + SPARE_ENTRIES];
        let filled = unsafe { self.capability(which, Some(PWSTR(entries.as_mut_ptr().cast()))) };
        entries.truncate(filled.try_into().unwrap_or(0));
        entries
    }
}

fn ask_for(choice: Choice, fields: &mut DEVMODEW) {
    // SAFETY: both sides of the union are plain numbers, and this one is a printer's.
    let printer = unsafe { &mut fields.Anonymous1.Anonymous1 };
    (printer.dmOrientation, printer.dmCopies, printer.dmScale) = (DMORIENT_PORTRAIT as i16, 1, 100);
    (fields.dmDuplex, fields.Anonymous2.dmNup) = (DMDUP_SIMPLEX, DMNUP_ONEUP);
    fields.dmFields |= DM_ORIENTATION | DM_COPIES;
    if let Some(Resolution { across, down }) = choice.resolution {
        (printer.dmPrintQuality, fields.dmYResolution) = (across.nominal() as i16, down.nominal() as i16);
        fields.dmFields |= DM_PRINTQUALITY | DM_YRESOLUTION;
    }
    let Some(paper) = choice.paper else { return };
    // A form's name, a length and a width would each overrule the number.
    fields.dmFields &= !(DM_FORMNAME | DM_PAPERWIDTH | DM_PAPERLENGTH);
    fields.dmFields |= DM_PAPERSIZE;
    match paper {
        Paper::Listed(number) => printer.dmPaperSize = number as i16,
        Paper::Custom(size) => {
            let tenths = |length: Length| (10.0 * length.as_mm()).round() as i16;
            printer.dmPaperSize = DMPAPER_USER as i16;
            (printer.dmPaperWidth, printer.dmPaperLength) = (tenths(size.width), tenths(size.height));
            fields.dmFields |= DM_PAPERWIDTH | DM_PAPERLENGTH;
        }
    }
}

fn of_tenths(tenths: [i32; 2]) -> Size {
    let [width, height] = tenths.map(|tenths| Length::mm(f64::from(tenths) / 10.0));
    Size { width, height }
}

impl Driver for InstalledDriver {
    fn papers(&self) -> Vec<(u16, Size)> {
        // SAFETY: these lists hold a WORD and a POINT for each paper.
        let (numbers, sizes) = unsafe { (self.list::<u16>(DC_PAPERS), self.list::<[i32; 2]>(DC_PAPERSIZE)) };
        // The entry for custom paper has whatever size it was last given.
        let papers = numbers.into_iter().zip(sizes.into_iter().map(of_tenths));
        papers.filter(|&(number, _)| u32::from(number) != DMPAPER_USER).collect()
    }

    fn resolutions(&self) -> Vec<Resolution> {
        // SAFETY: this list holds two LONGs for each resolution.
        let pairs = unsafe { self.list::<[u32; 2]>(DC_ENUMRESOLUTIONS) };
        pairs.into_iter().filter_map(|[across, down]| Resolution::new(across, down)).collect()
    }

    fn custom_limits(&self) -> Option<[Size; 2]> {
        // SAFETY: these two answer in the value returned: the width in its low half, and the length in its high one.
        let packed = [DC_MINEXTENT, DC_MAXEXTENT].map(|which| unsafe { self.capability(which, None) });
        let [least, most] = packed.map(|both| [both & 0xffff, both >> 16 & 0xffff]);
        (!packed.contains(&-1) && !most.contains(&0)).then(|| [least, most].map(of_tenths))
    }

    fn surface(&self, choice: Choice) -> std::result::Result<Surface, Failure> {
        let printer = self.printer.to_string_lossy();
        let canvas = self.settings(choice).and_then(|settings| Canvas::new(&printer, &settings));
        canvas.map(|canvas| canvas.surface()).map_err(|error| explain(&error, &printer))
    }
}
