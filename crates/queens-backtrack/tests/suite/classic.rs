//! The classic searches against the published counts and a naive search.

use proptest::prelude::{prop_assert_eq, proptest};
use queens_backtrack::{DepthFirst, Error, Observer, Problem, Strategy, breadth_first, odd_trick};
use queens_core::{Board, Cancel, Limits, Outcome, PartialBoard, Square, Stop, Topology};

use crate::common::{naive, seeded, small_boards};
use crate::published;

const STRATEGIES: [Strategy; 4] = [
    Strategy::Lexicographic,
    Strategy::EarlyCutoff,
    Strategy::MostConstrained,
    Strategy::ForwardChecking { seed: 7 },
];

#[test]
fn full_searches_match_the_published_counts() {
    for n in 0..=11 {
        let planar = Problem::empty(n).unwrap();
        let toroidal = Problem::new(&PartialBoard::new(n), Topology::Toroidal).unwrap();
        for strategy in STRATEGIES {
            let mut search = DepthFirst::new(&planar, strategy);
            assert_eq!(search.count_rest(), Ok(published::count("solutions", n)));
            assert_eq!(search.next_solution(), Outcome::NoSolution);
            if strategy == Strategy::Lexicographic {
                assert_eq!(search.stats().generated, published::count("tree_nodes", n));
            }
            if n > 0 {
                let count = DepthFirst::new(&toroidal, strategy).count_rest();
                assert_eq!(count, Ok(published::count("toroidal", n)));
            }
        }
    }
}

proptest! {
    #![proptest_config(seeded(300))]

    #[test]
    fn searches_match_the_naive_one((partial, topology) in small_boards()) {
        let expected = naive(&partial, topology);
        let problem = Problem::new(&partial, topology).unwrap();
        for (index, strategy) in STRATEGIES.into_iter().enumerate() {
            let mut found: Vec<Board> = DepthFirst::new(&problem, strategy).flatten().collect();
            if index >= 2 {
                found.sort();
            }
            prop_assert_eq!(&found, &expected);
        }
        let first = expected.first().cloned().map_or(Outcome::NoSolution, Outcome::Found);
        prop_assert_eq!(breadth_first(&problem, u64::MAX, &Limits::none(), ()).outcome, first);
    }
}

#[test]
fn wide_boards_match_the_naive_search() {
    for (n, topology) in [
        (65, Topology::Planar),
        (127, Topology::Toroidal),
        (193, Topology::Planar),
    ] {
        let blocked = (0..n).map(|row| Square::new(row, (2 * row + 70) % n));
        let partial = crate::common::knight_walk_without(n, 12)
            .with_blocked(blocked)
            .unwrap();
        let problem = Problem::new(&partial, topology).unwrap();
        let found: Vec<Board> = DepthFirst::new(&problem, STRATEGIES[0]).flatten().collect();
        assert!(!found.is_empty());
        assert_eq!(found, naive(&partial, topology));
    }
}

#[test]
fn a_search_resumes_after_every_stop() {
    let problem = Problem::empty(8).unwrap();
    for strategy in STRATEGIES {
        let mut whole = DepthFirst::new(&problem, strategy);
        let expected: Vec<Board> = whole.by_ref().flatten().collect();
        let (mut search, mut found) = (DepthFirst::new(&problem, strategy), Vec::new());
        for _ in 0..whole.stats().placed.div_ceil(7) {
            search = search.with_limits(&Limits::none().with_nodes(7));
            found.extend(search.by_ref().flatten());
        }
        assert_eq!((found, search.stats()), (expected, whole.stats()));
    }
}

#[derive(Default)]
struct Log(String);

impl Observer for Log {
    fn place(&mut self, depth: u32, queen: Square) {
        self.0 += &format!("+{depth}{} ", queen.column);
    }
    fn expand(&mut self, _: u32, choices: u32) {
        self.0 += &format!("({choices}) ");
    }
    fn solution(&mut self, depth: u32) {
        self.0 += &format!("!{depth}");
    }
    fn backtrack(&mut self, depth: u32, queen: Square) {
        self.0 += &format!("-{depth}{} ", queen.column);
    }
}

#[test]
fn observers_see_the_four_queens_tree() {
    let (problem, mut log) = (Problem::empty(4).unwrap(), Log::default());
    DepthFirst::new(&problem, STRATEGIES[0])
        .with_observer(((), &mut log))
        .next();
    let expected =
        "(4) +10 (2) +22 (0) -22 +23 (1) +31 (0) -31 -23 -10 +11 (1) +23 (1) +30 (1) +42 !4";
    assert_eq!(log.0, expected);
}

#[test]
fn breadth_first_stops_at_its_limits() {
    let problem = Problem::empty(9).unwrap();
    let run = |bytes, limits| breadth_first(&problem, bytes, &limits, ());
    let peak = run(u64::MAX, Limits::none()).stats.peak_bytes;
    assert!(run(peak, Limits::none()).outcome.found().is_some());
    assert_eq!(
        run(peak - 1, Limits::none()).outcome,
        Outcome::Stopped(Stop::Memory)
    );

    let cancel = Cancel::new();
    cancel.cancel();
    let cancelled = run(peak, Limits::none().with_cancel(cancel));
    assert_eq!(cancelled.outcome, Outcome::Stopped(Stop::Cancelled));
}

#[test]
fn the_odd_trick_solves_every_small_size() {
    for n in 0..=16 {
        let report = odd_trick(&Problem::empty(n).unwrap(), &Limits::none(), ()).unwrap();
        match report.outcome {
            Outcome::Found(board) => assert!(board.n() == n && board.is_solution(Topology::Planar)),
            other => assert_eq!(
                (other, published::count("solutions", n)),
                (Outcome::NoSolution, 0_u64)
            ),
        }
    }
}

#[test]
fn impossible_requests_are_refused() {
    let torus = Problem::new(&PartialBoard::new(5), Topology::Toroidal).unwrap();
    let refusal = odd_trick(&torus, &Limits::none(), ()).unwrap_err();
    assert_eq!(
        refusal.to_string(),
        "the odd trick works only on an empty planar board"
    );

    let queens = [Square::new(0, 0), Square::new(3, 3)];
    let attacking = PartialBoard::new(8).with_queens(queens).unwrap();
    let violation = attacking.check(Topology::Planar).unwrap_err();
    let refusal = Problem::new(&attacking, Topology::Planar).unwrap_err();
    assert_eq!(refusal, Error::Violation(violation));
}
