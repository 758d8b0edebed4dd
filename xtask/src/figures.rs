//! `cargo xtask reproduce-figures`: run each experiment, judge it, and write or check the files.
//!
//! An entry of the [`catalog`] measures a table, from which its finding and its picture follow.
//! Entries run one after another, so one that is timed has the machine to itself.

mod catalog;
mod changes;
mod check;
mod finding;
mod judged;
mod lab;
mod manual;
mod output;
mod papers;
mod plot;
mod published;
mod quantity;
mod replay;
mod report;
mod rules;
mod sampling;
mod selection;
mod stored;
mod summary;
mod table;
#[cfg(test)]
mod teeth;
mod verdict;
mod wording;

use std::num::NonZeroUsize;
use std::path::{Path, PathBuf};
use std::time::Instant;

use anyhow::{Context, Result, ensure};

use catalog::Cost;
use judged::Judged;
use lab::{Lab, Scale};
#[cfg(unix)]
pub(crate) use published::published_count;
use selection::Selection;

/// The options of `reproduce-figures`.
#[derive(Debug, clap::Args)]
pub(crate) struct Args {
    /// Where to write, or what to check [default: data/figures, or target/figures-quick when
    /// --quick writes]
    #[arg(long, value_name = "DIR")]
    out: Option<PathBuf>,
    /// Shrinks the long experiments. With --check, skips them
    #[arg(long)]
    quick: bool,
    /// Runs only this figure, claim or paper, or `claims`; may be repeated
    #[arg(long, value_name = "ID_OR_PAPER", value_delimiter = ',')]
    only: Vec<String>,
    /// Lists the ids, and runs nothing
    #[arg(long)]
    list: bool,
    /// Writes nothing, and fails if a stored value that is not a timing differs
    #[arg(long)]
    check: bool,
    /// Stores verdicts that differ from the stored ones, instead of failing
    #[arg(long, conflicts_with = "check")]
    accept: bool,
    /// Threads for the experiments that are not timed [default: all cores]
    #[arg(long, value_name = "T")]
    threads: Option<NonZeroUsize>,
}

/// Runs the command.
pub(crate) fn run(args: &Args) -> Result<()> {
    let mut selection = Selection::of(&args.only)?;
    if args.list {
        return selection.list();
    }
    if args.check && args.quick {
        selection.keep_light()?;
    }
    let is_trial = args.quick && !args.check;
    let directory = args.out.clone().unwrap_or_else(|| match is_trial {
        true => crate::workspace_root().join("target/figures-quick"),
        false => stored::folder(),
    });
    if args.check {
        check::require_results(&directory)?;
    } else {
        output::require_writable(&directory)?;
    }

    let threads = args.threads.map_or(0, NonZeroUsize::get);
    let pool = rayon::ThreadPoolBuilder::new().num_threads(threads);
    let scale = if is_trial { Scale::Quick } else { Scale::Full };
    let results = pool.build()?.install(|| reproduce(&selection, scale))?;

    if args.check {
        check::compare(&results, &directory, is_stored_run(&directory))?;
        eprintln!("every value matches {}", directory.display());
        return Ok(());
    }
    store(&results, &directory, args)
}

fn reproduce(selection: &Selection, scale: Scale) -> Result<Vec<Judged>> {
    let (light, heavy) = (Lab::new(Scale::Full), Lab::new(scale));
    let mut results = Vec::new();
    for (number, &(paper, entry)) in (1..).zip(&selection.0) {
        eprint!("[{number:2}/{}] {:34}", selection.0.len(), entry.id);
        let lab = if entry.cost == Cost::Light {
            &light
        } else {
            &heavy
        };
        let start = Instant::now();
        let table = (entry.measure)(lab).context(entry.id)?;
        let judged = Judged::new(paper, entry, lab.scale(), table)?;
        let (seconds, verdict) = (start.elapsed().as_secs_f64(), judged.finding.verdict());
        eprintln!("{seconds:5.1} s  {}", verdict.name());
        results.push(judged);
    }
    Ok(results)
}

fn is_stored_run(directory: &Path) -> bool {
    directory.canonicalize().ok() == stored::folder().canonicalize().ok()
}

/// Writes the results, and fails if a verdict has changed. The folder then keeps its own.
fn store(results: &[Judged], directory: &Path, args: &Args) -> Result<()> {
    let is_stored = is_stored_run(directory);
    let changes_in = |folder: &Path, is_compared: bool| match is_compared && !args.accept {
        true => changes::since(folder, results),
        false => Ok(Vec::new()),
    };
    let mut changes = changes_in(directory, is_stored || args.out.is_some())?;
    let mut written = directory.to_owned();
    if changes.is_empty() {
        changes = changes_in(&stored::folder(), !is_stored)?;
    } else {
        written = tempfile::Builder::new()
            .prefix("figures-")
            .tempdir()?
            .keep();
    }
    output::write(results, &written)?;
    if is_stored && changes.is_empty() {
        manual::write(&stored::load(directory)?)?;
    }
    eprintln!("{}", summary::tally(&results.iter().collect::<Vec<_>>()));
    eprintln!("open {}", written.join(stored::REPORT).display());
    ensure!(
        changes.is_empty(),
        "verdicts have changed; if the new ones are right, run again with --accept\n{}",
        changes.join("\n")
    );
    Ok(())
}
