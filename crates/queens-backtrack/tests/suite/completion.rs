//! The complete search and middle-out, against the published counts and a naive search.

use std::collections::BTreeSet;
use std::num::NonZeroUsize;

use proptest::prelude::{prop_assert_eq, proptest};
use queens_backtrack::{
    DepthFirst, Problem, Report, Strategy, complete, count, count_unique, middle_out,
};
use queens_core::{Backend, Board, Cancel, Limits, Outcome, PartialBoard, Square, Stop, Topology};
use rand::{RngExt, SeedableRng};
use rand_xoshiro::Xoshiro256PlusPlus;

use crate::common::{knight_walk_without, naive, seeded, small_boards};
use crate::published;

const ONE: NonZeroUsize = NonZeroUsize::MIN;
const THREE: NonZeroUsize = NonZeroUsize::new(3).unwrap();

fn rng(seed: u64) -> Xoshiro256PlusPlus {
    Xoshiro256PlusPlus::seed_from_u64(seed)
}

/// The problem on each back end that has code of its own.
fn on_each_backend(partial: &PartialBoard, topology: Topology) -> impl Iterator<Item = Problem> {
    let problem = Problem::new(partial, topology).unwrap();
    let backends = Backend::available().filter(|&backend| backend != Backend::Avx512);
    backends.map(move |backend| problem.clone().with_backend(backend).unwrap())
}

fn both_searches(problem: &Problem, limits: &Limits) -> [Report; 2] {
    [
        complete(problem, THREE, limits),
        middle_out(problem, &mut rng(1), limits, ()),
    ]
}

/// Whether both searches find a completion. They must agree, and what they find must be one.
#[track_caller]
fn is_solved(partial: &PartialBoard, topology: Topology) -> bool {
    let problem = Problem::new(partial, topology).unwrap();
    let reports = both_searches(&problem, &Limits::none().with_nodes(20_000_000));
    let [first, second] = reports.map(|report| match report.outcome {
        Outcome::Found(board) => {
            assert!(partial.admits(&board) && board.is_solution(topology));
            true
        }
        Outcome::NoSolution => false,
        Outcome::Stopped(stop) => panic!("{stop} at n = {}", partial.n()),
    });
    assert_eq!(first, second);
    first
}

fn blocked_where(n: u32, is_blocked: impl FnMut(&Square) -> bool) -> PartialBoard {
    let squares = (0..n * n).map(|index| Square::new(index / n, index % n));
    PartialBoard::new(n)
        .with_blocked(squares.filter(is_blocked))
        .unwrap()
}

/// A board with about `open` squares left in each row.
fn sparse(n: u32, open: f64, seed: u64) -> PartialBoard {
    let mut rng = rng(seed);
    blocked_where(n, |_| !rng.random_bool(open / f64::from(n)))
}

#[test]
fn counts_match_the_published_ones() {
    let expect = |column, n| Ok(published::count(column, n));
    for n in 1..=13 {
        let problem = Problem::empty(n).unwrap();
        assert_eq!(
            count(&problem, ONE, &Limits::none()),
            expect("solutions", n)
        );
        assert_eq!(
            count(&problem, THREE, &Limits::none()),
            expect("solutions", n)
        );
        assert_eq!(
            count_unique(&problem, THREE, &Limits::none()),
            expect("unique", n)
        );
    }
    for n in 1..=18 {
        let torus = Problem::new(&PartialBoard::new(n), Topology::Toroidal).unwrap();
        assert_eq!(count(&torus, THREE, &Limits::none()), expect("toroidal", n));
    }
    assert_eq!(
        count(&Problem::empty(0).unwrap(), ONE, &Limits::none()),
        Ok(1)
    );
}

proptest! {
    #![proptest_config(seeded(500))]

    #[test]
    fn small_boards_match_the_naive_search((partial, topology) in small_boards()) {
        let expected = naive(&partial, topology);
        let classes: BTreeSet<Board> = expected.iter().map(Board::canonical).collect();
        for problem in on_each_backend(&partial, topology) {
            prop_assert_eq!(count(&problem, ONE, &Limits::none()), Ok(expected.len() as u128));
            prop_assert_eq!(count_unique(&problem, ONE, &Limits::none()), Ok(classes.len() as u128));
        }
        prop_assert_eq!(is_solved(&partial, topology), !expected.is_empty());
    }
}

#[test]
fn sparse_boards_match_the_classic_search() {
    let mut solvable = 0;
    for (seed, n) in (0..).zip((14..=30).cycle().take(60)) {
        let partial = sparse(n, 7.0, seed);
        let problem = Problem::new(&partial, Topology::Planar).unwrap();
        let expected = DepthFirst::new(&problem, Strategy::MostConstrained)
            .count_rest()
            .unwrap();
        for problem in on_each_backend(&partial, Topology::Planar) {
            assert_eq!(
                count(&problem, THREE, &Limits::none()),
                Ok(u128::from(expected))
            );
        }
        assert_eq!(is_solved(&partial, Topology::Planar), expected > 0);
        solvable += u32::from(expected > 0);
    }
    assert!((10..=50).contains(&solvable), "{solvable}");
}

