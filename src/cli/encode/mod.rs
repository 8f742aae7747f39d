//! `labelproof encode`.

mod results;

use std::path::PathBuf;

use clap::error::ErrorKind;
use clap::{ArgMatches, Args, FromArgMatches, Subcommand};

use super::values::{length_within, size};
use super::{Answer, output};
use crate::export::Format;
use crate::failure::Failure;
use crate::files;
use crate::i18n::msg;
use crate::job::encode::{Request, typed_content};
use crate::json;
use crate::label::limits::MODULE;
use crate::label::{Attachment, Content};
use crate::layout::{Target, parse_resolution};
use crate::symbology::{Class, MAX_PAYLOAD_BYTES, Options, Symbology, notation};
use crate::units::{Length, Resolution, Size};

/// One subcommand for each symbology, with the flags that its spec gives.
pub struct Command {
    options: Options,
    data: DataFlags,
    bar_height: Option<Length>,
    output: OutputFlags,
}

impl Subcommand for Command {
    fn augment_subcommands(command: clap::Command) -> clap::Command {
        // They have many flags, which no other command should wait for.
        command.defer(|command| command.subcommands(Symbology::ALL.map(subcommand)))
    }

    fn augment_subcommands_for_update(command: clap::Command) -> clap::Command {
        Self::augment_subcommands(command)
    }

    fn has_subcommand(name: &str) -> bool {
        named(name).is_some()
    }
}

impl FromArgMatches for Command {
    fn from_arg_matches(matches: &ArgMatches) -> Result<Self, clap::Error> {
        let chosen = matches.subcommand().and_then(|(name, flags)| Some((named(name)?, flags)));
        let (symbology, flags) = chosen.ok_or_else(|| clap::Error::new(ErrorKind::MissingSubcommand))?;
        Ok(Self {
            options: (symbology.spec().options_of_flags)(flags)?,
            data: DataFlags::from_arg_matches(flags)?,
            bar_height: match symbology.class() {
                Class::Linear => LinearFlags::from_arg_matches(flags)?.height,
                Class::Stacked | Class::Matrix => None,
            },
            output: OutputFlags::from_arg_matches(flags)?,
        })
    }

    fn update_from_arg_matches(&mut self, matches: &ArgMatches) -> Result<(), clap::Error> {
        Self::from_arg_matches(matches).map(|command| *self = command)
    }
}

fn subcommand(symbology: Symbology) -> clap::Command {
    let command = (symbology.spec().flags)(DataFlags::augment_args(clap::Command::new(symbology.id())));
    OutputFlags::augment_args(match symbology.class() {
        Class::Linear => LinearFlags::augment_args(command),
        Class::Stacked | Class::Matrix => command,
    })
}

fn named(name: &str) -> Option<Symbology> {
    Symbology::ALL.into_iter().find(|symbology| symbology.id() == name)
}

#[derive(Args)]
struct LinearFlags {
    /// Height of the bars [default: the least that the standard recommends]
    #[arg(long, value_name = "MM", conflicts_with = "fit")]
    #[arg(value_parser = |text: &str| length_within(text, Length::mm(2.0)..=Length::mm(1000.0)))]
    height: Option<Length>,
}

#[derive(Args)]
struct DataFlags {
    /// The data; put -- before it if it starts with a hyphen
    #[arg(required_unless_present = "input", conflicts_with = "input")]
    text: Option<String>,
    /// Take this file's bytes as they are; - is standard input
    #[arg(long, value_name = "FILE")]
    input: Option<PathBuf>,
    /// In TEXT, read <GS>, <RS>, <EOT> and the like, <hex:1D 1E>, <U+00A0>, <eci:7>, and <LT> for <
    #[arg(long, conflicts_with = "input")]
    escapes: bool,
}

#[derive(Args)]
#[command(next_help_heading = "Output")]
struct OutputFlags {
    /// Write PNG, SVG, PDF or ZPL; several pictures are named OUT-1, OUT-2 and so on
    #[arg(short, long, value_name = "OUT")]
    output: Option<PathBuf>,
    /// Print the symbols as one line of JSON
    #[arg(long)]
    json: bool,
    /// Module width [default: 0.33, or the widest that fits --box]
    #[arg(long, value_name = "MM", value_parser = |text: &str| length_within(text, MODULE))]
    module: Option<Length>,
    /// Fit the symbol and its quiet zones into a picture of this many millimetres, such as 50x20
    #[arg(long = "box", value_name = "WxH", value_parser = size)]
    fit: Option<Size>,
    /// Resolution, such as 300 or 300x600 [default: 600, or 203 for thermal printers]
    #[arg(long, value_name = "N", value_parser = parse_resolution)]
    dpi: Option<Resolution>,
    /// Draw each bar this much narrower, to make up for the spread of ink
    #[arg(long, value_name = "MM", allow_negative_numbers = true)]
    #[arg(value_parser = |text: &str| length_within(text, Target::BAR_REDUCTION))]
    bar_reduction: Option<Length>,
}

impl DataFlags {
    fn content(&self) -> Result<Content, Failure> {
        if let Some(path) = &self.input {
            let bytes = files::read_or_standard_input(path, MAX_PAYLOAD_BYTES as u64)?;
            return Ok(Content::File(Attachment::new("", bytes)));
        }
        let text = self.text.as_deref().unwrap_or_default();
        Ok(typed_content(&if self.escapes { text.to_owned() } else { notation::escape(text) }))
    }
}

pub fn run(Command { options, data, bar_height, output: flags }: Command) -> Result<Answer, Failure> {
    let format = flags.output.as_deref().map(Format::of_path).transpose()?;
    let resolution = flags.dpi.or(format.map(Format::usual_resolution)).unwrap_or_default();
    let target = Target { bar_reduction: flags.bar_reduction.unwrap_or_default(), ..Target::new(resolution) };
    let request =
        Request { content: data.content()?, options, module: flags.module, fit: flags.fit, bar_height, target };
    let encoded = request.encode()?;
    encoded.warnings.iter().for_each(output::note);
    let written = flags.output.as_deref().map(|path| encoded.write(path, data.input.as_slice())).transpose()?;
    if let Some(stale) = written.as_ref().and_then(|written| written.stale.as_ref()) {
        output::note(msg!("symbol-stale-file", path = stale));
    }
    let files = written.map_or_else(Vec::new, |written| written.files);
    if flags.json {
        output::json(&json::Encoding::new(&encoded.symbols, &encoded.warnings, &files))?;
    } else {
        results::text(&encoded, &files)?;
    }
    Ok(Answer::Yes)
}
