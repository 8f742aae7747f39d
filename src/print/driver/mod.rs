//! What the driver of a CUPS queue can do, and the options that a job must give it.
//!
//! A label printer's driver is sent finished dots. Given a PDF, CUPS would centre it on paper measured in whole points
//! and draw it from the corner of the printable area, which widens bars by a dot. It would also turn the label
//! whenever the driver lists a similar size the other way round.

mod ppd;

use self::ppd::{Ppd, header_fields};
use super::paper::{self, Feed, same};
use crate::export::{CupsRaster, DriverPaper, HeaderValue, PdfPaper, Sensing, Thermal};
use crate::i18n::{Message, msg};
use crate::layout::Margins;
use crate::page::Turn;
use crate::units::{Length, Rect, Resolution, Size};

const PAGE_SIZE: &str = "PageSize";

pub struct Driver {
    ppd: Ppd,
    /// The options that this job sets, each with its choice.
    chosen: Vec<(String, String)>,
}

impl Driver {
    pub fn new(ppd: &[u8]) -> Self {
        Self { ppd: Ppd::parse(ppd), chosen: Vec::new() }
    }

    pub fn chosen(&self) -> &[(String, String)] {
        &self.chosen
    }

    pub fn lists_papers(&self) -> bool {
        self.papers().next().is_some()
    }

    /// Whether CUPS turns pages into dots for this driver. Otherwise the printer does so itself.
    pub fn takes_raster(&self) -> bool {
        let mut filters = ["cupsFilter", "cupsFilter2"].into_iter().flat_map(|keyword| self.ppd.all(keyword));
        filters.any(|(_, filter)| filter.trim_start().starts_with("application/vnd.cups-raster"))
    }

    pub fn feed(&self) -> Feed {
        let sizes: Vec<_> = self.papers().map(|paper| paper.size).collect();
        let usual = self.ppd.default_choice(PAGE_SIZE).and_then(|name| self.paper_named(name));
        match Feed::of(&sizes, usual.map(|paper| paper.size)) {
            Feed::Unknown if self.takes_raster() && self.ppd.value("ColorDevice", "") != Some("True") => Feed::Rolls,
            feed => feed,
        }
    }

    /// Unless `turn` is given, a page is turned only if the driver cannot take it as it is.
    pub fn choose_paper(&mut self, page: Size, turn: Option<Turn>) -> Option<(DriverPaper, Turn)> {
        let turn = turn.unwrap_or_else(|| paper::turn_to_fit(page, |size| self.paper_for(size).is_some()));
        let paper = self.paper_for(turn.size(page))?;
        self.chosen.push((PAGE_SIZE.to_owned(), paper.name.clone()));
        Some((paper, turn))
    }

    /// A listed size comes first, because it knows the margins of that label.
    fn paper_for(&self, size: Size) -> Option<DriverPaper> {
        let rank = |paper: &DriverPaper| {
            // Borderless printing enlarges the page.
            let is_borderless = ["borderless", "fullbleed"].iter().any(|word| paper.name.to_lowercase().contains(word));
            let misfit = (paper.size.width - size.width).abs() + (paper.size.height - size.height).abs();
            let is_usual = self.ppd.default_choice(PAGE_SIZE) == Some(&paper.name);
            (is_borderless, !is_usual, (misfit.as_mm() * 100.0).round() as i32)
        };
        self.papers().filter(|paper| same(paper.size, size)).min_by_key(rank).or_else(|| self.custom_paper(size))
    }

    fn papers(&self) -> impl Iterator<Item = DriverPaper> {
        self.ppd.all(PAGE_SIZE).filter_map(|(name, _)| self.paper_named(name))
    }

    fn paper_named(&self, name: &str) -> Option<DriverPaper> {
        let [width, height] = self.ppd.numbers("PaperDimension", name).try_into().ok()?;
        let bounds = self.ppd.numbers("ImageableArea", name).try_into().unwrap_or([0.0, 0.0, width, height]);
        Some(paper_in_points(name.to_owned(), [width, height], bounds))
    }

