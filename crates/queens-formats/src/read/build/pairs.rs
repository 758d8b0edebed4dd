//! Squares given by coordinates, which show neither the board's size nor always its base.

use queens_core::{PartialBoard, Square, memory};

use super::context::{Context, SMALLEST_WHOLE, off_board};
use super::draft::{Draft, at};
use crate::Base;
use crate::FormatRemedy::{OverrideSize, SetBaseZero};
use crate::read::name::{COLUMN, ROW};
use crate::read::row::{CellSummary, counts_up, is_number, is_permutation};
use crate::read::{Cell, Name, Result, Row, Shape, refuse, store};

/// A board that is not listed row by row may be this large, unless the caller gives its size.
const MAX_SPARSE: usize = 100_000_000;
const CHESSBOARD: usize = 8;

const OWN_SIZE: &str = "the board's size was taken from its squares";
const FROM_ONE: &str = "the pairs were read as counting from 1";
const TWICE: &str = "a square that is listed twice was read as one queen";
const AS_SQUARE: &str = "the first line could be the size and a count, and was read as a square";
const AS_CSPLIB: &str = "a CSPLib file counts init from 0 and blocks from 1, whatever the base";

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(in crate::read) enum Notation {
    Numbers,
    /// Two numbers, which if no more follow may be a list.
    Doubtful(Shape),
    /// Records, which only a title ends.
    Table,
    /// An index and its value, on lines or as an object's keys.
    Variables,
    Keys,
    /// A rank from the bottom and a file, both from 1.
    Chess,
}

impl Notation {
    pub(super) fn is_tabular(self) -> bool {
        matches!(self, Self::Table | Self::Keys)
    }
}

#[derive(Debug)]
pub(in crate::read) struct Pairs {
    pub(super) line: u64,
    pub(super) notation: Notation,
    /// The base that CSPLib has for the pairs' name, and whether the file is one of CSPLib's.
    pub(super) convention: Option<(Base, bool)>,
    /// Rows and columns in turn. A column may be a mark: the row exists, and has no queen there.
    cells: Vec<Cell>,
    summaries: [CellSummary; 2],
    /// The line of the largest row, and of the largest column.
    lines: [u64; 2],
}

impl Pairs {
    pub(super) fn new(line: u64, notation: Notation) -> Self {
        Self {
            line,
            notation,
            convention: None,
            cells: Vec::new(),
            summaries: Default::default(),
            lines: [line; 2],
        }
    }

    /// Parallel lists.
    pub(super) fn zip(rows: &Row, columns: &Row) -> Result<Self> {
        let (line, rows) = (rows.line.max(columns.line), rows.unpadded());
        let has_spare = columns.iter().skip(rows.len()).any(|&it| is_number(it));
        if columns.len() < rows.len() || has_spare || !rows.iter().all(|&row| is_number(row)) {
            refuse!(line => "the list of rows and the list of columns do not match");
        }
        let mut pairs = Self::new(line, Notation::Numbers);
        for (&row, &column) in rows.iter().zip(columns.iter()) {
            pairs.push(line, [row, column])?;
        }
        Ok(pairs)
    }

    pub(super) fn push(&mut self, line: u64, pair: [Cell; 2]) -> Result {
        for (axis, cell) in pair.into_iter().enumerate() {
            if is_number(cell) && cell > self.summaries[axis].largest {
                self.lines[axis] = line;
            }
            self.summaries[axis].add(&[cell]);
        }
        Ok(store::extend(&mut self.cells, &pair)?)
    }

    pub(super) fn items(&self) -> &[[Cell; 2]] {
        self.cells.as_chunks().0
    }

    fn along(&self, axis: usize) -> impl Iterator<Item = Cell> {
        self.items().iter().map(move |pair| pair[axis])
    }

    pub(super) fn len(&self) -> usize {
        self.items().len()
    }

    pub(super) fn is_chess(&self) -> bool {
        self.notation == Notation::Chess
    }

    /// The smallest board that has room for the pairs.
    pub(super) fn extent(&self) -> usize {
        self.summaries[0].extent().max(self.summaries[1].extent())
    }

    fn largest(&self) -> usize {
        self.summaries[0].largest.max(self.summaries[1].largest) as usize
    }

    fn has_zero(&self) -> bool {
        self.summaries.iter().any(|summary| summary.zeros > 0)
    }

    pub(super) fn is_complete(&self, n: Option<u32>) -> bool {
        // Zeros and ones may be the first of the variables for all the squares.
        let are_bits = self.summaries[COLUMN].largest == 1 && self.summaries[COLUMN].zeros > 2;
        !are_bits && self.len() >= n.map_or(self.extent().max(SMALLEST_WHOLE), |n| n as usize)
    }

