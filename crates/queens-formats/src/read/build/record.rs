//! The parts of one problem, which may come in any order: queens, blocked squares and diagonals.

mod delivery;

use std::collections::VecDeque;

use queens_core::PartialBoard;

use super::columns;
use super::context::{Context, Declared};
use super::draft::{Draft, at};
use super::lone::Lone;
use super::pairs::Pairs;
use super::restrictions::Restrictions;
use crate::read::name::Axis;
use crate::read::{Binding, Name, Result, Role, Row, Shape, Summary, refuse};
use crate::{Base, Position};

#[derive(Debug, Default)]
pub(in crate::read) struct Record {
    /// A list of rows or of columns, which the other may follow.
    half: Option<(Axis, Row, Name)>,
    pub(super) lone: Lone,
    /// A board that more parts may follow.
    held: Option<Draft>,
    /// It has a queen in every row, and blocked squares came before its end.
    is_held_finished: bool,
    pub(in crate::read) restrictions: Restrictions,
    /// Whether the latest board of this record had restrictions.
    was_restricted: Option<bool>,
    /// The line of a size that nothing has used yet.
    pub(super) bare_size: Option<u64>,
    /// A board only if the input holds no other, with what had been declared for it.
    fallback: Option<(Declared, Draft)>,
    /// Finished boards, each with its base and the lines without an answer above it.
    ready: VecDeque<(Position, Option<Base>, u64)>,
    /// These count through the whole input.
    boards: u64,
    pub(in crate::read) unanswered: u64,
    is_last_whole: bool,
}

impl Record {
    #[inline]
    pub(in crate::read) fn take(&mut self, summary: &mut Summary) -> Option<Position> {
        let is_settled = self.lone.one.is_none();
        let (position, base, unanswered) = is_settled.then(|| self.ready.pop_front())??;
        summary.unanswered = unanswered;
        summary.add_base(base);
        Some(position)
    }

    pub(in crate::read) fn offer(&mut self, draft: Draft, context: &Context) {
        self.fallback = Some((context.declared, draft));
    }

    /// The whole input is the text for n = 0.
    pub(in crate::read) fn offer_empty_board(&mut self) {
        let mut declared = Declared::default();
        declared.n = Some(0);
        self.fallback = Some((declared, Draft::no_queens(1)));
    }

    fn is_blank(&self) -> bool {
        self.held.is_none() && self.restrictions.line.is_none() && self.was_restricted.is_none()
    }

    /// A title that a whole problem has already had begins the next.
    pub(super) fn begin_part(&mut self, role: Role, context: &mut Context) -> Result {
        let (are_many, is_held) = (context.options.is_one_per_line, self.held.is_some());
        let is_restricted = self.restrictions.line.is_some();
        match role {
            Role::Queens | Role::Boards if is_restricted && is_held => self.release(context),
            Role::Boards if are_many => self.release_restrictions(context),
            Role::Blocked if are_many && !self.restrictions.blocked.is_empty() => {
                self.release(context)
            }
            _ => Ok(()),
        }
    }

    /// Adds a board. One with a name of its own waits for the parts that may follow it.
    #[inline]
    fn add(&mut self, mut draft: Draft, name: &Name, context: &mut Context) -> Result {
        self.release(context)?;
        self.boards += 1;
        let (number, form) = (self.boards, draft.form());
        (context.ledger).data(draft.line(), format_args!("board {number}: {form}"));
        self.is_last_whole = !context.is_puzzle();
        if let Draft::Pairs(pairs) = &mut draft {
            pairs.convention = name.csplib;
            self.is_last_whole = pairs.is_complete(context.n());
        }
        self.is_held_finished = self.is_last_whole && !self.restrictions.blocked.is_empty();
        let is_named = name.role == Role::Queens || name.binding == Binding::Key;
        match &draft {
            Draft::List(row, _) if row.shape == Shape::Nested => self.resolve(draft, context)?,
            Draft::List(..) | Draft::Drawn(..) if !is_named => self.resolve(draft, context)?,
            _ => self.held = Some(draft),
        }
        Ok(())
    }

    /// Adds restrictions. After a whole board that has its own, they belong to the next.
    pub(super) fn restrict(&mut self, draft: Draft, name: &Name, context: &mut Context) -> Result {
        if self.is_held_finished && name.role == Role::Blocked {
            self.release(context)?;
        }
        context.ledger.data(draft.line(), name.role.meaning());
        self.restrictions.add(draft, name)
    }

