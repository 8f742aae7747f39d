//! How pages must be made for a printer or a file, and what stands in the way.

use super::paper::{Feed, same};
use super::profile::Profile;
use crate::export::{Format, Intake, Settings};
use crate::failure::Failure;
use crate::i18n::{Message, msg};
use crate::label::{Stock, StockKind};
use crate::layout::{Fault, Finding, Margins, Target};
use crate::page::Turn;
use crate::units::{Length, Resolution, Size};

/// The usual thermal head is four inches wide, and takes rolls of up to this width.
const WIDEST_USUAL_ROLL: Length = Length::mm(120.0);

#[derive(Clone, Debug, PartialEq)]
pub struct Setup {
    pub format: Format,
    pub(super) profile: Profile,
    /// Across the head and along the feed.
    pub(super) resolution: Resolution,
    pub(super) turn: Turn,
    /// As the printer tells them.
    pub(super) margins: Option<Margins>,
    pub(super) intake: Intake,
    pub(super) feed: Feed,
    /// Those that hold whatever the design.
    pub(super) findings: Vec<Finding>,
}

impl Setup {
    /// From the profile alone, with no printer to ask.
    pub fn unasked(profile: &Profile, format: Format) -> Self {
        Self {
            format,
            profile: profile.clone(),
            resolution: profile.dpi.unwrap_or(format.usual_resolution()),
            turn: profile.turn.unwrap_or_default(),
            margins: None,
            intake: Intake::Plain,
            feed: if format.is_thermal() { Feed::Rolls } else { Feed::Unknown },
            findings: Vec::new(),
        }
    }

    /// A file wastes no stock, so nothing about the printer stops it.
    pub fn for_file(profile: &Profile, format: Format) -> Self {
        let mut setup = Self::unasked(&Profile { any_paper: true, ..profile.clone() }, format);
        let names = profile.thermal().names().join(", ");
        if !format.is_thermal() && !names.is_empty() {
            let problem = msg!("printer-file-lacks-settings", format = format.to_string(), names = names);
            setup.findings.push(Finding::warning(Fault::SettingDropped, problem));
        }
        setup
    }

    /// What layout must know. A margin in the profile overrules the printer's word.
    pub fn target(&self) -> Target {
        let target = self.profile.target(self.turn.resolution(self.resolution));
        let margins = self.margins.filter(|_| self.profile.margin.is_none()).unwrap_or(target.margins);
        Target { margins, monochrome: self.format.is_bitmap(), ..target }
    }

    pub fn settings(&self, title: &str) -> Settings {
        let mut settings = Settings::new(self.format, title);
        (settings.turn, settings.thermal, settings.intake) = (self.turn, self.profile.thermal(), self.intake.clone());
        settings
    }

    /// What is wrong with printing on this stock here. `is_numbered` says that the labels use up serial numbers.
    pub fn findings(&self, stock: &Stock, is_numbered: bool) -> Vec<Finding> {
        let (width, height) = (stock.page.width, stock.page.height);
        let of_stock = match (self.feed, stock.kind) {
            // One finding about the paper is enough.
            _ if self.findings.iter().any(|finding| finding.fault == Fault::WrongPaper) => None,
            (Feed::Rolls, StockKind::Sheet) => {
                let problem = msg!("printer-sheet-on-roll", width = width, height = height);
                Some(self.wrong_paper(problem, is_numbered && width > WIDEST_USUAL_ROLL))
            }
            (Feed::Sheets(usual), StockKind::Roll) if !same(usual, self.turn.size(stock.page)) => {
                let problem = msg!(
                    "printer-roll-on-sheets",
                    width = width,
                    height = height,
                    usual_width = usual.width,
                    usual_height = usual.height
                );
                Some(self.wrong_paper(problem, false))
            }
            _ => None,
        };
        self.findings.iter().cloned().chain(of_stock).collect()
    }

    pub(super) fn wrong_paper(&self, problem: Message, stops_the_job: bool) -> Finding {
        if stops_the_job && !self.profile.any_paper {
            Finding::error(Fault::WrongPaper, problem).with_remedy(msg!("printer-remedy-any-paper"))
        } else {
            Finding::warning(Fault::WrongPaper, problem)
        }
    }

    /// A printer takes its usual paper in place of one that it does not know, and calls the job completed.
    pub(super) fn note_unknown_paper(&mut self, printer: &str, Size { width, height }: Size) {
        let problem = msg!("printer-lacks-paper", printer = printer, width = width, height = height);
        self.findings.push(self.wrong_paper(problem, true));
    }

    /// For a route that can carry no thermal setting.
    pub(super) fn refuse_thermal_settings(&mut self, printer: &str) {
        for setting in self.profile.thermal().names() {
            let problem = msg!("printer-lacks-setting", printer = printer, setting = setting);
            self.findings.push(Finding::error(Fault::SettingDropped, problem));
        }
    }
}

pub(super) fn no_resolution(printer: &str, asked: Resolution, offered: &[Resolution]) -> Failure {
    let mut offered = offered.to_vec();
    offered.sort_by_key(|resolution| (resolution.across, resolution.down));
    offered.dedup();
    let offered = offered.iter().map(Resolution::to_string).collect::<Vec<_>>().join(", ");
    Failure::input(msg!("printer-no-resolution", printer = printer, asked = asked.to_string(), offered = offered))
}
