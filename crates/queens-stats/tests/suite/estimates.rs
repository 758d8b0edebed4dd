//! The estimators: right on average, honest about their error, and repeatable.

use std::num::NonZeroUsize;
use std::time::Duration;

use queens_core::{Cancel, Limits, Stop};
use queens_stats::{Estimate, EstimateError, Estimator, Method, Quantity};

use crate::published;

const RANDOM_METHODS: [Method; 3] = [Method::Sampling, Method::Knuth, Method::Purdom];
const METHODS: [Method; 5] = [
    Method::Smc,
    Method::Sampling,
    Method::Knuth,
    Method::Purdom,
    Method::Stone,
];

fn estimate(n: u32, method: Method, seed: u64, probes: u64) -> Estimate {
    let estimator = Estimator::new(n).with_method(method).with_seed(seed);
    estimator.run(&Limits::none().with_nodes(probes)).unwrap()
}

/// How far `truth` is from the estimate, where the interval's ends are 1 away.
fn miss(quantity: Quantity, truth: f64) -> f64 {
    miss_by_log(quantity, libm::log10(truth))
}

pub(crate) fn miss_by_log(quantity: Quantity, log10: f64) -> f64 {
    let (_, high) = quantity.interval.unwrap();
    (log10 - quantity.log10).abs() / (high - quantity.log10 + 1e-9)
}

#[test]
fn every_method_is_near_the_published_counts() {
    for method in RANDOM_METHODS {
        for n in [0, 1, 4, 5, 6, 8, 11, 14] {
            let Estimate {
                solutions, nodes, ..
            } = estimate(n, method, 1, 30_000);
            assert!(solutions.trusted && nodes.trusted, "{method:?} at {n}");
            assert!(
                miss(solutions, published::value::<f64>("counts", "solutions", n)) < 2.0,
                "{method:?} at {n}"
            );
            assert!(
                miss(nodes, published::value::<f64>("counts", "tree_nodes", n)) < 2.0,
                "{method:?} at {n}"
            );
        }
    }
}

#[test]
fn sampling_reaches_sizes_that_cannot_be_counted() {
    for (n, truth) in [
        (27, published::value::<f64>("counts", "solutions", 27)),
        (50, published::value::<f64>("monte-carlo", "estimate", 50)),
    ] {
        let solutions = estimate(n, Method::Sampling, 1, 10_000).solutions;
        assert!(
            solutions.trusted && (solutions.value() / truth - 1.0).abs() < 0.1,
            "{solutions:?}"
        );
    }
}

#[test]
fn the_intervals_cover_about_95_percent() {
    let truths =
        ["solutions", "tree_nodes"].map(|column| published::value::<f64>("counts", column, 10));
    for method in RANDOM_METHODS {
        let mut covered = [0; 2];
        for seed in 0..200 {
            let found = estimate(10, method, seed, 1000);
            covered[0] += u32::from(miss(found.solutions, truths[0]) <= 1.0);
            covered[1] += u32::from(miss(found.nodes, truths[1]) <= 1.0);
        }
        assert!(
            covered.iter().all(|count| (181..=198).contains(count)),
            "{method:?}: {covered:?}"
        );
    }
}

#[test]
fn thin_evidence_is_not_trusted() {
    let huge = estimate(1000, Method::Sampling, 1, 30);
    assert!(!huge.solutions.trusted && !huge.nodes.trusted);
    assert!((2100.0..2200.0).contains(&huge.nodes.log10), "{huge:?}");
    for method in RANDOM_METHODS {
        let none = estimate(3, method, 1, 1000).solutions;
        assert_eq!(
            (none.value(), none.interval, none.trusted),
            (0.0, None, false)
        );
        assert_eq!(estimate(8, method, 1, 1).nodes.interval, None);
    }
}

#[test]
fn stone_is_trusted_only_when_exact() {
    let whole = estimate(8, Method::Stone, 0, u64::MAX);
    assert_eq!(
        (whole.solutions.value().round(), whole.probes),
        (92.0, 2056)
    );
    assert!(whole.nodes.trusted);
    let part = estimate(1000, Method::Stone, 0, 5000).nodes;
    assert!(!part.trusted && part.log10 > 1000.0 && part.log10.is_finite());
}

#[test]
fn a_run_to_a_deadline_is_repeated_by_its_probe_count() {
    for method in METHODS {
        let estimator = Estimator::new(20).with_method(method).with_seed(5);
        let threaded = estimator.with_threads(NonZeroUsize::new(3).unwrap());
        let run_for =
            |millis| threaded.run(&Limits::none().with_timeout(Duration::from_millis(millis)));
        let timed = (1..).find_map(|step| run_for(30 * step).ok()).unwrap();
        assert_eq!(estimate(20, method, 5, timed.probes), timed);
    }
}

#[test]
fn no_probe_is_an_error() {
    let cancel = Cancel::new();
    cancel.cancel();
    for method in METHODS {
        let run = |limits| Estimator::new(8).with_method(method).run(&limits);
        assert_eq!(
            run(Limits::none().with_nodes(0)),
            Err(EstimateError::NoProbe(Stop::Nodes))
        );
        let cancelled = run(Limits::none().with_cancel(cancel.clone()));
        assert_eq!(cancelled, Err(EstimateError::NoProbe(Stop::Cancelled)));
    }
}

#[test]
fn seeded_results_are_pinned() {
    let found = RANDOM_METHODS.map(|method| estimate(12, method, 42, 500));
    let rounded =
        found.map(|found| [found.solutions, found.nodes].map(|q| q.value().round() as u64));
    assert_eq!(rounded, [[15316, 885628], [12526, 856191], [13904, 835755]]);
}

#[test]
fn a_run_without_limits_ends() {
    for method in RANDOM_METHODS.into_iter().chain([Method::Smc]) {
        let estimator = Estimator::new(5).with_method(method);
        let estimate = estimator.run(&Limits::none()).unwrap();
        assert_eq!(
            Some(estimate.probes),
            estimator.usual_effort(Limits::none()).nodes()
        );
        assert_eq!(estimate.solutions.value().round(), 10.0);
    }
    let stone = |n| {
        Estimator::new(n)
            .with_method(Method::Stone)
            .run(&Limits::none())
            .unwrap()
    };
    let (whole, begun) = (stone(13).solutions, stone(19).solutions);
    assert!(whole.trusted && !begun.trusted);
    assert_eq!(
        whole.value().round(),
        published::value::<f64>("counts", "solutions", 13)
    );
}