    /// Ends everything that belongs to one size and one set of restrictions.
    pub(super) fn end_object(&mut self, context: &mut Context) -> Result {
        self.end_half(context)?;
        if let Some(line) = self.bare_size.take().filter(|_| self.is_blank()) {
            match context.options.is_one_per_line {
                true => self.deliver(Draft::no_queens(line), &Name::default(), context)?,
                false => self.offer(Draft::no_queens(line), context),
            }
        }
        self.end(context)?;
        context.declared = Declared::default();
        Ok(())
    }

    /// Ends the input, whose last rows stood under `name`.
    pub(super) fn finish(&mut self, name: &Name, context: &mut Context) -> Result {
        self.end_half(context)?;
        self.keep_one(context);
        let may_be_board = self.boards == 0 && self.is_blank();
        let (boards, is_whole) = (self.boards, self.is_last_whole);
        if let Some(draft) = self.lone.finish(boards, may_be_board, is_whole, context)? {
            self.deliver(draft, name, context)?;
        }
        self.end_object(context)?;
        if let Some((declared, draft)) = self.fallback.take().filter(|_| self.boards == 0) {
            context.declared = declared;
            if context.n() == Some(0) {
                let reading = "there are no rows, so this was read as the empty board";
                context.note(draft.line(), reading);
            }
            self.add(draft, &Name::default(), context)?;
        }
        self.end(context)
    }

    /// Ends the record with its last board, which may be restrictions alone.
    fn end(&mut self, context: &mut Context) -> Result {
        let is_late = self.held.is_none() && self.was_restricted.is_some();
        if let (Some(line), true) = (self.restrictions.line, is_late)
            && !context.options.is_one_per_line
        {
            let rule = "restrictions must come before their board";
            refuse!(line => "{rule}, unless it has a label: \"queens:\"");
        }
        self.release(context)?;
        self.release_restrictions(context)?;
        self.was_restricted = None;
        self.restrictions.counts.clear();
        Ok(())
    }

    fn release_restrictions(&mut self, context: &mut Context) -> Result {
        self.restrictions.line.map_or(Ok(()), |line| {
            self.boards += 1;
            self.resolve(Draft::no_queens(line), context)
        })
    }

    #[inline]
    fn release(&mut self, context: &mut Context) -> Result {
        let held = self.held.take();
        held.map_or(Ok(()), |draft| self.resolve(draft, context))
    }

    fn resolve(&mut self, draft: Draft, context: &mut Context) -> Result {
        let (line, is_restricted) = (draft.line(), self.restrictions.line.is_some());
        let was_restricted = self.was_restricted.replace(is_restricted) == Some(true);
        if was_restricted && !is_restricted && !context.options.is_one_per_line {
            let rule = "blocked squares and diagonals belong to one board";
            refuse!(line => "{rule}, and this is another");
        }
        context.settle_domain(line)?;
        let restrictions = &self.restrictions;
        let mut all: Vec<&Pairs> = restrictions.blocked.iter().collect();
        let queens;
        let position = match draft {
            Draft::List(row, summary) => columns::resolve(row, summary, context)?,
            Draft::Drawn(_, board, _) => {
                context.check_size(line, board.n() as usize)?;
                board.into()
            }
            Draft::Pairs(pairs) => {
                queens = pairs;
                all.push(&queens);
                let is_empty = all.iter().all(|pairs| pairs.len() == 0);
                if context.n().is_none() && (restrictions.has_diagonals() || is_empty) {
                    refuse!(line => "the input does not say what n is"; SetSize);
                }
                queens.resolve(&all, context)?.into()
            }
        };
        let mut position = restrictions.apply(position, &all, context)?;
        if context.is_for_blocking() {
            let board = position.try_into_partial()?;
            let squares = board.queens().iter().chain(board.blocked()).copied();
            let blocked = PartialBoard::new(board.n()).with_blocked(squares);
            let blocked = blocked.and_then(|it| it.with_excluded(board.excluded().iter().copied()));
            position = blocked.map_err(at(line))?.into();
        }
        self.restrictions.clear();
        let base = context.used_base.take();
        self.ready.push_back((position, base, self.unanswered));
        Ok(())
    }
}
