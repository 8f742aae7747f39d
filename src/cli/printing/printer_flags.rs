//! The flags that name a printer and overrule its profile.

use std::path::PathBuf;
use std::time::Duration;

use clap::builder::TypedValueParser;
use clap::{Args, value_parser};

use crate::cli::values::{length, one_of, percent};
use crate::export::{Darkness, Format, Sensing, Speed};
use crate::failure::Failure;
use crate::i18n::msg;
use crate::job::output::{Destination, Place, load_profile};
use crate::layout::parse_resolution;
use crate::page::Turn;
use crate::print::{Network, Profile, without_login};
use crate::store::Home;
use crate::units::{Length, Resolution};

const PRINTER: &str = "The printer (each is taken from its profile unless given)";
const THERMAL: &str = "Thermal printers";

#[derive(Args)]
#[command(allow_negative_numbers = true)]
pub struct ProfileFlags {
    /// Resolution, such as 300 or 300x600 [default: the printer's; else 600, or 203 for ZPL and TSPL]
    #[arg(long, value_name = "N", value_parser = parse_resolution, help_heading = PRINTER)]
    dpi: Option<Resolution>,
    /// What the printer is sent [default: what it or its driver asks for, or ZPL to a socket]
    #[arg(long, help_heading = PRINTER, value_parser = one_of(Profile::FORMATS, |format| format.extension().into()))]
    format: Option<Format>,
    /// Draw each bar this much narrower, to make up for the spread of ink
    #[arg(long, value_name = "MM", value_parser = length, help_heading = PRINTER)]
    bar_reduction: Option<Length>,
    /// The same for upright bars alone
    #[arg(long, value_name = "MM", value_parser = length, help_heading = PRINTER)]
    bar_reduction_x: Option<Length>,
    /// The same for bars that lie on their side
    #[arg(long, value_name = "MM", value_parser = length, help_heading = PRINTER)]
    bar_reduction_y: Option<Length>,
    /// Move everything to the right
    #[arg(long, value_name = "MM", value_parser = length, help_heading = PRINTER)]
    offset_x: Option<Length>,
    /// Move everything down
    #[arg(long, value_name = "MM", value_parser = length, help_heading = PRINTER)]
    offset_y: Option<Length>,
    /// Stretch distances across, such as 100.4; symbols and text keep their size
    #[arg(long, value_name = "PERCENT", value_parser = percent, help_heading = PRINTER)]
    scale_x: Option<f64>,
    /// Stretch distances down
    #[arg(long, value_name = "PERCENT", value_parser = percent, help_heading = PRINTER)]
    scale_y: Option<f64>,
    /// Warn of objects this near the paper's edge [default: as the printer says]
    #[arg(long, value_name = "MM", value_parser = length, help_heading = PRINTER)]
    margin: Option<Length>,
    /// Warn of modules finer than this
    #[arg(long, value_name = "MM", value_parser = length, help_heading = PRINTER)]
    smallest_module: Option<Length>,
    /// Turn each page clockwise, for paper that is fed sideways or upside down
    #[arg(long, value_name = "DEGREES", help_heading = PRINTER)]
    #[arg(value_parser = one_of(Turn::ALL, |turn| turn.degrees().to_string()))]
    turn: Option<Turn>,
    /// Accept an ipps:// printer's certificate without checking it
    #[arg(long, help_heading = PRINTER)]
    any_certificate: bool,
    /// Print even if the printer's paper does not match the design's
    #[arg(long, help_heading = PRINTER)]
    any_paper: bool,
    /// From 0 to 30 in ZPL, or to 15 in TSPL
    #[arg(long, value_name = "N", value_parser = value_parser!(u8).try_map(Darkness::try_from), help_heading = THERMAL)]
    darkness: Option<Darkness>,
    /// Inches a second
    #[arg(long, value_name = "N", value_parser = value_parser!(u8).try_map(Speed::try_from), help_heading = THERMAL)]
    speed: Option<Speed>,
    /// How the printer finds the start of a label
    #[arg(long, help_heading = THERMAL, value_parser = one_of(Sensing::ALL, |way| format!("{way:?}").to_lowercase()))]
    sensing: Option<Sensing>,
    /// Height of the gap or the mark, for TSPL
    #[arg(long, value_name = "MM", value_parser = length, help_heading = THERMAL)]
    gap: Option<Length>,
}

