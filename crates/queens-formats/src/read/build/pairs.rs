//! Squares given by coordinates, which show neither the board's size nor always its base.

use queens_core::{Square, memory};

use super::SMALLEST_WHOLE;
use super::context::{Context, off_board};
use super::record::Draft;
use crate::read::row::{Cell, CellSummary, Form, Row, is_number};
use crate::read::{ReadError, store};
use crate::{Base, FormatRemedy};

/// A board that is not listed row by row may be this large, unless the caller gives its size.
const MAX_SPARSE: usize = 100_000_000;
const CHESSBOARD: usize = 8;

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(super) enum Notation {
    Numbers,
    /// Two numbers, which if no more follow may be a list.
    Doubtful(Form),
    Table,
    /// A rank from the bottom and a file, both from 1.
    Chess,
}

#[derive(Debug)]
pub(super) struct Pairs {
    pub(super) line: u64,
    pub(super) notation: Notation,
    /// The base that the pairs' key prescribes.
    pub(super) base: Option<Base>,
    /// Rows and columns in turn. In a table, a column may be a mark: that row is empty.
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
            base: None,
            cells: Vec::new(),
            summaries: Default::default(),
            lines: [line; 2],
        }
    }

    pub(super) fn push(&mut self, line: u64, pair: [Cell; 2]) -> Result<(), ReadError> {
        for (axis, cell) in pair.into_iter().enumerate() {
            if is_number(cell) && cell > self.summaries[axis].largest {
                self.lines[axis] = line;
            }
            self.summaries[axis].add(&[cell]);
            store::push(&mut self.cells, cell)?;
        }
        Ok(())
    }

    pub(super) fn items(&self) -> &[[Cell; 2]] {
        self.cells.as_chunks().0
    }

    fn largest(&self) -> usize {
        self.summaries[0].largest.max(self.summaries[1].largest) as usize
    }

    fn has_zero(&self) -> bool {
        self.summaries.iter().any(|summary| summary.zeros > 0)
    }

    pub(super) fn is_complete(&self, n: Option<usize>) -> bool {
        let extent = self.summaries[0].extent().max(self.summaries[1].extent());
        self.items().len() >= n.unwrap_or(extent.max(SMALLEST_WHOLE))
    }

    /// Tells one pair from a list of two columns.
    pub(super) fn finish(self, context: &Context) -> Result<Draft, ReadError> {
        let (Notation::Doubtful(form), [_]) = (self.notation, self.items()) else {
            return Ok(Draft::Pairs(self));
        };
        let is_list = match (context.n(), form) {
            (Some(2), _) | (None, Form::Bare) => true,
            (None, _) => self.largest() <= 2,
            (Some(_), Form::Bare) if context.is_puzzle() => {
                let cause = "two numbers could be one queen's square or the top two rows' columns";
                let remedy = FormatRemedy::ReadAsPairsOrList;
                return Err(ReadError::ambiguous(self.line, cause, remedy));
            }
            (Some(_), _) => false,
        };
        Ok(match is_list {
            true => Draft::list(Row::new(self.line, self.cells, form)),
            false => Draft::Pairs(self),
        })
    }

    /// The board's size, for want of anything better.
    pub(super) fn size(&self, others: &[Pairs], context: &mut Context) -> Result<usize, ReadError> {
        let count = self.items().len();
        let all = || others.iter().chain([self]);
        let base = self
            .base
            .or(context.base())
            .filter(|_| self.notation != Notation::Chess);
        let from_zero = base.map_or(all().any(Self::has_zero), |base| base == Base::Zero);
        let extent = match all().all(|pairs| pairs.cells.is_empty()) {
            true => 0,
            false => all().map(Self::largest).max().unwrap_or(0) + usize::from(from_zero),
        };
        let is_telling =
            count >= SMALLEST_WHOLE || self.notation == Notation::Table || !context.is_puzzle();
        let fills_rows = self.summaries[0].extent() == count && self.notation != Notation::Chess;
        if count >= extent && is_telling {
            return Ok(extent);
        }
        // A queen in each of the first rows is a whole board with a slip, but only if the slip is
        // the one column that does not fit.
        let strays = self
            .items()
            .iter()
            .filter(|&&[_, column]| is_number(column) && column as usize > count);
        if fills_rows
            && count >= SMALLEST_WHOLE
            && (self.spans(count) || (!context.is_puzzle() && strays.count() == 1))
        {
            return Ok(count);
        }
        if context.is_puzzle() {
            let cause = "the squares do not show how large the board is";
            return Err(ReadError::ambiguous(
                self.line,
                cause,
                FormatRemedy::SetSize,
            ));
        }
        context.assume(
            self.line,
            "the board's size was taken from its squares",
            Some(FormatRemedy::SetSize),
        );
        let is_chess = self.notation == Notation::Chess;
        Ok(extent.max(if is_chess { CHESSBOARD } else { 0 }))
    }

    /// Whether rows and columns each reach across exactly `n`, from a base of their own.
    fn spans(&self, n: usize) -> bool {
        self.items().len() == n
            && n >= SMALLEST_WHOLE
            && self.summaries.iter().all(|summary| summary.extent() == n)
    }

    /// The squares on a board of size `n`. `all` has every set of pairs that shares their base.
    pub(super) fn squares(
        &self,
        all: &[&Pairs],
        n: usize,
        context: &mut Context,
    ) -> Result<Vec<Square>, ReadError> {
        let is_chess = self.notation == Notation::Chess;
        let bases = self.bases(all, n, context)?;
        let names = if is_chess {
            ["rank", "file"]
        } else {
            ["row", "column"]
        };
        for axis in [0, 1] {
            let (summary, base) = (self.summaries[axis], bases[axis]);
            let is_low = summary.zeros > 0 && base == Base::One;
            let is_high =
                !self.cells.is_empty() && summary.largest as usize >= n + base.first() as usize;
            if is_low || is_high {
                let (line, value) = if is_low {
                    (self.line, 0)
                } else {
                    (self.lines[axis], summary.largest)
                };
                return Err(off_board(line, names[axis], value, n, base));
            }
        }
        memory::ensure((self.items().len() * 2 * size_of::<Square>()) as u64)?;
        let square = |&[row, column]: &[Cell; 2]| {
            let row = if is_chess {
                n as u32 - row
            } else {
                row - bases[0].first()
            };
            is_number(column).then(|| Square::new(row, column - bases[1].first()))
        };
        Ok(self.items().iter().filter_map(square).collect())
    }

    fn bases(
        &self,
        all: &[&Pairs],
        n: usize,
        context: &mut Context,
    ) -> Result<[Base; 2], ReadError> {
        if self.notation == Notation::Chess || self.cells.is_empty() {
            return Ok([Base::One; 2]);
        }
        let largest = all.iter().map(|pairs| pairs.largest()).max().unwrap_or(0);
        if let Some(base) = self.base.or(context.base_for(largest, n)) {
            return Ok([base; 2]);
        }
        // A program may number the rows from 0 and print columns from 1.
        if self.spans(n) {
            return Ok(self.summaries.map(|summary| {
                if summary.zeros > 0 {
                    Base::Zero
                } else {
                    Base::One
                }
            }));
        }
        let alike = || {
            all.iter()
                .filter(|it| it.base.is_none() && it.notation != Notation::Chess)
        };
        if alike().any(|pairs| pairs.has_zero()) {
            return Ok([Base::Zero; 2]);
        }
        if !alike().any(|pairs| pairs.largest() >= n) {
            if context.is_puzzle() {
                let cause = "the pairs do not show whether they count from 0 or 1";
                return Err(ReadError::ambiguous(
                    self.line,
                    cause,
                    FormatRemedy::SetBase,
                ));
            }
            context.assume(
                self.line,
                "the pairs were read as counting from 1",
                Some(FormatRemedy::SetBaseZero),
            );
        }
        Ok([Base::One; 2])
    }
}

/// Refuses a huge size that the input only names, before anyone allocates for it.
pub(super) fn check_sparse(
    line: u64,
    n: usize,
    listed: usize,
    context: &Context,
) -> Result<(), ReadError> {
    if n <= MAX_SPARSE.max(listed) || context.options.n.is_some() {
        return Ok(());
    }
    let cause = format!(
        "n = {n} is past the limit of {MAX_SPARSE} for a board that does not list every row"
    );
    Err(ReadError::invalid(line, cause))
}
