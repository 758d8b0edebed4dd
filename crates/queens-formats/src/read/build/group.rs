//! Sorting rows into groups, and deciding where a group ends.

use std::mem::take;

use super::Builder;
use super::draft::Draft;
use super::grid::{self, Grid, Reading};
use super::labels::{self, Front};
use super::pairs::{Notation, Pairs};
use super::singles::Singles;
use super::wrapped::Wrapped;
use crate::InputFormat;
use crate::read::error::invalid;
use crate::read::row::{CellSummary, NULL, is_number, is_permutation, is_square};
use crate::read::{Binding, Cell, Name, Result, Role, Row, Shape, refuse};

/// A line that ends a group only if the group is complete.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(in crate::read) enum Pause {
    Blank,
    /// A border, a line of labels or a comment.
    Rule,
    /// The line under a Markdown table's header.
    HeaderRule,
}

#[derive(Debug, Default)]
pub(super) enum Group {
    #[default]
    None,
    /// The first lists of a run, until their labels are known.
    Lists(Vec<Row>),
    Singles(Singles),
    Wrapped(Wrapped),
    Grid(Grid),
    Pairs(Pairs),
}

impl Group {
    /// Takes the last list away, if it counts up.
    pub(super) fn pop_header(&mut self) -> Option<Row> {
        match self {
            Self::Lists(rows) => rows.pop_if(|last| last.is_header()),
            _ => None,
        }
    }

    /// The waiting lists, unless the last could be the header of what follows.
    fn plain_lists(&self) -> Option<&[Row]> {
        match self {
            Self::Lists(rows) if !rows.last().is_some_and(Row::is_header) => Some(rows),
            _ => None,
        }
    }

    fn is_open_grid(&self) -> bool {
        matches!(self, Self::Grid(grid) if grid.has_marks && !grid.is_complete())
    }
}

impl Builder {
    pub(in crate::read) fn row(&mut self, mut row: Row) -> Result {
        let is_in_grid = self.group.is_open_grid();
        if row.len() <= 3 && !is_in_grid && row.unpadded().iter().all(|&cell| is_number(cell)) {
            row.unpad();
        }
        let is_pair = row.len() == 2 && row.all(is_number) && row.shape != Shape::Packed;
        let is_fixed = self.name.role.is_restriction() || self.name.csplib.is_some();
        let is_on_axis = self.name.axis.is_some();
        if is_pair && is_fixed && !is_on_axis {
            return self.pairs(&row);
        }
        self.follow_name()?;
        let is_keyed = self.name.binding == Binding::Key && row.shape == Shape::Bracketed;
        match self.context.options.format {
            _ if row.is_filler() => return self.filler(row),
            _ if is_fixed => {}
            _ if is_on_axis && is_keyed && !is_pair && !row.is_drawn() => {
                return self.whole(Draft::list(row));
            }
            InputFormat::Board => return self.grid_row(row),
            InputFormat::Pairs if !is_on_axis || row.shape == Shape::Nested => {
                return self.pairs(&row);
            }
            InputFormat::List | InputFormat::Numbers if row.is_drawn() => {
                refuse!(row.line => "this is a grid's row, not a list");
            }
            InputFormat::List => return self.whole(Draft::list(row)),
            InputFormat::Numbers => return self.wrap(row),
            _ => {}
        }
        labels::drop_padding(&mut row, self.context.n());
        if matches!(self.group.plain_lists(), Some(rows) if !labels::continues(rows, &row)) {
            self.end_lists()?;
        }
        let front = self.front.filter(|&(width, _)| width == row.len());
        let front = front.map_or(Front::Column, |(_, front)| front);
        // This is a pass over the whole row, which a long list is spared.
        let is_bare = || row.shape == Shape::Bare && !row.is_drawn();
        match *row {
            _ if matches!(self.group, Group::Wrapped(_)) && is_bare() => self.wrap(row),
            [cell @ ..=NULL] if is_bare() && !is_in_grid => self.single(row.line, cell, None),
            _ if is_pair => self.pairs(&row),
            _ if row.is_header() => self.header(row),
            // The rows of a matrix, which a header has shown to have labels.
            [_, ref rest @ ..]
                if front == Front::Label && is_bare() && rest.iter().all(|&it| is_square(it)) =>
            {
                self.grid_row(Row::new(row.line, rest.to_vec(), Shape::Bracketed))
            }
            _ if grid::may_hold(&row) && (front == Front::Column || row.is_drawn()) => {
                self.grid_row(row)
            }
            _ => self.list(row),
        }
    }