    /// In whole points where CUPS is to draw it, because it keeps no fractions of them.
    fn custom_paper(&self, size: Size) -> Option<DriverPaper> {
        self.ppd.value("CustomPageSize", "True")?;
        let side = |parameter: &str, length: Length| {
            let [_, least, most] = self.ppd.numbers("ParamCustomPageSize", parameter).try_into().ok()?;
            let points = if self.feed() == Feed::Rolls { length.as_points() } else { length.as_points().round() };
            let points = points.max(least).min(most);
            ((Length::points(points) - length).abs() <= paper::TOLERANCE).then_some(points)
        };
        let (width, height) = (side("Width", size.width)?, side("Height", size.height)?);
        let [left, bottom, right, top] = self.ppd.numbers("HWMargins", "").try_into().unwrap_or([0.0; 4]);
        let name = format!("Custom.{width:.2}x{height:.2}");
        Some(paper_in_points(name, [width, height], [left, bottom, width - right, height - top]))
    }

    /// Those that some choice sets.
    pub fn resolutions(&self) -> Vec<Resolution> {
        let mut resolutions = Vec::new();
        for (_, code) in self.ppd.options().into_iter().flat_map(|option| self.ppd.all(option)) {
            resolutions.extend(resolution_in(&header_fields(code)).filter(|found| !resolutions.contains(found)));
        }
        resolutions
    }

    /// Sets every option that has a say in the resolution, as a print quality often has.
    pub fn choose_resolution(&mut self, wanted: Resolution) {
        for option in self.ppd.options() {
            let set_by = |code| resolution_in(&header_fields(code));
            let present = self.code(option).and_then(set_by);
            let choice = self.ppd.all(option).find(|(_, code)| set_by(code) == Some(wanted));
            if let Some((choice, _)) = choice.filter(|_| present.is_some_and(|present| present != wanted)) {
                self.chosen.push((option.to_owned(), choice.to_owned()));
            }
        }
    }

    /// With the choices made so far.
    pub fn resolution(&self) -> Option<Resolution> {
        resolution_in(&self.header_fields())
    }

    /// Returns why each setting that the driver lacks cannot be passed on.
    pub fn choose_thermal(&mut self, thermal: &Thermal, printer: &str) -> Vec<Message> {
        let tracking = |sensing| match sensing {
            Sensing::Gap => "Web".to_owned(),
            Sensing::Mark => "Mark".to_owned(),
            Sensing::Continuous => "Continuous".to_owned(),
        };
        let sensing = thermal.sensing.or(thermal.gap.map(|_| Sensing::Gap));
        let mut lacks = Vec::new();
        for (setting, option, choice) in [
            ("darkness", "Darkness", thermal.darkness.map(|darkness| u8::from(darkness).to_string())),
            ("speed", "zePrintRate", thermal.speed.map(|speed| u8::from(speed).to_string())),
            (if thermal.sensing.is_some() { "sensing" } else { "gap" }, "zeMediaTracking", sensing.map(tracking)),
        ] {
            let Some(choice) = choice else { continue };
            let choices: Vec<_> = self.ppd.all(option).map(|(choice, _)| choice).collect();
            if choices.contains(&choice.as_str()) {
                self.chosen.push((option.to_owned(), choice));
            } else if choices.is_empty() {
                lacks.push(msg!("printer-lacks-setting", printer = printer, setting = setting));
            } else {
                let offered = choices.join(", ");
                lacks.push(msg!(
                    "printer-lacks-value",
                    printer = printer,
                    setting = setting,
                    value = choice,
                    offered = offered
                ));
            }
        }
        lacks
    }

    /// `None` if the driver wants colours that we do not write.
    pub fn raster(&self, paper: &DriverPaper, resolution: Resolution) -> Option<CupsRaster> {
        CupsRaster::new(&self.header_fields(), paper, resolution)
    }

    pub fn pdf_paper(&self, paper: &DriverPaper) -> PdfPaper {
        // Ghostscript starts its dots at the corner of the printable area, on paper that it takes to be a whole number
        // of points high.
        let rounding = paper.size.height - Length::points(paper.size.height.as_points().round());
        let corner = if self.takes_raster() { paper.printable } else { Rect::default() };
        PdfPaper { size: paper.size, first_dot: [corner.x, corner.y + rounding] }
    }

