//! The workspace's chores, run as `cargo xtask`.

#[cfg(unix)]
mod bench;
mod clock;
#[cfg(unix)]
mod cluster;
mod figures;
mod files;
mod first_solutions;
mod install;
mod machine;
#[cfg(unix)]
mod pages;

use std::path::Path;
use std::process::ExitCode;

use clap::Parser;

/// The workspace's chores.
#[derive(Debug, Parser)]
#[command(bin_name = "cargo xtask")]
enum Task {
    /// Regenerates the five papers' figures and tables, and compares them with the printed ones.
    ReproduceFigures(figures::Args),
    /// Regenerates the table of first solutions, with the time and standing of each.
    FirstSolutions(first_solutions::Args),
    /// Times whole commands beside their baselines, and checks every answer.
    #[cfg(unix)]
    Bench(bench::Args),
    /// Takes a sample of the plain colour split, for `bench`.
    #[cfg(unix)]
    #[command(hide = true)]
    PlainSample(bench::plain_split::Sample),
    /// Tries the Slurm script on a private cluster: kills, time limits, preemption and memory.
    #[cfg(unix)]
    ClusterTest(cluster::Args),
    /// Clicks through the pages of `queens watch` in Chromium, and compares them with the events.
    #[cfg(unix)]
    PageTest(pages::Args),
}

fn main() -> ExitCode {
    let result = match Task::parse() {
        Task::ReproduceFigures(args) => figures::run(&args),
        Task::FirstSolutions(args) => first_solutions::run(&args),
        #[cfg(unix)]
        Task::Bench(args) => bench::run(&args),
        #[cfg(unix)]
        Task::PlainSample(sample) => bench::plain_split::run(&sample),
        #[cfg(unix)]
        Task::ClusterTest(args) => cluster::run(&args),
        #[cfg(unix)]
        Task::PageTest(args) => pages::run(&args),
    };
    if let Err(error) = result {
        eprintln!("error: {error:#}");
        return ExitCode::FAILURE;
    }
    ExitCode::SUCCESS
}

/// The top of the checkout.
fn workspace_root() -> &'static Path {
    let manifest = Path::new(env!("CARGO_MANIFEST_DIR"));
    manifest.parent().expect("xtask lies inside the workspace")
}