#[derive(Args)]
pub struct WaitFlags {
    /// Stop waiting for a printer that is silent or busy for this long
    #[arg(long, value_name = "SECONDS", default_value_t = Network::USUAL_TIMEOUT.as_secs())]
    #[arg(value_parser = value_parser!(u64).range(1..=86_400))]
    timeout: u64,
}

impl WaitFlags {
    pub fn timeout(&self) -> Duration {
        Duration::from_secs(self.timeout)
    }
}

// For a command that can either print or write a file. Clap would take a doc comment for that command's summary.
#[derive(Args)]
pub struct DestinationFlags {
    /// A profile, an installed printer, ipp://HOST/PATH, ipps://HOST/PATH, socket://HOST:9100, or viewer
    #[arg(long, value_name = "NAME")]
    printer: Option<String>,
    /// Write this file instead of printing; with --printer, as that printer's profile says
    #[arg(short, long, value_name = "OUT")]
    output: Option<PathBuf>,
    #[command(flatten)]
    wait: WaitFlags,
    #[command(flatten)]
    settings: Box<ProfileFlags>,
}

impl DestinationFlags {
    pub fn printer(&self) -> Option<&str> {
        self.printer.as_deref()
    }

    /// That printer, with the settings that were given.
    pub fn on_printer(&self, home: &Home, name: &str) -> Result<Destination, Failure> {
        self.settings.printer(home, name, &self.wait)
    }

    /// `None` if neither a printer nor a file was named.
    pub fn destination(&self, home: &Home) -> Result<Option<Destination>, Failure> {
        let printer = self.printer().map(|name| self.on_printer(home, name)).transpose()?;
        let Some(path) = &self.output else { return Ok(printer) };
        let profile = printer.map_or_else(|| self.settings.over(Profile::default()), |printer| Ok(printer.profile))?;
        Ok(Some(Destination::new(Place::File(path.clone()), profile)))
    }
}

impl ProfileFlags {
    pub fn over(&self, saved: Profile) -> Result<Profile, Failure> {
        let profile = Profile {
            address: saved.address,
            format: self.format.or(saved.format),
            dpi: self.dpi.or(saved.dpi),
            bar_reduction_x: self.bar_reduction_x.or(self.bar_reduction).unwrap_or(saved.bar_reduction_x),
            bar_reduction_y: self.bar_reduction_y.or(self.bar_reduction).unwrap_or(saved.bar_reduction_y),
            offset_x: self.offset_x.unwrap_or(saved.offset_x),
            offset_y: self.offset_y.unwrap_or(saved.offset_y),
            scale_x: self.scale_x.unwrap_or(saved.scale_x),
            scale_y: self.scale_y.unwrap_or(saved.scale_y),
            smallest_module: self.smallest_module.or(saved.smallest_module),
            margin: self.margin.or(saved.margin),
            turn: self.turn.or(saved.turn),
            darkness: self.darkness.or(saved.darkness),
            speed: self.speed.or(saved.speed),
            sensing: self.sensing.or(saved.sensing),
            gap: self.gap.or(saved.gap),
            any_certificate: self.any_certificate || saved.any_certificate,
            any_paper: self.any_paper || saved.any_paper,
        };
        profile.check().map(|()| profile)
    }

    pub fn printer(&self, home: &Home, name: &str, wait: &WaitFlags) -> Result<Destination, Failure> {
        let mut destination = Destination::printer(home, name)?;
        destination.profile = self.over(destination.profile)?;
        destination.network.timeout = wait.timeout();
        Ok(destination)
    }
}

/// With no name, a profile that says nothing.
pub fn named_profile(home: &Home, name: Option<&str>) -> Result<Profile, Failure> {
    let Some(name) = name else { return Ok(Profile::default()) };
    load_profile(home, name)?.ok_or_else(|| Failure::input(msg!("output-profile-unknown", name = without_login(name))))
}
