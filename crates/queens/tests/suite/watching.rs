//! A watched search is the search itself, and what its steps say is true of a naive board.

use std::collections::BTreeSet;

use queens::{
    Action, Diagonal, Job, Limits, Line, Method, Outcome, PartialBoard, Puzzle, Report, Solver,
    Square, Start, Step, Stop, Topology,
};

use crate::solving::by;

fn is_local(method: Method) -> bool {
    matches!(method, Method::SosicGu | Method::MinConflicts | Method::Qs2)
}

fn steps_of<'a>(solver: &Solver, puzzle: impl Into<Puzzle<'a>>) -> Vec<Step> {
    let mut steps = Vec::new();
    solver
        .watch(puzzle, |step| steps.push(step.clone()))
        .unwrap();
    steps
}

fn counter(step: &Step, name: &str) -> Option<u64> {
    step.counters.iter().find(|it| it.0 == name).map(|it| it.1)
}

/// A board that looks at every queen to answer any question.
#[derive(Clone)]
struct Naive<'a> {
    puzzle: &'a PartialBoard,
    topology: Topology,
    queens: BTreeSet<Square>,
}

impl Naive<'_> {
    fn apply(&mut self, step: &Step) {
        assert!(
            step.lifted.iter().all(|queen| self.queens.remove(queen)),
            "{step:?}"
        );
        assert!(
            step.put.iter().all(|&queen| self.queens.insert(queen)),
            "{step:?}"
        );
    }

    fn lines(&self, square: Square) -> [i64; 4] {
        let [row, column, n] = [square.row, square.column, self.puzzle.n()].map(i64::from);
        let wrap = if self.topology == Topology::Toroidal {
            n
        } else {
            4 * n
        };
        [
            row,
            column,
            (row + column) % wrap,
            (row - column).rem_euclid(wrap),
        ]
    }

    fn attackers(&self, square: Square) -> usize {
        let shares = |&&queen: &&Square| {
            (0..4).any(|kind| self.lines(queen)[kind] == self.lines(square)[kind])
        };
        self.queens.iter().filter(shares).count()
    }

    fn choices(&self, line: Line, index: u32) -> u32 {
        let square = |across| {
            if line == Line::Row {
                Square::new(index, across)
            } else {
                Square::new(across, index)
            }
        };
        let is_open = |&square: &Square| self.attackers(square) == 0 && self.puzzle.allows(square);
        (0..self.puzzle.n()).map(square).filter(is_open).count() as u32
    }

    fn empty(&self, line: Line) -> impl Iterator<Item = u32> {
        let kind = usize::from(line == Line::Column);
        (0..self.puzzle.n()).filter(move |&index| {
            self.queens
                .iter()
                .all(|&it| self.lines(it)[kind] != i64::from(index))
        })
    }

    fn fewest_choices(&self, line: Line) -> u32 {
        self.empty(line)
            .map(|index| self.choices(line, index))
            .min()
            .unwrap()
    }

    fn collisions(&self) -> u64 {
        let held = |kind: usize| {
            BTreeSet::from_iter(self.queens.iter().map(|&it| self.lines(it)[kind])).len()
        };
        (0..4)
            .map(|kind| (self.queens.len() - held(kind)) as u64)
            .sum()
    }

    /// The board with the queens of these squares' rows moved there.
    fn with(&self, squares: &[Square]) -> Self {
        let mut moved = self.without(squares);
        moved.queens.extend(squares);
        moved
    }

    fn without(&self, squares: &[Square]) -> Self {
        let mut rest = self.clone();
        rest.queens
            .retain(|queen| squares.iter().all(|it| it.row != queen.row));
        rest
    }

    fn is_least_attacked(&self, queen: Square) -> bool {
        let rest = self.without(&[queen]);
        (0..self.puzzle.n())
            .all(|it| rest.attackers(Square::new(queen.row, it)) >= rest.attackers(queen))
    }
}

