//! The flags of `encode code39` and `encode code39ru`. The doc comments are their help.

use clap::Args;

use super::{Gap, Options, Ratio, SymbolLength};

/// Capital letters, digits, space and - . $ / + %
#[derive(Args)]
pub struct LatinFlags {
    /// Write the rest of ASCII as pairs; the scanner must be set to match
    #[arg(long)]
    full_ascii: bool,
    #[command(flatten)]
    common: Flags,
}

/// Code 39 with capital Russian letters
#[derive(Args)]
pub struct RussianFlags {
    /// Keep Ё, Й and Ь apart from Е, И and Ъ; the scanner must be set to match
    #[arg(long)]
    strict: bool,
    #[command(flatten)]
    common: Flags,
}

#[derive(Args)]
struct Flags {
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

impl LatinFlags {
    pub fn options(&self) -> Options {
        Options { full_ascii: self.full_ascii, ..self.common.options() }
    }
}

impl RussianFlags {
    pub fn options(&self) -> Options {
        Options { strict: self.strict, ..self.common.options() }
    }
}

impl Flags {
    fn options(&self) -> Options {
        Options {
            ratio: self.ratio.unwrap_or_default(),
            gap: self.gap.unwrap_or_default(),
            check: self.check,
            upper_case: self.upper_case,
            hide_text: self.no_text,
            asterisks: self.asterisks,
            split: self.split,
            ..Options::default()
        }
    }
}
