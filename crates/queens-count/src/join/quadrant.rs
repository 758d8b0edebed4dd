//! Filling one of the top quadrants, whose rows and columns are counted outwards from the middle.
//!
//! A mask has a bit for each diagonal that meets the board's horizontal middle line, by where it
//! meets it: falling diagonals in the low 32 bits, rising ones in the high 32. Those are the only
//! diagonals that a quadrant shares with any other.

use crate::method::MAX_JOINED;
use crate::scheme::side_words::Word;

/// The bit for the middle of the middle line, in each 32-bit part.
const MIDDLE_BIT: i32 = 16;
/// Set in every left quadrant's masks, so that none is zero. No diagonal uses it, flipped or not.
const LEFT_MARK: u64 = 1;
const _: () = assert!(
    (MAX_JOINED as i32 - 1) / 2 < MIDDLE_BIT,
    "every diagonal has a bit of its own"
);
/// Fillings are extended this many at a time, which keeps the loops long and the memory small.
const CHUNK: usize = 256;

/// The part of the top half that one table is for.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(super) enum Side {
    Right,
    Left,
    /// The left quadrant and a queen at the centre.
    LeftAndCentre,
    /// The left quadrant, a queen on the middle row, and a nearer one on the middle column.
    LeftAndCross,
}

/// Queens on some of the quadrant's columns.
#[derive(Clone, Copy, Default)]
pub(super) struct Filling {
    pub(super) rows: Word,
    /// Bit `row + column`.
    sums: u32,
    /// Bit `row - column + 16`.
    differences: u32,
    pub(super) mask: u64,
}

type Sink<'a> = &'a mut dyn FnMut(&[Filling]);

/// Hands `receive` every filling on `columns` that keeps to each column's `allowed` rows.
pub(super) fn fill(n: u32, side: Side, columns: Word, allowed: &[Word], receive: Sink<'_>) {
    // How far the centres of a line lie from the middle, in half squares.
    let offset = |line: usize| (2 * line + 1) as i32 + n as i32 % 2;
    let direction = if side == Side::Right { 1 } else { -1 };
    let mut squares = [[0; 16]; 16];
    for (column, row) in
        (0..allowed.len()).flat_map(|column| (0..allowed.len()).map(move |row| (column, row)))
    {
        squares[column][row] = mask_at(n, direction * offset(column), offset(row));
    }

    let mut levels = vec![Vec::new(); allowed.len()];
    // Queens on the middle lines take `rows` and hold `mask` before the quadrant is filled.
    let mut fill_beside = |rows: Word, mask: u64, columns: Word| {
        let mut quadrant = Quadrant {
            squares: &squares,
            open: [0; 16],
        };
        for ((open, squares), allowed) in quadrant.open.iter_mut().zip(&squares).zip(allowed) {
            *open = allowed
                & (0..).zip(squares).fold(0, |safe, (row, square)| {
                    safe | u32::from(square & mask == 0) << row
                });
        }
        quadrant.extend(
            &[Filling {
                rows,
                mask,
                ..Filling::default()
            }],
            columns,
            &mut levels,
            receive,
        );
    };
    match side {
        Side::Right => fill_beside(0, 0, columns),
        Side::Left => fill_beside(0, LEFT_MARK, columns),
        Side::LeftAndCentre => fill_beside(0, LEFT_MARK | mask_at(n, 0, 0), columns),
        Side::LeftAndCross => {
            for column in (0..allowed.len()).filter(|column| columns >> column & 1 == 1) {
                for row in 0..column {
                    let cross = mask_at(n, -offset(column), 0) | mask_at(n, 0, offset(row));
                    fill_beside(1 << row, LEFT_MARK | cross, columns ^ 1 << column);
                }
            }
        }
    }
}

/// The mask of a queen `right` and `up` half squares from the board's centre.
fn mask_at(n: u32, right: i32, up: i32) -> u64 {
    let bit = |meets: i32| {
        if meets.unsigned_abs() <= (n - 1) / 2 {
            1 << (MIDDLE_BIT + meets)
        } else {
            0
        }
    };
    bit((right + up) / 2) | bit((right - up) / 2) << 32
}

struct Quadrant<'a> {
    /// The mask of each square, by column and row.
    squares: &'a [[u64; 16]; 16],
    /// The rows that a queen may take in each column.
    open: [Word; 16],
}

impl Quadrant<'_> {
    /// Adds a queen in each of `columns`. `levels` has a buffer for each.
    fn extend(
        &self,
        fillings: &[Filling],
        columns: Word,
        levels: &mut [Vec<Filling>],
        receive: Sink<'_>,
    ) {
        let Some((level, deeper)) = levels.split_first_mut().filter(|_| columns != 0) else {
            return receive(fillings);
        };
        let column = columns.trailing_zeros() as usize;
        let (squares, open) = (&self.squares[column], self.open[column]);
        for chunk in fillings.chunks(CHUNK) {
            level.clear();
            for before in chunk {
                let mut free = open
                    & !(before.rows | before.sums >> column | before.differences >> (16 - column));
                while free != 0 {
                    let row = free & free.wrapping_neg();
                    free ^= row;
                    level.push(Filling {
                        rows: before.rows | row,
                        sums: before.sums | row << column,
                        differences: before.differences | row << (16 - column),
                        mask: before.mask | squares[row.trailing_zeros() as usize % 16],
                    });
                }
            }
            self.extend(level, columns & (columns - 1), deeper, receive);
        }
    }
}
