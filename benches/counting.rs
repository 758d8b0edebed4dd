//! Exact counts, saving them, and estimates.

use std::num::NonZeroUsize;

use criterion::Criterion;
use queens_core::{Limits, Topology};
use queens_count::{Backend, Checkpoint, Counter, Problem, Shard, Tally};
use queens_stats::{Estimator, Method};

pub(crate) fn count(criterion: &mut Criterion) {
    let mut group = criterion.benchmark_group("count");
    let torus = Problem::new(17).unwrap().with_topology(Topology::Toroidal);
    for backend in Backend::available() {
        let counter = Counter::new()
            .with_threads(NonZeroUsize::MIN)
            .with_backend(backend);
        for (problem, expected) in [(Problem::new(16).unwrap(), 14_772_512), (torus, 140_692)] {
            group.bench_function(format!("{problem}, {backend}"), |bencher| {
                bencher.iter(|| assert_eq!(counter.count(problem), Ok(expected)))
            });
        }
        let fresh = Tally::with_method(
            Problem::new(16).unwrap(),
            Shard::WHOLE,
            queens_count::Method::Colours,
        )
        .unwrap();
        group.bench_function(format!("n = 16 by colours, {backend}"), |bencher| {
            bencher.iter(|| {
                let mut tally = fresh.clone();
                counter.finish(&mut tally).unwrap();
                assert_eq!(tally.total(), Some(14_772_512));
            })
        });
    }
}

pub(crate) fn checkpoint(criterion: &mut Criterion) {
    let (folder, problem) = (tempfile::tempdir().unwrap(), Problem::new(12).unwrap());
    let (mut checkpoint, fresh) =
        Checkpoint::open(&folder.path().join("saved"), problem, Shard::WHOLE).unwrap();
    let mut finished = fresh.clone();
    Counter::new().finish(&mut finished).unwrap();
    // Saving an unchanged tally writes nothing, so two take turns.
    let tallies: [Tally; 2] = [finished, fresh];
    let mut turns = tallies.iter().cycle();
    criterion.bench_function("count/save a checkpoint", |bencher| {
        bencher.iter(|| checkpoint.save(turns.next().unwrap()).unwrap())
    });
}

pub(crate) fn estimate(criterion: &mut Criterion) {
    let mut group = criterion.benchmark_group("stats");
    let probes = Limits::none().with_nodes(2000);
    for method in [Method::Smc, Method::Sampling, Method::Knuth, Method::Purdom] {
        let estimator = Estimator::new(20).with_method(method);
        let error =
            || estimator.run(&probes).unwrap().solutions.log10 - libm::log10(39_029_188_884.0);
        group.bench_function(format!("2000 probes, {method:?}"), |bencher| {
            bencher.iter(|| assert!(error().abs() < 1.0))
        });
    }
}
