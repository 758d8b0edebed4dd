//! What the marks of a grid mean. `Q`, `.` and `#` are fixed, and the others depend on company.

use queens_core::{PartialBoard, Square};

use super::context::Context;
use super::draft::{Draft, at};
use crate::read::row::{BLOCKED, CROSS, EMPTY, QUEEN, RING, SOLID, STAR, SYMBOL};
use crate::read::{Cell, Purpose, Result, Row, refuse, word};

const MARKS: usize = (SYMBOL - EMPTY + 1) as usize;

/// Reads a square grid.
pub(super) fn read(rows: &[Row], context: &mut Context) -> Result<Draft> {
    let (line, n) = (rows[0].line, rows.len());
    let squares = || {
        let row = |(row, cells)| (0..).map(move |column| Square::new(row, column)).zip(cells);
        (0..).zip(rows.iter().map(|it| it.iter())).flat_map(row)
    };
    let mut census = Census::default();
    for (square, &cell) in squares() {
        census.0[slot(cell)][((square.row + square.column) % 2) as usize] += 1;
    }
    // Any one picture may stand for every square without a queen, or for those of one colour.
    let mut symbols = squares().filter(|&(_, &cell)| cell >= SYMBOL);
    if let Some(first) = symbols.next() {
        let (square, symbol) = symbols.find(|it| it.1 != first.1).unwrap_or(first);
        let (queens, glyph) = (census.count(QUEEN), char::from_u32(symbol - SYMBOL));
        let is_ground = queens > 0 && census.count(SYMBOL) + queens == n * n;
        let is_picture = symbol == first.1 && glyph.is_some_and(|it| !it.is_alphabetic());
        if !(is_picture && (is_ground || census.is_chequered(SYMBOL))) {
            let line = rows[square.row as usize].line;
            refuse!(line => "{}", word::objection(&String::from_iter(glyph)));
        }
    }
    let is_placed = (rows.iter()).all(|row| row.count(|cell| slot(cell) == slot(QUEEN)) == 1);
    let mut meanings = [EMPTY; MARKS];
    for mark in (QUEEN..SYMBOL).filter(|&mark| census.count(mark) > 0) {
        // One mark on every square that a full board leaves is just its background.
        if !is_placed || census.count(mark) != n * n - n || mark == QUEEN {
            meanings[slot(mark)] = census.meaning(mark, line, context)?;
        }
    }
    let those = |wanted: Cell| {
        let found = squares().filter(move |&(_, &cell)| meanings[slot(cell)] == wanted);
        found.map(|(square, _)| square)
    };
    let board = PartialBoard::new(n as u32).with_queens(those(QUEEN));
    let board = board.and_then(|board| board.with_blocked(those(BLOCKED)));
    let has_marks = rows.iter().any(|row| !row.all(|cell| cell <= 1));
    Ok(Draft::Drawn(line, board.map_err(at(line))?, has_marks))
}

/// A cell's place among the marks.
fn slot(cell: Cell) -> usize {
    let mark = if cell == 1 { QUEEN } else { cell };
    let mark = if mark < QUEEN { EMPTY } else { mark };
    (mark.min(SYMBOL) - EMPTY) as usize
}

/// How often each mark stands on the squares of either colour.
#[derive(Default)]
struct Census([[usize; 2]; MARKS]);

impl Census {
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
    fn meaning(&self, mark: Cell, line: u64, context: &mut Context) -> Result<Cell> {
        let (has, is_puzzle) = (|mark| self.count(mark) > 0, context.is_puzzle());
        let is_commonest = (EMPTY..=SOLID).all(|other| self.count(other) <= self.count(mark));
        let is_ground = is_commonest && !has(EMPTY);
        Ok(match mark {
            QUEEN | BLOCKED => mark,
            STAR if is_puzzle => BLOCKED,
            STAR if has(QUEEN) && is_ground => EMPTY,
            STAR if has(QUEEN) => {
                context.note(line, "* was read as a queen, like Q; # is a blocked square");
                QUEEN
            }
            RING if has(QUEEN) || is_ground => EMPTY,
            SOLID if self.is_chequered(mark) => EMPTY,
            CROSS | SOLID if is_ground && !is_puzzle => EMPTY,
            CROSS | SOLID if has(QUEEN) || (has(STAR) && !is_puzzle) => BLOCKED,
            CROSS | SOLID if has(RING) && has(EMPTY) => BLOCKED,
            CROSS | SOLID if context.options.purpose == Purpose::Complete => {
                refuse!(line => "the grid's marks could be queens or blocked squares"; MarkSquares)
            }
            _ => QUEEN,
        })
    }
}
