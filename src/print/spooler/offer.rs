//! What a Windows printer's driver offers, and the job that follows from it.
//!
//! A driver replaces whatever it cannot do and says nothing, so each choice is put to it, and its answer is measured.

use super::states::PrinterState;
use crate::export::Format;
use crate::failure::Failure;
use crate::i18n::msg;
use crate::layout::{Fault, Finding};
use crate::page::Turn;
use crate::print::paper::{self, Feed, same};
use crate::print::profile::Profile;
use crate::print::setup::{Setup, no_resolution};
use crate::units::{DotRect, Length, Resolution, Size};

/// The driver that passes text on and draws nothing. It is the usual way to a printer's own language.
const TEXT_ONLY_DRIVER: &str = "Generic / Text Only";
/// A label printer's driver rounds a size to whole bytes of dots or to whole millimetres.
const ROUNDING: Length = Length::mm(1.5);

/// What a job asks of the driver. What is unset stays as in the user's printing preferences.
#[derive(Clone, Copy, Debug, Default, PartialEq)]
pub struct Choice {
    pub paper: Option<Paper>,
    pub resolution: Option<Resolution>,
}

#[derive(Clone, Copy, Debug, PartialEq)]
pub enum Paper {
    /// By the driver's number for it.
    Listed(u16),
    Custom(Size),
}

/// What the driver gives to draw on.
#[derive(Clone, Copy, Debug, PartialEq)]
pub struct Surface {
    /// The number of the paper that it has settled on.
    pub paper: u16,
    /// Across and down. It may be finer than any [`Resolution`].
    pub dpi: [u32; 2],
    pub paper_dots: [i32; 2],
    /// Measured from the paper's corner. Drawing is measured from this area's corner.
    pub printable: DotRect,
}

pub trait Driver {
    fn papers(&self) -> Vec<(u16, Size)>;
    fn resolutions(&self) -> Vec<Resolution>;
    /// The least and the greatest size of custom paper, if the driver tells.
    fn custom_limits(&self) -> Option<[Size; 2]>;
    fn surface(&self, choice: Choice) -> Result<Surface, Failure>;
}

pub struct Offer<D> {
    pub printer: String,
    pub driver: D,
    pub driver_name: String,
    pub state: PrinterState,
    pub has_separator_page: bool,
}

#[derive(Clone, Copy, Debug, PartialEq)]
pub enum Job {
    /// The printer's own language, past the driver.
    Raw,
    Pages(Drawing),
}

#[derive(Clone, Copy, Debug, PartialEq)]
pub struct Drawing {
    pub choice: Choice,
    pub surface: Surface,
    /// How many of the printer's dots make one of the page's, across and down.
    pub enlargement: [usize; 2],
}

impl Surface {
    fn lengths(self, dots: [i32; 2]) -> Size {
        // A driver counts by the figure that it names, so its 203 dpi are not quite 8 dots to the millimetre.
        let [width, height] =
            [0, 1].map(|axis| Length::points(72.0 * f64::from(dots[axis]) / f64::from(self.dpi[axis])));
        Size { width, height }
    }

    fn size(self) -> Size {
        self.lengths(self.paper_dots)
    }

    /// Its own, or a whole fraction of one that is too fine to draw.
    fn resolution(self) -> Option<Resolution> {
        let drawn =
            |dpi: u32| (1..=8).filter(|&part| dpi.is_multiple_of(part)).find_map(|part| Resolution::square(dpi / part));
        Some(Resolution { across: drawn(self.dpi[0])?.across, down: drawn(self.dpi[1])?.down })
    }

    /// `None` unless each dot of the page is a whole number of the printer's.
    fn enlargement(self, page: Resolution) -> Option<[usize; 2]> {
        let times =
            |own: u32, dpi: u32| own.is_multiple_of(dpi).then_some((own / dpi) as usize).filter(|&times| times > 0);
        Some([times(self.dpi[0], page.across.nominal())?, times(self.dpi[1], page.down.nominal())?])
    }
}

impl<D: Driver> Offer<D> {
    /// Settles format, resolution and paper.
    pub fn agree(&self, profile: &Profile, page: Size) -> Result<(Job, Setup), Failure> {
        let (printer, hindrance) = (&self.printer, self.state.hindrance());
        if let Some(detail) = hindrance.as_ref().filter(|_| self.state.is_stopped()) {
            return Err(Failure::system(msg!("printer-stopped", printer = printer, detail = detail)));
        }
        let mut setup =
            Setup::unasked(profile, profile.format.filter(|format| format.is_thermal()).unwrap_or(Format::Gdi));
        if let Some(detail) = hindrance {
            let problem = msg!("printer-waits", printer = printer, detail = detail);
            setup.findings.push(Finding::warning(Fault::PrinterState, problem));
        }
        if self.has_separator_page {
            setup.findings.push(Finding::error(Fault::SettingDropped, msg!("printer-repeats", printer = printer)));
        }
        let job = if setup.format.is_thermal() {
            self.take_head_resolution(&mut setup);
            Job::Raw
        } else {
            Job::Pages(self.through_driver(page, &mut setup)?)
        };
        Ok((job, setup))
    }

    fn is_text_only(&self) -> bool {
        self.driver_name.eq_ignore_ascii_case(TEXT_ONLY_DRIVER)
    }

    fn feed(&self, usual: Surface) -> Feed {
        let sizes: Vec<_> = self.driver.papers().into_iter().map(|(_, size)| size).collect();
        match Feed::of(&sizes, Some(usual.size())) {
            Feed::Unknown if !sizes.is_empty() => Feed::Rolls,
            feed => feed,
        }
    }

