//! The searches' counters against the numbers that the papers print.

use queens_core::{Limits, Square};
use queens_local::{MinConflicts, Observer, Qs2, SosicGu};
use rand::SeedableRng;
use rand_xoshiro::Xoshiro256PlusPlus;

const RUNS: u32 = 400;

/// Asserts that the mean of `measure` is within 3.5 standard errors of a `published` mean of
/// `published_runs`, counting the error of both.
fn assert_agrees(
    published: f64,
    published_runs: u32,
    mut measure: impl FnMut(&mut Xoshiro256PlusPlus) -> u64,
) {
    let mut rng = Xoshiro256PlusPlus::seed_from_u64(1);
    let samples: Vec<f64> = (0..RUNS).map(|_| measure(&mut rng) as f64).collect();
    let runs = f64::from(RUNS);
    let mean = samples.iter().sum::<f64>() / runs;
    let variance = samples.iter().map(|x| (x - mean) * (x - mean)).sum::<f64>() / (runs - 1.0);
    let error = (variance / runs + variance / f64::from(published_runs)).sqrt();
    assert!(
        (mean - published).abs() <= 3.5 * error,
        "{mean} ± {error} against {published}"
    );
}

#[test]
fn sosic_table_1_permutations_for_100_solutions() {
    for (n, permutations) in [(200, 168.0), (300, 127.0), (400, 106.0), (500, 105.0)] {
        assert_agrees(permutations / 100.0, 100, |rng| {
            let report = SosicGu::new().solve(n, rng, &Limits::none()).unwrap();
            assert!(report.stats.final_steps <= 7000 * report.stats.attempts);
            report.stats.attempts
        });
    }
}

#[test]
fn sosic_table_2_queens_placed_by_the_initial_search() {
    #[derive(Default)]
    struct FirstAttempt {
        attempts: u64,
        placed: u64,
    }
    impl Observer for FirstAttempt {
        fn attempt(&mut self) {
            self.attempts += 1;
        }
        fn placed(&mut self, _: Square) {
            self.placed += u64::from(self.attempts == 1);
        }
    }
    for (n, placed) in [(100, 91.0), (1000, 979.0), (10_000, 9969.0)] {
        assert_agrees(placed, 10, |rng| {
            let mut first = FirstAttempt::default();
            let report = SosicGu::new().solve_observed(n, rng, &Limits::none(), &mut first);
            assert!(report.is_ok());
            first.placed
        });
    }
}

#[test]
fn sosic_figure_12_a_swap_takes_69_to_76_tries() {
    let mut rng = Xoshiro256PlusPlus::seed_from_u64(1);
    let search = SosicGu::new().with_tail(5000);
    let stats = search
        .solve(100_000, &mut rng, &Limits::none())
        .unwrap()
        .stats;
    assert_eq!((stats.attempts, stats.placed), (1, 95_000));
    let tries = stats.final_steps as f64 / stats.swaps as f64;
    assert!((69.0..=76.0).contains(&tries), "{tries}");
}

#[test]
fn pantourakis_tables_2_and_3_for_min_conflicts() {
    for (n, operations, memory) in [(100, 71_095.0, 900), (1000, 3_004_600.0, 9000)] {
        assert_agrees(operations, 100, |rng| {
            let report = MinConflicts::new().solve(n, rng, &Limits::none()).unwrap();
            assert_eq!(report.stats.memory_units, memory);
            report.stats.operations
        });
    }
}

#[test]
fn pantourakis_tables_2_and_3_for_qs2() {
    for (n, operations, memory) in [(50, 44_853.0, 350), (100, 82_639.0, 700)] {
        assert_agrees(operations, 100, |rng| {
            let report = Qs2::new().solve(n, rng, &Limits::none()).unwrap();
            assert_eq!(report.stats.memory_units, memory);
            report.stats.operations
        });
    }
}
