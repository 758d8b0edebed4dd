//! The shape of a grid or matrix: its labels, its decoration and its size.

use super::context::Context;
use super::draft::Draft;
use super::marks;
use crate::read::row::{BLANK, CROSS, EMPTY, NULL, QUEEN, STAR, counts_up, is_square};
use crate::read::{Cell, Result, Row, Shape, refuse, word};
use crate::{InputFormat, MAX_GRID};

/// With a label on either side.
const MAX_WIDTH: usize = MAX_GRID as usize + 2;
/// Grids with nothing between them wait together, and this bounds them.
const MAX_CELLS: usize = MAX_WIDTH * (MAX_WIDTH + ROW_COST);
/// What a row itself takes, in cells.
const ROW_COST: usize = 16;

pub(super) const AS_LABELS: &str = "a line that counts up was read as a grid's labels";

/// What some rows turned out to be.
#[derive(Debug)]
pub(super) enum Reading {
    Board(Draft),
    /// With their size, and whether their rows had labels.
    Grids(usize, bool, Vec<Draft>),
    Lists(Vec<Row>),
    /// Numbers that stand alone, and the board that they would be.
    Lone(Row, Row),
    /// A board only if the input holds no other.
    Doubtful(Draft),
}

#[derive(Debug, Default)]
pub(super) struct Grid {
    /// The numbers above it.
    pub(super) labels: Option<Row>,
    rows: Vec<Row>,
    /// The width of the first row that is no filler.
    width: Option<usize>,
    cells: usize,
    /// It has marks that no list has.
    pub(super) has_marks: bool,
    has_filler: bool,
}

/// Whether a row could be a grid's, perhaps with labels at its ends or a slip among its zeros.
#[inline]
pub(super) fn may_hold(row: &Row) -> bool {
    if row.shape == Shape::Packed || row.iter().take(MAX_WIDTH).any(|&cell| cell > NULL) {
        return true;
    }
    let is_labelled = || match row.unpadded() {
        [_, inner @ .., _] => inner.iter().all(|&cell| is_square(cell)),
        _ => true,
    };
    let columns = || row.count(|cell| !is_square(cell));
    let has_slip = || 2 * row.count(|cell| cell == 0) > row.len() && columns() == 1;
    row.len() <= MAX_WIDTH && (is_labelled() || has_slip())
}

/// The fault of two or three dots that are no row of a small grid, with their line.
pub(super) fn ellipsis(row: &Row) -> Option<(u64, String)> {
    let is_dots = row.len() <= 3 && row.all(|cell| cell == EMPTY);
    is_dots.then(|| (row.line, word::objection("...")))
}

impl Grid {
    pub(super) fn push(&mut self, mut row: Row) -> Result {
        // Where empty squares have a mark of their own, blank fields at the ends are margins.
        let inner = row.unpadded();
        if inner.iter().skip(1).any(|&cell| cell == 0 || cell == EMPTY) && !inner.contains(&BLANK) {
            row.unpad();
        }
        match (row.is_filler(), self.width) {
            (true, Some(width)) if row.len() != width && row.len() != 3 => return Ok(()),
            (false, None) => {
                self.rows.retain(|filler| filler.len() == row.len());
                self.width = Some(row.len());
            }
            _ => {}
        }
        self.has_marks |= !row.is_filler() && row.is_drawn();
        self.has_filler |= row.is_filler();
        self.cells += row.len() + ROW_COST;
        if self.cells > MAX_CELLS {
            refuse!(row.line => "a grid may have at most {MAX_GRID} × {MAX_GRID} squares");
        }
        self.rows.push(row);
        Ok(())
    }

    pub(super) fn is_filler(&self) -> bool {
        self.width.is_none()
    }

    pub(super) fn is_complete(&self) -> bool {
        let count = self.rows.len();
        let are_labels = |end: fn(&[Cell]) -> Option<&Cell>| {
            let (&a, &b) = end(self.rows.first()?).zip(end(self.rows.last()?))?;
            Some(count > 2 && counts_up([a.min(b)]) && a.abs_diff(b) as usize == count - 1)
        };
        let labels = [<[_]>::first, <[_]>::last].map(|end| are_labels(end) == Some(true));
        self.width.is_some_and(|width| {
            let side = width.saturating_sub(usize::from(labels[0]) + usize::from(labels[1]));
            // Another grid may have begun with nothing between them.
            count >= side && (count.is_multiple_of(side) || self.has_filler)
        })
    }

