//! `cargo xtask reproduce-figures`: run each experiment, judge it, and write or check the files.
//!
//! A figure is a function from a [`Lab`] to a table, a finding and perhaps a picture. Figures run
//! one after another, so one that is timed has the machine to itself.

mod catalog;
mod check;
mod growth;
mod lab;
mod output;
mod papers;
mod plot;
mod published;
mod report;
mod selection;
mod stored;
mod table;
mod verdict;

use std::num::NonZeroUsize;
use std::path::PathBuf;
use std::time::Instant;

use anyhow::{Context, Result, ensure};

use catalog::Cost;
use lab::{Lab, Scale};
use output::Results;
#[cfg(unix)]
pub(crate) use published::published_count;
use selection::Selection;
use verdict::Finding;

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
    let default = if is_trial {
        "target/figures-quick"
    } else {
        "data/figures"
    };
    let directory = (args.out.clone()).unwrap_or_else(|| crate::workspace_root().join(default));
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
        check::compare(&results, &directory)?;
        eprintln!("every value matches {}", directory.display());
    } else {
        output::write(&results, &directory)?;
        eprintln!("open {}", directory.join(stored::REPORT).display());
    }
    let unexplained = results.unexplained();
    ensure!(
        unexplained.is_empty(),
        "unexplained differences in {}",
        unexplained.join(", ")
    );
    Ok(())
}

fn reproduce(selection: &Selection, scale: Scale) -> Result<Results> {
    let (light, heavy) = (Lab::new(Scale::Full), Lab::new(scale));
    let lab_for = |cost| if cost == Cost::Light { &light } else { &heavy };
    let mut progress = Progress {
        done: 0,
        total: selection.figures.len() + selection.claims.len(),
    };
    let mut results = Results::default();
    for &(paper, figure) in &selection.figures {
        let (lab, start) = (lab_for(figure.cost), progress.start(figure.id));
        let made = (figure.run)(lab).context(figure.id)?;
        progress.finish(start, &made.finding);
        (results.add_figure(paper, figure, lab.scale(), made)).context(figure.id)?;
    }
    for &(paper, claim) in &selection.claims {
        let (lab, start) = (lab_for(claim.cost), progress.start(claim.id));
        let printed = published::Prose::load(claim.id)?;
        let tested = (claim.run)(lab, &printed).context(claim.id)?;
        progress.finish(start, &tested.finding);
        results.add_claim(paper, claim, lab.scale(), &printed, tested);
    }
    Ok(results)
}

struct Progress {
    done: usize,
    total: usize,
}

impl Progress {
    fn start(&self, id: &str) -> Instant {
        eprint!("[{:2}/{}] {id:34}", self.done + 1, self.total);
        Instant::now()
    }

    fn finish(&mut self, start: Instant, finding: &Finding) {
        self.done += 1;
        let seconds = start.elapsed().as_secs_f64();
        eprintln!("{seconds:5.1} s  {}", finding.verdict().name());
        for failure in finding.failures() {
            eprintln!("        {failure}");
        }
    }
}