    /// A line that is one run of digits.
    pub(in crate::read) fn digits(&mut self, line: u64, digits: &str) -> Result {
        self.follow_name()?;
        if self.group.plain_lists().is_some() {
            self.end_lists()?;
        }
        if digits.len() < 4 {
            self.context.suspects.meet_number(line);
        }
        let number = digits.parse().ok().filter(|&number| is_number(number));
        match (self.context.options.format, &self.group, number) {
            (InputFormat::Auto, Group::Wrapped(_), Some(number))
            | (InputFormat::Numbers, _, Some(number)) => {
                self.wrap(Row::new(line, vec![number], Shape::Bare))
            }
            (InputFormat::Auto, group, _) if !group.is_open_grid() => {
                self.single(line, number.unwrap_or(Cell::MAX), Some(digits))
            }
            (InputFormat::Pairs, ..) => self.single(line, number.unwrap_or(Cell::MAX), None),
            _ => self.row(Row::of_digits(line, digits)),
        }
    }

    /// A row and a column, or a rank and a file.
    pub(in crate::read) fn square(&mut self, line: u64, at: [Cell; 2], how: Notation) -> Result {
        // Blocked squares may come between one board's queens.
        let is_among_queens = self.name.role.is_restriction()
            && matches!(self.group, Group::Pairs(_))
            && !self.group_name.role.is_restriction();
        if !is_among_queens {
            self.follow_name()?;
        }
        if let (Group::Pairs(pairs), false) = (&mut self.group, is_among_queens)
            && pairs.is_chess() == (how == Notation::Chess)
        {
            return pairs.push(line, at);
        }
        let (mut pairs, context) = (Pairs::new(line, how), &mut self.context);
        pairs.push(line, at)?;
        match is_among_queens {
            true => (self.record).restrict(Draft::Pairs(pairs), &self.name, context),
            false => self.begin(Group::Pairs(pairs), None),
        }
    }

    pub(in crate::read) fn pause(&mut self, pause: Pause) -> Result {
        if let (Group::Lists(rows), Pause::HeaderRule) = (&self.group, pause)
            && let [header] = &rows[..]
            && header.is_header()
        {
            let has_corner = header.unpadded().len() < header.len();
            self.front = has_corner.then_some((header.len(), Front::Label));
            self.context.header(header.line, None);
            self.group = Group::None;
        }
        let is_next_puzzle = pause == Pause::Blank && self.context.options.is_one_per_line;
        let is_over = match &self.group {
            Group::None | Group::Lists(_) => false,
            Group::Wrapped(wrapped) => wrapped.is_certain,
            Group::Grid(grid) => grid.is_complete() || (grid.is_filler() && pause != Pause::Rule),
            Group::Pairs(pairs) if self.is_blocking() || pairs.notation.is_tabular() => false,
            Group::Pairs(_) if is_next_puzzle => true,
            Group::Singles(_) | Group::Pairs(_) => !self.is_unfinished(),
        };
        if is_over {
            self.end_group()?;
        }
        self.grid_above = self.grid_above.filter(|_| pause != Pause::Blank);
        Ok(())
    }

    /// A line that holds a whole board of pairs or squares ends it.
    #[inline]
    pub(in crate::read) fn end_line(&mut self, line: u64) -> Result {
        if let Group::Pairs(pairs) = &self.group
            && pairs.line == line
        {
            let is_plain = self.group_name.role == Role::Unnamed && !pairs.notation.is_tabular();
            match self.context.options.is_one_per_line && self.context.is_puzzle() && is_plain {
                true => self.end_group()?,
                false => self.pause(Pause::Rule)?,
            }
        }
        match self.name.role {
            Role::Statistic => self.title(Name::default()),
            _ => Ok(()),
        }
    }

    /// Whether a board has begun and lacks rows.
    pub(in crate::read) fn is_unfinished(&self) -> bool {
        match &self.group {
            Group::Wrapped(wrapped) => !wrapped.is_complete(),
            Group::Singles(singles) => !singles.is_complete(self.context.n()),
            Group::Pairs(pairs) => !pairs.is_complete(self.context.n()),
            other => other.is_open_grid(),
        }
    }

