//! Every search against the verifier, its limits and a replay of what it tells its observer.

use std::collections::HashSet;

use proptest::prelude::{prop, prop_assert_eq, proptest};
use queens_core::{Board, Cancel, Limits, Outcome, Square, Stop, Topology};
use queens_local::{MinConflicts, Observer, Qs2, SosicGu, Start, attacking_pairs, collisions};
use rand::SeedableRng;
use rand_xoshiro::Xoshiro256PlusPlus;

#[derive(Clone, Copy, Debug)]
enum Method {
    Sosic,
    Repair(Start),
    Swaps,
}

const METHODS: [Method; 4] = [
    Method::Sosic,
    Method::Repair(Start::Permutation),
    Method::Repair(Start::Greedy),
    Method::Swaps,
];

impl Method {
    /// The outcome, the attempts, and the steps that count as nodes.
    fn run(self, n: u32, seed: u64, limits: &Limits, watch: &mut impl Observer) -> Run {
        let rng = &mut Xoshiro256PlusPlus::seed_from_u64(seed);
        match self {
            Self::Sosic => {
                let run = SosicGu::new()
                    .solve_observed(n, rng, limits, watch)
                    .unwrap();
                let steps = run.stats.initial_steps + run.stats.final_steps;
                (run.outcome, run.stats.attempts, steps)
            }
            Self::Repair(start) => {
                let search = MinConflicts::new().with_start(start);
                let run = search.solve_observed(n, rng, limits, watch).unwrap();
                (run.outcome, run.stats.attempts, run.stats.steps)
            }
            Self::Swaps => {
                let run = Qs2::new().solve_observed(n, rng, limits, watch).unwrap();
                (run.outcome, run.stats.attempts, run.stats.steps)
            }
        }
    }

    fn solve(self, n: u32, seed: u64) -> Board {
        let (outcome, ..) = self.run(n, seed, &Limits::none(), &mut ());
        outcome.found().unwrap()
    }
}

type Run = (Outcome, u64, u64);

#[test]
fn every_solvable_size_is_solved() {
    let sizes = (0..2).chain(4..40).chain([199, 200, 201, 1000]);
    for (method, n) in sizes.flat_map(|n| METHODS.map(|method| (method, n))) {
        for seed in 0..20 {
            let board = method.solve(n, seed);
            assert_eq!(board.n(), n);
            assert_eq!(board.verify(Topology::Planar), Ok(()), "{method:?} {seed}");
        }
    }
    for method in METHODS {
        assert!(method.solve(100_000, 1).is_solution(Topology::Planar));
    }
}

#[test]
fn two_and_three_have_no_solution() {
    for method in METHODS {
        for n in [2, 3] {
            let (outcome, ..) = method.run(n, 1, &Limits::none(), &mut ());
            assert_eq!(outcome, Outcome::NoSolution);
        }
    }
}

#[test]
fn seeds_reach_every_solution_of_seven() {
    for method in METHODS {
        let boards: HashSet<Board> = (0..2000).map(|seed| method.solve(7, seed)).collect();
        assert_eq!(boards.len(), 40, "{method:?}");
    }
}

#[test]
fn seeded_results_are_pinned() {
    let boards = METHODS.map(|method| method.solve(10, 1).to_string());
    assert_eq!(
        boards,
        [
            "4 8 1 5 10 2 6 3 9 7",
            "8 4 1 7 2 10 6 9 3 5",
            "6 4 1 7 9 2 8 5 3 10",
            "2 5 8 6 9 3 1 4 7 10"
        ]
    );
    let steps = METHODS.map(|method| method.run(1000, 1, &Limits::none(), &mut ()).2);
    assert_eq!(steps, [4500, 628, 37, 13247]);
}

#[test]
fn the_node_limit_is_exact() {
    for method in METHODS {
        let unlimited = method.run(300, 5, &Limits::none(), &mut ());
        let with = |nodes| method.run(300, 5, &Limits::none().with_nodes(nodes), &mut ());
        assert_eq!(with(unlimited.2), unlimited);
        let (outcome, _, steps) = with(unlimited.2 - 1);
        assert_eq!(outcome, Outcome::Stopped(Stop::Nodes));
        assert_eq!(steps, unlimited.2 - 1);
    }
}

#[test]
fn a_search_is_cancelled_while_it_repairs() {
    struct CancelOnStart(Cancel);
    impl Observer for CancelOnStart {
        fn started(&mut self, _: &[u32], _: u64) {
            self.0.cancel();
        }
    }
    for method in [Method::Repair(Start::Greedy), Method::Swaps] {
        let cancel = Cancel::new();
        let limits = Limits::none().with_cancel(cancel.clone());
        let (outcome, ..) = method.run(100_000, 1, &limits, &mut CancelOnStart(cancel));
        assert_eq!(outcome, Outcome::Stopped(Stop::Cancelled));
    }
}

