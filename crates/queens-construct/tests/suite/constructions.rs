//! Every construction against the verifier, and its three ways of reading against each other.

use proptest::prelude::{prop_assert, prop_assert_eq, prop_oneof, proptest};
use queens_construct::{Construction, Error, MAX_N, Method, Scheme, chandra_multipliers};
use queens_core::Board;
use queens_core::Topology::{self, Planar, Toroidal};

const DEFAULTS: [Method; 5] = [
    Method::AbramsonYung { scheme: None },
    Method::Yaglom,
    Method::KnightWalk,
    Method::Regular {
        multiplier: None,
        offset: 0,
    },
    Method::Decomposition { factors: None },
];

fn regular(a: u64, offset: u64) -> Method {
    let multiplier = Some(a);
    Method::Regular { multiplier, offset }
}

fn split(factors: &[u64]) -> Method {
    let factors = Some(factors.to_vec());
    Method::Decomposition { factors }
}

fn general(a: u64, b: u64, c: u64) -> Method {
    let scheme = Some(Scheme::new(a, b, c).unwrap());
    Method::AbramsonYung { scheme }
}

fn prime_to_six(below: u64) -> impl Iterator<Item = u64> + Clone {
    (1..below).filter(|n| n % 2 != 0 && n % 3 != 0)
}

/// Verifies all that `construction` claims, and returns its board.
fn checked(construction: &Construction, n: u64, topology: Topology) -> Board {
    let board = construction.to_board().unwrap();
    assert_eq!(u64::from(board.n()), n);
    assert_eq!(board.verify(topology), Ok(()), "{construction}");
    assert!(!construction.is_toroidal() || board.is_solution(Toroidal));
    let one_by_one = (0..=n).map_while(|row| construction.column(row));
    assert!(one_by_one.eq(construction.columns()), "{construction}");
    board
}

fn build(n: u64, method: &Method, topology: Topology) -> Board {
    checked(
        &Construction::new(n, method, topology).unwrap(),
        n,
        topology,
    )
}

#[test]
fn each_method_is_valid_for_every_size_that_it_claims() {
    for n in 0..=2000u64 {
        let wraps = n == 0 || n % 2 != 0 && n % 3 != 0;
        for (index, method) in DEFAULTS.iter().enumerate() {
            for (topology, exists) in [(Planar, n != 2 && n != 3), (Toroidal, wraps)] {
                let applies = index < 2 || !matches!(n % 6, 2 | 3);
                match Construction::new(n, method, topology) {
                    Ok(construction) => {
                        assert!(exists && applies);
                        checked(&construction, n, topology);
                    }
                    Err(Error::NoSolution { .. }) => assert!(!exists),
                    Err(Error::NotApplicable(_)) => assert!(exists && !applies),
                    Err(other) => panic!("{other}"),
                }
            }
        }
    }
}

#[test]
fn regular_parameters_are_accepted_exactly_when_they_solve_the_board() {
    for n in 1..50u64 {
        for (a, b) in (0..n + 2).flat_map(|a| [0, 1, n / 2, n + 3].map(|b| (a, b))) {
            let board = Board::new((0..n).map(|i| ((a * i + b) % n) as u32).collect()).unwrap();
            let made = Construction::new(n, &regular(a, b), Toroidal).ok();
            let expected = board.is_solution(Planar).then_some(board);
            assert_eq!(made.map(|made| checked(&made, n, Toroidal)), expected);
        }
    }
}

#[test]
fn chandras_family_is_valid() {
    assert_eq!(chandra_multipliers(17 * 19).unwrap(), [2, 4, 8]);
    assert_eq!(chandra_multipliers(1).unwrap(), []);
    assert!(chandra_multipliers(9).unwrap_err().is_no_solution());
    for n in prime_to_six(2001) {
        for a in chandra_multipliers(n).unwrap() {
            build(n, &regular(a, 0), Toroidal);
        }
    }
}

#[test]
fn every_split_in_two_is_valid_with_and_without_its_corner() {
    for (a, b) in prime_to_six(2001).flat_map(|a| prime_to_six(2001 / a + 1).map(move |b| (a, b))) {
        build(a * b, &split(&[a, b]), Toroidal);
        build(a * b - 1, &split(&[a, b]), Planar);
    }
}

#[test]
fn lemma_3_holds_for_all_small_parameters() {
    for (a, b) in prime_to_six(30).flat_map(|a| prime_to_six(50).map(move |b| (a, b))) {
        for c in prime_to_six(b + 1) {
            let (n, method) = ((a - 1) * b + c, general(a, b, c));
            build(n, &method, Planar);
            build(n - 1, &method, Planar);
            let on_torus = Construction::new(n, &method, Toroidal);
            assert_eq!(on_torus.is_ok(), a == 1 || b == c);
        }
    }
}