    pub(super) fn finish(mut self, context: &mut Context) -> Result<Reading> {
        let Some(width) = self.width else {
            return self.finish_filler(context);
        };
        self.drop_filler(width);
        let has_row_labels = self.drop_row_labels(context);
        self.drop_margins();
        self.unfold(context);
        let is_free = !self.has_marks && context.options.format == InputFormat::Auto;
        if self.are_lists(is_free, context) {
            let rows = self.rows.into_iter().filter(|row| !row.is_filler());
            let lists = self.labels.into_iter().chain(rows);
            return Ok(Reading::Lists(lists.collect()));
        }
        match self.fault() {
            Some((line, cause)) if is_free => refuse!(line => "{cause}"; ReadAsLists),
            Some((line, cause)) => refuse!(line => "{cause}"),
            None => {}
        }
        let width = self.rows[0].len();
        // A 0 may stand in the corner.
        let is_fitting = |labels: &mut Row| {
            let labels = labels.unpadded();
            (width..=width + usize::from(labels[0] == 0)).contains(&labels.len())
        };
        if let Some(labels) = self.labels.take_if(is_fitting) {
            context.header(labels.line, (!has_row_labels).then_some(AS_LABELS));
        }
        let mut drafts = Vec::from_iter(self.labels.map(Draft::list));
        for rows in self.rows.chunks(width) {
            drafts.push(marks::read(rows, context)?);
        }
        Ok(Reading::Grids(width, has_row_labels, drafts))
    }

    /// Whether the rows are lists after all. They are `free` to be if nothing marks them as a grid.
    fn are_lists(&self, is_free: bool, context: &Context) -> bool {
        let (first, count, width) = (&self.rows[0], self.rows.len(), self.rows[0].len());
        let has_column = self.rows.iter().any(|row| !row.all(is_square));
        // In a list, `*` and `x` can only be empty rows.
        let has_gaps = first.all(|cell| cell <= NULL || cell == STAR || cell == CROSS);
        let is_among_puzzles = context.is_puzzle()
            && (context.list_length == Some(width) || context.options.is_one_per_line)
            && (has_column || !count.is_multiple_of(width));
        let is_matrix = width > 3 && self.is_square();
        (count == 1 && has_column && has_gaps && first.shape != Shape::Packed)
            || (is_free && (count == 1 || is_among_puzzles || (has_column && !is_matrix)))
    }

    fn is_square(&self) -> bool {
        self.rows.iter().all(|row| row.len() == self.rows.len())
    }

    /// Why the rows are not one grid or several, with the line that shows it.
    fn fault(&self) -> Option<(u64, String)> {
        let (line, count) = (self.rows[0].line, self.rows.len());
        // The first row's width, unless the next two agree against it.
        let width = match &self.rows[..] {
            [_, second, third, ..] if second.len() == third.len() => second.len(),
            rows => rows[0].len(),
        };
        if !self.is_square() && self.rows.iter().any(|row| ellipsis(row).is_some()) {
            return self.rows.iter().find_map(ellipsis);
        }
        if let Some(row) = self.rows.iter().find(|row| row.len() != width) {
            let found = row.len();
            let cause = format!("this row has {found} squares, and the grid's others have {width}");
            return Some((row.line, cause));
        }
        if !count.is_multiple_of(width) {
            let shape = format!("{width} squares wide but {count} high");
            return Some((line, format!("the grid that starts here is {shape}")));
        }
        if width == 1 && count > 1 {
            let cause = "a grid's empty squares need a mark, such as a dot, and not just spaces";
            return Some((line, cause.to_owned()));
        }
        self.rows.iter().find_map(|row| {
            let number = row.iter().find(|&&cell| !is_square(cell))?;
            let cause = format!("a grid's squares are 0 or 1, not {number}");
            Some((row.line, cause))
        })
    }

    /// Filler alone is decoration, unless it is square.
    fn finish_filler(self, context: &mut Context) -> Result<Reading> {
        let is_grid = self.is_square() && self.rows.iter().all(|row| row[0] != BLANK);
        let is_varied = self.rows.iter().any(|row| !row.all(|cell| cell == row[0]));
        if is_grid && self.labels.is_none() {
            match marks::read(&self.rows, context) {
                Ok(draft) => return Ok(Reading::Doubtful(draft)),
                Err(error) if is_varied && self.rows.len() > 3 => return Err(error),
                Err(_) => {}
            }
        }
        Ok(Reading::Lists(Vec::from_iter(self.labels)))
    }

