//! Limits on boards so large that one node, or one solution, is much work.

use queens_backtrack::{DepthFirst, Observer, Problem, Solutions, Strategy};
use queens_core::{Cancel, Limits, Outcome, PartialBoard, Square, Stop, Topology};

/// Cancels the search as it places its first queen.
struct Canceller(Cancel);

impl Observer for Canceller {
    fn place(&mut self, _: u32, _: Square) {
        self.0.cancel();
    }
}

#[test]
fn a_scan_of_the_rows_is_cut_short_and_resumes_to_the_same_tree() {
    let problem = Problem::empty(5000).unwrap();
    for strategy in [
        Strategy::EarlyCutoff,
        Strategy::MostConstrained,
        Strategy::MostConstrainedAsPrinted,
        Strategy::ForwardChecking { seed: 1 },
    ] {
        let cancel = Cancel::new();
        let limits = Limits::none().with_cancel(cancel.clone());
        let mut search = DepthFirst::new(&problem, strategy)
            .with_observer((Canceller(cancel), Path::default()))
            .with_limits(&limits);
        assert_eq!(search.next_solution(), Outcome::Stopped(Stop::Cancelled));
        assert_eq!((search.stats().placed, search.stats().expanded), (1, 1));

        let mut resumed = search.with_limits(&Limits::none().with_nodes(19));
        let mut unbroken = DepthFirst::new(&problem, strategy)
            .with_observer(Path::default())
            .with_limits(&Limits::none().with_nodes(20));
        assert_eq!(resumed.next_solution(), unbroken.next_solution());
        assert_eq!(resumed.observer().1.0, unbroken.observer().0);
        assert_eq!(resumed.stats(), unbroken.stats());
        assert_eq!(resumed.accounting(), unbroken.accounting());

        let mut late = DepthFirst::new(&problem, strategy).with_limits(&limits);
        assert_eq!(late.next_solution(), Outcome::Stopped(Stop::Cancelled));
        assert_eq!(late.stats().expanded, 0);
    }
}

#[derive(Default)]
struct Path(Vec<Square>);

impl Observer for Path {
    fn place(&mut self, _: u32, queen: Square) {
        self.0.push(queen);
    }
}

#[test]
fn a_listing_looks_at_its_limits_before_each_large_board() {
    // A product of two toroidal solutions, in whose first tile any other will do.
    let (tiles, side) = (23_077, 13);
    let queen = |row: u32| Square::new(row, 2 * (row / side) % tiles * side + 2 * row % side);
    let n = tiles * side;
    let given = PartialBoard::new(n).with_queens((side..n).map(queen));
    let problem = Problem::new(&given.unwrap(), Topology::Planar).unwrap();

    let cancel = Cancel::new();
    let limits = Limits::none().with_cancel(cancel.clone());
    let mut listing = Solutions::new(&problem).with_limits(&limits);
    assert!(listing.next_solution().found().is_some());
    cancel.cancel();
    assert_eq!(listing.next_solution(), Outcome::Stopped(Stop::Cancelled));
    listing.set_limits(&Limits::none());
    let second = Solutions::new(&problem).nth(1);
    assert!(second.is_some() && listing.next() == second);
}
