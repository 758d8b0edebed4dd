//! The workspace's chores, run as `cargo xtask`.

mod figures;

use std::path::Path;
use std::process::ExitCode;

use clap::Parser;

/// The workspace's chores.
#[derive(Debug, Parser)]
#[command(bin_name = "cargo xtask")]
enum Task {
    /// Regenerates the five papers' figures and tables, and compares them with the printed ones.
    ReproduceFigures(figures::Args),
}

fn main() -> ExitCode {
    let result = match Task::parse() {
        Task::ReproduceFigures(args) => figures::run(&args),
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