#[test]
fn any_two_toroidal_solutions_compose() {
    let irregular = Board::new(vec![0, 3, 8, 11, 5, 1, 10, 4, 7, 12, 2, 9, 6]).unwrap();
    let parts = [
        Construction::from_toroidal(&irregular).unwrap(),
        Construction::new(1, &Method::Yaglom, Toroidal).unwrap(),
        Construction::new(11, &Method::Yaglom, Toroidal).unwrap(),
        Construction::new(7, &regular(4, 5), Toroidal).unwrap(),
        Construction::new(35, &split(&[5, 7]), Toroidal).unwrap(),
    ];
    for (outer, inner) in parts.iter().flat_map(|a| parts.iter().map(move |b| (a, b))) {
        let whole = Construction::compose(outer, inner).unwrap();
        checked(&whole, outer.n() * inner.n(), Toroidal);
        let tiled = |tile| inner.columns().map(move |column| tile * inner.n() + column);
        assert!(whole.columns().eq(outer.columns().flat_map(tiled)));
    }
}

#[test]
fn refusals_give_their_reason() {
    let reason = |n, method, topology| Construction::new(n, &method, topology).unwrap_err();
    let ten = Construction::new(10, &Method::KnightWalk, Planar).unwrap();
    let huge = Construction::new(MAX_N - 3, &Method::KnightWalk, Planar).unwrap();
    let planar = Board::new(vec![1, 3, 0, 2]).unwrap();
    let cases = [
        (reason(3, Method::KnightWalk, Planar), "no solution exists"),
        (reason(9, Method::Yaglom, Toroidal), "divisible by 3 (Pólya"),
        (
            reason(8, Method::KnightWalk, Planar),
            "n + 1 = 9 is divisible",
        ),
        (reason(35, regular(6, 0), Planar), "A - 1 and 35 are both"),
        (reason(35, regular(u64::MAX, 0), Planar), "share a column"),
        (reason(34, regular(2, 1), Planar), "no queen to remove"),
        (
            reason(35, split(&[5, 5]), Planar),
            "is 25, but it must be n = 35",
        ),
        (reason(35, split(&[0]), Planar), "is 0"),
        (reason(35, split(&[MAX_N; 2]), Planar), "too large"),
        (reason(22, general(5, 5, 1), Planar), "must be n + 1 = 23"),
        (reason(29, general(5, 7, 1), Toroidal), "only when C = B"),
        (reason(MAX_N + 1, Method::Yaglom, Planar), "above the limit"),
        (Scheme::new(0, 5, 1).unwrap_err(), "A = 0 must not"),
        (Scheme::new(5, 9, 1).unwrap_err(), "B = 9 must not"),
        (Scheme::new(5, 5, 7).unwrap_err(), "above B = 5"),
        (Scheme::new(MAX_N + 1, MAX_N + 1, 1).unwrap_err(), "limit"),
        (
            Construction::compose(&ten, &huge).unwrap_err(),
            "only toroidal",
        ),
        (Construction::compose(&huge, &huge).unwrap_err(), "limit"),
        (
            Construction::from_toroidal(&planar).unwrap_err(),
            "diagonal",
        ),
        (huge.to_board().unwrap_err(), "limit of 4294967295"),
    ];
    for (index, (error, words)) in cases.into_iter().enumerate() {
        assert!(error.to_string().contains(words), "{error}");
        assert_eq!(error.is_no_solution(), index < 2, "{error}");
    }
}

#[test]
fn descriptions_name_the_parameters() {
    let describe = |n, method| Construction::new(n, &method, Planar).unwrap().to_string();
    assert_eq!(
        [
            describe(32, Method::default()),
            describe(9, Method::default()),
            describe(15, Method::Yaglom),
            describe(11, regular(4, 13)),
            describe(35, Method::Decomposition { factors: None }),
        ],
        [
            "n = 32: general scheme of 33 with A = 5, B = 7, C = 5, with the top left corner removed",
            "n = 9: special board of 9",
            "n = 15: Yaglom's pattern of 14 = 6m + 2 with m = 2, plus a queen in the bottom right corner",
            "n = 11: regular solution (4i + 2) mod 11",
            "n = 35: decomposition, outermost first: knight walk of 7 × knight walk of 5",
        ]
    );
}

proptest! {
    #[test]
    fn any_window_of_any_board_is_consistent_and_free_of_attack(
        n in prop_oneof![4..100_000u64, 4..=MAX_N, MAX_N - 12..=MAX_N],
        method in 0..DEFAULTS.len(),
        fifth in 0..=5u64,
        before in 0..3000u64,
    ) {
        let method = if n % 6 == 2 || n % 6 == 3 { method % 2 } else { method };
        let construction = Construction::new(n, &DEFAULTS[method], Planar).unwrap();
        // The general scheme changes tiles near each fifth of the board.
        let first = (n / 5 * fifth).saturating_sub(before);
        let mut window = [0; 3000];
        let rows = construction.fill(first, &mut window);
        prop_assert_eq!(rows as u64, (n - first).min(3000));
        prop_assert_eq!(construction.columns().nth(first as usize), construction.column(first));
        let mut lines = std::collections::HashSet::new();
        for (row, &column) in (first..).zip(&window[..rows]) {
            prop_assert!(column < n);
            prop_assert_eq!(construction.column(row), Some(column));
            prop_assert!((0..3).all(|slope| lines.insert((slope, column + slope * row + n - row))));
        }
        prop_assert_eq!(construction.fill(u64::MAX, &mut window), 0);
    }
}
