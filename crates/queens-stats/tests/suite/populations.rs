//! Sequential Monte Carlo as an estimator: right, honest about its error, and repeatable.

use std::num::NonZeroUsize;

use queens_core::{Backend, Limits, threads};
use queens_stats::{
    Estimate, EstimateError, Estimator, FEWEST_POPULATIONS, Method, Quantity, SMC_MAX_N,
};

use crate::estimates::miss_by_log;
use crate::published;

fn estimate(n: u32, seed: u64, probes: u64) -> Estimate {
    let estimator = Estimator::new(n).with_threads(threads::all_cores());
    estimator
        .with_seed(seed)
        .run(&Limits::none().with_nodes(probes))
        .unwrap()
}

fn counted(column: &str, n: u32) -> f64 {
    libm::log10(published::count::<f64>(column, n))
}

/// The base-10 logarithm of a formula for the number of solutions. Its slope is that of Nobel,
/// Agrawal and Boyd (2023), and the rest was fitted apart from this crate.
fn fitted(n: u32) -> f64 {
    let ln_factorial: f64 = (1..=n).map(|factor| libm::log(f64::from(factor))).sum();
    let n = f64::from(n);
    (ln_factorial - 0.944_001 * n + 0.940_144 - 0.29 / n) / std::f64::consts::LN_10
}

fn is_near(quantity: Quantity, log10: f64) -> bool {
    quantity.trusted && miss_by_log(quantity, log10) < 2.0
}

#[test]
fn every_counted_size_is_met() {
    for n in [0, 1].into_iter().chain(4..=29) {
        let found = estimate(n, 1, 2000);
        assert!(
            is_near(found.solutions, counted("solutions", n)),
            "{n}: {found}"
        );
    }
    for (n, nodes) in published::column::<f64>("counts", "tree_nodes") {
        let found = estimate(n, 2, 1000);
        assert!(is_near(found.nodes, libm::log10(nodes)), "{n}: {found}");
    }
}

#[test]
fn larger_sizes_meet_the_formula() {
    for (n, probes) in [(41, 3000), (57, 2000), (129, 1000), (1000, 100), (2500, 30)] {
        let found = estimate(n, 1, probes);
        assert!(is_near(found.solutions, fitted(n)), "{n}: {found}");
        assert!(found.nodes.trusted, "{n}: {found}");
    }
}

#[test]
fn the_tree_of_a_board_past_the_fork_agrees_with_plain_sampling() {
    let plain = Estimator::new(64).with_method(queens_stats::Method::Sampling);
    let plain = plain.with_threads(threads::all_cores());
    let theirs = plain.run(&Limits::none().with_nodes(20_000)).unwrap().nodes;
    let ours = estimate(64, 1, 3000).nodes;
    assert!(
        ours.trusted && is_near(theirs, ours.log10),
        "{ours} and {theirs}"
    );
}

#[test]
fn the_shortest_trusted_intervals_cover_92_to_98_percent() {
    let truths = [27, 29].map(|n| (n, counted("solutions", n), 500));
    for (n, truth, seeds) in truths.into_iter().chain([(300, fitted(300), 200)]) {
        let found = (0..seeds).map(|seed| estimate(n, seed, FEWEST_POPULATIONS).solutions);
        let covered = found.filter(|it| it.trusted && miss_by_log(*it, truth) <= 1.0);
        let share = covered.count() as f64 / seeds as f64;
        assert!((0.92..=0.98).contains(&share), "{n}: {share}");
    }
}

#[test]
fn a_short_run_is_not_trusted() {
    for probes in [1, 2, FEWEST_POPULATIONS - 1] {
        let found = estimate(200, 1, probes);
        assert!(!found.solutions.trusted && !found.nodes.trusted);
        assert_eq!(found.solutions.interval.is_some(), probes > 1);
    }
    for n in [2, 3] {
        let none = estimate(n, 1, 500).solutions;
        assert_eq!((none.value(), none.trusted), (0.0, false));
    }
}

#[test]
fn threads_and_back_ends_change_nothing() {
    for (n, probes) in [(5, 50), (33, 50), (150, 20), (700, 4), (3000, 1)] {
        let run = |backend, threads| {
            let threads = NonZeroUsize::new(threads).unwrap();
            let estimator = Estimator::new(n)
                .with_backend(backend)
                .with_threads(threads);
            estimator.run(&Limits::none().with_nodes(probes)).unwrap()
        };
        let expected = run(Backend::Portable, 1);
        for backend in Backend::available() {
            assert_eq!(run(backend, 3), expected, "{n} on {backend}");
        }
    }
}

#[test]
fn a_seed_gives_the_same_bits_with_any_c_library() {
    let found = estimate(3000, 1, 1);
    let logarithms = [found.solutions.log10, found.nodes.log10];
    assert_eq!(logarithms, [7900.893914512845, 7903.5986393962085]);
}

#[test]
fn the_usual_effort_can_be_trusted_at_every_size() {
    for n in (0..=SMC_MAX_N).step_by(50) {
        let probes = Estimator::new(n).usual_effort(Limits::none()).nodes();
        assert!(probes >= Some(FEWEST_POPULATIONS), "{n}");
    }
}

#[test]
fn a_board_past_the_limit_is_refused_only_if_the_method_is_named() {
    assert_eq!(Estimator::new(SMC_MAX_N).method(), Method::Smc);
    for n in [SMC_MAX_N + 1, u32::MAX] {
        assert_eq!(Estimator::new(n).method(), Method::Sampling);
        let refusal = Estimator::new(n)
            .with_method(Method::Smc)
            .run(&Limits::none());
        assert_eq!(refusal, Err(EstimateError::TooLarge(n)));
    }
}
