//! Sorting rows into groups, and deciding where a group ends.

use std::mem::take;

use super::grid::{self, Grid, Reading};
use super::pairs::{Notation, Pairs};
use super::record::Draft;
use super::singles::Singles;
use super::wrapped::Wrapped;
use super::{Builder, Pause};
use crate::InputFormat;
use crate::read::ReadError;
use crate::read::key::Key;
use crate::read::row::{BLANK, Cell, CellSummary, Form, NULL, Row, counts_up, is_number};

#[derive(Debug, Default)]
pub(super) enum Group {
    #[default]
    None,
    /// `1 2 3 4`: the labels of a grid if one follows, and otherwise a board.
    Labels(Row),
    Singles(Singles),
    Wrapped(Wrapped),
    Grid(Grid),
    Pairs(Pairs),
}

impl Builder {
    pub(in crate::read) fn row(&mut self, mut row: Row) -> Result<(), ReadError> {
        let is_drawn = || row.form == Form::Packed || row.cells.iter().any(|&cell| cell > NULL);
        match self.context.options.format {
            _ if row.form == Form::Filler => return self.filler(row),
            _ if self.key.is_restriction() || self.key == Key::Init => {}
            InputFormat::Board => return self.grid_row(row),
            InputFormat::Pairs => return self.pairs_in(row),
            InputFormat::List | InputFormat::Numbers if is_drawn() => {
                return Err(ReadError::invalid(
                    row.line,
                    "this is a grid's row, not a list",
                ));
            }
            InputFormat::List => return self.whole_list(row),
            InputFormat::Numbers => return self.wrap(row),
            _ if self.key == Key::Columns && row.form == Form::Bracketed => {
                return self.whole_list(row);
            }
            _ => {}
        }
        let is_listed = matches!(self.group, Group::Wrapped(_)) && row.form == Form::Bare;
        if is_listed && row.cells.iter().all(|&cell| cell <= NULL) {
            return self.wrap(row);
        }
        let is_gridded = matches!(&self.group, Group::Grid(grid) if grid.is_drawn());
        if row.cells.len() <= 3 && !is_gridded && row.unpadded().iter().all(|&c| is_number(c)) {
            row.unpad();
        }
        match *row.cells {
            [cell] if cell <= NULL && !is_gridded => self.single(row.line, cell, None),
            [a, b] if is_number(a) && is_number(b) && row.form != Form::Packed => {
                self.pairs_in(row)
            }
            _ if row.form == Form::Bare && is_labels(&row) => self.labels(row),
            _ if grid::may_hold(&row) => self.grid_row(row),
            _ => self.list(row),
        }
    }

    /// A line of a list that shows where it starts, as R prints it.
    pub(in crate::read) fn vector_part(
        &mut self,
        row: Row,
        is_first: bool,
    ) -> Result<(), ReadError> {
        if !is_first {
            return self.wrap(row);
        }
        self.end_group()?;
        self.group = Group::Wrapped(Wrapped::new(row, true));
        Ok(())
    }

    /// A line that is one run of digits.
    pub(in crate::read) fn digits(&mut self, line: u64, digits: &str) -> Result<(), ReadError> {
        let is_grid = matches!(&self.group, Group::Grid(grid) if grid.is_drawn());
        let spread = super::singles::spread(line, digits);
        let number = digits.parse().ok().filter(|&number| is_number(number));
        match (self.context.options.format, number) {
            (InputFormat::Auto, _) if is_grid => self.row(spread),
            (InputFormat::Auto, Some(number)) if matches!(self.group, Group::Wrapped(_)) => {
                self.wrap(Row::new(line, vec![number], Form::Bare))
            }
            (InputFormat::Auto, _) => self.single(line, number.unwrap_or(Cell::MAX), Some(digits)),
            (InputFormat::Numbers, Some(number)) => {
                self.wrap(Row::new(line, vec![number], Form::Bare))
            }
            _ => self.row(spread),
        }
    }

