//! The tuned search: right at every size, random on large boards, and faithful to partial ones.

use std::collections::HashSet;
use std::num::NonZeroUsize;

use proptest::prelude::{ProptestConfig, prop, prop_assert, proptest};
use proptest::test_runner::RngSeed;
use queens_core::{
    Backend, Board, Cancel, Diagonal, Limits, Outcome, PartialBoard, Square, Stop, Topology,
};
use queens_local::Tuned;
use rand::SeedableRng;
use rand_xoshiro::Xoshiro256PlusPlus;

/// Just past the size at which the search starts to work in tiles, and with a ragged last one.
const TILED: u32 = 4_300_003;

fn outcome(n: u32, seed: u64, limits: &Limits) -> Outcome {
    let mut rng = Xoshiro256PlusPlus::seed_from_u64(seed);
    Tuned::new().solve(n, &mut rng, limits).unwrap().outcome
}

fn solution(n: u32, seed: u64) -> Board {
    let board = outcome(n, seed, &Limits::none()).found().unwrap();
    assert_eq!(
        (board.n(), board.verify(Topology::Planar)),
        (n, Ok(())),
        "seed {seed}"
    );
    board
}

fn completion(given: &PartialBoard) -> Outcome {
    let mut rng = Xoshiro256PlusPlus::seed_from_u64(7);
    let outcome = Tuned::new()
        .complete(given, &mut rng, &Limits::none())
        .unwrap()
        .outcome;
    if let Outcome::Found(board) = &outcome {
        assert!(board.is_solution(Topology::Planar) && given.admits(board));
    }
    outcome
}

#[test]
fn every_small_size_is_settled() {
    for seed in 0..20 {
        for n in (0..2)
            .chain(4..=200)
            .chain([2047, 2048, 2049, 4097, 56 * 100])
        {
            solution(n, seed);
        }
        assert_eq!(
            [2, 3].map(|n| outcome(n, seed, &Limits::none())),
            [Outcome::NoSolution, Outcome::NoSolution]
        );
    }
}

#[test]
fn every_solution_of_a_small_board_turns_up() {
    assert_eq!(
        (0..3000)
            .map(|seed| solution(8, seed))
            .collect::<HashSet<_>>()
            .len(),
        92
    );
}

#[test]
fn large_boards_are_random() {
    for n in [1_000_000, TILED] {
        let (board, other) = (solution(n, 1), solution(n, 2));
        let (columns, one_percent) = (board.columns(), n / 100);
        let agreeing = columns
            .iter()
            .zip(other.columns())
            .filter(|(a, b)| a == b)
            .count();
        assert!(agreeing < one_percent as usize);

        let mut cells = [0_u32; 256];
        for queen in board.queens() {
            cells[(queen.row * 16 / n * 16 + queen.column * 16 / n) as usize] += 1;
        }
        assert!(
            cells
                .iter()
                .all(|cell| (n / 256 / 3..=n / 256 * 3).contains(cell)),
            "{cells:?}"
        );

        let mut steps = vec![0_u32; 2 * n as usize];
        columns
            .windows(2)
            .for_each(|pair| steps[(n + pair[1] - pair[0]) as usize] += 1);
        assert!(steps.iter().all(|&count| count <= one_percent));
    }
}

#[test]
fn seeded_boards_do_not_change() {
    let fingerprint = |n| {
        solution(n, 1)
            .columns()
            .iter()
            .fold(0_u32, |hash, &column| hash.wrapping_mul(31) ^ column)
    };
    assert_eq!(
        (
            solution(8, 1).to_string().as_str(),
            [10_000, TILED].map(fingerprint)
        ),
        ("6 3 7 4 1 8 2 5", [1_361_450_040, 194_792_705])
    );
}

#[test]
fn threads_and_instructions_do_not_change_the_board() {
    let alone = Outcome::Found(solution(TILED, 5));
    let settings = [
        (2, Backend::Portable),
        (3, Backend::Avx2),
        (64, Backend::Avx512),
    ];
    for (threads, backend) in settings {
        let search = Tuned::new()
            .with_threads(NonZeroUsize::new(threads).unwrap())
            .with_backend(backend);
        let mut rng = Xoshiro256PlusPlus::seed_from_u64(5);
        let report = search.solve(TILED, &mut rng, &Limits::none()).unwrap();
        assert!(report.outcome == alone, "{threads} threads, {backend}");
    }
}

