//! The parts of one problem, which may come in any order: queens, blocked squares and diagonals.

use queens_core::{BoardError, Diagonal, PartialBoard, Square, memory};

use super::context::Context;
use super::list;
use super::pairs::{Notation, Pairs, check_sparse};
use crate::read::ReadError;
use crate::read::key::Key;
use crate::read::row::{Cell, CellSummary, Row};
use crate::{Base, FormatRemedy, Position};

/// Queens as they were written, before size and base are settled.
#[derive(Debug)]
pub(super) enum Draft {
    List(Row, CellSummary),
    Pairs(Pairs),
    Drawn(u64, PartialBoard),
}

impl Draft {
    pub(super) fn list(row: Row) -> Self {
        let summary = CellSummary::of(&row.cells);
        Self::List(row, summary)
    }

    pub(super) fn drawn(
        line: u64,
        n: u32,
        queens: Vec<Square>,
        blocked: Vec<Square>,
    ) -> Result<Self, ReadError> {
        let board = PartialBoard::new(n).with_queens(queens);
        let board = board.and_then(|board| board.with_blocked(blocked));
        Ok(Self::Drawn(line, board.map_err(at(line))?))
    }

    pub(super) fn line(&self) -> u64 {
        match self {
            Self::List(row, _) => row.line,
            Self::Pairs(pairs) => pairs.line,
            Self::Drawn(line, _) => *line,
        }
    }
}

/// A diagonal as it was written.
#[derive(Clone, Copy, Debug)]
enum Excluded {
    Numbered(Diagonal),
    Sum(i64),
    Difference(i64),
}

#[derive(Debug, Default)]
pub(super) struct Record {
    held: Option<Draft>,
    blocked: Vec<Pairs>,
    excluded: Vec<(u64, Excluded)>,
    /// The line and the value of CSPLib's `numdiags`.
    pub(super) diagonal_count: Option<(u64, u32)>,
    /// The line of the first restriction, until a board has taken the restrictions on.
    unused_since: Option<u64>,
    has_boards: bool,
    had_restrictions: bool,
}

impl Record {
    pub(super) fn hold(&mut self, key: Key, mut draft: Draft) {
        if let (Key::Init, Draft::Pairs(pairs)) = (key, &mut draft) {
            pairs.base = Some(Base::Zero);
        }
        self.held = Some(draft);
    }

    pub(super) fn restrict(&mut self, key: Key, draft: Draft) -> Result<(), ReadError> {
        let line = draft.line();
        self.unused_since.get_or_insert(line);
        let Draft::Pairs(mut pairs) = draft else {
            let cause = "blocked squares and excluded diagonals must be given as pairs";
            return Err(ReadError::invalid(line, cause));
        };
        if key == Key::Diags {
            return pairs.items().iter().try_for_each(|&[index, kind]| {
                let diagonal = match kind {
                    0 => Diagonal::Falling(index.into()),
                    1 => Diagonal::Rising(index.into()),
                    _ => {
                        return Err(ReadError::invalid(
                            line,
                            format!("a diagonal's kind is 0 or 1, not {kind}"),
                        ));
                    }
                };
                self.add_diagonal(line, Excluded::Numbered(diagonal))
            });
        }
        pairs.base = (key == Key::Blocks).then_some(Base::One);
        self.add_blocked(pairs)
    }

    pub(super) fn block(&mut self, line: u64, pair: [Cell; 2]) -> Result<(), ReadError> {
        let mut pairs = Pairs::new(line, Notation::Table);
        pairs.push(line, pair)?;
        self.restrict(Key::Blocked, Draft::Pairs(pairs))
    }

    pub(super) fn exclude(&mut self, line: u64, key: Key, value: i64) -> Result<(), ReadError> {
        self.unused_since.get_or_insert(line);
        let kind = if key == Key::Sums {
            Excluded::Sum
        } else {
            Excluded::Difference
        };
        self.add_diagonal(line, kind(value))
    }

    /// The board that was waiting for more parts.
    #[inline]
    pub(super) fn release(&mut self, context: &mut Context) -> Result<Option<Position>, ReadError> {
        let held = self.held.take();
        held.map(|draft| self.resolve(draft, context)).transpose()
    }

    /// The last board, which may be restrictions alone.
    pub(super) fn finish(mut self, context: &mut Context) -> Result<Option<Position>, ReadError> {
        if let (None, Some(line)) = (&self.held, self.unused_since) {
            if self.has_boards {
                let cause =
                    "restrictions must come before their board, unless it has a label: \"queens:\"";
                return Err(ReadError::invalid(line, cause));
            }
            self.held = Some(Draft::Pairs(Pairs::new(line, Notation::Numbers)));
        }
        self.release(context)
    }

