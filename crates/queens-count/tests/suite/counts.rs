//! Whole counts against plain backtracking and the published values.

use std::num::NonZeroUsize;
use std::ops::ControlFlow;
use std::time::Duration;

use queens_core::{Board, Limits, Stop, Topology};
use queens_count::{Backend, CountError, Counter, Method, Problem, Shard, Tally};

/// The published values of one column, up to size `largest`.
fn published(column: &str, largest: u32) -> Vec<(u32, u128)> {
    let mut values = crate::published::column("counts", column);
    values.retain(|&(n, _)| n <= largest);
    assert_eq!(values.last().unwrap().0, largest);
    values
}

fn count_by(method: Method, counter: &Counter, problem: Problem) -> Result<u128, CountError> {
    let mut tally = Tally::with_method(problem, Shard::WHOLE, method)?;
    counter.finish(&mut tally)?;
    Ok(tally.total().unwrap())
}

/// Every solution, by plain bitmask backtracking.
pub(crate) fn solutions(n: u32) -> Vec<Board> {
    let mut found = Vec::new();
    backtrack(n, &mut Vec::new(), [0; 3], &mut found);
    found
}

fn backtrack(
    n: u32,
    columns: &mut Vec<u32>,
    [down, falling, rising]: [u32; 3],
    found: &mut Vec<Board>,
) {
    if columns.len() == n as usize {
        return found.push(Board::new(columns.clone()).unwrap());
    }
    for column in (0..n).filter(|column| (down | falling | rising) >> column & 1 == 0) {
        let queen = 1 << column;
        columns.push(column);
        backtrack(
            n,
            columns,
            [down | queen, (falling | queen) << 1, (rising | queen) >> 1],
            found,
        );
        columns.pop();
    }
}

#[test]
fn every_method_back_end_and_thread_count_gives_the_published_counts() {
    for (backend, threads) in
        Backend::available().flat_map(|backend| [1, 2, 5].map(|threads| (backend, threads)))
    {
        let counter = Counter::new()
            .with_backend(backend)
            .with_threads(NonZeroUsize::new(threads).unwrap());
        let check = |method, column: &str, largest: u32, vary: fn(Problem) -> Problem| {
            for (n, expected) in published(column, largest) {
                assert_eq!(
                    count_by(method, &counter, vary(Problem::new(n).unwrap())),
                    Ok(expected),
                    "{column}, n = {n}, {method}, {backend}, {threads} threads"
                );
            }
        };
        for (method, largest) in [(Method::Join, 16), (Method::Colours, 15)] {
            check(method, "solutions", largest, |problem| problem);
            check(method, "unique", largest - 1, |problem| {
                problem.with_unique(true)
            });
        }
        check(Method::Join, "toroidal", 17, |problem| {
            problem.with_topology(Topology::Toroidal)
        });
    }
}

#[test]
fn the_larger_quick_sizes_give_the_published_counts() {
    let largest = |column, n| published(column, n).pop().unwrap().1;
    for &method in Method::ALL {
        let count = |problem| count_by(method, &Counter::new(), problem);
        assert_eq!(
            count(Problem::new(17).unwrap()),
            Ok(largest("solutions", 17))
        );
        assert_eq!(
            count(Problem::new(18).unwrap().with_unique(true)),
            Ok(largest("unique", 18))
        );
    }
    assert_eq!(
        Counter::new().count(Problem::new(19).unwrap().with_topology(Topology::Toroidal)),
        Ok(largest("toroidal", 19))
    );
}

#[test]
fn every_kind_of_count_matches_plain_backtracking() {
    for n in 0..=13 {
        let solutions = solutions(n);
        for (topology, unique) in [Topology::Planar, Topology::Toroidal]
            .into_iter()
            .flat_map(|t| [(t, false), (t, true)])
        {
            let expected = solutions
                .iter()
                .filter(|board| board.is_solution(topology) && (!unique || board.is_canonical()))
                .count();
            let problem = Problem::new(n)
                .unwrap()
                .with_topology(topology)
                .with_unique(unique);
            assert_eq!(
                Counter::new().count(problem),
                Ok(expected as u128),
                "{problem}"
            );
        }
    }
}

#[test]
fn a_method_refuses_what_it_cannot_count() {
    assert_eq!(queens_count::count(31), Err(CountError::TooLarge(31)));
    let (large, start) = (Problem::new(29).unwrap(), |problem, method| {
        Tally::with_method(problem, Shard::WHOLE, method)
    });
    let torus = large.with_topology(Topology::Toroidal);
    assert_eq!(
        start(large, Method::Join),
        Err(CountError::TooLargeToJoin(29))
    );
    assert_eq!(
        start(torus, Method::Colours),
        Err(CountError::ColoursOnTorus)
    );
    for problem in [large, torus] {
        assert_eq!(
            start(problem, Method::fastest(problem)),
            Ok(Tally::new(problem, Shard::WHOLE))
        );
    }
}

#[test]
fn limits_and_watchers_stop_a_count() {
    let endless = Problem::new(24).unwrap();
    for threads in [1, 3].map(|threads| NonZeroUsize::new(threads).unwrap()) {
        let counter = Counter::new().with_threads(threads);
        let hurry = Limits::none().with_timeout(Duration::from_millis(20));
        let hurried = counter.clone().with_limits(hurry);
        assert_eq!(hurried.count(endless), Err(Stop::Time.into()));

        for &method in Method::ALL {
            let mut tally = Tally::with_method(endless, Shard::WHOLE, method).unwrap();
            assert_eq!(
                counter.finish_watched(&mut tally, |_| ControlFlow::Break(())),
                Err(Stop::Cancelled.into())
            );
            assert_eq!(tally.total(), None);
        }
    }
}

/// A watcher on the only thread is called between units, so it holds the count up.
#[test]
fn a_count_on_one_thread_is_done_by_its_caller() {
    let mut tally = Tally::new(Problem::new(21).unwrap(), Shard::WHOLE);
    let mut seen = 0;
    let watch = |so_far: &Tally| {
        seen = so_far.units_done();
        std::thread::sleep(Duration::from_millis(300));
        ControlFlow::Break(())
    };
    let counter = Counter::new().with_threads(NonZeroUsize::MIN);
    assert_eq!(
        counter.finish_watched(&mut tally, watch),
        Err(Stop::Cancelled.into())
    );
    assert!(seen > 0);
    assert_eq!(tally.units_done(), seen);
}

/// If the threads counted on, this would take days.
#[test]
#[should_panic(expected = "the watcher failed")]
fn a_watcher_that_panics_stops_the_count() {
    let mut tally = Tally::new(Problem::new(24).unwrap(), Shard::WHOLE);
    let counter = Counter::new().with_threads(NonZeroUsize::new(2).unwrap());
    let _ = counter.finish_watched(&mut tally, |_| panic!("the watcher failed"));
}
