//! The lexicographic listing against the published counts and a naive search.

use proptest::prelude::{prop_assert_eq, proptest};
use queens_backtrack::{DepthFirst, Problem, Solutions, Strategy};
use queens_core::{Backend, Board, Limits, PartialBoard, Stop, Topology};

use crate::common::{knight_walk_without, naive, seeded, small_boards};
use crate::published;

/// The listing, which must be the same on the portable back end.
fn list(partial: &PartialBoard, topology: Topology) -> Vec<Board> {
    let problem = Problem::new(partial, topology).unwrap();
    let portable = problem.clone().with_backend(Backend::Portable).unwrap();
    let [fastest, portable] = [problem, portable].map(|problem| {
        Solutions::new(&problem)
            .map(Result::unwrap)
            .collect::<Vec<_>>()
    });
    assert_eq!(fastest, portable);
    fastest
}

#[test]
fn lists_are_sorted_valid_and_of_the_published_length() {
    for (topology, column) in [
        (Topology::Planar, "solutions"),
        (Topology::Toroidal, "toroidal"),
    ] {
        for n in 1..=13 {
            let boards = list(&PartialBoard::new(n), topology);
            assert_eq!(boards.len() as u64, published::count(column, n));
            assert!(boards.is_sorted_by(|a, b| a < b));
            assert!(boards.iter().all(|board| board.is_solution(topology)));
        }
        assert_eq!(list(&PartialBoard::new(0), topology), [Board::default()]);
    }
}

#[test]
fn a_torus_that_fails_polyas_condition_ends_at_once() {
    for n in [30, 99, 1000] {
        assert_eq!(list(&PartialBoard::new(n), Topology::Toroidal), []);
    }
}

proptest! {
    #![proptest_config(seeded(300))]

    #[test]
    fn small_lists_match_the_naive_search((partial, topology) in small_boards()) {
        prop_assert_eq!(list(&partial, topology), naive(&partial, topology));
    }
}

#[test]
fn wide_boards_match_the_naive_search() {
    for topology in [Topology::Planar, Topology::Toroidal] {
        let partial = knight_walk_without(101, 19);
        assert_eq!(list(&partial, topology), naive(&partial, topology));
    }
}

#[test]
fn larger_lists_begin_as_the_plain_search_does() {
    for n in 14..=23 {
        let problem = Problem::empty(n).unwrap();
        let plain = DepthFirst::new(&problem, Strategy::Lexicographic);
        assert!(
            Solutions::new(&problem).take(100).eq(plain.take(100)),
            "n = {n}"
        );
    }
}

#[test]
fn first_solutions_match_sauerwine() {
    for (n, printed) in [
        (8, "1 5 8 6 3 7 2 4"),
        (20, "1 3 5 2 4 13 15 12 18 20 17 9 16 19 8 10 7 14 6 11"),
        (
            25,
            "1 3 5 2 4 9 11 13 15 19 21 24 20 25 23 6 8 10 7 14 16 18 12 17 22",
        ),
    ] {
        let problem = Problem::empty(n).unwrap();
        assert_eq!(
            Solutions::new(&problem)
                .next()
                .unwrap()
                .unwrap()
                .to_string(),
            printed
        );
    }
}

#[test]
fn a_listing_reports_each_stop_once_and_resumes() {
    let problem = Problem::empty(10).unwrap();
    let (mut listing, mut found, mut stops) = (Solutions::new(&problem), Vec::new(), 0);
    loop {
        listing = listing.with_limits(&Limits::none().with_nodes(500));
        let items: Vec<Result<Board, Stop>> = listing.by_ref().collect();
        found.extend(items.iter().flatten().cloned());
        if items.last() != Some(&Err(Stop::Nodes)) {
            break;
        }
        stops += 1;
    }
    assert!(stops > 10);
    assert_eq!(found, list(&PartialBoard::new(10), Topology::Planar));
}

#[test]
#[allow(deprecated)]
fn a_stop_is_never_counted_as_a_solution() {
    let problem = Problem::empty(10).unwrap();
    for nodes in [0, 5000] {
        let limits = Limits::none().with_nodes(nodes);
        let listing = || Solutions::new(&problem).with_limits(&limits);
        assert_eq!(listing().count(), listing().filter(Result::is_ok).count());
        assert_eq!(listing().count_rest(), Err(Stop::Nodes));
        let plain = || DepthFirst::new(&problem, Strategy::Lexicographic).with_limits(&limits);
        assert_eq!(plain().count(), plain().filter(Result::is_ok).count());
    }
    assert_eq!(Solutions::new(&problem).count_rest(), Ok(724));
}
