//! A board as the colour split sees it: four sub-boards, one for each parity of row and column.
//!
//! White is the even rows by the even columns, and the odd by the odd. Black is the other two.

use std::iter::successors;

use queens_core::{PartialBoard, Square};

use crate::MAX_N;

pub(crate) const EVEN: usize = 0;
pub(crate) const ODD: usize = 1;
pub(super) const WHITE: usize = 0;
pub(super) const BLACK: usize = 1;

/// The most rows, or columns, of one parity.
pub(super) const MOST_LINES: usize = MAX_N.div_ceil(2) as usize;
/// Stands for the diagonals of a square that may not be used.
pub(super) const BLOCKED: u64 = 0;

/// Some of the open rows, or columns, of one parity. The lowest bit is the one nearest the centre.
pub(crate) type LineSet = u32;

/// For each open column of one parity, the two diagonals through its square in one row.
///
/// A colour has at most n diagonals each way. The rising ones take the lowest n bits, and the
/// falling ones the next n.
pub(super) type RowSquares = [u64; MOST_LINES.next_power_of_two()];

/// The rows and columns that have no given queen, and the squares where they cross.
#[derive(Debug)]
pub(crate) struct ColouredBoard {
    pub(super) n: u32,
    /// The open rows of each parity, from the centre outwards.
    pub(crate) rows: [Vec<u32>; 2],
    /// The same for the columns.
    pub(crate) columns: [Vec<u32>; 2],
    /// By the parity of the row and of the column.
    pub(super) squares: [[Vec<RowSquares>; 2]; 2],
    /// The given queens of each colour.
    pub(super) given: [Vec<Square>; 2],
}

impl ColouredBoard {
    /// The queens of `given` must not attack each other, and n must be at most [`MAX_N`].
    pub(crate) fn new(given: &PartialBoard) -> Self {
        let (n, queens) = (given.n(), given.queens());
        debug_assert!(n <= MAX_N);
        let open = |line_of: fn(&Square) -> u32| {
            [0, 1].map(|parity| {
                let mut lines: Vec<u32> = (parity..n).step_by(2).collect();
                lines.retain(|&line| queens.iter().all(|queen| line_of(queen) != line));
                lines.sort_by_key(|&line| (2 * line + 1).abs_diff(n));
                lines
            })
        };
        let (rows, columns) = (open(|queen| queen.row), open(|queen| queen.column));
        let given_by_colour = [WHITE, BLACK].map(|colour| {
            let of_colour = |queen: &Square| colour_of(*queen) == colour;
            queens.iter().copied().filter(of_colour).collect::<Vec<_>>()
        });

        let usable = |square: Square| {
            let own = diagonals(square, n);
            let is_attacked = given_by_colour[colour_of(square)]
                .iter()
                .any(|&queen| diagonals(queen, n) & own != 0);
            if is_attacked || !given.allows(square) {
                BLOCKED
            } else {
                own
            }
        };
        let row_squares = |row: u32, columns: &[u32]| {
            std::array::from_fn(|index| {
                let column = columns.get(index);
                column.map_or(BLOCKED, |&column| usable(Square::new(row, column)))
            })
        };
        let squares = rows.each_ref().map(|rows| {
            let sub_board = |columns| rows.iter().map(|&row| row_squares(row, columns)).collect();
            [sub_board(&columns[EVEN]), sub_board(&columns[ODD])]
        });
        Self {
            n,
            rows,
            columns,
            squares,
            given: given_by_colour,
        }
    }

    /// The numbers of even lines and of odd lines that white can take in each direction.
    pub(crate) fn sizes(&self) -> impl Iterator<Item = (u32, u32)> {
        let [[even_rows, odd_rows], [even_columns, _]] = [&self.rows, &self.columns]
            .map(|lines| lines.each_ref().map(|lines| lines.len() as u32));
        // Black has the other even columns, and its queens in them stand in odd rows.
        let with_odd = move |even| Some((even, odd_rows.checked_sub(even_columns - even)?));
        (0..=even_rows.min(even_columns)).filter_map(with_odd)
    }
}

/// The lines that `colour` has, out of `open`, when white has `white`.
pub(super) fn lines_for(colour: usize, white: LineSet, open: &[u32]) -> LineSet {
    if colour == WHITE {
        white
    } else {
        white ^ ((1 << open.len()) - 1)
    }
}

/// The members of a set, from the centre outwards.
#[inline(always)]
pub(crate) fn lines_of(mut set: LineSet) -> impl Iterator<Item = usize> + Clone {
    std::iter::from_fn(move || {
        let line = (set != 0).then(|| set.trailing_zeros() as usize);
        set &= set.wrapping_sub(1);
        line
    })
}

/// Every set of `size` lines out of `lines`, in rising order (after Gosper).
pub(crate) fn sets_of(lines: u32, size: u32) -> impl Iterator<Item = LineSet> + Clone {
    let next = |&set: &LineSet| {
        let carried = set + (set & set.wrapping_neg());
        (set != 0).then(|| carried | (set ^ carried) >> (set.trailing_zeros() + 2))
    };
    successors(Some((1 << size) - 1), next).take_while(move |set| set >> lines == 0)
}

fn colour_of(square: Square) -> usize {
    (square.row + square.column) as usize % 2
}

fn diagonals(Square { row, column }: Square, n: u32) -> u64 {
    1 << ((row + column) / 2) | 1 << (n + (n - 1 + row - column) / 2)
}
