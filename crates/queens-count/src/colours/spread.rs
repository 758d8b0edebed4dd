//! Ruling out table entries by how widely a colour's lines are spread.
//!
//! Take the *spread* of q numbers to be q·Σx² − (Σx)². The spreads of a colour's sums r + c and
//! differences r − c add up to twice the spreads of its rows and columns, wherever its queens
//! stand. The sums differ by at least 2, and so do the differences, so neither has a spread below
//! q²(q² − 1)/3. A colour with many queens therefore needs lines near the edges.

use std::ops::Add;

use super::board::{BLACK, WHITE, lines_for};
use super::{Choice, ColouredBoard, EVEN, ODD, Section, lines_of};

/// The count, sum and sum of squares of some numbers.
#[derive(Clone, Copy, Debug, Default)]
struct Moments([u32; 3]);

impl Moments {
    fn of(numbers: impl Iterator<Item = u32>) -> Self {
        numbers.fold(Self::default(), |sum, x| sum + Self([1, x, x * x]))
    }

    fn spread(self) -> u32 {
        let [count, sum, squares] = self.0;
        count * squares - sum * sum
    }
}

impl Add for Moments {
    type Output = Self;

    fn add(self, other: Self) -> Self {
        Self(std::array::from_fn(|power| self.0[power] + other.0[power]))
    }
}

/// Drops the choices that are in no solution of `section`, as far as spreads show that for the
/// colour with more queens. Returns whether anything is left.
pub(super) fn trim(board: &ColouredBoard, section: &mut Section) -> bool {
    let lists = section.rows.iter().chain(&section.columns);
    if lists.into_iter().any(Vec::is_empty) {
        return false;
    }
    let open_white: u32 = section
        .rows
        .iter()
        .map(|sets| sets[0].lines.count_ones())
        .sum();
    let white = open_white + board.given[WHITE].len() as u32;
    let colour = if 2 * white > board.n { WHITE } else { BLACK };
    let queens = white.max(board.n - white);
    let least = queens.pow(2) * queens.pow(2).saturating_sub(1) / 3;

    let given = board.given[colour].iter();
    let given_rows = Moments::of(given.clone().map(|queen| queen.row));
    let given_columns = Moments::of(given.map(|queen| queen.column));
    let rows = widest(&section.rows, &board.rows, given_rows, colour);
    let columns = widest(&section.columns, &board.columns, given_columns, colour);
    let [widest_rows, widest_columns] =
        [&rows, &columns].map(|spreads| spreads[EVEN].iter().copied().max().unwrap_or(0));

    for (lists, spreads, across) in [
        (&mut section.rows, rows, widest_columns),
        (&mut section.columns, columns, widest_rows),
    ] {
        for (choices, spreads) in lists.iter_mut().zip(spreads) {
            let mut spreads = spreads.into_iter();
            choices.retain(|_| spreads.next().is_some_and(|own| own + across >= least));
        }
    }
    widest_rows + widest_columns >= least
}

/// For each choice of each parity, the widest spread that any choice of the other parity gives it.
fn widest(
    choices: &[Vec<Choice>; 2],
    open: &[Vec<u32>; 2],
    given: Moments,
    colour: usize,
) -> [Vec<u32>; 2] {
    let moments = |parity: usize| {
        choices[parity].iter().map(move |choice| {
            let lines = lines_for(colour, choice.lines, &open[parity]);
            Moments::of(lines_of(lines).map(|line| open[parity][line]))
        })
    };
    let odd_moments: Vec<Moments> = moments(ODD).map(|odd| odd + given).collect();
    let (mut widest_even, mut widest_odd) = (Vec::new(), vec![0; odd_moments.len()]);
    for even in moments(EVEN) {
        let mut of_even = 0;
        for (&odd, of_odd) in odd_moments.iter().zip(&mut widest_odd) {
            let spread = (even + odd).spread();
            (of_even, *of_odd) = (of_even.max(spread), spread.max(*of_odd));
        }
        widest_even.push(of_even);
    }
    [widest_even, widest_odd]
}
