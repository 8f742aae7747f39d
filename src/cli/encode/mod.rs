//! `labelproof encode`.

mod code39;
mod pdf417;
mod results;

use std::path::PathBuf;

use clap::{Args, Subcommand};

use super::values::{length_within, size};
use super::{Answer, output};
use crate::export::Format;
use crate::failure::Failure;
use crate::files;
use crate::i18n::msg;
use crate::job::encode::{Request, typed_content};
use crate::label::limits::MODULE;
use crate::label::{Attachment, Content};
use crate::layout::{Target, parse_resolution};
use crate::symbology::{MAX_PAYLOAD_BYTES, Options, notation};
use crate::units::{Length, Resolution, Size};

#[derive(Subcommand)]
pub enum Command {
    /// Any text or bytes, in one symbol or a Macro set
    Pdf417 {
        #[command(flatten)]
        data: DataFlags,
        #[command(flatten)]
        flags: Box<pdf417::Flags>,
        #[command(flatten)]
        output: OutputFlags,
    },
    /// Capital letters, digits, space and - . $ / + %
    Code39 {
        #[command(flatten)]
        data: DataFlags,
        /// Write the rest of ASCII as pairs; the scanner must be set to match
        #[arg(long)]
        full_ascii: bool,
        #[command(flatten)]
        flags: code39::Flags,
        #[command(flatten)]
        output: OutputFlags,
    },
    /// Code 39 with capital Russian letters
    #[command(name = "code39ru")]
    Code39Ru {
        #[command(flatten)]
        data: DataFlags,
        /// Keep Ё, Й and Ь apart from Е, И and Ъ; the scanner must be set to match
        #[arg(long)]
        strict: bool,
        #[command(flatten)]
        flags: code39::Flags,
        #[command(flatten)]
        output: OutputFlags,
    },
}

#[derive(Args)]
pub struct DataFlags {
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
pub struct OutputFlags {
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

pub fn run(command: Command) -> Result<Answer, Failure> {
    match command {
        Command::Pdf417 { data, flags, output } => encode(&data, Options::Pdf417(flags.options()), None, &output),
        Command::Code39 { data, full_ascii, flags, output } => {
            encode(&data, Options::Code39(flags.options(full_ascii, false)), flags.height, &output)
        }
        Command::Code39Ru { data, strict, flags, output } => {
            encode(&data, Options::Code39Ru(flags.options(false, strict)), flags.height, &output)
        }
    }
}

fn encode(
    data: &DataFlags,
    options: Options,
    bar_height: Option<Length>,
    flags: &OutputFlags,
) -> Result<Answer, Failure> {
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
    if flags.json { results::json(&encoded, &files) } else { results::text(&encoded, &files) }.map(|()| Answer::Yes)
}