    /// What the pairs under `name` are: squares, a short list, or one variable for each square.
    pub(super) fn finish(self, name: &Name, context: &mut Context) -> Result<Draft> {
        let (line, is_puzzle, is_on_axis) = (self.line, context.is_puzzle(), name.axis.is_some());
        let is_fixed = name.role.is_restriction() || name.csplib.is_some();
        let cells = match (self.notation, self.items(), context.n()) {
            _ if !is_on_axis && (is_fixed || context.is_for_blocking()) => None,
            // pandas writes a column of a table as `{"0": 2, "1": 4}`.
            (notation, ..) if notation.is_tabular() && is_on_axis && counts_up(self.along(ROW)) => {
                Some(self.along(COLUMN).collect())
            }
            (Notation::Doubtful(Shape::Bare), [pair], None)
            | (Notation::Doubtful(_), [pair], Some(2)) => Some(pair.to_vec()),
            (Notation::Doubtful(_), [pair], _) if is_on_axis => Some(pair.to_vec()),
            (Notation::Doubtful(_), [pair @ [0..=2, 0..=2]], None) => Some(pair.to_vec()),
            (Notation::Doubtful(Shape::Bare), [_], _) if is_puzzle => {
                let cause = "two numbers could be one queen's square or the top two rows' columns";
                refuse!(line => "{cause}"; ReadAsPairsOrList);
            }
            (Notation::Doubtful(Shape::Bare), [[size, count], others @ ..], n)
                if is_puzzle && n == Some(*size) && *count as usize == others.len() =>
            {
                context.note(line, AS_SQUARE);
                None
            }
            (.., n) if self.are_bits(n) => return self.unflatten(),
            _ => None,
        };
        let as_list = |cells| Draft::list(Row::new(line, cells, Shape::Bracketed));
        Ok(cells.map_or(Draft::Pairs(self), as_list))
    }

    /// Whether the second numbers are too many zeros and ones to be columns, and the first reach
    /// past the rows of a board that has these queens.
    fn are_bits(&self, n: Option<u32>) -> bool {
        let [indices, values] = self.summaries;
        let ones = self.len() - (values.zeros + values.marks) as usize;
        let is_past = indices.extent() > n.map_or(2 * ones, |n| n as usize);
        let fewest = match self.notation {
            Notation::Variables | Notation::Keys => 2,
            Notation::Doubtful(Shape::Bare) => SMALLEST_WHOLE.pow(2),
            _ => return false,
        };
        values.largest == 1 && self.len() >= fewest && is_past
    }

    /// The board of variables that number its squares row by row.
    fn unflatten(&self) -> Result<Draft> {
        let (n, first) = (self.len().isqrt(), self.along(ROW).min().unwrap_or(0));
        let is_each_once = is_permutation(&Vec::from_iter(self.along(ROW)));
        if n * n != self.len() || n < SMALLEST_WHOLE || !is_each_once {
            let cause = "these values are 0 or 1, and not one for each square of a board";
            refuse!(self.line => "{cause}; list them all, or name each as in x_ROW_COLUMN");
        }
        let square = |index: Cell| Square::new(index / n as u32, index % n as u32);
        let queens = self.items().iter().filter(|pair| pair[1] == 1);
        let queens = queens.map(|pair| square(pair[0] - first));
        Draft::position(self.line, n as u32, queens.collect())
    }

    /// The board with these queens. `all` has every set of pairs that shares their base.
    pub(super) fn resolve(&self, all: &[&Pairs], context: &mut Context) -> Result<PartialBoard> {
        let n = context.n().map(|n| Ok(n as usize));
        let n = n.unwrap_or_else(|| self.guess_size(all, context))?;
        // A huge size that the input only names is refused before anyone allocates.
        if n > MAX_SPARSE.max(self.len()) && context.options.n.is_none() {
            let limit = format!("{MAX_SPARSE} for a board that does not list every row");
            refuse!(self.line => "n = {n} is past the limit of {limit}");
        }
        let queens = self.squares(all, n as u32, context)?;
        let (listed, board) = (queens.len(), PartialBoard::new(n as u32));
        let board = board.with_queens(queens).map_err(at(self.line))?;
        if board.queens().len() < listed {
            context.note(self.line, TWICE);
        }
        Ok(board)
    }

