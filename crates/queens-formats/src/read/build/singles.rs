//! Lines of one number each: a list written downwards, or boards with a digit for each cell.

use super::context::{Context, SMALLEST_WHOLE};
use super::draft::Draft;
use super::grid::{Grid, Reading};
use crate::read::row::{CellSummary, MAX_NUMBER, is_number, is_permutation};
use crate::read::{Cell, Result, Row, Shape, refuse, store};

/// Digits can number at most ten columns.
const WIDEST_LIST: usize = 10;

#[derive(Debug, Default)]
pub(super) struct Singles {
    list: Row,
    summary: CellSummary,
    /// The lines digit by digit, for as long as they could be meant that way.
    spread: Vec<Row>,
    has_large_digit: bool,
    is_uneven: bool,
    /// They are a size or a count of what follows.
    is_heading: bool,
    /// The first line with a number that no board has.
    overflow: Option<u64>,
}

impl Singles {
    pub(super) fn new(line: u64) -> Self {
        let mut singles = Self::default();
        singles.list.line = line;
        singles
    }

    /// Digits that are too many for a number come with the cell `Cell::MAX`.
    pub(super) fn push(&mut self, line: u64, mut cell: Cell, digits: Option<&str>) -> Result {
        if cell == Cell::MAX {
            (self.overflow, cell) = (self.overflow.or(Some(line)), MAX_NUMBER);
        }
        if self.spread.len() == self.list.len() {
            let digits = digits.unwrap_or_default();
            let width = self.spread.first().map_or(digits.len(), |row| row.len());
            self.has_large_digit |= digits.bytes().any(|digit| digit > b'1');
            self.is_uneven |= digits.len() != width || width > WIDEST_LIST;
            match digits.len() < 2 || (self.has_large_digit && self.is_uneven) {
                true => self.spread = Vec::new(),
                false => self.spread.push(Row::of_digits(line, digits)),
            }
        }
        self.summary.add(&[cell]);
        Ok(store::push(&mut self.list.cells, cell)?)
    }

    /// Rows of this `width` follow, or else pairs.
    pub(super) fn stand_above(&mut self, width: Option<usize>) {
        let is_board =
            |cell: Cell| cell > 999 && is_permutation(&Row::of_digits(0, &cell.to_string()));
        let has_board = || self.is_digit_list() || self.list.count(is_board) > 0;
        let is_width = |&cell: &Cell| width.map_or_else(|| !has_board(), |it| it == cell as usize);
        let is_short = self.list.len() <= 2 && self.summary.marks == 0;
        self.is_heading = is_short && self.list.iter().any(is_width);
    }

    /// The first line's digits, if they are enough for a board.
    fn digits(&self) -> Option<&Row> {
        self.spread.first().filter(|it| it.len() >= SMALLEST_WHOLE)
    }

    fn is_digit_list(&self) -> bool {
        self.digits().is_some_and(|row| is_permutation(row))
    }

    pub(super) fn is_complete(&self, n: Option<u32>) -> bool {
        let smallest = self.summary.extent().max(SMALLEST_WHOLE);
        self.list.len() >= n.map_or(smallest, |n| n as usize)
    }

    fn is_spread(&self, n: Option<u32>) -> bool {
        let fits = |row: &Row| row.all(|digit| digit as usize <= self.spread[0].len());
        let room = n.map_or(self.spread.len(), |n| n as usize);
        self.summary.largest as usize > room && self.spread.iter().any(fits)
    }

    pub(super) fn finish(mut self, may_be_lone: bool, context: &mut Context) -> Result<Reading> {
        let is_alike = |row: &Row| context.list_length.is_none_or(|it| it == row.len());
        let is_board = self.digits().is_some_and(is_alike) && self.is_spread(None);
        let is_one = self.list.len() == 1 && self.list.all(is_number) && self.overflow.is_none();
        let is_lone = is_one && may_be_lone && !is_board && !self.is_digit_list();
        let numbers = (self.is_heading || is_lone).then(|| self.list.clone());
        let mut rows = if self.is_spread(context.n()) {
            if !self.has_large_digit && self.spread.len() > 1 {
                let mut grid = Grid::default();
                self.spread.into_iter().try_for_each(|row| grid.push(row))?;
                return grid.finish(context);
            }
            // A digit in front is a column like any other.
            (self.spread.iter_mut()).for_each(|row| row.shape = Shape::Bracketed);
            self.spread
        } else if let Some(line) = self.overflow {
            refuse!(line => "the number is past the largest board that can be read");
        } else if self.summary.marks as usize == self.list.len() {
            // A stray dot or dash is no board.
            return Ok(Reading::Doubtful(Draft::list(self.list)));
        } else {
            store::settle(&mut self.list.cells);
            vec![self.list]
        };
        Ok(match numbers {
            Some(numbers) => Reading::Lone(numbers, rows.swap_remove(0)),
            None => Reading::Lists(rows),
        })
    }
}