    fn code(&self, option: &str) -> Option<&str> {
        let chosen = self.chosen.iter().find(|(name, _)| name == option).map(|(_, choice)| choice.as_str());
        match chosen.or_else(|| self.ppd.default_choice(option))? {
            custom if custom.starts_with("Custom.") => self.ppd.value(&format!("Custom{option}"), "True"),
            choice => self.ppd.value(option, choice),
        }
    }

    fn header_fields(&self) -> Vec<(String, HeaderValue)> {
        // PageRegion repeats PageSize, for the queue's usual paper.
        let options = self.ppd.options().into_iter().filter(|option| *option != "PageRegion");
        options.filter_map(|option| self.code(option)).flat_map(header_fields).collect()
    }
}

/// What of a page, turned as it is fed, lies outside the printable area.
pub fn margins(paper: &DriverPaper, page: Size, turn: Turn) -> Margins {
    let (area, fed) = (paper.printable, turn.size(page));
    paper::unturned([area.x, area.y, fed.width - area.right(), fed.height - area.bottom()], turn)
}

/// PostScript measures from the bottom left corner.
fn paper_in_points(name: String, [width, height]: [f64; 2], [left, bottom, right, top]: [f64; 4]) -> DriverPaper {
    let size = Size { width: Length::points(width), height: Length::points(height) };
    let (left, bottom, right, top) = (left.max(0.0), bottom.max(0.0), right.min(width), top.min(height));
    let [x, y, width, height] = [left, height - top, right - left, top - bottom].map(Length::points);
    DriverPaper { name, size, printable: Rect { x, y, width, height } }
}

fn resolution_in(fields: &[(String, HeaderValue)]) -> Option<Resolution> {
    match &fields.iter().rfind(|(name, _)| name == "HWResolution")?.1 {
        HeaderValue::Numbers(numbers) => Resolution::new(*numbers.first()? as u32, *numbers.get(1)? as u32),
        HeaderValue::Text(_) => None,
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    const TWO_QUALITIES: &[u8] = br#"
*cupsFilter: "application/vnd.cups-raster 0 filter"
*OpenUI *PageSize: PickOne
*DefaultPageSize: tall
*PageSize tall: "<</PageSize[72 216]>>setpagedevice"
*PaperDimension tall: "72 216"
*ImageableArea tall: "4 6 70 200"
*CustomPageSize True: "pop pop pop <</PageSize[5 -2 roll]>>setpagedevice"
*ParamCustomPageSize Width: 1 points 36 160
*ParamCustomPageSize Height: 2 points 36 700
*OpenUI *Resolution: PickOne
*DefaultResolution: low
*Resolution low: "<</HWResolution[300 300]>>setpagedevice"
*Resolution high: "<</HWResolution[300 600]>>setpagedevice"
*OpenUI *Quality: PickOne
*DefaultQuality: Text
*Quality Text: "<</HWResolution[300 300]>>setpagedevice"
*Quality Graphics: "<</HWResolution[300 600]>>setpagedevice"
"#;

    #[test]
    fn paper_is_turned_only_if_it_fits_no_other_way() {
        for (why, page, expected) in [
            ("listed", Size::mm(25.0, 76.0), Some(("tall", Turn::None))),
            ("too wide as it is", Size::mm(76.2, 25.4), Some(("tall", Turn::Left))),
            ("within the custom range", Size::mm(50.8, 25.4), Some(("Custom.144.00x72.00", Turn::None))),
            ("too wide either way", Size::mm(100.0, 150.0), None),
        ] {
            let chosen = Driver::new(TWO_QUALITIES).choose_paper(page, None);
            assert_eq!(chosen.as_ref().map(|(paper, turn)| (paper.name.as_str(), *turn)), expected, "{why}");
        }
    }

    #[test]
    fn a_resolution_is_chosen_in_every_option_that_sets_one() {
        let (mut driver, fine) = (Driver::new(TWO_QUALITIES), Resolution::new(300, 600).unwrap());
        assert_eq!(driver.resolution(), Resolution::square(300));
        driver.choose_resolution(fine);
        let choices: Vec<_> = driver.chosen().iter().map(|(_, choice)| choice.as_str()).collect();
        assert_eq!((driver.resolution(), choices), (Some(fine), vec!["high", "Graphics"]));
    }
}
