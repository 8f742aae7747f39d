//! The flags that Code 39 and Code 39RU share.

use clap::Args;

use crate::cli::values::length_within;
use crate::symbology::code39::{Gap, Options, Ratio, SymbolLength};
use crate::units::Length;

#[derive(Args)]
pub struct Flags {
    /// Add the modulo 43 check character
    #[arg(long)]
    check: bool,
    /// Change letters to capitals
    #[arg(long)]
    upper_case: bool,
    /// Wide to narrow, from 2 to 3 [default: 3]
    #[arg(long, value_name = "N")]
    ratio: Option<Ratio>,
    /// Modules between characters, from 1 to 5.3 [default: 1]
    #[arg(long, value_name = "N")]
    gap: Option<Gap>,
    /// Height of the bars [default: 15% of their length, and at least 5]
    #[arg(long, value_name = "MM", conflicts_with = "fit")]
    #[arg(value_parser = |text: &str| length_within(text, Length::mm(2.0)..=Length::mm(1000.0)))]
    pub height: Option<Length>,
    /// Print no text under the bars
    #[arg(long)]
    no_text: bool,
    /// Show the start and stop characters in that text
    #[arg(long, conflicts_with = "no_text")]
    asterisks: bool,
    /// Spread the data over symbols of at most N characters, for a scanner set to join them
    #[arg(long, value_name = "N")]
    split: Option<SymbolLength>,
}

impl Flags {
    pub fn options(&self, full_ascii: bool, strict: bool) -> Options {
        Options {
            ratio: self.ratio.unwrap_or_default(),
            gap: self.gap.unwrap_or_default(),
            check: self.check,
            full_ascii,
            strict,
            upper_case: self.upper_case,
            hide_text: self.no_text,
            asterisks: self.asterisks,
            split: self.split,
        }
    }
}
