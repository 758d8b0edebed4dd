//! Solving: every method, `auto`'s choices, and observers.

use queens::{
    Board, Diagonal, Event, Job, Limits, Method, Outcome, PartialBoard, Solver, Square, Stop,
    Symmetry, Topology,
};

use crate::published;

pub(crate) fn by(method: Method) -> Solver {
    Solver::new().with_method(method)
}

fn part_of(board: &Board, keep: impl FnMut(&Square) -> bool) -> PartialBoard {
    let queens = board.queens().filter(keep);
    PartialBoard::new(board.n()).with_queens(queens).unwrap()
}

#[test]
fn every_method_settles_small_sizes_and_names_itself() {
    for (method, n) in Job::Solve
        .methods()
        .flat_map(|method| (0..=9).map(move |n| (method, n)))
    {
        let report = by(method).solve(n).unwrap();
        let expected = if method == Method::Auto {
            Method::Local
        } else {
            method
        };
        assert_eq!(report.method, expected);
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
fn the_seed_decides_the_board_at_any_thread_count() {
    let board = |seed, threads| {
        let solver = Solver::new().with_seed(seed).with_threads(threads);
        solver.solve(5000).unwrap().outcome
    };
    assert_eq!(board(1, 1), queens::solve(5000).unwrap());
    assert_eq!(board(2, 1), board(2, 5));
    assert_ne!(board(2, 1), board(3, 1));
}

#[test]
fn auto_does_not_cut_the_local_search_short_where_no_construction_waits() {
    let regular = by(Method::Regular)
        .with_multiplier(4)
        .construct(1001)
        .unwrap();
    let whole = regular.outcome.found().unwrap().to_board().unwrap();
    let puzzle = part_of(&whole, |queen| queen.row >= 300);
    let [auto, local] = [Method::Auto, Method::Local].map(|it| by(it).solve(&puzzle).unwrap());
    assert_eq!(
        (auto.method, &auto.outcome),
        (Method::Local, &local.outcome)
    );
    assert_eq!(auto.counters, local.counters);
    let steps = ["placement_steps", "repair_steps"].map(|name| auto.counter(name).unwrap());
    assert!(
        steps[0] + steps[1] > 24_000,
        "a trial would have done: {steps:?}"
    );
}

#[test]
fn auto_finishes_any_image_of_a_construction_that_the_puzzle_allows() {
    let yaglom = by(Method::Yaglom)
        .construct(2004)
        .unwrap()
        .outcome
        .found()
        .unwrap();
    for symmetry in Symmetry::ALL {
        let whole = yaglom.to_board().unwrap().transformed(symmetry).unwrap();
        let puzzle = part_of(&whole, |queen| queen.row >= 150);
        let solver = Solver::new().with_limits(Limits::none().with_nodes(1000));
        let report = solver.solve(&puzzle).unwrap();
        assert_eq!(report.method, Method::Construction, "{symmetry:?}");
        assert_eq!(report.outcome, Outcome::Found(whole.clone()));

        let missing = whole.queens().next().unwrap();
        let blocked = puzzle.clone().with_blocked([missing]).unwrap();
        let excluded = puzzle
            .with_excluded(Diagonal::through(missing, 2004))
            .unwrap();
        for spoilt in [blocked, excluded] {
            assert_eq!(solver.solve(&spoilt).unwrap().method, Method::Complete);
        }
    }
}

#[test]
fn auto_proves_what_the_local_search_cannot() {
    let corner = queens::parse_puzzle("1 . . . . .", None).unwrap();
    let report = Solver::new().solve(&corner).unwrap();
    assert_eq!(
        (report.method, report.outcome),
        (Method::Complete, Outcome::NoSolution)
    );
    let few_steps = by(Method::Local).with_limits(Limits::none().with_nodes(1000));
    assert_eq!(
        few_steps.solve(&corner).unwrap().outcome,
        Outcome::Stopped(Stop::Nodes)
    );
}

#[test]
fn an_empty_torus_gets_a_regular_solution_or_a_proof() {
    let torus = Solver::new().with_topology(Topology::Toroidal);
    let report = torus.solve(1001).unwrap();
    assert_eq!(report.method, Method::Regular);
    assert_eq!(
        report.outcome,
        torus.solve(&PartialBoard::new(1001)).unwrap().outcome
    );
    assert!(
        report
            .outcome
            .as_ref()
            .found()
            .unwrap()
            .is_solution(Topology::Toroidal)
    );
    assert_eq!(torus.solve(1000).unwrap().outcome, Outcome::NoSolution);
}

#[test]
fn replaying_a_tree_searchs_events_gives_its_board_and_counters() {
    for method in [Method::Lex, Method::Min, Method::FcMrv, Method::MiddleOut] {
        let (mut path, mut placed, mut backtracks) = (Vec::new(), 0, 0);
        let replay = |event: Event<'_>| match event {
            Event::Place { queen, .. } => {
                path.push(queen);
                placed += 1;
            }
            Event::Backtrack { queen, .. } => {
                assert_eq!(path.pop(), Some(queen));
                backtracks += 1;
            }
            _ => {}
        };
        let report = by(method).solve_observed(14, replay).unwrap();
        let replayed = PartialBoard::new(14).with_queens(path).unwrap().to_board();
        assert_eq!(report.counter("placed"), Some(placed));
        assert_eq!(report.counter("backtracks"), Some(backtracks));
        assert_eq!(report.outcome, by(method).solve(14).unwrap().outcome);
        assert_eq!(report.outcome.found(), replayed);
    }
}

#[test]
fn replaying_a_local_searchs_events_gives_its_board() {
    for method in [Method::SosicGu, Method::MinConflicts, Method::Qs2] {
        let (mut board, mut attempts) = (Vec::new(), 0);
        let replay = |event: Event<'_>| match event {
            Event::Attempt => attempts += 1,
            Event::Start { columns, .. } => board = columns.to_vec(),
            Event::Move { queen, .. } => board[queen.row as usize] = queen.column,
            Event::Swap { rows: [a, b], .. } => board.swap(a as usize, b as usize),
            _ => {}
        };
        let report = by(method).solve_observed(60, replay).unwrap();
        assert_eq!(report.counter("attempts"), Some(attempts));
        assert_eq!(report.outcome, by(method).solve(60).unwrap().outcome);
        assert_eq!(report.outcome.found().unwrap().columns(), board);
    }
}

#[test]
fn a_profile_counts_the_solutions_that_it_met() {
    let met = |solver: Solver| solver.profile(8).unwrap().1.outcome;
    assert_eq!(met(by(Method::Min)), Outcome::Found(92));
    assert_eq!(
        met(by(Method::Lex).with_max_solutions(10)),
        Outcome::Found(10)
    );
    assert_eq!(met(by(Method::Bfs)), Outcome::Found(1));
    for (n, solutions) in [(3, 0), (5, 1)] {
        assert_eq!(
            by(Method::Odd).profile(n).unwrap().1.outcome,
            Outcome::Found(solutions)
        );
    }
    let hurried = Solver::new().with_limits(Limits::none().with_nodes(50));
    let (profile, report) = hurried.profile(8).unwrap();
    assert_eq!(report.outcome, Outcome::Stopped(Stop::Nodes));
    assert_eq!(
        profile
            .levels()
            .iter()
            .map(|level| level.nodes)
            .sum::<u64>(),
        51
    );
}
