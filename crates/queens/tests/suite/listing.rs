//! Listing: laziness, the unique filter, and limits.

use std::collections::BTreeSet;

use queens::{Board, Limits, Outcome, Solver, Stop};

use crate::published;

#[test]
fn a_listing_is_lazy_and_can_move_to_another_thread() {
    let mut boards = queens::list(25).unwrap();
    let first = std::thread::spawn(move || boards.next()).join().unwrap();
    assert!(
        first
            .unwrap()
            .to_string()
            .starts_with("1 3 5 2 4 9 11 13 15 19 ")
    );
}

#[test]
fn the_unique_solutions_are_the_canonical_forms() {
    for n in 1..=10 {
        let classes: BTreeSet<Board> = queens::list(n).unwrap().map(|it| it.canonical()).collect();
        let unique = Solver::new().with_unique(true).list(n).unwrap();
        assert_eq!(classes.len(), published::count::<usize>("unique", n));
        assert!(unique.map(Result::unwrap).eq(classes));
    }
}

#[test]
fn a_stop_is_reported_once_and_is_never_a_solution() {
    let hurry = Limits::none().with_nodes(500);
    let solver = Solver::new().with_limits(hurry.clone());
    assert_eq!(solver.list(10).unwrap().count(), Err(Stop::Nodes));

    let mut stopped = solver.list(10).unwrap();
    assert_eq!(stopped.by_ref().last(), Some(Err(Stop::Nodes)));
    assert_eq!(stopped.count(), Err(Stop::Nodes));

    let (mut listing, mut found) = (solver.list(10).unwrap(), Vec::new());
    loop {
        let items: Vec<_> = listing.by_ref().collect();
        found.extend(items.iter().flatten().cloned());
        if items.last() != Some(&Err(Stop::Nodes)) {
            break;
        }
        listing.set_limits(&hurry);
    }
    assert!(queens::list(10).unwrap().eq(found));
}

#[test]
fn a_listing_ends_at_its_limit_or_at_once_if_the_givens_attack() {
    assert_eq!(
        Solver::new().with_max_solutions(5).list(8).unwrap().count(),
        Ok(5)
    );
    let attacking = queens::parse_puzzle("a1 b2", 8).unwrap();
    assert_eq!(
        Solver::new().list(&attacking).unwrap().next_solution(),
        Outcome::NoSolution
    );
}
