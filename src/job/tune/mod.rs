//! The tune-up: printing a test page, and keeping what it showed in the printer's profile.

mod page;

use page::TestPages;

use super::Progress;
use super::output::{Destination, Outlet, change_profile};
use crate::failure::Failure;
use crate::i18n::{Message, msg, parse_decimal, tr};
use crate::label::Stock;
use crate::page::Page;
use crate::print::Profile;
use crate::store::Home;
use crate::tune::{Measured, Proposal, RulerFrame};
use crate::units::{Size, split_at_times};

/// Plain paper, a stock of the catalogue, or a roll label such as `100x50`.
pub fn paper_named(name: &str) -> Result<Stock, Failure> {
    let roll = || {
        let (width, height) = split_at_times(name)?;
        Some(Stock::roll(Size::mm(parse_decimal(width)?, parse_decimal(height)?)))
    };
    let stock = match name.to_lowercase().as_str() {
        "a4" => Some(plain_paper(Stock::A4)),
        "letter" => Some(plain_paper(Stock::LETTER)),
        _ => Stock::named(name).or_else(roll),
    };
    let stock = stock.ok_or_else(|| Failure::input(msg!("tune-unknown-stock", name = name)))?;
    stock.validate().map_err(Failure::input).map(|()| stock)
}

pub fn plain_paper(page: Size) -> Stock {
    Stock::sheet(page, page, Size::mm(0.0, 0.0))
}

/// The test page for one printer or file, with none of the profile's corrections.
pub struct TestPrint {
    outlet: Outlet,
    pages: Vec<Page>,
    /// What the user should know before it is sent.
    pub warnings: Vec<Message>,
}

impl TestPrint {
    /// Asks the printer, and sends nothing.
    pub fn new(home: &Home, to: &Destination, stock: &Stock, progress: &Progress) -> Result<Self, Failure> {
        stock.validate().map_err(Failure::input)?;
        let outlet = Outlet::open(home, to, stock.page, progress)?;
        let TestPages { pages, left_out } = TestPages::new(stock, outlet.target().resolution)?;
        let mut warnings = outlet.warnings(stock)?;
        warnings.extend(left_out.map(|direction| msg!("tune-note-no-room", direction = direction.name())));
        Ok(Self { outlet, pages, warnings })
    }

    /// Returns what became of it.
    pub fn send(self, progress: &Progress) -> Result<Vec<Message>, Failure> {
        Ok(self.outlet.send_pages(&tr!("tune-page-title"), self.pages, progress)?.messages())
    }
}

/// What a tune-up found: from the symbols, from the ruler, or both.
#[derive(Clone, Debug, PartialEq)]
pub struct Findings {
    pub proposal: Option<Proposal>,
    pub ruler: Option<(RulerFrame, Measured)>,
}

impl Findings {
    pub fn applied_to(&self, profile: Profile) -> Result<Profile, Failure> {
        let profile = match &self.proposal {
            Some(proposal) => proposal.applied_to(profile)?,
            None => profile,
        };
        match self.ruler {
            Some((frame, measured)) => frame.correct(measured, profile),
            None => Ok(profile),
        }
    }

    /// Makes the profile if the printer has none, and leaves its other settings as they are.
    pub fn save(&self, home: &Home, printer: &str) -> Result<Profile, Failure> {
        change_profile(home, printer, |profile| self.applied_to(profile?))
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn a_roll_is_named_with_any_sign_for_times() {
        for name in ["58x40", "58X40", "58 × 40,0", "58х40"] {
            assert_eq!(paper_named(name).map(|stock| stock.label), Ok(Size::mm(58.0, 40.0)), "{name}");
        }
    }
}
