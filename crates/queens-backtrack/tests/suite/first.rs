//! The first solution against the published ones and plainer searches.

use std::num::NonZeroUsize;

use proptest::prelude::{prop_assert_eq, proptest};
use queens_backtrack::{
    DepthFirst, Error, FIRST_MAX_ROWS, FirstReport, Problem, Solutions, Strategy, complete, first,
};
use queens_core::{
    Backend, Board, Cancel, Limits, Outcome, PartialBoard, Square, Stop, Symmetry, Topology,
};

use crate::common::{knight_walk_without, naive, seeded, small_boards};
use crate::published;

fn run(problem: &Problem, threads: usize, limits: &Limits) -> FirstReport {
    first(problem, NonZeroUsize::new(threads).unwrap(), limits, |_| {}).unwrap()
}

fn first_of(partial: &PartialBoard, topology: Topology) -> Option<Board> {
    let report = run(
        &Problem::new(partial, topology).unwrap(),
        2,
        &Limits::none(),
    );
    assert!(!matches!(report.outcome, Outcome::Stopped(_)));
    report.outcome.found()
}

fn published_first(n: u32) -> Board {
    let text: String = published::value("first", "columns", n);
    Board::new(
        text.split(' ')
            .map(|word| word.parse::<u32>().unwrap() - 1)
            .collect(),
    )
    .unwrap()
}

#[test]
fn the_published_solutions_come_out() {
    for (n, columns) in published::column::<String>("first", "columns") {
        // It alone takes most of a minute.
        if n != 48 {
            let found = first_of(&PartialBoard::new(n), Topology::Planar);
            let zeros = vec!["0"; n as usize].join(" ");
            assert_eq!(found.map_or(zeros, |board| board.to_string()), columns);
        }
    }
    assert_eq!(
        first_of(&PartialBoard::new(0), Topology::Planar),
        Some(Board::default())
    );
}

proptest! {
    #![proptest_config(seeded(300))]

    #[test]
    fn small_boards_match_the_naive_search((partial, topology) in small_boards()) {
        prop_assert_eq!(first_of(&partial, topology), naive(&partial, topology).into_iter().next());
    }
}

#[test]
fn puzzles_large_enough_for_weights_match_plain_backtracking() {
    for seed in 0..24 {
        let n = 25 + seed % 4;
        let scattered = |k: u32| Square::new((k * k + seed) % n, (7 * k + 3 * seed * seed) % n);
        let partial = PartialBoard::new(n)
            .with_blocked((1..=2 * seed).map(scattered))
            .unwrap();
        let partial = partial
            .with_queens([Square::new(n / 2 + seed % 9, (5 * seed) % n)])
            .unwrap();
        let Ok(problem) = Problem::new(&partial, Topology::Planar) else {
            continue;
        };
        let report = run(&problem, 2, &Limits::none());
        assert!(report.stats.relaxed > 0);
        let plain = DepthFirst::new(&problem, Strategy::EarlyCutoff).next_solution();
        assert_eq!(report.outcome, plain, "seed {seed}");
    }
}

#[test]
fn a_large_board_is_taken_if_it_has_few_rows_to_fill() {
    for topology in [Topology::Planar, Topology::Toroidal] {
        let partial = knight_walk_without(131, 15);
        assert_eq!(
            first_of(&partial, topology),
            naive(&partial, topology).into_iter().next()
        );
    }
}

#[test]
fn the_report_is_the_same_on_every_back_end_and_any_threads() {
    for n in [36, 45] {
        let problem = Problem::empty(n).unwrap();
        let expected = run(&problem, 1, &Limits::none());
        assert!(expected.stats.fillings > 1000 && expected.stats.newton_steps > 0);
        for (backend, threads) in Backend::available().zip([2, 7, 3]) {
            let problem = problem.clone().with_backend(backend).unwrap();
            assert_eq!(
                run(&problem, threads, &Limits::none()),
                expected,
                "{backend}"
            );
        }
    }
}

#[test]
fn a_stopped_search_proves_only_what_is_true() {
    let (problem, answer) = (Problem::empty(36).unwrap(), published_first(36));
    let mut lengths = Vec::new();
    for nodes in (0..).map(|power| libm::pow(1.6, f64::from(power)) as u64 - 1) {
        let report = run(&problem, 2, &Limits::none().with_nodes(nodes));
        let stats = report.stats;
        assert!(stats.relaxed + stats.small + stats.placed <= nodes);
        assert!(
            answer.columns().starts_with(&report.proved),
            "{nodes} nodes"
        );
        lengths.push(report.proved.len());
        if report.outcome != Outcome::Stopped(Stop::Nodes) {
            assert_eq!(report.outcome, Outcome::Found(answer));
            break;
        }
    }
    lengths.dedup();
    assert!(lengths.is_sorted() && lengths.len() > 3, "{lengths:?}");
    assert_eq!((lengths[0], lengths[lengths.len() - 1]), (0, 36));
}

