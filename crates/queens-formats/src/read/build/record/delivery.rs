//! Giving a draft the meaning of its name: queens, restrictions, or half of two parallel lists.

use queens_core::Board;

use super::{Context, Draft, Pairs, Record};
use crate::InputFormat;
use crate::read::build::grid::AS_LABELS;
use crate::read::name::{Axis, ROW};
use crate::read::row::counts_up;
use crate::read::{Binding, Name, Result, Role, Row, Shape, refuse};

impl Record {
    /// Joins a list of rows to a list of columns, and delivers anything else.
    #[inline]
    pub(crate) fn accept(&mut self, draft: Draft, name: &Name, to: &mut Context) -> Result {
        let is_other_half = |(axis, half, _): &mut (Axis, Row, Name)| match (&draft, name.axis) {
            (Draft::List(..), Some(other)) => other != *axis,
            // The upper line of a table that lies on its side.
            (Draft::List(row, _), None) => {
                *axis == ROW && row.len() == half.len() && counts_up(half.iter().copied())
            }
            _ => false,
        };
        // pandas puts the labels of a matrix under "columns".
        let is_header = |(_, half, _): &mut (Axis, Row, Name)| {
            let is_as_wide =
                matches!(&draft, Draft::Drawn(_, it, _) if it.n() as usize == half.len());
            is_as_wide && counts_up(half.iter().copied())
        };
        if let Some((_, labels, _)) = self.half.take_if(is_header) {
            to.header(labels.line, Some(AS_LABELS));
        }
        match (self.half.take_if(is_other_half), draft, name.axis) {
            (Some((axis, half, name)), Draft::List(other, _), _) => {
                to.ledger.data(half.line, "one of two parallel lists");
                let pairs = match axis {
                    ROW => Pairs::zip(&half, &other)?,
                    _ => Pairs::zip(&other, &half)?,
                };
                self.deliver(Draft::Pairs(pairs), &name, to)
            }
            (_, Draft::List(row, _), Some(axis)) if row.shape != Shape::Nested => {
                self.end_half(to)?;
                self.half = Some((axis, row, name.clone()));
                self.release(to)
            }
            (_, draft, _) => (self.end_half(to)).and_then(|()| self.deliver(draft, name, to)),
        }
    }

    /// A list of columns, or of rows, that has no other half is a board by itself.
    #[inline]
    pub(super) fn end_half(&mut self, context: &mut Context) -> Result {
        let Some((axis, row, mut name)) = self.half.take() else {
            return Ok(());
        };
        if axis == ROW && self.boards > 0 && row.len() > 3 && counts_up(row.iter().copied()) {
            refuse!(row.line => "these rows have no list that is called \"columns\"");
        }
        if matches!(name.role, Role::Unnamed | Role::Unknown | Role::Boards) {
            name.role = Role::Queens;
        }
        match row.is_empty() {
            true => self.deliver(Draft::no_queens(row.line), &name, context),
            false => self.deliver(Draft::list(row), &name, context),
        }
    }

    pub(super) fn deliver(&mut self, draft: Draft, name: &Name, context: &mut Context) -> Result {
        if name.role == Role::Statistic {
            context.ledger.data(draft.line(), name.role.meaning());
            return Ok(());
        }
        let is_for_blocking = context.is_for_blocking();
        // A title may only mention blocked squares.
        let is_mention =
            || name.binding == Binding::Title && (draft.is_marked() || !context.is_puzzle());
        let is_restriction = match &draft {
            Draft::Pairs(_) => name.role.is_restriction() || is_for_blocking,
            Draft::Drawn(_, board, _) if !board.blocked().is_empty() => false,
            _ => name.role.is_restriction() && !is_for_blocking && !is_mention(),
        };
        if !self.lone.has(2) {
            self.keep_one(context);
        }
        if let Some((line, n)) = self.lone.explain(&draft, self.boards, context)? {
            self.end(context)?;
            context.declare_size(line, n)?;
        }
        if is_restriction {
            self.restrict(draft, name, context)?;
            return match context.options.is_one_per_line && name.role == Role::Unnamed {
                true => self.end(context),
                false => Ok(()),
            };
        }
        let is_unknown = !name.role.is_understood() || name.role.is_setting();
        if is_unknown && !is_for_blocking && !is_evident(&draft, name, context) {
            let name = name.quoted.as_deref().unwrap_or("the name");
            let doubt = "whether these are queens or blocked squares";
            refuse!(draft.line() => "{name} does not say {doubt}"; NameSquares);
        }
        self.bare_size = None;
        self.add(draft, name, context)
    }

    /// A 1 above the first list that has turned out to be no serial number is a board.
    #[inline]
    pub(super) fn keep_one(&mut self, context: &mut Context) {
        if let Some(line) = self.lone.one.take() {
            let reading = "the 1 above the first list was read as a board with one queen";
            context.note(line, reading);
            let board = Board::new(vec![0]).expect("the column is on the board");
            self.ready.push_front((board.into(), None, 0));
            (self.boards, self.lone.serial) = (self.boards + 1, None);
        }
    }
}

/// Under a name that is not understood, data must show by itself that it is queens.
fn is_evident(draft: &Draft, name: &Name, context: &Context) -> bool {
    let is_label = name.binding != Binding::Key && !context.is_puzzle();
    let is_denied = (name.role, name.binding) == (Role::Unclear, Binding::Label);
    match draft {
        _ if name.role == Role::Unknown && context.options.format != InputFormat::Auto => true,
        Draft::Pairs(pairs) => is_label && pairs.is_complete(context.n()) && !is_denied,
        _ => is_label || draft.is_marked(),
    }
}
