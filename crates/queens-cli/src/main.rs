//! The `queens` command.

mod answer;
mod commands;
mod each;
#[cfg(unix)]
mod exhausted;
#[cfg(unix)]
#[allow(unsafe_code)]
mod inherited;
mod input;
mod interrupt;
mod json;
mod number;
mod options;
mod output;
mod present;
mod progress;
mod puzzles;
mod screen;
mod status;
mod wording;

use std::process::ExitCode;

use clap::Parser;
use clap::error::ErrorKind;

use crate::commands::Cli;
use crate::status::{Status, say};

fn main() -> ExitCode {
    #[cfg(unix)]
    exhausted::watch_new_threads();
    let cli = match Cli::try_parse() {
        Ok(cli) => cli,
        Err(error)
            if !error.use_stderr()
                || error.kind() == ErrorKind::DisplayHelpOnMissingArgumentOrSubcommand =>
        {
            error.exit()
        }
        Err(error) => {
            say(one_line(&error));
            return Status::Failed.into();
        }
    };
    interrupt::listening(|| cli.run().unwrap_or_else(|error| Status::of_error(&error))).into()
}

/// Clap's message and its tips, without the usage text that follows them.
fn one_line(error: &clap::Error) -> String {
    let text = error.render().to_string();
    let is_message =
        |line: &&str| !line.starts_with("Usage:") && !line.starts_with("For more information");
    let lines = text
        .lines()
        .take_while(is_message)
        .map(str::trim)
        .filter(|line| !line.is_empty());
    lines.collect::<Vec<_>>().join(" ").replace(" tip: ", "; ")
}
