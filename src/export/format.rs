//! The formats, and how a file's name chooses one.

use std::fmt;
use std::path::Path;

use serde::{Deserialize, Serialize};

use crate::failure::Failure;
use crate::i18n::msg;
use crate::units::Resolution;

#[derive(Clone, Copy, Debug, PartialEq, Eq, Serialize, Deserialize)]
#[serde(rename_all = "lowercase")]
pub enum Format {
    Pdf,
    Png,
    Svg,
    Zpl,
    Tspl,
    /// PWG raster, for IPP printers that take no PDF.
    Pwg,
    /// For the driver of a CUPS queue, which alone can say how it is to be made.
    #[serde(skip)]
    CupsRaster,
    /// Dots for the driver of a Windows printer. They wait as PWG raster until they are drawn.
    #[serde(skip)]
    Gdi,
}

impl Format {
    /// Those that a file can have.
    pub const ALL: [Self; 6] = [Self::Pdf, Self::Png, Self::Svg, Self::Zpl, Self::Tspl, Self::Pwg];

    pub fn extension(self) -> &'static str {
        match self {
            Self::Pdf => "pdf",
            Self::Png => "png",
            Self::Svg => "svg",
            Self::Zpl => "zpl",
            Self::Tspl => "tspl",
            Self::Pwg | Self::Gdi => "pwg",
            Self::CupsRaster => "ras",
        }
    }

    pub fn named(name: &str) -> Option<Self> {
        Self::ALL.into_iter().find(|format| format.extension().eq_ignore_ascii_case(name))
    }

    pub fn of_path(path: &Path) -> Result<Self, Failure> {
        let format = path.extension().and_then(|extension| Self::named(extension.to_str()?));
        format.ok_or_else(|| Failure::input(msg!("export-format-unknown", path = path)))
    }

    /// Whether this is a thermal printer's own language.
    pub fn is_thermal(self) -> bool {
        matches!(self, Self::Zpl | Self::Tspl)
    }

    /// Whether every dot is black or white.
    pub fn is_bitmap(self) -> bool {
        !matches!(self, Self::Pdf | Self::Svg)
    }

    /// For when nobody has named one. Most thermal heads have 8 dots to the millimetre.
    pub fn usual_resolution(self) -> Resolution {
        Resolution::square(203).filter(|_| self.is_thermal()).unwrap_or_default()
    }
}

impl fmt::Display for Format {
    fn fmt(&self, out: &mut fmt::Formatter) -> fmt::Result {
        match self {
            Self::CupsRaster => out.write_str("CUPS raster"),
            Self::Gdi => out.write_str("GDI"),
            _ => out.write_str(&self.extension().to_uppercase()),
        }
    }
}