/// The row or column that a sentence names first, or with `is_last`, last.
fn named_line(sentence: &str, is_last: bool) -> (Line, u32) {
    let words: Vec<String> = sentence
        .split([' ', ',', '.'])
        .map(str::to_lowercase)
        .collect();
    let mut lines = words.windows(2).filter_map(|pair| {
        let line = [Line::Row, Line::Column]
            .into_iter()
            .find(|it| it.to_string() == pair[0])?;
        Some((line, pair[1].parse::<u32>().ok()? - 1))
    });
    if is_last {
        lines.next_back()
    } else {
        lines.next()
    }
    .unwrap()
}

/// Checks each reason that a sentence can give, and returns those that it gave.
fn check_reasons(step: &Step, before: &Naive, after: &Naive) -> BTreeSet<&'static str> {
    let first = || named_line(&step.sentence, false);
    let first_choices = || before.choices(first().0, first().1);
    let is_dead = |board: &Naive, (line, index)| {
        board.empty(line).any(|it| it == index) && board.choices(line, index) == 0
    };
    let last = || named_line(&step.sentence, true);
    let is_alone =
        |board: &Naive, queens: &[Square]| queens.iter().all(|&it| board.attackers(it) == 1);
    let reasons: [(&str, &dyn Fn() -> bool); 17] = [
        ("topmost empty row", &|| {
            before.empty(Line::Row).next() == Some(first().1)
        }),
        ("the fewest choices", &|| {
            first_choices() <= before.fewest_choices(Line::Row)
        }),
        ("of any row or column", &|| {
            first_choices() <= before.fewest_choices(Line::Column)
        }),
        ("last empty one", &|| before.empty(Line::Row).count() == 1),
        ("of the last two", &|| before.empty(Line::Row).count() == 2),
        ("its only free square", &|| first_choices() == 1),
        ("(choice ", &|| {
            step.sentence.contains(&format!(" of {})", first_choices()))
        }),
        ("with no free square", &|| is_dead(after, last())),
        ("is dropped since", &|| is_dead(after, last())),
        ("had no free square left", &|| is_dead(before, first())),
        ("has failed", &|| first_choices() > 0),
        ("that no queen attacks", &|| is_alone(after, &step.put)),
        ("because a queen attacks it", &|| {
            before.attackers(step.refused[0]) > 0
        }),
        ("attackers", &|| after.is_least_attacked(step.put[0])),
        ("neither of them attacked", &|| is_alone(after, &step.put)),
        ("one of them attacked", &|| {
            !is_alone(&before.with(&step.refused), &step.refused)
        }),
        ("would not lower", &|| {
            before.with(&step.refused).collisions() >= before.collisions()
        }),
    ];
    let given = reasons
        .into_iter()
        .filter(|(words, _)| step.sentence.contains(words));
    given
        .inspect(|(words, holds)| assert!(holds(), "{words}: {step:?}"))
        .map(|it| it.0)
        .collect()
}

/// Follows the steps on a naive board, and compares the end with a search that nobody watched.
fn follow(solver: &Solver, puzzle: &PartialBoard, topology: Topology) -> BTreeSet<&'static str> {
    let (n, solver) = (puzzle.n(), solver.clone().with_topology(topology));
    let as_puzzle = || {
        if *puzzle == PartialBoard::new(n) {
            Puzzle::from(n)
        } else {
            puzzle.into()
        }
    };
    let steps = steps_of(&solver, as_puzzle());
    let mut board = Naive {
        puzzle,
        topology,
        queens: puzzle.queens().iter().copied().collect(),
    };
    let mut reasons = BTreeSet::new();
    for (number, step) in (0..).zip(&steps) {
        let before = board.clone();
        board.apply(step);
        assert_eq!(
            (step.number, step.depth as usize),
            (number, board.queens.len() - puzzle.queens().len())
        );
        assert_eq!(step.action == Action::Begin, number == 0);
        assert_eq!(step.action == Action::End, step.outcome.is_some());
        assert!(
            step.sentence.ends_with('.') && !step.sentence.contains(". "),
            "{step:?}"
        );
        assert!(
            step.collisions
                .is_none_or(|count| count == board.collisions()),
            "{step:?}"
        );
        assert!(
            step.next
                .is_none_or(|it| it.choices == board.choices(it.line, it.index)),
            "{step:?}"
        );
        reasons.extend(check_reasons(step, &before, &board));
    }
    let report = solver.solve(as_puzzle()).unwrap();
    check_counters(&steps, &report);
    assert_eq!(
        steps.last().unwrap().outcome.as_ref(),
        Some(&report.outcome)
    );
    if let Outcome::Found(solution) = report.outcome {
        assert_eq!(board.queens, solution.queens().collect());
    }
    reasons
}

