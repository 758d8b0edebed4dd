//! `cargo xtask page-test`: the pages of `queens watch` in Chromium, against the command's events.

mod browser;
mod checks;
mod expected;
mod timing;
mod visit;

use std::fs;
use std::path::PathBuf;

use anyhow::{Context, Result, ensure};

use crate::install::Binary;
use browser::Browser;
use visit::Site;

/// The options of `page-test`.
#[derive(Debug, clap::Args)]
pub(crate) struct Args {
    #[command(flatten)]
    binary: Binary,
    /// The browser to run
    #[arg(long, value_name = "PATH", default_value = "chromium")]
    chromium: PathBuf,
    /// Also saves a picture of each page in this folder
    #[arg(long, value_name = "DIR")]
    screenshots: Option<PathBuf>,
    /// Checks nothing, but measures how fast long replays load and play
    #[arg(long)]
    time: bool,
}

/// Runs the command.
pub(crate) fn run(args: &Args) -> Result<()> {
    let folder = tempfile::tempdir()?;
    if let Some(pictures) = &args.screenshots {
        fs::create_dir_all(pictures)
            .with_context(|| format!("cannot write in {}", pictures.display()))?;
    }
    let mut site = Site {
        queens: args.binary.path()?,
        browser: Browser::start(&args.chromium, &folder.path().join("profile"))?,
        folder: folder.path().to_owned(),
        screenshots: args.screenshots.clone(),
    };
    if args.time {
        return timing::print(&mut site);
    }
    let mut failures = 0;
    for (name, check) in checks::ALL {
        match check(&mut site) {
            Ok(()) => eprintln!("ok      {name}"),
            Err(error) => {
                eprintln!("FAILED  {name}: {error:#}");
                failures += 1;
            }
        }
    }
    ensure!(failures == 0, "{failures} of the checks failed");
    Ok(())
}
