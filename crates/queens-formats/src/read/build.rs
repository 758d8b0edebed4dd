//! The second stage of reading text: from rows, squares and names to boards.
//!
//! A row alone may not show what it is: `0 1 0 0` may be a list or start a matrix. Rows of one
//! kind therefore wait in a [`Group`] until something ends it. Its result is a [`Draft`], which
//! joins the [`Record`], where a size, a base or blocked squares may still follow.

mod columns;
mod context;
mod draft;
mod grid;
mod group;
mod labels;
mod lone;
mod marks;
mod pairs;
mod record;
mod restrictions;
mod singles;
mod wrapped;

pub(super) use self::context::Context;
pub(super) use self::draft::Draft;
use self::group::Group;
pub(super) use self::group::Pause;
use self::labels::Front;
pub(super) use self::pairs::Notation;
use self::record::Record;
use super::{Name, Result, Role};

#[derive(Debug, Default)]
pub(super) struct Builder {
    pub(super) context: Context,
    pub(super) record: Record,
    /// What the rows that come now stand under. The group goes on unless its meaning changes.
    pub(super) name: Name,
    group: Group,
    group_name: Name,
    /// The length of the lists that are being read, and what their first number is.
    front: Option<(usize, Front)>,
    /// The size of the grid just above, whose column labels may follow, and whether its rows had labels.
    grid_above: Option<(usize, bool)>,
}

impl Builder {
    /// Ends the group, and puts what follows under `name`.
    pub(super) fn title(&mut self, name: Name) -> Result {
        self.end_group()?;
        self.record.begin_part(name.role, &mut self.context)?;
        (self.front, self.grid_above) = (None, None);
        (self.group_name, self.name) = (name.clone(), name);
        Ok(())
    }

    /// A label such as `Queen 3:` or `Row 2:` does not start another board.
    pub(super) fn label(&mut self, name: Name) -> Result {
        // The upper line of a table that lies on its side.
        if let Some(header) = name.axis.and_then(|_| self.group.pop_header()) {
            self.context.header(header.line, Some(labels::AS_HEADER));
        }
        match name.is_singular && name.axis.is_none() {
            true if name.role == Role::Unnamed => {}
            true => self.name = name,
            false => self.title(name)?,
        }
        Ok(())
    }

    /// Whether the squares that come now are blocked ones, by their name or by the input's purpose.
    pub(super) fn expects_blocked(&self) -> bool {
        self.name.role == Role::Blocked || self.context.is_for_blocking()
    }

    /// A header has said that lines of this many fields start with a label.
    pub(super) fn expect_labels(&mut self, width: usize) {
        self.front = Some((width, Front::Label));
    }

    /// A puzzle may be a size and nothing else.
    pub(super) fn offer_no_queens(&mut self, line: u64) {
        self.record.bare_size = self.context.is_puzzle().then_some(line);
    }

    /// A size, a base or a number of diagonals.
    pub(super) fn setting(&mut self, line: u64, role: Role, text: &str) -> Result {
        let value = context::setting(line, role, text)?;
        self.context.ledger.line(line, role.meaning());
        match role {
            Role::Count(family) => self.record.restrictions.counts.push((line, family, value)),
            Role::Size => {
                if self.context.declared.n.is_some() {
                    self.end_object()?;
                }
                self.context.declare_size(line, value)?;
            }
            _ => self.context.declare_base(value),
        }
        Ok(())
    }

    /// Takes a draft that no group leads up to.
    pub(super) fn whole(&mut self, draft: Draft) -> Result {
        self.end_group()?;
        let name = self.name.clone();
        self.name.axis = None;
        self.record.accept(draft, &name, &mut self.context)
    }

    /// Ends everything that belongs to one size and one set of restrictions.
    pub(super) fn end_object(&mut self) -> Result {
        self.end_group()?;
        self.grid_above = None;
        self.record.end_object(&mut self.context)
    }

    pub(super) fn finish(&mut self) -> Result {
        self.end_group()?;
        self.record.finish(&self.group_name, &mut self.context)
    }
}