    fn guess_size(&self, all: &[&Pairs], context: &mut Context) -> Result<usize> {
        let (count, is_puzzle) = (self.len(), context.is_puzzle());
        let base = self.convention.map(|(base, _)| base).or(context.base());
        let from_zero = match base.filter(|_| !self.is_chess()) {
            Some(base) => base == Base::Zero,
            None => all.iter().any(|pairs| pairs.has_zero()),
        };
        let extent = all.iter().map(|it| it.largest()).max().unwrap_or(0) + usize::from(from_zero);
        let is_enough = count >= SMALLEST_WHOLE;
        if count >= extent && (is_enough || self.notation.is_tabular() || !is_puzzle) {
            return Ok(extent);
        }
        // A queen in each of the first rows is a whole board with a slip, but only if the slip is
        // the one column that does not fit.
        let strays = (self.along(COLUMN)).filter(|&it| is_number(it) && it as usize > count);
        let fills_rows = self.summaries[ROW].extent() == count && !self.is_chess() && is_enough;
        if fills_rows && (self.spans(count) || (!is_puzzle && strays.count() == 1)) {
            return Ok(count);
        }
        if is_puzzle {
            refuse!(self.line => "the squares do not show how large the board is"; SetSize);
        }
        context.assume(self.line, (OWN_SIZE, Some(OverrideSize)));
        context.suspects.is_size_open = true;
        Ok(extent.max(if self.is_chess() { CHESSBOARD } else { 0 }))
    }

    /// Whether rows and columns each reach across exactly `n`, from a base of their own.
    fn spans(&self, n: usize) -> bool {
        self.len() == n && n >= SMALLEST_WHOLE && self.summaries.map(CellSummary::extent) == [n; 2]
    }

    /// The squares on a board of size `n`.
    pub(super) fn squares(&self, all: &[&Pairs], n: u32, to: &mut Context) -> Result<Vec<Square>> {
        if self.cells.is_empty() {
            return Ok(Vec::new());
        }
        let (mut bases, mut names) = ([Base::One; 2], ["rank", "file"]);
        if !self.is_chess() {
            (bases, names) = (self.bases(all, n as usize, to)?, ["row", "column"]);
            to.used_base.get_or_insert(bases[COLUMN]);
        }
        for axis in [ROW, COLUMN] {
            let (CellSummary { largest, zeros, .. }, base) = (self.summaries[axis], bases[axis]);
            if zeros > 0 && base == Base::One {
                off_board(self.line, names[axis], 0, n as usize, base)?;
            }
            if u64::from(largest) >= u64::from(n) + u64::from(base.first()) {
                off_board(self.lines[axis], names[axis], largest, n as usize, base)?;
            }
        }
        memory::ensure((self.len() * 2 * size_of::<Square>()) as u64)?;
        let [top, left] = bases.map(Base::first);
        let square = |&[row, column]: &[Cell; 2]| {
            let row = if self.is_chess() { n - row } else { row - top };
            is_number(column).then(|| Square::new(row, column - left))
        };
        Ok(self.items().iter().filter_map(square).collect())
    }

    fn bases(&self, all: &[&Pairs], n: usize, context: &mut Context) -> Result<[Base; 2]> {
        let alike = || (all.iter()).filter(|it| it.convention.is_none() && !it.is_chess());
        let largest = alike().map(|pairs| pairs.largest()).max().unwrap_or(0);
        let fits = |base: &Base| match base {
            Base::Zero => self.largest() < n,
            Base::One => !self.has_zero(),
        };
        let own_base = |numbers: CellSummary| Base::starting_at_zero(numbers.zeros > 0);
        let base = match (self.convention, context.base_for(largest, n)) {
            (Some((usual, true)), told) => {
                if fits(&usual) && told.filter(fits).is_some_and(|told| told != usual) {
                    context.note(self.line, AS_CSPLIB);
                }
                [usual].into_iter().chain(told).find(fits).unwrap_or(usual)
            }
            (Some((usual, false)), told) => {
                let mut choices = told.into_iter().chain([usual, Base::Zero, Base::One]);
                choices.find(fits).unwrap_or(usual)
            }
            (None, Some(told)) => told,
            // A program may number the rows from 0 and print columns from 1.
            _ if self.spans(n) => return Ok(self.summaries.map(own_base)),
            _ if alike().any(|pairs| pairs.has_zero()) => Base::Zero,
            _ if largest >= n => Base::One,
            _ if context.is_puzzle() => {
                refuse!(self.line => "the pairs do not show whether they count from 0 or 1"; SetBase)
            }
            _ => {
                context.assume(self.line, (FROM_ONE, Some(SetBaseZero)));
                Base::One
            }
        };
        Ok([base; 2])
    }
}
