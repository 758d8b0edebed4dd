//! Measures how often the 95% intervals hold the true count, over many seeds.
//!
//! The arguments are n, its number of solutions, the probes for each seed, the seeds, and the
//! method. The number may be written as `2.392e117`, however large.

use std::error::Error;

use queens_core::{Limits, threads};
use queens_stats::{Estimator, Method};

fn main() -> Result<(), Box<dyn Error>> {
    let mut arguments = std::env::args().skip(1);
    let mut next_or = |default: &str| arguments.next().unwrap_or_else(|| default.into());
    let (n, solutions) = (next_or("12").parse()?, next_or("14200"));
    let (digits, exponent) = solutions.split_once('e').unwrap_or((&solutions, "0"));
    let truth = libm::log10(digits.parse::<f64>()?) + exponent.parse::<f64>()?;
    let limits = Limits::none().with_nodes(next_or("200").parse()?);
    let seeds: u64 = next_or("200").parse()?;
    let method = match next_or("smc").as_str() {
        "smc" => Method::Smc,
        "sampling" => Method::Sampling,
        "knuth" => Method::Knuth,
        "purdom" => Method::Purdom,
        other => return Err(format!("{other} is no method with an interval").into()),
    };

    let estimator = Estimator::new(n)
        .with_method(method)
        .with_threads(threads::all_cores());
    let (mut trusted, mut covered) = (0, 0);
    for seed in 0..seeds {
        let found = estimator.with_seed(seed).run(&limits)?.solutions;
        if let Some((low, high)) = found.interval.filter(|_| found.trusted) {
            trusted += 1;
            covered += u32::from((low..=high).contains(&truth));
        }
    }
    println!("{trusted} of {seeds} intervals are trusted, and {covered} of those are right");
    Ok(())
}
