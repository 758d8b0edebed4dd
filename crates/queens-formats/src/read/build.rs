//! The second stage of reading text: from rows of cells to boards.
//!
//! A row alone may not show what it is: `0 1 0 0` may be a list or start a matrix. Rows of one
//! kind therefore wait in a [`Group`] until something ends it. A group's result joins the
//! [`Record`], where a size, a base or blocked squares may still follow.

mod context;
mod grid;
mod group;
mod list;
mod marks;
mod pairs;
mod record;
mod singles;
mod wrapped;

use std::collections::VecDeque;

use queens_core::Square;

pub(super) use self::context::Context;
use self::group::Group;
use self::pairs::{Notation, Pairs};
use self::record::{Draft, Record};
use super::key::Key;
use super::row::{Cell, Form, Row};
use super::{Purpose, ReadError, ReadOptions};
use crate::Position;

/// No board of 2 or 3 rows is a solution, so a group that small is not taken to be complete.
const SMALLEST_WHOLE: usize = 4;

/// A line that ends a group only if the group is complete.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(super) enum Pause {
    Blank,
    /// A border, a line of labels or a comment.
    Rule,
    /// The line under a Markdown table's header.
    HeaderRule,
}

#[derive(Debug)]
pub(super) struct Builder {
    pub(super) context: Context,
    key: Key,
    group: Group,
    record: Record,
    ready: VecDeque<Position>,
    has_delivered: bool,
    /// What the input stands for if it turns out to hold no other board.
    fallback: Option<(Context, Draft)>,
    /// The size of the grid just above, whose column labels may follow.
    grid_above: Option<usize>,
    /// Lists of this length start with their own number.
    numbered_width: Option<usize>,
}

impl Builder {
    pub(super) fn new(options: ReadOptions) -> Self {
        Self {
            context: Context::new(options),
            key: Key::Other,
            group: Group::None,
            record: Record::default(),
            ready: VecDeque::new(),
            has_delivered: false,
            fallback: None,
            grid_above: None,
            numbered_width: None,
        }
    }

    pub(super) fn take(&mut self) -> Option<Position> {
        self.ready.pop_front()
    }

    /// What the rows that come now stand under.
    pub(super) fn key(&self) -> Key {
        self.key
    }

    /// Ends the group, and puts what follows under `key`.
    pub(super) fn title(&mut self, key: Key) -> Result<(), ReadError> {
        self.end_group()?;
        (self.key, self.grid_above) = (key, None);
        Ok(())
    }

    /// A size, a base or a number of diagonals, on a line of its own or in an object.
    pub(super) fn setting(
        &mut self,
        line: u64,
        key: Key,
        value: &str,
        is_own_line: bool,
    ) -> Result<(), ReadError> {
        if is_own_line {
            self.title(Key::Other)?;
        }
        let value = context::setting(line, key, value)?;
        match key {
            Key::Size => {
                if self.context.declared_n.is_some() {
                    self.end_object()?;
                }
                self.context.declare_size(line, value)?;
                if is_own_line && self.context.options.purpose == Purpose::Complete {
                    self.offer_empty_board(line);
                }
            }
            Key::Base => self.context.declare_base(value),
            _ => self.record.diagonal_count = Some((line, value)),
        }
        Ok(())
    }

    pub(super) fn expect_numbered_lists(&mut self, width: usize) {
        self.numbered_width = Some(width);
    }

    /// A queen whose row and column were named as such.
    pub(super) fn pair(&mut self, line: u64, pair: [Cell; 2]) -> Result<(), ReadError> {
        self.add_pair(line, pair, Notation::Numbers)
    }

    pub(super) fn square(&mut self, line: u64, square: [Cell; 2]) -> Result<(), ReadError> {
        self.add_pair(line, square, Notation::Chess)
    }

    /// A table's record, whose column may be empty.
    pub(super) fn record(
        &mut self,
        line: u64,
        pair: [Cell; 2],
        is_blocked: bool,
    ) -> Result<(), ReadError> {
        if is_blocked {
            return self.record.block(line, pair);
        }
        self.add_pair(line, pair, Notation::Table)
    }

    /// An excluded diagonal, by the sum or the difference that the key names.
    pub(super) fn diagonal(&mut self, line: u64, value: i64) -> Result<(), ReadError> {
        self.record.exclude(line, self.key, value)
    }

    /// A board that needs no more interpreting.
    pub(super) fn placed(
        &mut self,
        line: u64,
        n: u32,
        queens: Vec<Square>,
    ) -> Result<(), ReadError> {
        self.end_group()?;
        self.deliver(Draft::drawn(line, n, queens, Vec::new())?)
    }

    pub(super) fn empty_board(&mut self, line: u64) -> Result<(), ReadError> {
        self.end_group()?;
        self.deliver(Draft::Pairs(Pairs::new(line, Notation::Table)))
    }

    /// `[]` is a board without queens only where one board is expected. Elsewhere it lists none.
    pub(super) fn empty_brackets(&mut self, line: u64, is_nested: bool) -> Result<(), ReadError> {
        let is_one_board = matches!(self.key, Key::Queens | Key::Columns | Key::Init);
        if is_one_board || is_nested || self.key.is_restriction() {
            self.empty_board(line)?;
        }
        Ok(())
    }

    pub(super) fn offer_empty_board(&mut self, line: u64) {
        self.offer(Draft::Pairs(Pairs::new(line, Notation::Table)));
    }

    pub(super) fn offer_one_queen(&mut self, line: u64) {
        self.offer(Draft::list(Row::new(line, vec![1], Form::Nested)));
    }

    /// Ends everything that belongs to one size and one set of restrictions.
    pub(super) fn end_object(&mut self) -> Result<(), ReadError> {
        self.end_group()?;
        let last = std::mem::take(&mut self.record).finish(&mut self.context)?;
        self.emit(last);
        self.context.forget_declarations();
        Ok(())
    }

    pub(super) fn finish(&mut self) -> Result<(), ReadError> {
        self.end_object()?;
        if let Some((mut context, draft)) = self.fallback.take().filter(|_| !self.has_delivered) {
            let line = draft.line();
            let position = Record::default().resolve(draft, &mut context)?;
            if position.n() == 0 {
                self.context.note(
                    line,
                    "there are no rows, so this was read as the empty board",
                );
            }
            self.emit(Some(position));
        }
        Ok(())
    }

    fn offer(&mut self, draft: Draft) {
        self.fallback = Some((self.context.clone(), draft));
    }

    fn deliver(&mut self, draft: Draft) -> Result<(), ReadError> {
        let shows_blocked = matches!(&draft, Draft::Drawn(_, board) if !board.blocked().is_empty());
        if self.key.is_restriction() && !shows_blocked {
            return self.record.restrict(self.key, draft);
        }
        if self.key == Key::Unknown && self.context.is_puzzle() && matches!(draft, Draft::Pairs(_))
        {
            self.context.note(
                draft.line(),
                "pairs under an unknown name were read as queens",
            );
        }
        let earlier = self.record.release(&mut self.context)?;
        self.emit(earlier);
        let is_named = matches!(self.key, Key::Queens | Key::Columns | Key::Init);
        if is_named || matches!(draft, Draft::Pairs(_)) {
            self.record.hold(self.key, draft);
        } else {
            let position = self.record.resolve(draft, &mut self.context)?;
            self.emit(Some(position));
        }
        Ok(())
    }

    fn emit(&mut self, position: Option<Position>) {
        if let Some(position) = position {
            self.has_delivered = true;
            self.ready.push_back(position);
        }
    }
}
