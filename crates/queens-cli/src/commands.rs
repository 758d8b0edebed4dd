//! The subcommands, one file each.

mod completions;
mod construct;
mod count;
mod estimate;
mod first;
mod greedy;
mod list;
mod merge;
mod profile;
mod sample;
mod show;
mod solve;
mod verify;
mod watch;

use anyhow::Result;
use clap::{Parser, Subcommand};

use crate::status::Status;

const AFTER_HELP: &str = "\
Examples:
  queens solve 8                            one random solution
  queens solve 1e6 -o big.txt               a million queens
  queens verify big.txt                     check a board in any common form
  queens count 16                           the exact number of solutions
  queens list 8 --unique                    every solution, up to symmetry
  queens first 50                           the solution that a list would begin with
  queens estimate 50                        about how many, where counting is hopeless
  queens sample 50 --boards 3               typical solutions, each as likely as any other
  queens watch 8                            see a search at work
  echo b4 d5 | queens solve 8 --from -      finish a partial board

Exit status: 0 yes; 1 a definite no; 2 bad usage, bad input or an I/O failure; 3 gave up at a limit; 130 interrupted.";

/// Solve, count, list, construct, estimate, sample, complete and verify N-Queens boards
#[derive(Debug, Parser)]
#[command(name = "queens", version, after_help = AFTER_HELP)]
pub(crate) struct Cli {
    #[command(subcommand)]
    command: Command,
}

#[derive(Debug, Subcommand)]
enum Command {
    Solve(solve::Solve),
    Count(count::Count),
    List(list::List),
    First(first::First),
    Construct(construct::Construct),
    Estimate(estimate::Estimate),
    Sample(sample::Sample),
    Watch(watch::Watch),
    Verify(verify::Verify),
    Show(show::Show),
    Merge(merge::Merge),
    Profile(profile::Profile),
    Greedy(greedy::Greedy),
    Completions(completions::Completions),
}

impl Cli {
    pub(crate) fn run(&self) -> Result<Status> {
        match &self.command {
            Command::Solve(command) => command.run(),
            Command::Count(command) => command.run(),
            Command::List(command) => command.run(),
            Command::First(command) => command.run(),
            Command::Construct(command) => command.run(),
            Command::Estimate(command) => command.run(),
            Command::Sample(command) => command.run(),
            Command::Watch(command) => command.run(),
            Command::Verify(command) => command.run(),
            Command::Show(command) => command.run(),
            Command::Merge(command) => command.run(),
            Command::Profile(command) => command.run(),
            Command::Greedy(command) => command.run(),
            Command::Completions(command) => command.run(),
        }
    }
}
