//! `queens estimate`

use std::time::Duration;

use anyhow::Result;
use clap::Args;
use queens::stats::FEWEST_POPULATIONS;
use queens::{Job, Limits, Method, Outcome, Quantity, Solver};
use serde_json::{Value, json};

use crate::json::with_strings;
use crate::options::{Common, Instructions, Seed, WithOption, method_of};
use crate::output::Output;
use crate::status::{Status, say};
use crate::{number, progress};

const EXAMPLES: &str = "\
Examples:
  queens estimate 27
  queens estimate 1000 --seconds 2
  queens estimate 20 --method knuth --probes 1e5 --json";

/// Estimate the number of solutions, and the size of the lexicographic search tree
#[derive(Args, Debug)]
#[command(after_help = EXAMPLES)]
pub(super) struct Estimate {
    /// The board's size, up to 50,000 for smc
    #[arg(value_name = "N", allow_negative_numbers = true, value_parser = number::size)]
    n: u32,
    /// The estimator [default: smc, or sampling where N is too large for it]
    #[arg(long, value_name = "M", ignore_case = true, value_parser = method_of(Job::Estimate))]
    method: Option<Method>,
    #[command(flatten)]
    seed: Seed,
    /// Probe for this long
    #[arg(long, value_name = "T", allow_negative_numbers = true, value_parser = number::seconds)]
    seconds: Option<Duration>,
    /// Make this many probes, which repeats an earlier estimate exactly [default: a few seconds' worth]
    #[arg(long, value_name = "K", allow_negative_numbers = true, value_parser = number::positive)]
    probes: Option<u64>,
    #[command(flatten)]
    instructions: Instructions,
    #[command(flatten)]
    common: Common,
}

impl Estimate {
    pub(super) fn run(&self) -> Result<Status> {
        let output = Output::open(self.common.output.as_deref())?;
        let seed = self.seed.resolve();
        let solver = self
            .common
            .solver()
            .with_option(self.method, Solver::with_method)
            .with_seed(seed)
            .with_option(self.instructions.backend, Solver::with_backend)
            .with_limits(self.limits());
        let report = progress::waiting(&self.common, "estimating", || solver.estimate(self.n))?;
        let estimate = match report.outcome {
            Outcome::Found(estimate) => estimate,
            Outcome::NoSolution => return Ok(Status::No),
            Outcome::Stopped(stop) => {
                say(format_args!(
                    "gave up: {stop} before one probe had finished; allow more --seconds"
                ));
                return Ok(Status::GaveUp);
            }
        };

        let (solutions, nodes) = (estimate.solutions, estimate.nodes);
        if self.common.json {
            let method = report.method.name();
            let (solutions, nodes) = (as_json(solutions), as_json(nodes));
            let members = json!({ "n": self.n, "method": method, "seed": seed, "probes": estimate.probes, "solutions": solutions, "nodes": nodes });
            output.finish_with(with_strings(members, &["seed"]))?;
        } else {
            output.finish_with(estimate)?;
        }
        for (name, quantity) in [("solutions", solutions), ("nodes", nodes)] {
            if let Some(reason) = doubt(quantity, report.method, estimate.probes) {
                self.common.note(format_args!(
                    "warning: the estimate of {name} cannot be trusted: {reason}"
                ));
            }
        }
        Ok(Status::Yes)
    }

    fn limits(&self) -> Limits {
        // A time too long for the clock sets no deadline, and must not mean the default effort.
        let probes = self.probes.or(self.seconds.map(|_| u64::MAX));
        Limits::none()
            .with_option(self.seconds, Limits::with_timeout)
            .with_option(probes, Limits::with_nodes)
    }
}

fn doubt(quantity: Quantity, method: Method, probes: u64) -> Option<&'static str> {
    match quantity {
        Quantity { trusted: true, .. } => None,
        _ if method == Method::Stone => Some("it is projected from one corner of the tree"),
        Quantity {
            log10: f64::NEG_INFINITY,
            ..
        } => Some("no probe found one"),
        _ if method == Method::Smc && probes < FEWEST_POPULATIONS => Some(
            "the run was too short for this size, so the truth may lie outside the interval; allow more --seconds or --probes",
        ),
        _ => Some(
            "a few probes carry most of the weight, so the truth may lie outside the interval; more --seconds may help",
        ),
    }
}

/// JSON has no −∞, so the logarithm of zero is null.
fn as_json(quantity: Quantity) -> Value {
    let mut object = json!({ "log10": quantity.log10, "trusted": quantity.trusted });
    let (low, high) = quantity.interval.unzip();
    (object["log10_low"], object["log10_high"]) = (json!(low), json!(high));
    object
}