fn check_counters(steps: &[Step], report: &Report) {
    let [.., last_move, end] = steps else {
        panic!("there is a beginning and an end")
    };
    assert_eq!(end.counters, report.counters);
    if !matches!(report.outcome, Outcome::Stopped(_)) {
        assert_eq!(last_move.counters, report.counters);
    }
    for (name, actions) in [
        ("placed", &[Action::Place][..]),
        ("backtracks", &[Action::Backtrack]),
        ("restarts", &[Action::Restart]),
        ("swaps", &[Action::Swap]),
        ("steps", &[Action::Move, Action::Swap, Action::Reject]),
    ] {
        let mut seen = 0;
        for step in steps {
            seen += u64::from(actions.contains(&step.action));
            assert!(
                counter(step, name).is_none_or(|count| count == seen),
                "{name}: {step:?}"
            );
        }
    }
}

#[test]
fn the_steps_give_each_searchs_own_board_and_counters_and_true_reasons() {
    let mut reasons = BTreeSet::new();
    let greedy = by(Method::MinConflicts).with_start(Start::Greedy);
    for solver in Job::Watch.methods().map(by).chain([greedy]) {
        for (n, seed) in (0..=14).flat_map(|n| [(n, 1), (n, u64::from(n) + 2)]) {
            let solver = solver
                .clone()
                .with_seed(seed)
                .with_limits(Limits::none().with_nodes(2500));
            reasons.extend(follow(&solver, &PartialBoard::new(n), Topology::Planar));
        }
    }
    assert_eq!(reasons.len(), 17, "{reasons:?}");
}

#[test]
fn puzzles_and_the_torus_are_followed_too() {
    let squares =
        |list: &[(u32, u32)]| Vec::from_iter(list.iter().map(|it| Square::new(it.0, it.1)));
    let blocking =
        |n, list: &[(u32, u32)]| PartialBoard::new(n).with_blocked(squares(list)).unwrap();
    let puzzles = [
        PartialBoard::new(7),
        blocking(11, &[(0, 0), (5, 5)])
            .with_queens(squares(&[(3, 4)]))
            .unwrap()
            .with_excluded([Diagonal::Rising(9)])
            .unwrap(),
        queens::parse_puzzle("b4 d5", 8).unwrap(),
        // Attacking queens, a full board, a dead row, and three rows that share two columns.
        queens::parse_puzzle("a1 b2", 5).unwrap(),
        queens::parse_puzzle("1 3 5 2 4", 5).unwrap(),
        blocking(4, &[(2, 0), (2, 1), (2, 2), (2, 3)]),
        blocking(4, &[(0, 0), (0, 1), (1, 0), (1, 1), (2, 0), (2, 1)]),
    ];
    for method in Job::Watch.methods().filter(|&method| !is_local(method)) {
        for puzzle in &puzzles {
            let solver = by(method).with_limits(Limits::none().with_nodes(3000));
            follow(&solver, puzzle, Topology::Planar);
            follow(&solver, puzzle, Topology::Toroidal);
        }
    }
}

#[test]
fn a_restart_of_a_tree_search_clears_the_board() {
    let solver = by(Method::MiddleOut).with_limits(Limits::none().with_nodes(1500));
    follow(&solver, &PartialBoard::new(29), Topology::Toroidal);
    let steps = steps_of(&solver.with_topology(Topology::Toroidal), 29);
    assert!(
        steps
            .iter()
            .any(|step| step.action == Action::Restart && step.depth == 0)
    );
}

