//! `queens completions`

use std::io::Write;

use anyhow::Result;
use clap::{Args, CommandFactory};
use clap_complete::Shell;

use super::Cli;
use crate::output::Output;
use crate::status::Status;

const EXAMPLES: &str = "\
Examples:
  source <(queens completions bash)         in ~/.bashrc
  source <(queens completions zsh)          in ~/.zshrc, after compinit
  queens completions fish | source          in ~/.config/fish/config.fish";

/// Print a script that completes commands and options in your shell
#[derive(Args, Debug)]
#[command(after_help = EXAMPLES)]
pub(super) struct Completions {
    /// The shell
    shell: Shell,
}

impl Completions {
    pub(super) fn run(&self) -> Result<Status> {
        // The generator panics if a write fails, so it writes to memory.
        let mut script = Vec::new();
        clap_complete::generate(self.shell, &mut Cli::command(), "queens", &mut script);
        let mut output = Output::open(None)?;
        output.write_all(&script)?;
        output.finish()?;
        Ok(Status::Yes)
    }
}