    pub(in crate::read) fn pause(&mut self, pause: Pause) -> Result<(), ReadError> {
        let n = self.context.n().map(|n| n as usize);
        let is_over = match &self.group {
            Group::Labels(_) if pause == Pause::HeaderRule => {
                self.group = Group::None;
                false
            }
            Group::None | Group::Labels(_) => false,
            Group::Wrapped(wrapped) => wrapped.is_certain,
            Group::Singles(singles) => singles.is_complete(n),
            Group::Grid(grid) => grid.is_complete() || (grid.is_filler() && pause != Pause::Rule),
            Group::Pairs(pairs) => pairs.notation != Notation::Table && pairs.is_complete(n),
        };
        if is_over {
            self.end_group()?;
        }
        if pause == Pause::Blank {
            self.grid_above = None;
        }
        Ok(())
    }

    /// A line that holds a whole board of pairs or squares ends it.
    #[inline]
    pub(in crate::read) fn end_line(&mut self, line: u64) -> Result<(), ReadError> {
        match &self.group {
            Group::Pairs(pairs) if pairs.line == line => self.pause(Pause::Rule),
            _ => Ok(()),
        }
    }

    /// Whether a board has begun and lacks rows.
    pub(in crate::read) fn is_unfinished(&self) -> bool {
        let n = self.context.n().map(|n| n as usize);
        match &self.group {
            Group::None | Group::Labels(_) => false,
            Group::Wrapped(wrapped) => !wrapped.is_complete(),
            Group::Singles(singles) => !singles.is_complete(n),
            Group::Grid(grid) => grid.is_drawn() && !grid.is_complete(),
            Group::Pairs(pairs) => !pairs.is_complete(n),
        }
    }

    #[inline]
    pub(in crate::read) fn end_group(&mut self) -> Result<(), ReadError> {
        match take(&mut self.group) {
            Group::None => Ok(()),
            Group::Labels(row) => self.deliver(Draft::list(row)),
            Group::Wrapped(wrapped) => self.deliver(wrapped.finish()?),
            Group::Singles(singles) => {
                let reading = singles.finish(&mut self.context)?;
                self.accept(reading)
            }
            Group::Grid(grid) => {
                let reading = grid.finish(&mut self.context)?;
                self.accept(reading)
            }
            Group::Pairs(pairs) => {
                let is_named = self.key.is_restriction() || self.key == Key::Init;
                let draft = if is_named {
                    Draft::Pairs(pairs)
                } else {
                    pairs.finish(&self.context)?
                };
                self.deliver(draft)
            }
        }
    }

    pub(super) fn add_pair(
        &mut self,
        line: u64,
        pair: [Cell; 2],
        notation: Notation,
    ) -> Result<(), ReadError> {
        let is_chess = |notation| notation == Notation::Chess;
        match &mut self.group {
            Group::Pairs(pairs) if is_chess(pairs.notation) == is_chess(notation) => {
                pairs.push(line, pair)
            }
            _ => {
                let mut pairs = Pairs::new(line, notation);
                pairs.push(line, pair)?;
                self.begin(Group::Pairs(pairs), None)
            }
        }
    }

    fn accept(&mut self, reading: Reading) -> Result<(), ReadError> {
        match reading {
            Reading::Boards(size, drafts) => {
                self.grid_above = size;
                drafts.into_iter().try_for_each(|draft| self.deliver(draft))
            }
            Reading::Doubtful(draft) => {
                self.offer(draft);
                Ok(())
            }
        }
    }

    /// Starts a group. A lone number above it is its size, if it fits the `width` of its rows.
    fn begin(&mut self, group: Group, width: Option<usize>) -> Result<(), ReadError> {
        if let Group::Singles(singles) = &self.group
            && let Some((line, n)) = singles.only().filter(|&(_, n)| n > 1)
            && width.is_none_or(|width| width == n as usize)
        {
            self.group = Group::None;
            self.end_object()?;
            self.context.declare_size(line, n)?;
        }
        self.end_group()?;
        self.group = group;
        Ok(())
    }

