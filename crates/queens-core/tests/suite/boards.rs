//! Verification and symmetries against their definitions.

use std::collections::BTreeSet;
use std::num::NonZeroUsize;

use proptest::prelude::*;
use proptest::test_runner::RngSeed;
use queens_core::Topology::{Planar, Toroidal};
use queens_core::{
    Board, BoardError, Diagonal, Line, PartialBoard, Square, Symmetry, Topology, Violation,
};

fn attacks(a: Square, b: Square, n: u32, topology: Topology) -> bool {
    let down = i64::from(a.row) - i64::from(b.row);
    let across = i64::from(a.column) - i64::from(b.column);
    let vanishes = |gap: i64| gap == 0 || (topology == Toroidal && gap % i64::from(n) == 0);
    [down, across, down + across, down - across]
        .into_iter()
        .any(vanishes)
}

/// The first queen that an earlier one attacks, by trying every pair.
fn first_attacked(queens: &[Square], n: u32, topology: Topology) -> Option<Square> {
    let is_attacked = |&i: &usize| {
        queens[..i]
            .iter()
            .any(|&a| attacks(a, queens[i], n, topology))
    };
    (0..queens.len()).find(is_attacked).map(|i| queens[i])
}

fn every_board(n: u32) -> impl Iterator<Item = Board> {
    (0..n.pow(n))
        .map(move |code| Board::new((0..n).map(|row| code / n.pow(row) % n).collect()).unwrap())
}

fn squares(pairs: &[(u32, u32)]) -> Vec<Square> {
    pairs
        .iter()
        .map(|&(row, column)| Square::new(row, column))
        .collect()
}

#[test]
fn verification_agrees_with_every_pair_on_every_small_board() {
    for (board, topology) in (0..=6)
        .flat_map(every_board)
        .flat_map(|b| [(b.clone(), Planar), (b, Toroidal)])
    {
        let queens: Vec<Square> = board.queens().collect();
        let attack = board.verify(topology).err();
        assert_eq!(
            attack.map(|a| a.second),
            first_attacked(&queens, board.n(), topology),
            "{board}"
        );
        assert!(
            attack.is_none_or(
                |a| a.first < a.second && attacks(a.first, a.second, board.n(), topology)
            )
        );
    }
}

#[test]
fn a_large_board_gets_the_same_verdict_at_any_thread_count() {
    let n: u32 = 1_100_009;
    let walk: Vec<u32> = (0..n).map(|row| 2 * row % n).collect();
    for threads in [1, 2, 5].map(|count| NonZeroUsize::new(count).unwrap()) {
        assert_eq!(
            Board::new(walk.clone())
                .unwrap()
                .verify_with_threads(Toroidal, threads),
            Ok(())
        );
        for row in [5, 700_000, n - 1] {
            let mut spoilt = walk.clone();
            spoilt[row as usize] = spoilt[0];
            let attack = Board::new(spoilt)
                .unwrap()
                .verify_with_threads(Planar, threads)
                .unwrap_err();
            assert_eq!(
                (attack.first.row, attack.second.row, attack.line),
                (0, row, Line::Column)
            );
        }
    }
}

#[test]
fn messages_count_from_one() {
    let attack = Board::new(vec![0, 1]).unwrap().verify(Planar).unwrap_err();
    assert_eq!(
        attack.to_string(),
        "the queens at row 1, column 1 and row 2, column 2 share a diagonal"
    );
    let off_board = Board::new(vec![1, 3, 0, 8]).unwrap_err();
    assert_eq!(
        off_board.to_string(),
        "row 4, column 9 is off the 4 × 4 board"
    );
}

#[test]
fn the_ten_solutions_of_size_five_form_two_classes() {
    let solutions: Vec<Board> = every_board(5)
        .filter(|board| board.is_solution(Planar))
        .collect();
    let classes: BTreeSet<Board> = solutions.iter().map(Board::canonical).collect();
    let chosen: BTreeSet<Board> = solutions
        .iter()
        .filter(|board| board.is_canonical())
        .cloned()
        .collect();
    assert_eq!((solutions.len(), classes.len()), (10, 2));
    assert_eq!(classes, chosen);
}

#[test]
fn a_quarter_turn_is_clockwise_and_needs_distinct_columns() {
    assert_eq!(
        Symmetry::QuarterTurn.apply(Square::new(0, 1), 8),
        Square::new(1, 7)
    );
    let crowded = Board::new(vec![1, 1]).unwrap();
    assert_eq!(
        crowded.transformed(Symmetry::QuarterTurn),
        Err(BoardError::SharedColumn(1))
    );
}

/// The least image, from whole copies of all of them.
fn least_image(board: &Board) -> Board {
    let image = |symmetry: Symmetry| {
        let queens = board.queens().map(|queen| symmetry.apply(queen, board.n()));
        let partial = PartialBoard::new(board.n()).with_queens(queens);
        partial.unwrap().to_board()
    };
    Symmetry::ALL.into_iter().filter_map(image).min().unwrap()
}

#[test]
fn the_canonical_form_is_the_least_image() {
    // A diagonal with two rows swapped matches some of its images for a long way.
    let nearly_symmetric = [31, 32, 33, 700, 1055, 1056, 1500].map(|row| {
        let mut columns: Vec<u32> = (0..3000).collect();
        columns.swap(row, row + 1);
        Board::new(columns).unwrap()
    });
    for board in (0..=5).flat_map(every_board).chain(nearly_symmetric) {
        let least = least_image(&board);
        assert_eq!(board.canonical(), least);
        assert_eq!(board.try_canonical().as_ref(), Ok(&least));
        assert_eq!(board.is_canonical(), board == least);
        assert!(least.is_canonical());
    }
}

