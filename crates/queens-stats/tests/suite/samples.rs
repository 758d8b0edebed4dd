//! The samplers: uniform by a chi-square test and square by square, and repeatable.

use std::collections::HashMap;
use std::num::NonZeroUsize;

use queens_core::{Backend, Cancel, Limits, Outcome, Stop, Topology, threads};
use queens_stats::{ENUMERATION_MAX_N, SMC_MAX_N, SampleError, SampleMethod, Sampler, Uniformity};

const METHODS: [SampleMethod; 2] = [SampleMethod::Enumeration, SampleMethod::Smc];

/// Every solution, by the plainest search.
fn all_solutions(n: u32, placed: &mut Vec<u32>) -> Vec<Vec<u32>> {
    if placed.len() == n as usize {
        return vec![placed.clone()];
    }
    let mut solutions = Vec::new();
    for column in 0..n {
        let mut above = (1..).zip(placed.iter().rev());
        if above.all(|(gap, &other)| other != column && other.abs_diff(column) != gap) {
            placed.push(column);
            solutions.extend(all_solutions(n, placed));
            placed.pop();
        }
    }
    solutions
}

fn draw(sampler: Sampler, boards: u64) -> (Vec<Vec<u32>>, Uniformity) {
    let mut draws = sampler.with_boards(boards).start().unwrap();
    let found = std::iter::from_fn(|| draws.next_solution(&Limits::none()).found());
    let boards = found.inspect(|board| assert!(board.is_solution(Topology::Planar)));
    let boards = boards.map(|board| board.into_columns()).collect();
    (boards, draws.uniformity())
}

fn sampler(n: u32, method: SampleMethod) -> Sampler {
    Sampler::new(n)
        .with_method(method)
        .with_threads(threads::all_cores())
}

/// Pearson's statistic for equal chances, in standard deviations above its mean.
fn chi_square(solutions: &[Vec<u32>], boards: &[Vec<u32>]) -> f64 {
    let mut seen: HashMap<_, f64> = solutions.iter().map(|columns| (columns, 0.0)).collect();
    boards
        .iter()
        .for_each(|board| *seen.get_mut(board).unwrap() += 1.0);
    let (expected, degrees) = (
        boards.len() as f64 / seen.len() as f64,
        seen.len() as f64 - 1.0,
    );
    let statistic: f64 = seen
        .values()
        .map(|seen| libm::pow(seen - expected, 2.0) / expected)
        .sum();
    (statistic - degrees) / (2.0 * degrees).sqrt()
}

#[test]
fn every_solution_is_as_likely_as_any_other() {
    for n in [8, 10] {
        let solutions = all_solutions(n, &mut Vec::new());
        for (method, count) in METHODS.into_iter().zip([300_000, 30_000]) {
            let (mut boards, _) = draw(sampler(n, method), count);
            let deviations = chi_square(&solutions, &boards);
            assert!(deviations.abs() < 3.0, "{method:?} at {n}: {deviations}");

            // The test would notice if one board in a hundred were always the same.
            boards[..count as usize / 100].fill(solutions[0].clone());
            assert!(chi_square(&solutions, &boards) > 3.0);
        }
    }
}

#[test]
fn each_square_has_its_exact_share() {
    let shares = |boards: &[Vec<u32>]| {
        let mut shares = [0.0; 144];
        for (row, &column) in boards.iter().flat_map(|board| board.iter().enumerate()) {
            shares[12 * row + column as usize] += 1.0 / boards.len() as f64;
        }
        shares
    };
    let exact = shares(&all_solutions(12, &mut Vec::new()));
    for (method, count) in METHODS.into_iter().zip([200_000, 20_000]) {
        let (boards, _) = draw(sampler(12, method), count);
        for (square, (seen, exact)) in shares(&boards).into_iter().zip(exact).enumerate() {
            let deviations = (seen - exact) / (exact * (1.0 - exact) / count as f64).sqrt();
            assert!(
                deviations.abs() < 4.0,
                "{method:?}, square {square}: {deviations}"
            );
        }
    }
}