    fn single(&mut self, line: u64, cell: Cell, digits: Option<&str>) -> Result<(), ReadError> {
        if !matches!(self.group, Group::Singles(_)) {
            self.end_group()?;
            self.group = Group::Singles(Singles::new(line));
        }
        match &mut self.group {
            Group::Singles(singles) => singles.push(line, cell, digits),
            _ => Ok(()),
        }
    }

    fn pairs_in(&mut self, row: Row) -> Result<(), ReadError> {
        let (pairs, odd) = row.unpadded().as_chunks();
        if !odd.is_empty() || !row.unpadded().iter().all(|&cell| is_number(cell)) {
            return Err(ReadError::invalid(
                row.line,
                "this is not a row and a column",
            ));
        }
        let is_told = self.context.options.format == InputFormat::Pairs;
        let notation = match row.form {
            Form::Bare | Form::Bracketed if !is_told => Notation::Doubtful(row.form),
            _ => Notation::Numbers,
        };
        let is_fixed = matches!(self.key, Key::Init | Key::Blocks | Key::Diags);
        let is_turned = self.context.is_column_first && !is_fixed;
        pairs.iter().try_for_each(|&[a, b]| {
            self.add_pair(row.line, if is_turned { [b, a] } else { [a, b] }, notation)
        })
    }

    fn labels(&mut self, row: Row) -> Result<(), ReadError> {
        let width = row.unpadded().len();
        self.begin(Group::None, Some(width))?;
        if self.grid_above.take() != Some(width) {
            self.group = Group::Labels(row);
        }
        Ok(())
    }

    fn filler(&mut self, row: Row) -> Result<(), ReadError> {
        if !matches!(self.group, Group::Grid(_)) {
            self.pause(Pause::Rule)?;
        }
        match self.group {
            Group::None | Group::Labels(_) | Group::Grid(_) => self.grid_row(row),
            _ => Ok(()),
        }
    }

    fn grid_row(&mut self, row: Row) -> Result<(), ReadError> {
        if let Group::Grid(grid) = &mut self.group {
            return grid.push(row);
        }
        let mut grid = Grid::default();
        match take(&mut self.group) {
            Group::Labels(labels) => grid.labels = Some(labels),
            other => self.group = other,
        }
        let width = row.cells.len();
        grid.push(row)?;
        self.begin(Group::Grid(grid), Some(width))
    }

    fn list(&mut self, mut row: Row) -> Result<(), ReadError> {
        let width = row.cells.len();
        // pandas heads a table with a blank field and the column numbers, and numbers its lines.
        if matches!(&self.group, Group::Labels(it) if it.cells[0] == BLANK && it.cells.len() == width)
        {
            (self.group, self.numbered_width) = (Group::None, Some(width));
        }
        if self.numbered_width == Some(width) {
            row.cells.remove(0);
        }
        self.begin(Group::None, Some(row.unpadded().len()))?;
        self.grid_above = None;
        let summary = CellSummary::of(&row.cells);
        if row.form == Form::Bare && summary.largest as usize > row.cells.len() {
            return self.wrap(row);
        }
        self.deliver(Draft::List(row, summary))
    }

    fn whole_list(&mut self, row: Row) -> Result<(), ReadError> {
        self.end_group()?;
        self.deliver(Draft::list(row))
    }

    fn wrap(&mut self, row: Row) -> Result<(), ReadError> {
        let is_told = self.context.options.format == InputFormat::Numbers;
        let Group::Wrapped(wrapped) = &mut self.group else {
            self.end_group()?;
            self.group = Group::Wrapped(Wrapped::new(row, is_told));
            return Ok(());
        };
        wrapped.push(row)?;
        if !wrapped.is_certain && wrapped.is_complete() {
            self.end_group()?;
        }
        Ok(())
    }
}

fn is_labels(row: &Row) -> bool {
    let cells = row.unpadded();
    cells.len() >= 3 && counts_up(cells.iter().copied())
}