#[cfg(target_os = "linux")]
#[test]
fn a_canonical_form_that_does_not_fit_is_no_panic() {
    if std::env::var_os("TEST_HAS_ROOM_FOR_ONE").is_some() {
        let board = Board::new((0..1 << 24).map(|row| (row + 1) % (1 << 24)).collect()).unwrap();
        eprintln!("{}", board.try_canonical().unwrap_err());
        return drop(std::hint::black_box(board.canonical()));
    }
    let script = "ulimit -c 0; ulimit -d 100000; exec \"$0\" --nocapture that_does_not_fit";
    let copy = std::process::Command::new("sh")
        .args(["-c", script])
        .arg(std::env::current_exe().unwrap())
        .env("TEST_HAS_ROOM_FOR_ONE", "1")
        .output();
    let said = String::from_utf8(copy.unwrap().stderr).unwrap();
    assert!(
        said.starts_with("not enough memory: 64 MiB needed"),
        "{said}"
    );
    assert!(
        said.contains("memory allocation of") && !said.contains("panicked"),
        "{said}"
    );
}

#[test]
fn an_inverse_undoes_its_symmetry() {
    let square = Square::new(1, 3);
    for symmetry in Symmetry::ALL {
        let image = symmetry.apply(square, 9);
        assert_eq!(symmetry.inverse().apply(image, 9), square);
    }
}

#[test]
fn a_few_queens_on_the_largest_board_are_checked() {
    let n = u32::MAX;
    let apart = squares(&[(0, 1), (5, n - 1), (n - 1, 7), (n / 2, 3)]);
    let board = PartialBoard::new(n).with_queens(apart).unwrap();
    assert_eq!(board.check(Planar), Ok(()));
    let far = Square::new(n - 2, n - 1 - 5);
    for (queen, line) in [
        (Square::new(n - 3, n - 2), Line::Falling),
        (Square::new(n - 2, 8), Line::Rising),
    ] {
        let crowded = board.clone().with_queens([queen]).unwrap();
        let Err(Violation::Attack(attack)) = crowded.check(Planar) else {
            panic!("{queen} is attacked");
        };
        assert_eq!(attack.line, line);
        assert!(attacks(attack.first, attack.second, n, Planar));
    }
    assert_eq!(board.with_queens([far]).unwrap().check(Planar), Ok(()));
}

#[test]
fn an_excluded_diagonal_is_the_one_that_geometry_names() {
    let all = || (0..25).map(|index| Square::new(index / 5, index % 5));
    for diagonal in all().flat_map(|square| Diagonal::through(square, 5)) {
        let board = PartialBoard::new(5).with_excluded([diagonal]).unwrap();
        for square in all() {
            let is_on_it = Diagonal::through(square, 5).contains(&diagonal);
            assert_eq!(board.allows(square), !is_on_it);
        }
    }
}

#[test]
fn a_partial_board_names_what_is_wrong() {
    let given = PartialBoard::new(4)
        .with_queens(squares(&[(3, 2), (0, 1), (1, 3)]))
        .unwrap();
    assert_eq!(given.check(Planar), Ok(()));
    assert_eq!(given.verify(Planar), Err(Violation::EmptyRow(2)));
    assert_eq!(given.to_board(), None);

    let solution = Board::new(vec![1, 3, 0, 2]).unwrap();
    assert!(given.admits(&solution));
    assert!(!given.admits(&solution.transformed(Symmetry::Mirror).unwrap()));
    assert!(
        !given
            .clone()
            .with_blocked(squares(&[(2, 0)]))
            .unwrap()
            .admits(&solution)
    );
    assert_eq!(PartialBoard::from(&solution).to_board(), Some(solution));

    for diagonal in [Diagonal::Rising(4), Diagonal::Falling(1)] {
        let excluded = given.clone().with_excluded([diagonal]).unwrap();
        assert_eq!(
            excluded.check(Planar),
            Err(Violation::Excluded(Square::new(1, 3)))
        );
        let blocked_too = excluded.with_blocked(squares(&[(1, 3)])).unwrap();
        assert_eq!(
            blocked_too.check(Planar),
            Err(Violation::Blocked(Square::new(1, 3)))
        );
    }
    assert!(given.clone().with_excluded([Diagonal::Rising(7)]).is_err());
    assert!(given.with_queens(squares(&[(4, 0)])).is_err());
}

proptest! {
    #![proptest_config(ProptestConfig { rng_seed: RngSeed::Fixed(1), ..ProptestConfig::default() })]

    #[test]
    fn scattered_queens_are_checked_like_every_pair(pairs in prop::collection::vec((0..70u32, 0..70u32), 0..12)) {
        let board = PartialBoard::new(70).with_queens(squares(&pairs)).unwrap();
        for topology in [Planar, Toroidal] {
            let attacked = match board.check(topology) {
                Err(Violation::Attack(attack)) => Some(attack.second),
                _ => None,
            };
            prop_assert_eq!(attacked, first_attacked(board.queens(), 70, topology));
        }
    }

    #[test]
    fn all_images_share_one_canonical_form(columns in Just((0..9).collect::<Vec<u32>>()).prop_shuffle()) {
        let board = Board::new(columns).unwrap();
        for symmetry in Symmetry::ALL {
            prop_assert_eq!(board.transformed(symmetry).unwrap().canonical(), board.canonical());
        }
    }
}
