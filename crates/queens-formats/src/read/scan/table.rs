//! Tables with a queen in each record, under a header that names the row and the column.

use super::{fields, word};
use crate::read::ReadError;
use crate::read::build::Builder;
use crate::read::key::{Key, words};
use crate::read::row::{EMPTY, NULL, QUEEN};

#[derive(Debug)]
pub(super) struct Table {
    width: usize,
    /// Which fields hold these.
    row: usize,
    column: usize,
    board: Option<usize>,
    /// The name of the board that is being read.
    current: Option<String>,
}

impl Table {
    pub(super) fn from_header(text: &str) -> Option<Self> {
        let names = fields::split(text);
        // A remark in brackets, such as "(1-8)", is no part of a name.
        let key = |name: &&str| Key::named(name.split('(').next().unwrap_or(name));
        let find = |wanted: Key| {
            let is_wanted = |name: &&str| key(name) == wanted && !name.contains([':', '=']);
            names.iter().position(is_wanted)
        };
        let is_numbered = |name: &&str| word::number(name).is_some();
        let table = Self {
            width: names.len(),
            row: find(Key::Row)?,
            column: find(Key::Column)?,
            board: names.iter().position(|name| names_a_board(name)),
            current: None,
        };
        (!names.iter().any(is_numbered)).then_some(table)
    }

    pub(super) fn is_for_one_board(&self) -> bool {
        self.board.is_none()
    }

    /// Reads a record, and says whether `text` was one.
    pub(super) fn read(
        &mut self,
        text: &str,
        line: u64,
        builder: &mut Builder,
    ) -> Result<bool, ReadError> {
        let fields = fields::split(text);
        let mut beyond = fields.iter().skip(self.width);
        if beyond.any(|field| word::number(field).is_some()) {
            return Ok(false);
        }
        let field = |index: usize| fields.get(index).copied().unwrap_or("");
        let (row, column) = (field(self.row), field(self.column));
        let name = self.board.map_or("", field);
        let is_empty_board = row.is_empty() && column.is_empty() && word::is_digits(name);
        if !is_empty_board && word::real(row).or(word::real(column)).is_none() {
            // A second line of header, such as one of units.
            let is_header = fields.len() == self.width && !text.contains(char::is_numeric);
            return Ok(is_header && !fields.iter().any(|field| word::cell(field) == Some(QUEEN)));
        }
        self.enter_board(name, line, builder)?;
        if is_empty_board {
            return builder.empty_board(line).map(|()| true);
        }
        let number = |field: &str| {
            word::number(field).ok_or_else(|| match field {
                "" => ReadError::invalid(line, "the record has no row"),
                _ => ReadError::invalid(line, word::objection(field)),
            })
        };
        let column = match word::cell(column) {
            Some(EMPTY | NULL) => EMPTY,
            _ if column.is_empty() => EMPTY,
            _ => number(column)?,
        };
        let is_blocked = fields
            .iter()
            .any(|field| *field == "#" || (field.len() > 4 && Key::named(field).is_restriction()));
        builder.record(line, [number(row)?, column], is_blocked)?;
        Ok(true)
    }

    /// A blank name continues the board above, as a spreadsheet's merged cells do.
    fn enter_board(
        &mut self,
        name: &str,
        line: u64,
        builder: &mut Builder,
    ) -> Result<(), ReadError> {
        if let Some(current) = &self.current {
            if name == current || name.is_empty() {
                return Ok(());
            }
            if word::number(current).is_some() != word::number(name).is_some() {
                let (name, current) = (word::quoted(name), word::quoted(current));
                let cause = format!(
                    "the board is {name} here and {current} above, and only one is a number"
                );
                return Err(ReadError::invalid(line, cause));
            }
        }
        self.current = Some(name.to_owned());
        builder.title(Key::Other)
    }
}

/// Whether a header's field says which board a record belongs to.
pub(super) fn names_a_board(name: &str) -> bool {
    let first = words(name).next();
    first.is_some_and(|word| matches!(&*word, "board" | "solution" | "sol"))
}