    pub(in crate::read) fn is_in_grid(&self) -> bool {
        matches!(self.group, Group::Grid(_))
    }

    #[inline]
    pub(in crate::read) fn end_group(&mut self) -> Result {
        // Some groups turn out to be lists, which make a group of their own.
        loop {
            let (context, name) = (&mut self.context, &self.group_name);
            let reading = match take(&mut self.group) {
                Group::None => return Ok(()),
                Group::Lists(rows) => {
                    self.release(rows)?;
                    continue;
                }
                Group::Wrapped(wrapped) => Reading::Board(wrapped.finish()?),
                Group::Singles(singles) => singles.finish(name.axis.is_none(), context)?,
                Group::Grid(grid) => grid.finish(context)?,
                Group::Pairs(pairs) => Reading::Board(pairs.finish(name, context)?),
            };
            match reading {
                Reading::Board(draft) => self.accept(draft)?,
                Reading::Grids(size, has_row_labels, drafts) => {
                    self.grid_above = Some((size, has_row_labels));
                    drafts.into_iter().try_for_each(|it| self.accept(it))?;
                }
                Reading::Lists(rows) => rows.into_iter().try_for_each(|it| self.list(it))?,
                Reading::Lone(numbers, board) => self.record.lone.extend(numbers, board)?,
                Reading::Doubtful(draft) => self.record.offer(draft, &self.context),
            }
        }
    }

    fn is_blocking(&self) -> bool {
        self.group_name.role.is_restriction() || self.context.is_for_blocking()
    }

    /// Ends a group whose name meant something else.
    #[inline]
    fn follow_name(&mut self) -> Result {
        let (old, new) = (&self.group_name, &self.name);
        if (old.role, old.axis, old.binding) != (new.role, new.axis, new.binding) {
            let is_plain = |name: &Name| {
                let is_queens = matches!(name.role, Role::Unnamed | Role::Queens | Role::Boards);
                is_queens && name.axis.is_none()
            };
            let is_count = matches!(self.group, Group::Singles(_)) && new.role.is_restriction();
            if !(is_count || is_plain(old) && is_plain(new)) {
                self.end_group()?;
            }
            self.group_name = self.name.clone();
        }
        Ok(())
    }

    #[inline]
    fn accept(&mut self, draft: Draft) -> Result {
        // An axis names one list.
        self.name.axis = self.name.axis.filter(|_| self.group_name.axis.is_none());
        (self.record).accept(draft, &self.group_name, &mut self.context)
    }

    /// Starts a group, whose rows are `width` wide if they are no pairs.
    fn begin(&mut self, group: Group, width: Option<usize>) -> Result {
        if let Group::Singles(singles) = &mut self.group {
            singles.stand_above(width);
        }
        self.end_group().map(|()| self.group = group)
    }

    fn single(&mut self, line: u64, cell: Cell, digits: Option<&str>) -> Result {
        if let Group::Singles(singles) = &mut self.group {
            return singles.push(line, cell, digits);
        }
        self.begin(Group::Singles(Singles::new(line)), None)?;
        self.single(line, cell, digits)
    }

    fn pairs(&mut self, row: &Row) -> Result {
        let (pairs, odd) = row.unpadded().as_chunks();
        if !odd.is_empty() || !row.unpadded().iter().all(|&cell| is_number(cell)) {
            refuse!(row.line => "this is not a row and a column");
        }
        let is_told = self.context.options.format == InputFormat::Pairs;
        let notation = match is_told || row.shape == Shape::Nested {
            true => Notation::Numbers,
            false => Notation::Doubtful(row.shape),
        };
        let is_fixed = self.name.binding == Binding::Key
            || self.name.csplib.is_some()
            || self.name.axis.is_some()
            || matches!(self.name.role, Role::Diagonals(_));
        let is_turned = self.context.is_column_first && !is_fixed;
        pairs.iter().try_for_each(|&[a, b]| {
            self.square(row.line, if is_turned { [b, a] } else { [a, b] }, notation)
        })
    }

    fn filler(&mut self, row: Row) -> Result {
        if !self.is_in_grid() {
            self.pause(Pause::Rule)?;
        }
        match &self.group {
            Group::Singles(_) | Group::Wrapped(_) | Group::Pairs(_) => Ok(()),
            group if group.plain_lists().is_some() => Ok(()),
            _ => self.grid_row(row),
        }
    }

