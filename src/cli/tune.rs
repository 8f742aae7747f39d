//! `labelproof tune`.

use std::path::PathBuf;

use clap::{Args, Subcommand};

use super::images::Unopened;
use super::printing::DestinationFlags;
use super::progress::with_progress;
use super::values::length;
use super::verify::GradingFlags;
use super::{Answer, output};
use crate::failure::Failure;
use crate::i18n::{msg, tr};
use crate::job::tune::{Findings, TestPrint, paper_named};
use crate::job::verify::verify_files;
use crate::json;
use crate::label::Stock;
use crate::scan::ScanOptions;
use crate::store::Home;
use crate::tune::{Measured, Proposal, RulerFrame, SampleViews};
use crate::units::Length;

#[derive(Subcommand)]
#[command(defer = true)]
pub enum Command {
    /// Print the test page
    Page {
        #[command(flatten)]
        paper: PaperFlag,
        #[command(flatten)]
        to: DestinationFlags,
    },
    /// Propose settings from scans of the test page, and from its frame as measured with a ruler
    Measure(Box<Measure>),
}

#[derive(Args)]
pub struct PaperFlag {
    /// a4, letter, the name of a stock, or a roll label's size in mm such as 100x50
    #[arg(long, value_name = "NAME", default_value = "a4", value_parser = paper_named)]
    paper_size: Stock,
}

#[derive(Args)]
pub struct Measure {
    /// Scans or photos of the test page
    #[arg(value_name = "IMAGE", required_unless_present = "ruler")]
    images: Vec<PathBuf>,
    /// Keep the result in this printer's profile
    #[arg(long, value_name = "PRINTER")]
    save: Option<String>,
    #[command(flatten)]
    paper: PaperFlag,
    #[command(flatten)]
    ruler: Ruler,
    #[command(flatten)]
    grading: GradingFlags,
    /// Print one line of JSON
    #[arg(long)]
    json: bool,
}

#[derive(Args)]
#[group(id = "ruler", multiple = true, requires = "save")]
struct Ruler {
    /// From the paper's left edge to the frame
    #[arg(long, value_name = "MM", value_parser = length)]
    left: Option<Length>,
    /// From the paper's top edge to the frame
    #[arg(long, value_name = "MM", value_parser = length)]
    top: Option<Length>,
    /// The frame's width
    #[arg(long, value_name = "MM", value_parser = length)]
    width: Option<Length>,
    /// The frame's height
    #[arg(long, value_name = "MM", value_parser = length)]
    height: Option<Length>,
}

pub fn run(command: Command) -> Result<Answer, Failure> {
    let home = Home::of_user()?;
    match command {
        Command::Page { paper, to } => {
            let to = to.destination(&home)?.ok_or(Failure::input(msg!("tune-no-destination")))?;
            let page = with_progress(|progress| TestPrint::new(&home, &to, &paper.paper_size, progress))?;
            page.warnings.iter().for_each(output::note);
            with_progress(|progress| page.send(progress))?.iter().for_each(output::note);
            Ok(Answer::Yes)
        }
        Command::Measure(mut arguments) => {
            crate::files::expand_wildcards(&mut arguments.images);
            measure(&home, &arguments)
        }
    }
}

fn measure(home: &Home, arguments: &Measure) -> Result<Answer, Failure> {
    let (settings, mut views) = (arguments.grading.settings(), SampleViews::default());
    let mut unopened = Unopened::default();
    verify_files(&arguments.images, ScanOptions::default(), &settings, |name, verified| {
        match verified {
            Ok(verified) => _ = views.see(&verified),
            Err(failure) => unopened.add(name, &failure, None::<()>)?,
        }
        Ok(())
    })?;
    let proposal = views.proposal(settings.minimum);
    if arguments.json {
        output::json(&json::Tuning::new(proposal.as_ref()))?;
    } else {
        proposal.iter().flat_map(Proposal::lines).try_for_each(output::line)?;
    }
    proposal.iter().flat_map(|proposal| &proposal.notes).for_each(output::note);
    // A profile must not rest on a part of the scans.
    if !unopened.is_empty() {
        return unopened.overrule(Answer::No);
    }
    if proposal.is_none() && !arguments.images.is_empty() {
        output::note(tr!("tune-too-few"));
        return Ok(Answer::No);
    }
    if let Some(printer) = &arguments.save {
        let Ruler { left, top, width, height } = arguments.ruler;
        let ruler = (RulerFrame::on(&arguments.paper.paper_size), Measured { left, top, width, height });
        Findings { proposal, ruler: Some(ruler) }.save(home, printer)?;
        output::note(tr!("tune-saved", printer = printer));
    }
    Ok(Answer::Yes)
}