    /// Only a label printer's own driver knows its head. Any other names a resolution that means nothing here.
    fn take_head_resolution(&self, setup: &mut Setup) {
        let usual = self.driver.surface(Choice::default()).ok();
        let usual = usual.filter(|&usual| !self.is_text_only() && self.feed(usual) == Feed::Rolls);
        let Some(own) = usual.and_then(Surface::resolution) else { return };
        match setup.profile.dpi {
            None => setup.resolution = own,
            Some(asked) if asked == own || self.driver.resolutions().contains(&asked) => {}
            Some(asked) => {
                let (printer, asked, own) = (&self.printer, asked.to_string(), own.to_string());
                let problem = msg!("spooler-other-resolution", printer = printer, asked = asked, own = own);
                setup.findings.push(Finding::warning(Fault::PrinterState, problem));
            }
        }
    }

    fn through_driver(&self, page: Size, setup: &mut Setup) -> Result<Drawing, Failure> {
        let printer = &self.printer;
        if self.is_text_only() {
            return Err(Failure::input(msg!("spooler-text-only", printer = printer)));
        }
        setup.refuse_thermal_settings(printer);
        let (resolution, usual) = self.choose_resolution(setup.profile.dpi)?;
        setup.feed = self.feed(usual);
        let as_usual = Choice { paper: None, resolution };
        let turns = setup.profile.turn.map_or(vec![Turn::None, Turn::Left], |turn| vec![turn]);
        let found = turns.iter().find_map(|&turn| Some((turn, self.choose_paper(turn.size(page), as_usual, usual)?)));
        let (turn, (choice, surface)) = found.unwrap_or((turns[0], (as_usual, usual)));
        if found.is_none() {
            setup.note_unknown_paper(printer, turn.size(page));
        }
        // Some drivers change the resolution with the paper, so it is taken from the last answer.
        let drawn = setup.profile.dpi.or(surface.resolution()).unwrap_or_default();
        let enlargement = surface.enlargement(drawn).ok_or_else(|| self.no_resolution(drawn, surface))?;
        let (area, fed) = (surface.printable, turn.size(page));
        let (corner, end) = (surface.lengths([area.x, area.y]), surface.lengths([area.right(), area.bottom()]));
        let margins = [corner.width, corner.height, fed.width - end.width, fed.height - end.height];
        (setup.resolution, setup.turn, setup.margins) = (drawn, turn, Some(paper::unturned(margins, turn)));
        Ok(Drawing { choice, surface, enlargement })
    }

    /// What to ask the driver for, so that bars on the dots of `asked` stand on its own, and its usual paper then.
    fn choose_resolution(&self, asked: Option<Resolution>) -> Result<(Option<Resolution>, Surface), Failure> {
        let usual = self.driver.surface(Choice::default())?;
        let Some(asked) = asked.filter(|&asked| usual.enlargement(asked) != Some([1, 1])) else {
            return Ok((None, usual));
        };
        let mut offered = self.driver.resolutions();
        offered.sort_by_key(|resolution| (resolution.across, resolution.down));
        offered.retain(|&own| own != asked && own.across.nominal().is_multiple_of(asked.across.nominal()));
        let mut choices = [Some(asked), None].into_iter().chain(offered.into_iter().map(Some));
        let serves = |resolution| {
            let surface = self.driver.surface(Choice { paper: None, resolution }).ok()?;
            surface.enlargement(asked).map(|_| (resolution, surface))
        };
        choices.find_map(serves).ok_or_else(|| self.no_resolution(asked, usual))
    }

    /// The user's own choice comes first, because it may carry the label's gap and margins. Then comes a listed size.
    fn choose_paper(&self, size: Size, as_usual: Choice, usual: Surface) -> Option<(Choice, Surface)> {
        let mut listed = self.driver.papers();
        listed.retain(|&(_, own)| same(own, size));
        if same(usual.size(), size) || listed.iter().any(|&(number, _)| number == usual.paper) {
            return Some((as_usual, usual));
        }
        let misfit = |own: Size| ((own.width - size.width).abs() + (own.height - size.height).abs()).as_mm();
        listed.sort_by(|a, b| misfit(a.1).total_cmp(&misfit(b.1)));
        let is_within = |small: Size, large: Size| {
            small.width <= large.width + paper::TOLERANCE && small.height <= large.height + paper::TOLERANCE
        };
        let may_be_custom =
            self.driver.custom_limits().is_none_or(|[least, most]| is_within(least, size) && is_within(size, most));
        let listed = listed.into_iter().map(|(number, _)| Paper::Listed(number));
        listed.chain(may_be_custom.then_some(Paper::Custom(size))).find_map(|paper| {
            let choice = Choice { paper: Some(paper), ..as_usual };
            let surface = self.driver.surface(choice).ok()?;
            let Size { width, height } = surface.size();
            let has_size = (width - size.width).abs() <= ROUNDING && (height - size.height).abs() <= ROUNDING;
            // A driver may give a listed label only the width of its head.
            (has_size || paper == Paper::Listed(surface.paper)).then_some((choice, surface))
        })
    }

    fn no_resolution(&self, asked: Resolution, surface: Surface) -> Failure {
        let mut offered = self.driver.resolutions();
        offered.retain(|&listed| listed != asked);
        offered.extend(surface.resolution());
        no_resolution(&self.printer, asked, &offered)
    }
}