/// Too large for an oracle, but a board's count is the sum of those with one row's queen given.
#[test]
fn wide_sparse_counts_add_up() {
    for (n, open) in [(40, 7.5), (48, 7.0), (58, 6.0), (70, 5.5)] {
        let mut rng = rng(2);
        let planted = |square: &Square| square.column == (2 * square.row + 1) % (n + 1);
        let partial = blocked_where(n, |square| {
            !planted(square) && !rng.random_bool((open - 1.0) / f64::from(n))
        });
        let count_of = |partial: &PartialBoard| {
            Problem::new(partial, Topology::Planar).map_or(0, |problem| {
                count(&problem, THREE, &Limits::none()).unwrap()
            })
        };
        let with_queen = |column| {
            partial
                .clone()
                .with_queens([Square::new(7, column)])
                .unwrap()
        };
        let whole = count_of(&partial);
        assert!(whole > 0);
        assert_eq!(
            whole,
            (0..n).map(|column| count_of(&with_queen(column))).sum()
        );
    }
}

#[test]
fn the_report_is_the_same_on_any_number_of_threads() {
    let mut found = 0;
    for seed in 0..8 {
        let problem = Problem::new(&sparse(48, 7.6, seed), Topology::Planar).unwrap();
        for limits in [Limits::none(), Limits::none().with_nodes(150_000)] {
            let report = complete(&problem, ONE, &limits);
            assert_eq!(report, complete(&problem, THREE, &limits));
            assert!(report.stats.placed <= limits.nodes().unwrap_or(u64::MAX));
            found += u32::from(report.outcome.found().is_some() && report.stats.placed > 150_000);
        }
    }
    assert!(found > 0, "no solution took several rounds");
}

/// These sizes and densities reach the kernel's narrow and wide nodes alike.
#[test]
fn the_report_is_the_same_on_every_back_end() {
    let planar = [
        (16, 12.0),
        (24, 9.0),
        (32, 6.0),
        (40, 8.0),
        (48, 7.6),
        (62, 7.0),
    ]
    .map(|(n, open)| (sparse(n, open, 1), Topology::Planar));
    let toroidal = [13, 19, 23].map(|n| (PartialBoard::new(n), Topology::Toroidal));
    for (partial, topology) in planar.into_iter().chain(toroidal) {
        let limits = Limits::none().with_nodes(300_000);
        let search = |problem: Problem| complete(&problem, ONE, &limits);
        let reports: Vec<Report> = on_each_backend(&partial, topology).map(search).collect();
        assert!(reports[0].stats.placed > 0, "n = {}", partial.n());
        assert!(reports.iter().all(|report| *report == reports[0]));
        if let Outcome::Found(board) = &reports[0].outcome {
            assert!(partial.admits(board) && board.is_solution(topology));
        }
    }
}

#[test]
fn empty_boards_are_solved() {
    for n in (0..=150).chain([500, 999, 1000]) {
        assert_eq!(
            is_solved(&PartialBoard::new(n), Topology::Planar),
            n != 2 && n != 3
        );
    }
    for n in [23, 25, 29] {
        assert!(is_solved(&PartialBoard::new(n), Topology::Toroidal));
    }
    assert!(!is_solved(&PartialBoard::new(100), Topology::Toroidal));
}

#[test]
fn loose_boards_are_completed() {
    for (n, missing) in [(101, 97), (101, 50), (1001, 990), (1001, 500)] {
        assert!(is_solved(
            &knight_walk_without(n, missing),
            Topology::Planar
        ));
    }
}

#[test]
fn huge_boards_with_few_rows_missing_are_completed() {
    for missing in [0, 5, 50] {
        assert!(is_solved(
            &knight_walk_without(1_000_003, missing),
            Topology::Planar
        ));
    }
    let partial = knight_walk_without(211, 14);
    for topology in [Topology::Planar, Topology::Toroidal] {
        let found = count(
            &Problem::new(&partial, topology).unwrap(),
            ONE,
            &Limits::none(),
        );
        assert_eq!(found, Ok(naive(&partial, topology).len() as u128));
    }
}

#[test]
fn dead_lines_and_crowded_rows_take_no_search() {
    let dead_column =
        PartialBoard::new(100_000).with_blocked((0..100_000).map(|row| Square::new(row, 77)));
    let crowded = blocked_where(60, |square| square.row >= 30 && square.column >= 29);
    for partial in [dead_column.unwrap(), crowded] {
        let problem = Problem::new(&partial, Topology::Planar).unwrap();
        for report in both_searches(&problem, &Limits::none().with_nodes(0)) {
            assert_eq!(report.outcome, Outcome::NoSolution);
        }
    }
}

#[test]
fn limits_are_never_mistaken_for_answers() {
    let cancel = Cancel::new();
    cancel.cancel();
    let problem = Problem::empty(200).unwrap();
    for (limits, stop) in [
        (Limits::none().with_nodes(190), Stop::Nodes),
        (Limits::none().with_cancel(cancel), Stop::Cancelled),
    ] {
        assert_eq!(count(&problem, THREE, &limits), Err(stop));
        for report in both_searches(&problem, &limits) {
            assert_eq!(report.outcome, Outcome::Stopped(stop));
        }
    }
}

#[test]
fn seeded_results_are_pinned() {
    let problem = Problem::empty(12).unwrap();
    let classic = DepthFirst::new(&problem, Strategy::ForwardChecking { seed: 1 }).next_solution();
    assert_eq!(
        classic.found().unwrap().to_string(),
        "4 7 3 12 9 2 8 5 11 1 6 10"
    );
    let torus = Problem::new(&PartialBoard::new(19), Topology::Toroidal).unwrap();
    let restarted = middle_out(&torus, &mut rng(1), &Limits::none(), ()).stats;
    assert_eq!((restarted.restarts, restarted.backtracks), (1, 559));
}
