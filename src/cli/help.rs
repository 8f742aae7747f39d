//! Shell completions and manual pages, made from the same definitions as `--help`.

use std::path::Path;

use clap::CommandFactory;
use clap_complete::Shell;

use super::{Answer, Arguments, output};
use crate::failure::Failure;
use crate::files;

pub fn completions(shell: Shell) -> Result<Answer, Failure> {
    let mut script = Vec::new();
    clap_complete::generate(shell, &mut Arguments::command(), "labelproof", &mut script);
    output::bytes(&script).map(|()| Answer::Yes)
}

pub fn manual(folder: &Path) -> Result<Answer, Failure> {
    clap_mangen::generate_to(Arguments::command(), folder).map_err(|error| files::write_failure(folder, &error))?;
    Ok(Answer::Yes)
}
