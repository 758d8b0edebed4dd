//! Completions in bulk, against a filter over every solution.

use std::collections::HashSet;
use std::num::NonZeroUsize;
use std::ops::ControlFlow;
use std::sync::LazyLock;

use proptest::prelude::*;
use proptest::test_runner::RngSeed;
use queens_core::{Board, Diagonal, Limits, PartialBoard, Square, Stop};
use queens_count::{Backend, Completions, CountError, Counter};

use crate::counts::solutions;

static SOLUTIONS: LazyLock<Vec<Vec<Board>>> = LazyLock::new(|| (0..=12).map(solutions).collect());

fn count(counter: &Counter, completions: Result<Completions, CountError>) -> u128 {
    let unwatched = |_, _| ControlFlow::Continue(());
    counter
        .count_completions(&completions.unwrap(), unwatched)
        .unwrap()
}

fn puzzles() -> impl Strategy<Value = PartialBoard> {
    (1..=12_u32).prop_flat_map(|n| {
        let squares = |most| {
            prop::collection::vec(
                (0..n, 0..n).prop_map(|(row, column)| Square::new(row, column)),
                0..=most,
            )
        };
        let diagonal = (0..2 * u64::from(n) - 1, any::<bool>()).prop_map(|(index, rises)| {
            if rises {
                Diagonal::Rising(index)
            } else {
                Diagonal::Falling(index)
            }
        });
        let excluded = prop::collection::vec(diagonal, 0..2);
        (squares(n as usize / 4), squares(n as usize), excluded).prop_map(
            move |(queens, blocked, excluded)| {
                let board = PartialBoard::new(n).with_queens(queens).unwrap();
                board
                    .with_blocked(blocked)
                    .unwrap()
                    .with_excluded(excluded)
                    .unwrap()
            },
        )
    })
}

fn check(puzzle: &PartialBoard, counter: &Counter) {
    let fitting = SOLUTIONS[puzzle.n() as usize]
        .iter()
        .filter(|board| puzzle.admits(board));
    let classes: HashSet<Board> = fitting.clone().map(Board::canonical).collect();
    assert_eq!(
        count(counter, Completions::new(puzzle)),
        fitting.count() as u128,
        "{puzzle:?}"
    );
    assert_eq!(
        count(counter, Completions::unique(puzzle)),
        classes.len() as u128,
        "{puzzle:?}"
    );
}

proptest! {
    #![proptest_config(ProptestConfig { cases: 200, rng_seed: RngSeed::Fixed(1), ..ProptestConfig::default() })]

    #[test]
    fn completions_and_their_classes_match_a_filter(puzzle in puzzles(), choice in 0..6_usize) {
        let backends: Vec<Backend> = Backend::available().collect();
        let counter = Counter::new()
            .with_backend(backends[choice % backends.len()])
            .with_threads(NonZeroUsize::new(choice / 3 + 1).unwrap());
        check(&puzzle, &counter);
    }
}

#[test]
fn every_part_of_a_solution_and_every_single_square_counts_rightly() {
    let counter = Counter::new().with_threads(NonZeroUsize::MIN);
    check(&PartialBoard::new(0), &counter);
    for n in [5, 8, 9] {
        let solution = &SOLUTIONS[n as usize][1];
        for rows in 0..1 << n {
            let queens = solution.queens().filter(|queen| rows >> queen.row & 1 == 1);
            check(&PartialBoard::new(n).with_queens(queens).unwrap(), &counter);
        }
        for square in (0..n * n).map(|index| [Square::new(index / n, index % n)]) {
            check(&PartialBoard::new(n).with_queens(square).unwrap(), &counter);
            check(
                &PartialBoard::new(n).with_blocked(square).unwrap(),
                &counter,
            );
        }
    }
}

/// Each solution has one queen in the first row, so those boards add up to the published count.
#[test]
fn the_completions_of_a_row_add_up_to_all_solutions() {
    let (n, all) = crate::published::column("counts", "solutions")[15];
    let with_queen = |column| {
        PartialBoard::new(n)
            .with_queens([Square::new(0, column)])
            .unwrap()
    };
    let counts = (0..n).map(|column| count(&Counter::new(), Completions::new(&with_queen(column))));
    assert_eq!(counts.sum::<u128>(), all);
}

#[test]
fn a_loose_board_is_quicker_in_bulk_and_a_tight_one_is_not() {
    let squares = || (0..400).map(|index| Square::new(index / 20, index % 20));
    let blocked = |step| {
        PartialBoard::new(20).with_blocked(
            squares().filter(|square| (7 * square.row + square.column.pow(2)) % step == 0),
        )
    };
    let is_quicker = |step| {
        Completions::new(&blocked(step).unwrap())
            .unwrap()
            .are_quicker_in_bulk()
    };
    assert!(is_quicker(97) && !is_quicker(3));
}

#[test]
fn a_watcher_sees_the_units_and_a_limit_stops_them() {
    let corner = |n| {
        Completions::new(
            &PartialBoard::new(n)
                .with_blocked([Square::new(0, 0)])
                .unwrap(),
        )
    };
    let mut seen = Vec::new();
    let watch = |done, all| {
        seen.push((done, all));
        ControlFlow::Continue(())
    };
    let hurried = Counter::new().with_limits(Limits::none().with_nodes(3));
    assert_eq!(
        hurried.count_completions(&corner(18).unwrap(), watch),
        Err(Stop::Nodes.into())
    );
    let (_, all) = seen[0];
    assert!(all > 1000 && seen[0].0 == 0 && seen.last() == Some(&(3, all)));

    let unwilling = |_, _| ControlFlow::Break(());
    assert_eq!(
        Counter::new().count_completions(&corner(24).unwrap(), unwilling),
        Err(Stop::Cancelled.into())
    );
    assert_eq!(corner(31).unwrap_err(), CountError::TooLargeToSplit(31));
}
