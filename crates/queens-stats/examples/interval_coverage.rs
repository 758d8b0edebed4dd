//! Measures how often the 95% intervals hold the true count, over many seeds.
//!
//! The arguments are n, its number of solutions, the probes for each seed, and the seeds.

use std::error::Error;

use queens_core::Limits;
use queens_stats::{Estimator, Method};

fn main() -> Result<(), Box<dyn Error>> {
    let mut arguments = std::env::args().skip(1);
    let mut next_or = |default| {
        arguments
            .next()
            .map_or(Ok(default), |text| text.parse::<u64>())
    };
    let (n, solutions) = (u32::try_from(next_or(12)?)?, next_or(14_200)?);
    let (limits, seeds) = (Limits::none().with_nodes(next_or(5000)?), next_or(200)?);
    let truth = (solutions as f64).log10();
    for method in [Method::Sampling, Method::Knuth, Method::Purdom] {
        let (mut trusted, mut covered) = (0, 0);
        for seed in 0..seeds {
            let estimator = Estimator::new(n).with_method(method).with_seed(seed);
            let found = estimator.run(&limits)?.solutions;
            if let Some((low, high)) = found.interval.filter(|_| found.trusted) {
                trusted += 1;
                covered += u32::from((low..=high).contains(&truth));
            }
        }
        println!(
            "{method:?}: {trusted} of {seeds} intervals trusted, and {covered} of those right"
        );
    }
    Ok(())
}
