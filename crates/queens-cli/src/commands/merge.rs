//! `queens merge`

use std::path::PathBuf;

use anyhow::{Context, Result, anyhow, ensure};
use clap::Args;
use queens::count::{MergeError, Method, merge};
use queens::{Error, Tally};

use super::count::print_count;
use crate::input;
use crate::options::Common;
use crate::output::{Output, would_replace};
use crate::status::Status;

const EXAMPLES: &str = "\
Examples:
  queens count 14 --shard 1/2 -o part-1.json
  queens count 14 --shard 2/2 -o part-2.json
  queens merge part-*.json";

/// Add up the results of `count --shard`, if they are exactly one whole run
#[derive(Args, Debug)]
#[command(after_help = EXAMPLES)]
pub(super) struct Merge {
    /// Shard results, or finished checkpoints
    #[arg(value_name = "FILE", required = true)]
    files: Vec<PathBuf>,
    #[command(flatten)]
    common: Common,
}

impl Merge {
    pub(super) fn run(&self) -> Result<Status> {
        let output_path = self.common.output.as_deref();
        let output = Output::open(output_path)?;
        let mut shards = Vec::new();
        for path in &self.files {
            ensure!(
                !would_replace(output_path, path),
                "-o would replace the shard {}",
                path.display()
            );
            let (name, source) = input::open(path, &self.common)?;
            let tally = Tally::read(source).context(name.clone())?;
            shards.push((name, tally));
        }
        let total = merge(&shards).map_err(|error| refusal(error, &shards[0].1))?;
        print_count(output, &self.common, shards[0].1.problem().n(), total)
    }
}

/// Also says how to count the rest of a run, if `count` would not do that by itself.
fn refusal(error: MergeError, shard: &Tally) -> anyhow::Error {
    let method = shard.method();
    let has_work_left = matches!(
        error,
        MergeError::Missing { .. } | MergeError::Unfinished(_)
    );
    if has_work_left && method != Method::fastest(shard.problem()) {
        return anyhow!("{error}; count the rest with --method {method}");
    }
    Error::from(error).into()
}