    pub(super) fn resolve(
        &mut self,
        draft: Draft,
        context: &mut Context,
    ) -> Result<Position, ReadError> {
        let line = draft.line();
        let is_restricted = !self.blocked.is_empty() || !self.excluded.is_empty();
        if self.had_restrictions && !is_restricted {
            let cause = "blocked squares and diagonals belong to one board, and this is another";
            return Err(ReadError::invalid(line, cause));
        }
        let position = self.combine(draft, is_restricted, context);
        self.blocked.clear();
        self.excluded.clear();
        (self.unused_since, self.has_boards, self.had_restrictions) = (None, true, is_restricted);
        position
    }

    fn combine(
        &self,
        draft: Draft,
        is_restricted: bool,
        context: &mut Context,
    ) -> Result<Position, ReadError> {
        let line = draft.line();
        let mut all: Vec<&Pairs> = self.blocked.iter().collect();
        let position = match draft {
            Draft::List(row, summary) => list::resolve(row, summary, context)?,
            Draft::Drawn(_, board) => {
                context.check_size(line, board.n() as usize)?;
                board.into()
            }
            Draft::Pairs(pairs) => {
                let n = match context.n() {
                    Some(n) => n as usize,
                    None if !self.excluded.is_empty() => {
                        return Err(ReadError::ambiguous(
                            line,
                            "the input does not say what n is",
                            FormatRemedy::SetSize,
                        ));
                    }
                    None => pairs.size(&self.blocked, context)?,
                };
                check_sparse(line, n, pairs.items().len(), context)?;
                all.push(&pairs);
                let queens = pairs.squares(&all, n, context)?;
                let board = PartialBoard::new(n as u32)
                    .with_queens(queens)
                    .map_err(at(line))?;
                return self.restricted(board, &all, context);
            }
        };
        match is_restricted {
            true => self.restricted(position.into_partial(), &all, context),
            false => Ok(position),
        }
    }

    fn restricted(
        &self,
        mut board: PartialBoard,
        all: &[&Pairs],
        context: &mut Context,
    ) -> Result<Position, ReadError> {
        let n = board.n();
        for pairs in &self.blocked {
            let squares = pairs.squares(all, n as usize, context)?;
            board = board.with_blocked(squares).map_err(at(pairs.line))?;
        }
        let found = self.excluded.len();
        if let Some((line, count)) = self
            .diagonal_count
            .filter(|&(_, count)| count as usize != found)
        {
            let cause = format!("numdiags is {count}, but {found} diagonals are listed");
            return Err(ReadError::invalid(line, cause));
        }
        let first = i64::from(context.base().unwrap_or_default().first());
        let diagonal = |&(line, excluded): &(u64, Excluded)| {
            let (value, shift, kind): (_, _, fn(u64) -> Diagonal) = match excluded {
                Excluded::Numbered(diagonal) => return Ok(diagonal),
                Excluded::Sum(sum) => (sum, -2 * first, Diagonal::Rising),
                Excluded::Difference(by) => (by, i64::from(n) - 1, Diagonal::Falling),
            };
            let index = value.saturating_add(shift);
            let is_on_board = (0..2 * i64::from(n) - 1).contains(&index);
            is_on_board.then(|| kind(index as u64)).ok_or_else(|| {
                ReadError::invalid(line, format!("the {n} × {n} board has no diagonal {value}"))
            })
        };
        let diagonals: Vec<Diagonal> = self
            .excluded
            .iter()
            .map(diagonal)
            .collect::<Result<_, _>>()?;
        let line = self.excluded.first().map_or(0, |&(line, _)| line);
        Ok(board.with_excluded(diagonals).map_err(at(line))?.into())
    }

    /// Sets that are written alike are kept as one.
    fn add_blocked(&mut self, pairs: Pairs) -> Result<(), ReadError> {
        let kind = |pairs: &Pairs| (pairs.base, pairs.notation == Notation::Chess);
        match self
            .blocked
            .iter_mut()
            .find(|old| kind(old) == kind(&pairs))
        {
            Some(old) => pairs
                .items()
                .iter()
                .try_for_each(|&pair| old.push(pairs.line, pair))?,
            None => self.blocked.push(pairs),
        }
        Ok(())
    }

    fn add_diagonal(&mut self, line: u64, diagonal: Excluded) -> Result<(), ReadError> {
        if self.excluded.len() == self.excluded.capacity() {
            memory::ensure(2 * size_of_val(&self.excluded[..]) as u64)?;
        }
        self.excluded.push((line, diagonal));
        Ok(())
    }
}

fn at(line: u64) -> impl Fn(BoardError) -> ReadError {
    move |error| ReadError::invalid(line, error.to_string())
}