#[test]
fn the_limit_shape_is_as_symmetric_as_the_board() {
    // The rows are filled from the top, so a fault would show between the top and the bottom.
    let (n, count) = (64, 1500);
    let (boards, _) = draw(sampler(n, SampleMethod::Smc), count);
    let mut cells = [[0.0_f64; 4]; 4];
    for (row, &column) in boards.iter().flat_map(|board| board.iter().enumerate()) {
        cells[row / 16][column as usize / 16] += 1.0;
    }
    for (row, column) in (0..4).flat_map(|row| (0..4).map(move |column| (row, column))) {
        let (own, turned) = (cells[row][column], cells[column][3 - row]);
        assert!(
            (own - turned).abs() < 3.0 * (own + turned).sqrt(),
            "{cells:?}"
        );
    }
    assert!(cells[3][0] < 0.9 * cells[3][1], "{cells:?}");
}

#[test]
fn every_size_gives_solutions_and_says_how_uniform() {
    for n in (0..=40).chain([56, 57, 127, 128, 129, 450, 1100]) {
        let (boards, uniformity) = draw(Sampler::new(n).with_threads(threads::all_cores()), 5);
        assert_eq!(boards.len(), if matches!(n, 2 | 3) { 0 } else { 5 }, "{n}");
        assert!(boards.iter().all(|board| board.len() == n as usize));
        let distance = uniformity.distance.unwrap();
        assert_eq!(uniformity.is_exact, n <= ENUMERATION_MAX_N);
        assert_eq!(uniformity.is_exact, distance == 0.0, "{n}");
        assert!(distance < Uniformity::TOLERANCE, "{n}: {uniformity}");
    }
    for n in 0..8 {
        let (boards, _) = draw(sampler(n, SampleMethod::Smc), 5);
        assert_eq!(boards.is_empty(), matches!(n, 2 | 3), "{n}");
    }
}

#[test]
fn the_seed_alone_decides_the_boards_and_the_report() {
    for n in [9, 70] {
        let sampler = Sampler::new(n).with_seed(7);
        let expected = draw(sampler.with_backend(Backend::Portable), 40);
        for (backend, threads) in Backend::available().zip(2..) {
            let sampler = sampler.with_threads(NonZeroUsize::new(threads).unwrap());
            assert_eq!(draw(sampler.with_backend(backend), 40), expected);
        }
        assert_eq!(draw(sampler, 11).0, expected.0[..11]);
        assert_ne!(draw(sampler.with_seed(8), 40).0, expected.0);
    }
}

#[test]
fn seeded_boards_are_pinned() {
    let first = |n| draw(Sampler::new(n).with_seed(42), 1).0.remove(0);
    assert_eq!(first(8), [3, 0, 4, 7, 1, 6, 2, 5]);
    assert_eq!(
        first(16),
        [13, 6, 2, 12, 7, 0, 14, 5, 9, 1, 4, 8, 11, 15, 10, 3]
    );
}

#[test]
fn a_stopped_stream_goes_on_with_the_board_that_was_due() {
    let cancel = Cancel::new();
    cancel.cancel();
    let cancelled = Limits::none().with_cancel(cancel);
    for method in METHODS {
        let (expected, _) = draw(sampler(11, method), 30);
        let (mut draws, mut boards) = (sampler(11, method).start().unwrap(), Vec::new());
        while boards.len() < expected.len() {
            assert_eq!(
                draws.next_solution(&cancelled),
                Outcome::Stopped(Stop::Cancelled)
            );
            match draws.next_solution(&Limits::none().with_nodes(1)) {
                Outcome::Found(board) => boards.push(board.into_columns()),
                other => assert_eq!(other, Outcome::Stopped(Stop::Nodes)),
            }
        }
        assert_eq!(boards, expected);
    }
}

#[test]
fn a_board_past_a_limit_is_refused() {
    let refusal = |n, method| sampler(n, method).start().unwrap_err();
    let (listed, sampled) = (ENUMERATION_MAX_N + 1, SMC_MAX_N + 1);
    assert_eq!(
        refusal(listed, METHODS[0]),
        SampleError::TooLargeToEnumerate(listed)
    );
    assert_eq!(refusal(sampled, METHODS[1]), SampleError::TooLarge(sampled));
}
