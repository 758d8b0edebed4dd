//! A row of cells: what a line, or an innermost pair of brackets, holds.
//!
//! A cell is a `u32`: a number, or above [`MAX_NUMBER`] a mark. A list of columns thus becomes a
//! board without being copied.

use queens_core::{Board, Topology};

pub(super) type Cell = u32;

pub(super) const MAX_NUMBER: Cell = 4_000_000_000;
/// A spreadsheet's empty field, which may be a square or mere padding.
pub(super) const BLANK: Cell = MAX_NUMBER + 1;
/// `.` and its like.
pub(super) const EMPTY: Cell = MAX_NUMBER + 2;
/// A program's "nothing here", such as `-1` or `None`.
pub(super) const NULL: Cell = MAX_NUMBER + 3;
pub(super) const QUEEN: Cell = MAX_NUMBER + 4;
pub(super) const BLOCKED: Cell = MAX_NUMBER + 5;
// What these four mean depends on the rest of the grid.
pub(super) const STAR: Cell = MAX_NUMBER + 6;
pub(super) const CROSS: Cell = MAX_NUMBER + 7;
pub(super) const RING: Cell = MAX_NUMBER + 8;
pub(super) const SOLID: Cell = MAX_NUMBER + 9;
/// Plus a character's code: a picture or a letter that can only be background or a row's label.
pub(super) const SYMBOL: Cell = MAX_NUMBER + 10;

#[inline]
pub(super) fn is_number(cell: Cell) -> bool {
    cell <= MAX_NUMBER
}

/// Whether a grid may have the cell.
#[inline]
pub(super) fn is_square(cell: Cell) -> bool {
    cell <= 1 || !is_number(cell)
}

#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
pub(super) enum Shape {
    /// Separate cells on a line.
    #[default]
    Bare,
    /// Inside one pair of brackets.
    Bracketed,
    /// Inside brackets that are inside others.
    Nested,
    /// Marks with nothing between them, which only a grid has.
    Packed,
    /// Blank fields, or one mark repeated: a grid's row, or decoration.
    Filler,
}

#[derive(Clone, Debug, Default)]
pub(super) struct Row {
    pub(super) line: u64,
    pub(super) cells: Vec<Cell>,
    pub(super) shape: Shape,
}

impl std::ops::Deref for Row {
    type Target = [Cell];

    fn deref(&self) -> &[Cell] {
        &self.cells
    }
}

impl Row {
    pub(super) fn new(line: u64, cells: Vec<Cell>, shape: Shape) -> Self {
        Self { line, cells, shape }
    }

    /// A row with a cell for each digit.
    pub(super) fn of_digits(line: u64, digits: &str) -> Self {
        let cells = digits.chars().filter_map(|digit| digit.to_digit(10));
        Self::new(line, cells.collect(), Shape::Bare)
    }

    pub(super) fn all(&self, test: impl Fn(Cell) -> bool) -> bool {
        self.iter().all(|&cell| test(cell))
    }

    pub(super) fn count(&self, test: impl Fn(Cell) -> bool) -> usize {
        self.iter().filter(|&&cell| test(cell)).count()
    }

    pub(super) fn is_filler(&self) -> bool {
        self.shape == Shape::Filler
    }

    /// Whether it counts up, as the labels above a grid or a table do.
    pub(super) fn is_header(&self) -> bool {
        let labels = self.unpadded();
        self.shape == Shape::Bare && labels.len() >= 3 && counts_up(labels.iter().copied())
    }

    /// Whether it has marks that no list has.
    pub(super) fn is_drawn(&self) -> bool {
        self.shape == Shape::Packed || self.cells.iter().any(|&cell| cell > NULL)
    }

    /// The cells without the blank fields at either end.
    pub(super) fn unpadded(&self) -> &[Cell] {
        let is_filled = |&cell: &Cell| cell != BLANK;
        let start = self.cells.iter().position(is_filled).unwrap_or(0);
        let end = self.cells.iter().rposition(is_filled);
        &self.cells[start..end.map_or(0, |last| last + 1)]
    }

    /// A row that is all blank stays as it is, so no row is ever without cells.
    pub(super) fn unpad(&mut self) {
        if (1..self.cells.len()).contains(&self.unpadded().len()) {
            self.cells = self.unpadded().to_vec();
        }
    }
}

/// What one pass over some cells finds.
#[derive(Clone, Copy, Debug, Default)]
pub(super) struct CellSummary {
    /// The largest number.
    pub(super) largest: u32,
    pub(super) zeros: u32,
    pub(super) marks: u32,
}

impl CellSummary {
    #[inline(always)]
    pub(super) fn add(&mut self, cells: &[Cell]) {
        let mut sum = *self;
        for &cell in cells {
            sum.largest = sum.largest.max(if is_number(cell) { cell } else { 0 });
            sum.zeros = sum.zeros.wrapping_add((cell == 0).into());
            sum.marks = sum.marks.wrapping_add((!is_number(cell)).into());
        }
        *self = sum;
    }

    #[inline]
    pub(super) fn of(cells: &[Cell]) -> Self {
        let mut summary = Self::default();
        crate::simd::widest(
            #[inline(always)]
            || summary.add(cells),
        );
        summary
    }

    /// The smallest board that has room for the numbers.
    pub(super) fn extent(self) -> usize {
        self.largest as usize + usize::from(self.zeros > 0)
    }
}

/// Whether the cells are the numbers from 0 or from 1 on, each once.
pub(super) fn is_permutation(cells: &[Cell]) -> bool {
    let first = u32::from(!cells.contains(&0));
    let mut seen = vec![false; cells.len()];
    cells.iter().all(|&cell| {
        let place = seen.get_mut((cell - first) as usize);
        place.is_some_and(|seen| !std::mem::replace(seen, true))
    })
}

/// Whether the cells are a solution's columns, from 0 or from 1.
pub(super) fn is_solution(cells: &[Cell]) -> bool {
    let first = u32::from(!cells.contains(&0));
    let board = || Board::new(cells.iter().map(|cell| cell - first).collect());
    is_permutation(cells) && board().is_ok_and(|board| board.is_solution(Topology::Planar))
}

/// Whether the cells count up from 0, 1 or the letter A, as labels do.
pub(super) fn counts_up(cells: impl IntoIterator<Item = Cell>) -> bool {
    let mut cells = cells.into_iter();
    let first = (cells.next()).filter(|&it| it <= 1 || it == SYMBOL + u32::from('a'));
    first.is_some_and(|first| cells.zip(first + 1..).all(|(cell, next)| cell == next))
}