#[test]
fn the_counters_on_the_way_are_those_of_a_search_that_stops_there() {
    for method in [
        Method::FcMrv,
        Method::Bfs,
        Method::MinConflicts,
        Method::SosicGu,
    ] {
        let steps = steps_of(&by(method), 9);
        let is_node = |step: &Step| {
            matches!(
                step.action,
                Action::Place | Action::Move | Action::Swap | Action::Reject
            )
        };
        for (nodes, pair) in (0..)
            .zip(steps.windows(2).filter(|pair| is_node(&pair[1])))
            .take(200)
        {
            let stopped = by(method).with_limits(Limits::none().with_nodes(nodes));
            assert_eq!(
                pair[0].counters,
                stopped.solve(9).unwrap().counters,
                "{method}"
            );
        }
    }
}

#[test]
fn any_limit_leaves_steps_that_can_be_followed_and_played() {
    let by_nodes = Job::Watch.methods().flat_map(|method| {
        [0, 1, 7].map(|nodes| by(method).with_limits(Limits::none().with_nodes(nodes)))
    });
    for solver in by_nodes.chain([0, 40, 300].map(|bytes| by(Method::Bfs).with_max_memory(bytes))) {
        follow(&solver, &PartialBoard::new(10), Topology::Planar);
        let (steps, replay) = (steps_of(&solver, 10), solver.record(10).unwrap());
        let mut playback = replay.recordings()[0].play();
        playback.seek(u64::MAX);
        assert_eq!(Some(playback.step()), steps.last());
    }
}

#[test]
fn a_playback_shows_the_same_step_from_whichever_side_it_comes() {
    let (blank, replay) = (
        PartialBoard::new(8),
        Solver::new()
            .with_race(Job::Watch.methods())
            .record(8)
            .unwrap(),
    );
    assert_eq!(replay.recordings().len(), 10);
    for recording in replay.recordings() {
        let steps = steps_of(&by(recording.report().method), 8);
        let mut playback = recording.play();
        for number in (0..60)
            .map(|jump| jump * jump * 7919 % steps.len())
            .chain([0])
        {
            playback.seek(number as u64);
            let mut board = Naive {
                puzzle: &blank,
                topology: Topology::Planar,
                queens: BTreeSet::new(),
            };
            steps[..=number].iter().for_each(|step| board.apply(step));
            assert_eq!(playback.step(), &steps[number]);
            assert!(playback.queens().eq(board.queens));
            let next = steps[number + 1..]
                .iter()
                .find(|it| it.action == Action::Backtrack);
            assert_eq!(
                recording.find(Action::Backtrack, number as u64),
                next.map(|it| it.number)
            );
        }
    }
}

#[test]
fn a_race_gives_each_parameter_to_its_method_and_runs_no_method_twice() {
    let race = Solver::new().with_race([Method::Qs2, Method::MinConflicts, Method::Qs2]);
    let reports = race.with_start(Start::Greedy).watch(20, |_| {}).unwrap();
    let alone = [
        by(Method::Qs2),
        by(Method::MinConflicts).with_start(Start::Greedy),
    ];
    let counters = alone.map(|solver| solver.solve(20).unwrap().counters);
    assert!(
        reports
            .into_iter()
            .map(|report| report.counters)
            .eq(counters)
    );
}

#[test]
fn a_page_is_cut_to_under_ten_megabytes_but_has_its_hundred_thousand_steps() {
    let race = Solver::new().with_race(Job::Watch.methods().filter(|&method| !is_local(method)));
    let race = race.with_limits(Limits::none().with_nodes(100_000));
    let replay = race.with_topology(Topology::Toroidal).record(101).unwrap();
    assert!(replay.to_html(None).len() < 10_000_000);
    assert!(replay.node_limit() < 100_000);
    let lex = &replay.recordings()[0];
    assert_eq!(lex.report().outcome, Outcome::Stopped(Stop::Nodes));
    assert_eq!(lex.report().counter("placed"), Some(replay.node_limit()));
    assert!(lex.last_step() > 100_000, "{}", lex.last_step());
}

#[test]
fn a_caption_adds_no_markup_and_a_page_names_no_address() {
    let replay = Solver::new().record(4).unwrap();
    let [plain, odd] = ["name", "</script><!--<script><b>"].map(|it| replay.to_html(Some(it)));
    assert_eq!(plain.matches('<').count(), odd.matches('<').count());
    assert!(odd.contains("\\u003c/script>") && !plain.contains("://"));
}