#[test]
fn sizes_at_the_edges_of_tiles_are_solved() {
    for n in [
        4_200_000,
        4_200_001,
        2108 * 2048 - 1,
        2108 * 2048,
        2108 * 2048 + 1,
    ] {
        solution(n, 1);
    }
}

#[test]
fn a_tiled_board_keeps_its_queens_and_avoids_what_is_forbidden() {
    let whole = solution(TILED, 3);
    let keeps: [fn(u32) -> bool; 3] = [
        |row| row < TILED / 2,
        |row| row % 3 == 0,
        |row| row % 1000 != 0,
    ];
    for keep in keeps {
        let queens = whole.queens().filter(|queen| keep(queen.row));
        let given = PartialBoard::new(TILED).with_queens(queens).unwrap();
        assert!(matches!(completion(&given), Outcome::Found(_)));
    }

    // With the same seed, the search would come upon these very squares.
    let unhindered = completion(&PartialBoard::new(TILED)).found().unwrap();
    let blocked = unhindered.queens().step_by(50);
    let excluded = (0..2 * u64::from(TILED) - 1).step_by(97);
    let given = PartialBoard::new(TILED).with_blocked(blocked).unwrap();
    let excluded = excluded.flat_map(|index| [Diagonal::Falling(index), Diagonal::Rising(index)]);
    assert!(matches!(completion(&given), Outcome::Found(_)));
    assert!(matches!(
        completion(&given.with_excluded(excluded).unwrap()),
        Outcome::Found(_)
    ));
}

#[test]
fn limits_stop_it() {
    for n in [100_000, TILED] {
        assert_eq!(
            outcome(n, 1, &Limits::none().with_nodes(5000)),
            Outcome::Stopped(Stop::Nodes)
        );
    }
    let cancel = Cancel::new();
    cancel.cancel();
    assert_eq!(
        outcome(50, 1, &Limits::none().with_cancel(cancel)),
        Outcome::Stopped(Stop::Cancelled)
    );
}

#[test]
fn parts_of_a_large_solution_are_completed() {
    let n = 200_000;
    let whole = solution(n, 3);
    let keeps: [fn(u32) -> bool; 5] = [
        |row| row < 100_000,
        |row| row >= 100_000,
        |row| row % 2 == 0,
        |row| row % 200 != 0,
        |row| row % 40_000 != 9,
    ];
    for keep in keeps {
        let given = PartialBoard::new(n)
            .with_queens(whole.queens().filter(|queen| keep(queen.row)))
            .unwrap();
        assert!(matches!(completion(&given), Outcome::Found(_)));
    }
}

#[test]
fn forbidden_squares_are_avoided_at_every_stage() {
    let n = 5000;
    let blocked =
        (0..n).flat_map(|row| (0..40).map(move |step| Square::new(row, (row * 7 + step * 3) % n)));
    let excluded = (0..1000).flat_map(|step| {
        [
            Diagonal::Falling(step * 3),
            Diagonal::Rising(9998 - step * 2),
        ]
    });
    let given = PartialBoard::new(n)
        .with_blocked(blocked)
        .unwrap()
        .with_excluded(excluded)
        .unwrap();
    assert!(matches!(completion(&given), Outcome::Found(_)));
}

#[test]
fn failure_is_never_called_a_proof() {
    let given = |queens: &[Square]| {
        PartialBoard::new(6)
            .with_queens(queens.iter().copied())
            .unwrap()
    };
    assert_eq!(
        completion(&given(&[Square::new(0, 0)])),
        Outcome::Stopped(Stop::Stuck)
    );
    assert_eq!(
        completion(&given(&[Square::new(0, 0), Square::new(2, 2)])),
        Outcome::NoSolution
    );
}

proptest! {
    #![proptest_config(ProptestConfig { cases: 64, rng_seed: RngSeed::Fixed(1), ..ProptestConfig::default() })]

    #[test]
    fn any_part_of_a_small_solution_is_completed(seed: u64, kept in prop::collection::vec(prop::bool::ANY, 4..30)) {
        let whole = solution(kept.len() as u32, seed);
        let given = PartialBoard::new(whole.n()).with_queens(whole.queens().filter(|queen| kept[queen.row as usize])).unwrap();
        prop_assert!(matches!(completion(&given), Outcome::Found(_)));
    }
}