#[test]
fn the_rows_above_the_queen_being_tried_are_proved() {
    // This is the queen under which nearly all of the time for n = 48 goes.
    let (cancel, mut tried) = (Cancel::new(), Vec::new());
    let limits = Limits::none().with_cancel(cancel.clone());
    let on_try = |queen: Square| {
        tried.push(queen);
        if queen == Square::new(14, 9) {
            cancel.cancel();
        }
    };
    let report = first(
        &Problem::empty(48).unwrap(),
        NonZeroUsize::MIN,
        &limits,
        on_try,
    )
    .unwrap();
    assert_eq!(report.outcome, Outcome::Stopped(Stop::Cancelled));
    assert_eq!(report.proved, published_first(48).columns()[..14]);
    assert!(tried.is_sorted(), "{tried:?}");
}

#[test]
fn the_limit_is_on_the_rows_to_fill() {
    let limits = Limits::none().with_nodes(50_000);
    let report = run(&Problem::empty(FIRST_MAX_ROWS).unwrap(), 2, &limits);
    assert_eq!(report.outcome, Outcome::Stopped(Stop::Nodes));
    let greedy = published::column::<u32>("greedy", "value");
    assert!(report.proved.len() > 10);
    assert!(
        report
            .proved
            .iter()
            .zip(greedy)
            .take(10)
            .all(|(ours, (_, column))| ours + 1 == column)
    );

    let too_large = Problem::empty(FIRST_MAX_ROWS + 1).unwrap();
    let refusal = first(&too_large, NonZeroUsize::MIN, &limits, |_| {});
    assert_eq!(refusal, Err(Error::TooManyRows(FIRST_MAX_ROWS + 1)));
}

#[test]
fn a_listing_starts_with_it_and_goes_on_in_order() {
    let problem = Problem::empty(50).unwrap();
    let boards: Vec<Board> = Solutions::new(&problem)
        .take(20)
        .map(Result::unwrap)
        .collect();
    assert_eq!(boards[0], published_first(50));
    assert!(boards.is_sorted_by(|a, b| a < b));
    assert!(
        boards
            .iter()
            .all(|board| board.is_solution(Topology::Planar))
    );

    let problem = Problem::empty(29).unwrap();
    let plain = DepthFirst::new(&problem, Strategy::EarlyCutoff);
    assert!(Solutions::new(&problem).take(300).eq(plain.take(300)));
}

#[test]
fn a_listing_that_is_stopped_on_the_way_down_resumes() {
    let problem = Problem::empty(40).unwrap();
    let (mut listing, mut stops) = (Solutions::new(&problem), 0);
    let board = loop {
        listing.set_limits(&Limits::none().with_nodes(100 << (stops / 3)));
        match listing.next_solution() {
            Outcome::Stopped(_) => stops += 1,
            other => break other.found().cloned(),
        }
    };
    assert!(stops > 10);
    assert_eq!(board, Some(published_first(40)));
}

#[test]
fn the_complete_search_refutes_by_weights_in_any_orientation() {
    // The first solution leaves the greedy sequence in this row, so it can have no completion.
    let greedy = published::column::<u32>("greedy", "value");
    let first = published_first(50);
    let shared = greedy
        .iter()
        .zip(first.columns())
        .take_while(|(it, ours)| it.1 == *ours + 1)
        .count();
    let queens = (0..)
        .zip(&greedy[..=shared])
        .map(|(row, it)| Square::new(row, it.1 - 1));
    let queens: Vec<Square> = queens.collect();
    for symmetry in Symmetry::ALL {
        let turned = queens.iter().map(|&queen| symmetry.apply(queen, 50));
        let partial = PartialBoard::new(50).with_queens(turned).unwrap();
        let problem = Problem::new(&partial, Topology::Planar).unwrap();
        let limits = Limits::none().with_nodes(20_000_000);
        assert_eq!(
            complete(&problem, NonZeroUsize::MIN, &limits).outcome,
            Outcome::NoSolution
        );
    }
}