#[test]
fn a_passed_deadline_stops_a_search_before_its_first_step() {
    let limits = Limits::none().with_timeout(std::time::Duration::ZERO);
    for method in METHODS {
        let (outcome, _, steps) = method.run(1_000_000, 1, &limits, &mut ());
        assert_eq!((outcome, steps), (Outcome::Stopped(Stop::Time), 0));
    }
}

#[test]
fn tables_that_do_not_fit_are_an_error() {
    let needed = 20 * u64::from(u32::MAX);
    if queens_core::memory::available().is_some_and(|bytes| bytes < needed) {
        let (rng, limits) = (&mut Xoshiro256PlusPlus::seed_from_u64(1), &Limits::none());
        let errors = [
            SosicGu::new().solve(u32::MAX, rng, limits).err(),
            MinConflicts::new().solve(u32::MAX, rng, limits).err(),
            Qs2::new().solve(u32::MAX, rng, limits).err(),
        ];
        for error in errors {
            assert!(error.unwrap().to_string().starts_with("not enough memory"));
        }
    }
}

/// Rebuilds the board from the events, and checks each against the method's own rule.
struct Replay {
    method: Method,
    columns: Vec<u32>,
    collisions: u64,
    attempts: u64,
    n: u32,
}

impl Replay {
    /// The queens of other rows that attack a square.
    fn attacks(&self, row: u32, column: u32) -> usize {
        let queens = (0..).zip(&self.columns);
        let others = queens.filter(|&(r, _): &(u32, _)| r != row);
        let attackers =
            others.filter(|&(r, &c)| c == column || r.abs_diff(row) == c.abs_diff(column));
        attackers.count()
    }

    fn assert_least_attacked(&self, queen: Square) {
        let least = (0..self.n).map(|c| self.attacks(queen.row, c)).min();
        assert_eq!(Some(self.attacks(queen.row, queen.column)), least);
    }

    fn recount(&mut self, told: u64) {
        self.collisions = collisions(&Board::new(self.columns.clone()).unwrap()).unwrap();
        assert_eq!(told, self.collisions);
    }
}

impl Observer for Replay {
    fn attempt(&mut self) {
        self.attempts += 1;
        self.columns.clear();
    }

    fn placed(&mut self, queen: Square) {
        self.assert_least_attacked(queen);
        self.columns.push(queen.column);
    }

    fn started(&mut self, columns: &[u32], collisions: u64) {
        assert!(columns.starts_with(&self.columns));
        self.columns = columns.to_vec();
        self.recount(collisions);
    }

    fn moved(&mut self, queen: Square, collisions: u64) {
        assert!(self.attacks(queen.row, self.columns[queen.row as usize]) > 0);
        self.assert_least_attacked(queen);
        self.columns[queen.row as usize] = queen.column;
        self.recount(collisions);
    }

    fn swapped(&mut self, rows: [u32; 2], collisions: u64) {
        assert!(collisions < self.collisions);
        self.columns.swap(rows[0] as usize, rows[1] as usize);
        self.recount(collisions);
        if matches!(self.method, Method::Sosic) {
            let attacks = rows.map(|row| self.attacks(row, self.columns[row as usize]));
            assert_eq!(attacks, [0, 0]);
        }
    }
}

#[test]
fn each_event_obeys_the_method_and_replays_to_the_result() {
    for method in METHODS {
        for (n, seed) in [(6, 1), (12, 2), (50, 3), (230, 4)] {
            let mut replay = Replay {
                method,
                columns: Vec::new(),
                collisions: 0,
                attempts: 0,
                n,
            };
            let (outcome, attempts, _) = method.run(n, seed, &Limits::none(), &mut replay);
            assert_eq!(outcome.found().unwrap().columns(), replay.columns);
            assert_eq!(method.solve(n, seed).columns(), replay.columns);
            assert_eq!(attempts, replay.attempts);
        }
    }
}

proptest! {
    #[test]
    fn both_measures_match_their_definitions(draws in prop::collection::vec(0u32..1000, 0..14)) {
        let n = draws.len() as u32;
        let board = Board::new(draws.iter().map(|draw| draw % n).collect()).unwrap();
        let queens: Vec<(i64, i64)> =
            board.queens().map(|queen| (queen.row.into(), queen.column.into())).collect();
        let pairs = queens.iter().flat_map(|a| queens.iter().map(move |b| (a, b)));
        let pairs = pairs.filter(|(a, b)| a.0 < b.0 && [0, b.0 - a.0].contains(&(a.1 - b.1).abs()));
        prop_assert_eq!(attacking_pairs(&board).unwrap(), pairs.count() as u64);

        let occupied = |slope: i64| {
            queens.iter().map(|(row, column)| column + slope * row).collect::<HashSet<_>>().len()
        };
        let beyond_first = 3 * queens.len() - occupied(-1) - occupied(0) - occupied(1);
        prop_assert_eq!(collisions(&board).unwrap(), beyond_first as u64);
    }
}
