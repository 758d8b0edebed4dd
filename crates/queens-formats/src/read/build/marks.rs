//! What the marks of a grid mean. `Q`, `.` and `#` are fixed, and the others depend on company.

use queens_core::Square;

use super::context::Context;
use super::record::Draft;
use crate::FormatRemedy;
use crate::read::ReadError;
use crate::read::row::{BLOCKED, CROSS, Cell, EMPTY, QUEEN, RING, Row, SOLID, STAR};

/// Reads a square grid.
pub(super) fn read(rows: &[Row], context: &mut Context) -> Result<Draft, ReadError> {
    let (line, n) = (rows[0].line, rows.len());
    let squares = || {
        (0..).zip(rows).flat_map(|(row, cells)| {
            let numbered = (0..).zip(&cells.cells);
            numbered.map(move |(column, &cell)| (Square::new(row, column), mark(cell)))
        })
    };
    let mut census = Census::default();
    squares().for_each(|(square, mark)| census.add(square, mark));
    let is_placed = rows
        .iter()
        .all(|row| row.cells.iter().filter(|&&c| mark(c) == QUEEN).count() == 1);

    let mut meanings = [EMPTY; MARKS];
    for mark in (EMPTY..=SOLID).filter(|&mark| census.count(mark) > 0) {
        // One mark on every square that a full board leaves is just its background.
        let is_background = is_placed && census.count(mark) == n * n - n && mark != QUEEN;
        if !is_background {
            meanings[slot(mark)] = census.meaning(mark, line, context)?;
        }
    }
    let those = |wanted: Cell| {
        let found = squares().filter(|&(_, mark)| meanings[slot(mark)] == wanted);
        found.map(|(square, _)| square).collect()
    };
    Draft::drawn(line, n as u32, those(QUEEN), those(BLOCKED))
}

const MARKS: usize = (SOLID - EMPTY + 1) as usize;

fn mark(cell: Cell) -> Cell {
    match cell {
        1 => QUEEN,
        QUEEN.. => cell,
        _ => EMPTY,
    }
}

fn slot(mark: Cell) -> usize {
    (mark - EMPTY) as usize
}

/// How often each mark stands on the squares of either colour.
#[derive(Default)]
struct Census([[usize; 2]; MARKS]);

impl Census {
    fn add(&mut self, square: Square, mark: Cell) {
        self.0[slot(mark)][((square.row + square.column) % 2) as usize] += 1;
    }

    fn count(&self, mark: Cell) -> usize {
        self.0[slot(mark)].iter().sum()
    }

    /// Whether `mark` has one colour of a chessboard, and the empty squares have the other.
    fn is_chequered(&self, mark: Cell) -> bool {
        let (own, empty) = (self.0[slot(mark)], self.0[slot(EMPTY)]);
        let is_split = |colour: usize| own[1 - colour] == 0 && empty[colour] == 0;
        self.count(mark) > 3 && self.count(EMPTY) > 3 && (is_split(0) || is_split(1))
    }

    /// [`QUEEN`], [`BLOCKED`] or [`EMPTY`].
    fn meaning(&self, mark: Cell, line: u64, context: &mut Context) -> Result<Cell, ReadError> {
        let has_queens = self.count(QUEEN) > 0;
        let is_commonest = (EMPTY..=SOLID).all(|other| self.count(other) <= self.count(mark));
        let is_ground = is_commonest && self.count(EMPTY) == 0;
        let has_stars = self.count(STAR) > 0 && !context.is_puzzle();
        Ok(match mark {
            EMPTY | QUEEN | BLOCKED => mark,
            STAR if context.is_puzzle() => BLOCKED,
            STAR if has_queens && is_ground => EMPTY,
            STAR => {
                if has_queens {
                    context.note(line, "* was read as a queen, like Q; # is a blocked square");
                }
                QUEEN
            }
            RING if has_queens || is_ground => EMPTY,
            SOLID if self.is_chequered(mark) => EMPTY,
            CROSS | SOLID if is_ground && !context.is_puzzle() => EMPTY,
            CROSS | SOLID if has_queens || has_stars => BLOCKED,
            CROSS | SOLID if self.count(RING) > 0 && self.count(EMPTY) > 0 => BLOCKED,
            CROSS | SOLID if context.is_puzzle() => {
                let cause = "the grid's marks could be queens or blocked squares";
                let remedy = FormatRemedy::MarkSquares;
                return Err(ReadError::ambiguous(line, cause, remedy));
            }
            _ => QUEEN,
        })
    }
}
