//! The models against the values and closed forms that the papers print.

use queens_core::Square;
use queens_stats::models::{sauerwine, sosic_gu, stone};
use queens_stats::{Fit, Summary};

#[track_caller]
fn assert_near(ours: f64, expected: f64, tolerance: f64) {
    assert!(
        (ours - expected).abs() <= tolerance,
        "{ours} is not {expected}"
    );
}

fn measured_branching(n: u32) -> Option<f64> {
    sauerwine::effective_branching_factor(n, crate::published::count("tree_nodes", n))
}

#[test]
fn branching_factors_match_sauerwine() {
    let check = |model: fn(u32) -> Option<f64>, first: u32, printed: &str| {
        for (n, printed) in (first..).zip(printed.split(' ')) {
            assert_eq!(
                model(n).map_or("-".into(), |b| format!("{b:.3}")),
                printed,
                "n = {n}"
            );
        }
    };
    check(
        measured_branching,
        0,
        "- 1.000 1.000 1.278 1.641 1.926 2.075 2.268 2.429 2.585 2.724 2.870 3.019 3.165",
    );
    check(
        sauerwine::rook_model,
        0,
        "- 1.766 1.738 2.139 2.567 2.982 3.384 3.778 4.167 4.554 4.937 5.319 5.700 6.080 6.459 6.837",
    );
    check(
        sauerwine::rook_king_model,
        2,
        "- - 1.406 1.639 1.926 2.228 2.537 2.851 3.169 3.491 3.817 4.145 4.475 4.808",
    );
    check(
        sauerwine::probabilistic_model,
        0,
        "- 1.000 - 1.389 1.842 2.208 2.547 2.882 3.217 3.557 3.900 4.247 4.596 4.949 5.303 5.659",
    );
    // n! is near (n/e)^n, far past the largest float.
    assert_near(sauerwine::rook_model(10_000).unwrap(), 3678.8, 5.0);
}

#[test]
fn the_regression_matches_sauerwine() {
    let fit = Fit::of((1..=13).map(|n| (f64::from(n), measured_branching(n).unwrap()))).unwrap();
    assert_near(fit.intercept, 0.8302, 1e-4);
    assert_near(fit.slope, 0.18885, 1e-5);
    assert_near(fit.at(15.0), 3.664, 2e-3);
}

#[test]
fn the_totient_counts_coprime_numbers() {
    for n in 0..200_u32 {
        let is_coprime = |k: &u32| (2..=*k).all(|d| !k.is_multiple_of(d) || !n.is_multiple_of(d));
        assert_eq!(
            sauerwine::totient(n) as usize,
            (1..=n).filter(is_coprime).count()
        );
    }
    assert_eq!(sauerwine::totient(4_294_967_291), 4_294_967_290);
}

#[test]
fn stones_formulas_match_direct_counts() {
    assert_near(
        stone::log10_middle_breadth(8),
        libm::log10(16.0 * 24.0),
        1e-12,
    );
    assert_near(stone::log10_middle_breadth(7), libm::log10(105.0), 1e-12);
    for n in 1..=9 {
        let squares = || (0..n * n).map(|index| Square::new(index / n, index % n));
        for queen in squares() {
            let shares = |other: &Square| {
                other.row.abs_diff(queen.row) == other.column.abs_diff(queen.column)
            };
            let attacked = squares().filter(shares).count() as u64 - 1;
            assert_eq!(stone::diagonal_attacks(n, queen), Some(attacked));
        }
        assert_eq!(stone::diagonal_attacks(n, Square::new(0, n)), None);
    }
}

#[test]
fn the_integrals_match_sosic_and_gu() {
    for x in (0..=10).map(|step| f64::from(step) / 20.0) {
        assert_near(
            sosic_gu::column_attack(x),
            2.0 * x - 2.0 * x * x + libm::pow(x, 3.0),
            1e-12,
        );
        let x = x + 0.5;
        assert_near(
            sosic_gu::column_attack(x),
            1.0 / 6.0 + x - libm::pow(x, 3.0) / 3.0,
            1e-12,
        );
    }
    assert_near(sosic_gu::initial_steps(1.0), 3.0780, 5e-5);
    assert_near(sosic_gu::last_column_attack(), 5.0 / 6.0, 1e-12);
    assert_near(sosic_gu::board_attack(), 11.0 / 12.0, 1e-12);
    assert_near(sosic_gu::swap_attempts(), 72.0, 1e-9);
    assert_near(sosic_gu::random_collisions(), 0.5285, 5e-5);
}

#[test]
fn summaries_and_fits_handle_small_samples() {
    let summary = Summary::of([9.0, 2.0, 4.0, 4.0, 5.0, 5.0, 7.0, 4.0]).unwrap();
    assert_eq!(
        (summary.mean, summary.median, summary.min, summary.max),
        (5.0, 4.5, 2.0, 9.0)
    );
    assert_near(
        summary.standard_error(),
        (32.0_f64 / 7.0 / 8.0).sqrt(),
        1e-12,
    );
    assert_eq!(Summary::of([3.0]).unwrap().standard_deviation, 0.0);
    assert_eq!(Summary::of([]), None);

    assert_near(
        Fit::of([(0.0, 1.0), (1.0, 0.0), (2.0, 0.0)])
            .unwrap()
            .correlation,
        -0.75_f64.sqrt(),
        1e-12,
    );
    assert_eq!(Fit::of([(1.0, 2.0), (1.0, 3.0)]), None);
    assert_eq!(Fit::of([(1.0, 2.0), (2.0, f64::NEG_INFINITY)]), None);
}
