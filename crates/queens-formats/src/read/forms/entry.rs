//! One square given by named fields, as a table's record or an object gives it.

use crate::read::name::{self, COLUMN};
use crate::read::row::{BLOCKED, EMPTY, NULL, QUEEN};
use crate::read::{Builder, Cell, Data, Name, Notation, Result, Role, refuse, word};

#[derive(Debug, Default)]
pub(in crate::read) struct Entry {
    place: [Option<Cell>; 2],
    pub(in crate::read) is_blocked: bool,
    is_vacant: bool,
    /// Another field has a number, such as a width.
    has_extent: bool,
    /// What is wrong with a field, which matters only if this is a square.
    fault: Option<String>,
    /// How many fields have named a row or a column.
    pub(in crate::read) coordinates: usize,
}

impl Entry {
    pub(in crate::read) fn add(&mut self, name: &Name, value: &str) {
        let cell = word::cell(value);
        let is_nothing = value.is_empty() || matches!(cell, Some(EMPTY | NULL));
        if let Some(axis) = name.axis.filter(|_| name.is_singular) {
            self.coordinates += 1;
            self.place[axis] =
                word::number(value).or((axis == COLUMN && is_nothing).then_some(EMPTY));
            match (self.place[axis], value) {
                (None, "") => self.fault = Some("the record has no row".to_owned()),
                (None, _) => self.fault = Some(word::objection(value)),
                _ => {}
            }
            return;
        }
        let is_short = value.len() > 3 && name::words(value).count() <= 2;
        let says_blocked =
            cell == Some(BLOCKED) || (is_short && name::mentions(value, Role::Blocked));
        match (name.role, word::truth(value)) {
            (Role::Blocked, Some(truth)) => self.is_blocked |= truth,
            (Role::Kind, Some(truth)) => self.is_vacant |= !truth,
            // A queen may be number 0.
            (Role::Queens, Some(false)) => self.is_vacant |= cell != Some(0),
            (Role::Blocked, None) => self.is_blocked |= !value.is_empty() && cell != Some(NULL),
            _ if says_blocked => self.is_blocked = true,
            (Role::Kind, _) if cell == Some(QUEEN) || name::mentions(value, Role::Queens) => {}
            (Role::Kind, _) if is_nothing || matches!(value, "empty" | "free") => {
                self.is_vacant = true
            }
            (Role::Kind, _) => {
                let value = word::quoted(value);
                self.fault = Some(format!("{value} is neither a queen nor a blocked square"));
            }
            (role, _) => {
                let is_unknown = role == Role::Unknown || name.is_singular;
                self.has_extent |= is_unknown && word::is_digits(value);
            }
        }
    }

    /// Whether a field only says again, as a chess square, what the row and the column have said.
    pub(in crate::read) fn is_repeated_by(&self, value: &str) -> bool {
        let columns = self.place[0]
            .and(self.place[COLUMN])
            .zip(word::square(value));
        columns.is_some_and(|(column, [_, file])| file == column || file - 1 == column)
    }

    pub(in crate::read) fn send(self, line: u64, notation: Notation, to: &mut Builder) -> Result {
        let at = match (self.place, self.fault) {
            (_, Some(fault)) => refuse!(line => "{fault}"),
            ([Some(row), Some(column)], _) => [row, column],
            _ => refuse!(line => "a square needs a row and a column"),
        };
        if self.has_extent && (self.is_blocked || to.expects_blocked()) {
            refuse!(line => "a third number could make this square a range; list each square");
        } else if self.is_blocked {
            return Data::Squares(line, Name::predicate("blocked"), notation, vec![at]).send(to);
        }
        let column = if self.is_vacant { EMPTY } else { at[COLUMN] };
        to.square(line, [at[0], column], notation)
    }
}