    /// Drops the filler that the grid does not need to be square.
    fn drop_filler(&mut self, width: usize) {
        let (rows, is_solid) = (&mut self.rows, |row: &Row| !row.is_filler());
        let has_blanks = rows.iter().any(|row| is_solid(row) && row.contains(&BLANK));
        rows.retain(|row| has_blanks || row[0] != BLANK);
        let (count, solid) = (rows.len(), rows.iter().filter(|row| is_solid(row)).count());
        let first = rows.iter().position(is_solid).unwrap_or(0);
        let end = rows.iter().rposition(is_solid).map_or(0, |last| last + 1);
        let is_one_list = solid == 1 && count != width && !self.has_marks;
        if solid.is_multiple_of(width) || is_one_list || rows.iter().any(|it| !it.all(is_square)) {
            rows.retain(is_solid);
        } else if count > width && end - first <= width {
            // Which rows are spare is clear only if they are all on one side, or all must go.
            if first == 0 || end - first == width {
                rows.truncate(first + width);
                rows.drain(..first);
            } else if end == count {
                rows.drain(..count - width);
            }
        }
    }

    fn drop_row_labels(&mut self, context: &Context) -> bool {
        let (width, count) = (self.rows[0].len(), self.rows.len());
        // Puzzles with a queen in column 1, 2, 3 and so on look like a labelled grid.
        let are_lists =
            (context.n()).map_or(context.options.is_one_per_line, |n| n == width as u32);
        for is_left in [true, false] {
            let has_room = !are_lists && width <= count + 2 && self.rows[0].len() > count;
            let end = |row: &Row| if is_left { 0 } else { row.len() - 1 };
            let labels = self.rows.iter().map(|row| row[end(row)]);
            let is_wide = count > 2 && self.rows.iter().all(|row| row.len() > 1);
            let is_in_order = is_wide && (counts_up(labels.clone()) || counts_up(labels.rev()));
            if is_in_order && (self.has_marks || has_room) {
                (self.rows.iter_mut()).for_each(|row| _ = row.cells.remove(end(row)));
            }
        }
        self.rows[0].len() < width
    }

    /// Cuts a spreadsheet's blank rows and columns from around a board that fills its square.
    fn drop_margins(&mut self) {
        let filled = || self.rows.iter().filter(|row| !row.is_filler());
        let start = |row: &Row| row.iter().take_while(|&&cell| cell == BLANK).count();
        let (left, n) = (filled().map(start).min().unwrap_or(0), filled().count());
        let right = filled().map(|row| start(row) + row.unpadded().len()).max();
        let has_blanks = filled().any(|row| row.contains(&BLANK));
        if n > 3 && right == Some(left + n) && !self.is_square() && has_blanks {
            self.rows.retain(|row| !row.is_filler());
            for row in &mut self.rows {
                row.cells.resize(left + n, BLANK);
                row.cells.drain(..left);
            }
        }
    }

    /// Cuts up rows that are each a whole grid, as MiniZinc's `array2d` writes one. Among other
    /// rows, such a row must have queens enough to be no row of a larger grid.
    fn unfold(&mut self, context: &Context) {
        let (side, is_alone) = (self.rows[0].len().isqrt(), self.rows.len() == 1);
        let is_told = is_alone && context.options.format == InputFormat::Board;
        let is_flat = |row: &Row| {
            let queens = row.count(|cell| cell == 1 || cell == QUEEN);
            let has_queens = (if is_alone { 2 } else { side - 1 }..=2 * side).contains(&queens);
            let is_grid = (has_queens && context.n() != Some(row.len() as u32))
                || (is_alone && !row.all(|cell| cell < QUEEN));
            row.len() == side * side && (is_told || (side > 3 && is_grid)) && row.all(is_square)
        };
        if self.rows.iter().all(is_flat) {
            let parts = self.rows.iter().flat_map(|row| {
                (row.chunks(side)).map(|cells| Row::new(row.line, cells.to_vec(), row.shape))
            });
            self.rows = parts.collect();
        }
    }
}