    fn grid_row(&mut self, row: Row) -> Result {
        if let Group::Grid(grid) = &mut self.group {
            return grid.push(row);
        }
        let (mut grid, width) = (Grid::default(), row.len());
        grid.labels = self.group.pop_header();
        // An ellipsis explains whatever is wrong with the rows above it.
        let ellipsis = grid::ellipsis(&row).map(|(line, cause)| invalid(line, cause));
        grid.push(row)?;
        let begun = self.begin(Group::Grid(grid), Some(width));
        begun.map_err(|error| ellipsis.unwrap_or(error))?;
        self.grid_above = None;
        Ok(())
    }

    /// A line that counts up waits, since a grid may follow.
    fn header(&mut self, row: Row) -> Result {
        let width = row.unpadded().len();
        self.begin(Group::None, Some(width))?;
        match self.grid_above.take() {
            Some((size, has_row_labels)) if size == width => {
                let doubt = (!has_row_labels).then_some(grid::AS_LABELS);
                self.context.header(row.line, doubt);
                Ok(())
            }
            _ => self.list(row),
        }
    }

    /// The first few lists of a run wait until their labels are known, and the rest pass on.
    fn list(&mut self, mut row: Row) -> Result {
        if let Group::Lists(rows) = &mut self.group
            && (rows.is_empty() || labels::continues(rows, &row))
        {
            rows.push(row);
            return match labels::are_enough(rows) {
                true => self.end_lists(),
                false => Ok(()),
            };
        }
        let width = row.len();
        if self.is_in_grid() {
            self.context.list_length = Some(width);
        }
        self.begin(Group::None, Some(row.unpadded().len()))?;
        self.grid_above = None;
        let known = self.front.filter(|it| it.0 == width && !row.is_header());
        if let Some(next) = known.and_then(|(_, front)| front.strip(&mut row)) {
            self.front = Some((width, next));
        } else if row.shape == Shape::Bare && self.group_name.axis.is_none() {
            self.group = Group::Lists(Vec::new());
            return self.list(row);
        }
        self.plain_list(row)
    }

    fn end_lists(&mut self) -> Result {
        match take(&mut self.group) {
            Group::Lists(rows) => self.release(rows),
            _ => Ok(()),
        }
    }

    /// Decides the labels of the lists that have waited, and passes the lists on.
    fn release(&mut self, mut rows: Vec<Row>) -> Result {
        let Some(width) = rows.last().map(|last| last.len()) else {
            return Ok(());
        };
        // A label has shown where the list starts, and a number above it where it ends.
        let is_labelled = self.group_name.binding == Binding::Label && rows.len() == 1;
        let is_delimited = self.record.lone.has(width)
            || (is_labelled && width <= labels::LONG && is_permutation(&rows[0]));
        let n = self.context.n().map(|n| n as usize);
        let n = n.or(is_delimited.then_some(width));
        let mut front = match self.front {
            // In the middle of a run, a line that counts up is one more board.
            Some((known, Front::Column)) if [known, rows[0].len()] == [width; 2] => Front::Column,
            _ => labels::decide(&mut rows, n, &mut self.context)?,
        };
        for mut row in rows {
            front = front.strip(&mut row).unwrap_or(front);
            self.plain_list(row)?;
        }
        self.front = Some((width, front));
        Ok(())
    }

    /// A list whose columns reach past its length may go on in the next line.
    #[inline]
    fn plain_list(&mut self, row: Row) -> Result {
        let summary = CellSummary::of(&row);
        let is_short = row.shape == Shape::Bare && summary.largest as usize > row.len();
        match is_short || matches!(self.group, Group::Wrapped(_)) {
            true => self.wrap(row),
            false => self.accept(Draft::List(row, summary)),
        }
    }

    fn wrap(&mut self, row: Row) -> Result {
        let is_told = self.context.options.format == InputFormat::Numbers;
        let Group::Wrapped(wrapped) = &mut self.group else {
            return self.begin(Group::Wrapped(Wrapped::new(row, is_told)), Some(0));
        };
        wrapped.push(&row)?;
        if !wrapped.is_certain && wrapped.is_complete() {
            self.front = None;
            self.end_group()?;
        }
        Ok(())
    }
}
