//! `queens estimate`

use std::time::Duration;

use anyhow::Result;
use clap::{Args, ValueEnum};
use queens_core::Limits;
use queens_stats::{EstimateError, Estimator, Method, Quantity};
use serde_json::{Value, json};

use crate::options::{Common, Seed, name_of};
use crate::output::Output;
use crate::status::{Status, say};
use crate::{number, progress};

const EXAMPLES: &str = "\
Examples:
  queens estimate 27
  queens estimate 100 --seconds 2
  queens estimate 20 --method knuth --probes 1e5 --json";

/// Estimate the number of solutions, and the size of the lexicographic search tree
#[derive(Args, Debug)]
#[command(after_help = EXAMPLES)]
pub(super) struct Estimate {
    /// The board's size
    #[arg(value_name = "N", allow_negative_numbers = true, value_parser = number::size)]
    n: u32,
    /// The estimator
    #[arg(
        long,
        value_name = "M",
        value_enum,
        default_value_t,
        ignore_case = true
    )]
    method: Name,
    #[command(flatten)]
    seed: Seed,
    /// Probe for this long
    #[arg(long, value_name = "T", allow_negative_numbers = true, value_parser = number::seconds)]
    seconds: Option<Duration>,
    /// Make this many probes, which repeats an earlier estimate exactly [default: a few seconds' worth]
    #[arg(long, value_name = "K", allow_negative_numbers = true, value_parser = number::positive)]
    probes: Option<u64>,
    #[command(flatten)]
    common: Common,
}

#[derive(Clone, Copy, Debug, Default, ValueEnum)]
enum Name {
    /// Importance sampling, by far the most accurate
    #[default]
    Sampling,
    /// Knuth's random paths down the lexicographic tree
    Knuth,
    /// Purdom's partial backtracking
    Purdom,
    /// Stone and Stone's projection from the start of one search; it has no interval
    Stone,
}

impl Estimate {
    pub(super) fn run(&self) -> Result<Status> {
        let output = Output::open(self.common.output.as_deref())?;
        let method = match self.method {
            Name::Sampling => Method::Sampling,
            Name::Knuth => Method::Knuth,
            Name::Purdom => Method::Purdom,
            Name::Stone => Method::Stone,
        };
        let seed = self.seed.resolve();
        let estimator = Estimator::new(self.n)
            .with_method(method)
            .with_seed(seed)
            .with_threads(self.common.threads());
        let estimate =
            match progress::waiting(&self.common, "estimating", || estimator.run(&self.limits())) {
                Err(error @ EstimateError::NoProbe(_)) => {
                    say(format_args!("gave up: {error}; allow more --seconds"));
                    return Ok(Status::GaveUp);
                }
                estimated => estimated?,
            };

        let (solutions, nodes) = (estimate.solutions, estimate.nodes);
        if self.common.json {
            let method = name_of(self.method);
            let (solutions, nodes) = (as_json(solutions), as_json(nodes));
            output.finish_with(json!({ "n": self.n, "method": method, "seed": seed, "probes": estimate.probes, "solutions": solutions, "nodes": nodes }))?;
        } else {
            output.finish_with(format_args!(
                "solutions: {}\nnodes: {}\nprobes: {}",
                in_words(solutions),
                in_words(nodes),
                estimate.probes
            ))?;
        }
        for (name, quantity) in [("solutions", solutions), ("nodes", nodes)] {
            if let Some(reason) = doubt(quantity, method) {
                self.common.note(format_args!(
                    "warning: the estimate of {name} cannot be trusted: {reason}"
                ));
            }
        }
        Ok(Status::Yes)
    }

    /// Without options the number of probes is fixed, so that the same seed gives the same result.
    fn limits(&self) -> Limits {
        let n = u64::from(self.n).max(1);
        let few_seconds = match self.method {
            Name::Sampling => 300_000_000 / n / (n + 10),
            Name::Knuth => 50_000_000 / n / n.div_ceil(64),
            Name::Purdom => 20_000_000 / n / n.div_ceil(64),
            Name::Stone => 20_000_000 / n.div_ceil(64),
        };
        let enough_for_tiny_boards = 100 * n.clamp(4, 100).pow(4);
        match (self.seconds, self.probes) {
            (Some(seconds), probes) => Limits::none()
                .with_timeout(seconds)
                .with_nodes(probes.unwrap_or(u64::MAX)),
            (None, Some(probes)) => Limits::none().with_nodes(probes),
            (None, None) => Limits::none()
                .with_nodes(few_seconds.clamp(2, enough_for_tiny_boards))
                .with_timeout(Duration::from_secs(60)),
        }
    }
}

fn doubt(quantity: Quantity, method: Method) -> Option<&'static str> {
    match quantity {
        Quantity { trusted: true, .. } => None,
        _ if method == Method::Stone => Some("it is projected from one corner of the tree"),
        Quantity {
            log10: f64::NEG_INFINITY,
            ..
        } => Some("no probe found one"),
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

fn in_words(quantity: Quantity) -> String {
    let mut words = scientific(quantity.log10);
    if let Some((low, high)) = quantity.interval {
        words += &format!(
            " (95% interval {} to {})",
            scientific(low),
            scientific(high)
        );
    }
    if !quantity.trusted {
        words += ", unreliable";
    }
    words
}

/// Four digits of a number that may be far past the largest `f64`.
fn scientific(log10: f64) -> String {
    if log10 == f64::NEG_INFINITY {
        return "0".into();
    }
    // Formatting the mantissa as a float carries 9.9996 over to 1.000e1.
    let rounded = format!("{:.3e}", 10_f64.powf(log10 - log10.floor()));
    let (digits, carry) = rounded.split_once('e').unwrap_or((&rounded, "0"));
    format!(
        "{digits}e{}",
        log10.floor() as i64 + i64::from(carry == "1")
    )
}

#[cfg(test)]
mod tests {
    use super::scientific;

    #[test]
    fn numbers_of_any_size_get_four_digits() {
        let shown = [
            92_f64.log10(),
            9_999.9_f64.log10(),
            2500.5,
            0.5_f64.log10(),
            f64::NEG_INFINITY,
        ]
        .map(scientific);
        assert_eq!(shown, ["9.200e1", "1.000e4", "3.162e2500", "5.000e-1", "0"]);
    }
}
