//! Blocked squares and excluded diagonals, as they were written.

use queens_core::{Diagonal, memory};

use super::context::Context;
use super::draft::{Draft, at};
use super::pairs::Pairs;
use crate::Position;
use crate::read::name::Family;
use crate::read::{Name, Result, Role, refuse};

#[derive(Debug, Default)]
pub(in crate::read) struct Restrictions {
    pub(super) blocked: Vec<Pairs>,
    /// Diagonals as they were written, with their lines.
    excluded: Vec<(u64, Family, [i64; 2])>,
    /// How many of those the input says there are.
    pub(super) counts: Vec<(u64, Family, u32)>,
    /// The line of the first restriction, until a board has taken the restrictions on.
    pub(super) line: Option<u64>,
}

impl Restrictions {
    pub(super) fn has_diagonals(&self) -> bool {
        !self.excluded.is_empty()
    }

    #[inline]
    pub(super) fn clear(&mut self) {
        self.blocked.clear();
        self.excluded.clear();
        self.line = None;
    }

    pub(super) fn add(&mut self, draft: Draft, name: &Name) -> Result {
        let line = draft.line();
        self.line.get_or_insert(line);
        let Draft::Pairs(mut pairs) = draft else {
            refuse!(line => "blocked squares and excluded diagonals must be given as pairs");
        };
        pairs.convention = name.csplib;
        // Sets that are written alike are kept as one.
        let style = |it: &Pairs| (it.convention, it.is_chess());
        let alike = (self.blocked.iter()).position(|it| style(it) == style(&pairs));
        let mut items = pairs.items().iter();
        match (name.role, alike) {
            (Role::Diagonals(family), _) => {
                items.try_for_each(|pair| self.exclude(line, family, pair.map(i64::from)))?
            }
            (_, Some(old)) => items.try_for_each(|&pair| self.blocked[old].push(line, pair))?,
            (_, None) => self.blocked.push(pairs),
        }
        Ok(())
    }

    pub(in crate::read) fn exclude(&mut self, line: u64, family: Family, it: [i64; 2]) -> Result {
        if self.excluded.len() == self.excluded.capacity() {
            memory::ensure(2 * size_of_val(&self.excluded[..]) as u64)?;
        }
        self.line.get_or_insert(line);
        self.excluded.push((line, family, it));
        Ok(())
    }

    /// `all` has every set of pairs that shares their base.
    #[inline]
    pub(super) fn apply(&self, on: Position, all: &[&Pairs], to: &mut Context) -> Result<Position> {
        for &(line, family, count) in &self.counts {
            let found = self.excluded.iter().filter(|it| it.1 == family).count();
            let name = match family {
                _ if found == count as usize => continue,
                Family::Indexed => "numdiags",
                Family::SumsFromZero => "numsum",
                _ => "numdiff",
            };
            refuse!(line => "{name} is {count}, but {found} diagonals are listed");
        }
        if self.blocked.is_empty() && self.excluded.is_empty() {
            return Ok(on);
        }
        let mut board = on.try_into_partial()?;
        let (n, first) = (board.n(), i64::from(to.base().unwrap_or_default().first()));
        for pairs in &self.blocked {
            let squares = pairs.squares(all, n, to)?;
            board = board.with_blocked(squares).map_err(at(pairs.line))?;
        }
        let last = i64::from(n) - 1;
        let diagonal = |&(line, family, [value, kind]): &(u64, Family, [i64; 2])| {
            let (index, direction): (_, fn(u64) -> Diagonal) = match (family, kind) {
                (Family::Indexed, 0) => (value, Diagonal::Falling),
                (Family::Indexed, 1) | (Family::SumsFromZero, _) => (value, Diagonal::Rising),
                (Family::Indexed, _) => refuse!(line => "a diagonal's kind is 0 or 1, not {kind}"),
                (Family::Sums, _) => (value.saturating_sub(2 * first), Diagonal::Rising),
                (Family::Differences, _) => (last.saturating_add(value), Diagonal::Falling),
                (Family::ColumnLessRow, _) => (last.saturating_sub(value), Diagonal::Falling),
            };
            match (0..=2 * last).contains(&index) {
                true => Ok(direction(index as u64)),
                false => refuse!(line => "the {n} × {n} board has no diagonal {value}"),
            }
        };
        let diagonals: Vec<Diagonal> = self.excluded.iter().map(diagonal).collect::<Result<_>>()?;
        Ok(board.with_excluded(diagonals).map_err(at(0))?.into())
    }
}
