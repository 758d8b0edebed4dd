//! Profiles, densities and Stone and Stone's estimator, against the papers.

use queens_backtrack::{DepthFirst, Observer, Problem, Strategy, breadth_first, middle_out};
use queens_core::{Limits, PartialBoard, Topology};
use queens_stats::{Density, Level, Profile, StoneEstimator};
use rand::SeedableRng;
use rand_xoshiro::Xoshiro256PlusPlus;

use crate::published;

/// What `observer` sees of a search for so many solutions.
fn watch<O: Observer>(n: u32, strategy: Strategy, solutions: usize, mut observer: O) -> O {
    let problem = Problem::empty(n).unwrap();
    let search = DepthFirst::new(&problem, strategy).with_observer(&mut observer);
    search.take(solutions).for_each(drop);
    observer
}

fn three_digits(log10: f64) -> String {
    // A half, as in the estimate 1865 at n = 8, goes up.
    format!("{:.2e}", libm::pow(10.0, log10 + 1e-12))
}

#[test]
fn the_four_queens_profile_is_sauerwines_tree() {
    let profile = watch(4, Strategy::Lexicographic, usize::MAX, Profile::new());
    let expected = "depth,nodes,children,branching_factor,backtracks,solutions\n\
        0,1,4,4,0,0\n1,4,6,1.5,4,0\n2,6,4,0.6666666666666666,6,0\n3,4,2,0.5,4,0\n4,2,0,0,0,2\n";
    assert_eq!(profile.to_csv(), expected);
}

#[test]
fn breadth_first_search_has_the_published_profile() {
    let (problem, mut profile) = (Problem::empty(16).unwrap(), Profile::new());
    let report = breadth_first(
        &problem,
        u64::MAX,
        &Limits::none().with_nodes(200_000),
        &mut profile,
    );
    assert_eq!(report.stats.placed, 200_000);
    for (depth, level) in (0..=5).zip(profile.levels()) {
        assert_eq!(
            level.nodes as f64,
            published::value::<f64>("profile-16", "nodes", depth)
        );
        assert_eq!(
            level.children as f64,
            published::value::<f64>("profile-16", "nodes", depth + 1)
        );
    }
}

#[test]
fn the_29_queens_profile_is_that_of_stone_figures_1_and_3() {
    let profile = watch(29, Strategy::Lexicographic, 1, Profile::new());
    let levels = profile.levels();
    assert_eq!(levels[1].branching_factor(), 27.0);
    // The choices for the 21st queen are the first to average under one.
    let contracting = levels
        .iter()
        .position(|level| level.branching_factor() < 1.0);
    assert_eq!(contracting.map(|queens_placed| queens_placed + 1), Some(21));
    assert_eq!(
        levels.iter().map(|level| level.backtracks).sum::<u64>(),
        1_532_210
    );
}

#[test]
fn solutions_lie_thickest_under_central_first_queens() {
    let density = watch(12, Strategy::Lexicographic, usize::MAX, Density::new());
    assert_eq!(density.sightings()[0].backtracks, 249);
    let columns = || {
        density
            .sightings()
            .chunk_by(|a, b| a.first_queen == b.first_queen)
    };
    let counts: Vec<usize> = columns().map(<[_]>::len).collect();
    assert_eq!(counts[..6], [500, 806, 1165, 1359, 1631, 1639]);
    let rates: Vec<f64> = columns()
        .map(|stretch| density.relative_rate(stretch))
        .collect();
    assert!(rates[0] < 0.6 && rates[5] > 1.2, "{rates:?}");
    assert!((density.relative_rate(density.sightings()) - 1.0).abs() < 0.001);
}

#[test]
fn the_estimator_matches_stone_table_1() {
    let after_one = [1090, 1870, 8030, 32_500, 152_000, 715_000, 3_300_000];
    let after_ten = [569, 1980, 8790, 37_100, 150_000, 669_000, 3_880_000];
    for (solutions, printed) in [(1, after_one), (10, after_ten)] {
        for (n, printed) in (7..).zip(printed) {
            let seen = watch(n, Strategy::Lexicographic, solutions, StoneEstimator::new());
            assert_eq!(
                three_digits(seen.log10_nodes()),
                format!("{:.2e}", f64::from(printed))
            );
        }
    }
    let seen = watch(29, Strategy::Lexicographic, 10, StoneEstimator::new());
    assert_eq!(three_digits(seen.log10_nodes()), "1.15e20");
}

#[test]
fn the_estimator_is_exact_after_a_full_search() {
    for n in 0..=10 {
        let seen = watch(
            n,
            Strategy::Lexicographic,
            usize::MAX,
            StoneEstimator::new(),
        );
        let whole = |log10: f64| libm::pow(10.0, log10).round();
        assert_eq!(
            whole(seen.log10_nodes()),
            published::value::<f64>("counts", "tree_nodes", n)
        );
        assert_eq!(
            whole(seen.log10_solutions()),
            published::value::<f64>("counts", "solutions", n)
        );
    }
}

#[test]
fn one_greedy_solution_stands_for_the_product_of_its_choices() {
    let seen = watch(5, Strategy::Lexicographic, 1, StoneEstimator::new());
    assert_eq!(three_digits(seen.log10_solutions()), "1.50e1");
}

#[test]
fn a_profile_follows_middle_out_through_its_restarts() {
    let problem = Problem::new(&PartialBoard::new(19), Topology::Toroidal).unwrap();
    let (mut rng, mut profile) = (Xoshiro256PlusPlus::seed_from_u64(1), Profile::new());
    let stats = middle_out(&problem, &mut rng, &Limits::none(), &mut profile).stats;
    let (levels, roots) = (profile.levels(), stats.restarts + 1);
    let total = |count: fn(&Level) -> u64| levels.iter().map(count).sum::<u64>();
    assert!(roots > 1 && levels[0].nodes == roots && levels[19].solutions == 1);
    assert_eq!(total(|level| level.nodes), stats.placed + roots);
    assert_eq!(total(|level| level.children), stats.generated - roots);
    assert_eq!(total(|level| level.backtracks), stats.backtracks);
}
