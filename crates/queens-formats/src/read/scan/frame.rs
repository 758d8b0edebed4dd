//! What has been found inside one open bracket.

use std::mem::take;

use super::fields::Data;
use super::token::Token;
use super::{fen, word};
use crate::read::build::Builder;
use crate::read::key::Key;
use crate::read::row::{BLANK, Cell, Form, Row, is_number};
use crate::read::{ReadError, store};

/// Stands for the opening bracket of a long line that has none.
pub(super) const LINE: u8 = b'\n';

/// What the next value belongs to.
#[derive(Clone, Copy, Debug)]
enum Name {
    Key(Key),
    /// A dictionary's `3:` or `"Q3":`, which is a row.
    Index(Cell),
}

#[derive(Debug, Default)]
pub(super) struct Frame {
    pub(super) opener: u8,
    pub(super) line: u64,
    pub(super) cells: Vec<Cell>,
    /// It is an item of other brackets, and not a key's value.
    pub(super) is_nested: bool,
    /// It holds statistics.
    pub(super) is_skipped: bool,
    pub(super) is_after_comma: bool,
    pub(super) has_rows: bool,
    /// It is an object that describes a board.
    pub(super) has_fields: bool,
    /// The key to go back to, if this is a key's value.
    pub(super) outer_key: Option<Key>,
    name: Option<Name>,
    has_names: bool,
    has_single_cells: bool,
    /// The values of `row` and `column`.
    coordinates: [Option<Cell>; 2],
    /// The first word that means nothing here, with its line, and how many there are.
    stranger: Option<(u64, String)>,
    strangers: usize,
}

impl Frame {
    pub(super) fn new(opener: u8, line: u64) -> Self {
        Self {
            opener,
            line,
            ..Self::default()
        }
    }

    /// Whether a number here is sure to be a cell.
    pub(super) fn takes_numbers(&self, builder: &Builder) -> bool {
        !self.has_names
            && (self.opener != b'{' || !self.cells.is_empty())
            && !matches!(builder.key(), Key::Sums | Key::Differences)
    }

    pub(super) fn is_one_cell(&self) -> bool {
        self.cells.len() == 1 && !self.has_rows && self.strangers == 0
    }

    pub(super) fn name(&mut self, name: &str) {
        let index = name.trim_start_matches(|c: char| c.is_alphabetic() || "_ ".contains(c));
        let index = word::number(index).filter(|_| self.opener == b'{');
        let key = Key::named(name).or_unknown();
        let is_board = matches!(key, Key::Queens | Key::Columns | Key::Init | Key::Size);
        self.has_fields |= self.opener == b'{' && (is_board || key.is_restriction());
        self.name = Some(index.map_or(Name::Key(key), Name::Index));
        self.has_names = true;
    }

    /// The key of a value that opens a bracket. An index leaves it an item like any other.
    pub(super) fn take_key(&mut self) -> Option<Key> {
        self.is_after_comma = false;
        match self.name.take()? {
            Name::Key(key) => Some(key),
            Name::Index(_) => None,
        }
    }

    pub(super) fn push(&mut self, cell: Cell) -> Result<(), ReadError> {
        Ok(store::push(&mut self.cells, cell)?)
    }

    pub(super) fn comma(&mut self) -> Result<(), ReadError> {
        if std::mem::replace(&mut self.is_after_comma, true) {
            self.push(BLANK)?;
        }
        Ok(())
    }

    pub(super) fn value(
        &mut self,
        text: &str,
        kind: Token,
        line: u64,
        builder: &mut Builder,
    ) -> Result<(), ReadError> {
        self.is_after_comma = false;
        match (self.name.take(), word::number(text)) {
            _ if self.is_skipped => {}
            (None, _) => self.item(text, kind, line, builder)?,
            (Some(Name::Index(row)), Some(column)) => {
                self.has_rows = true;
                builder.pair(line, [row, column])?;
            }
            (Some(Name::Key(Key::Row)), number) => self.coordinates[0] = number,
            (Some(Name::Key(Key::Column)), number) => self.coordinates[1] = number,
            (Some(Name::Key(key @ (Key::Size | Key::Base | Key::DiagCount))), _)
                if word::real(text).is_some() =>
            {
                builder.setting(line, key, text, false)?;
            }
            (Some(Name::Key(key)), None) if kind == Token::Quoted => {
                let outer = builder.key();
                if key.is_restriction() {
                    builder.title(key)?;
                }
                self.has_rows |= string(text, 4, line, builder)?;
                if key.is_restriction() {
                    builder.title(outer)?;
                }
            }
            _ => {}
        }
        Ok(())
    }

    fn item(
        &mut self,
        text: &str,
        kind: Token,
        line: u64,
        builder: &mut Builder,
    ) -> Result<(), ReadError> {
        if matches!(builder.key(), Key::Sums | Key::Differences) {
            let fault = |_| ReadError::invalid(line, word::objection(text));
            return builder.diagonal(line, text.parse().map_err(fault)?);
        }
        let is_bits = kind == Token::Quoted && text.len() >= 4 && self.cells.is_empty();
        if let Some(cells) = word::packed(text).filter(|_| is_bits && word::is_digits(text)) {
            self.has_rows = true;
            return builder.row(Row::new(line, cells, Form::Packed));
        }
        if let Some(cell) = word::cell(text).or(text.trim().is_empty().then_some(BLANK)) {
            return self.push(cell);
        }
        if self.cells.is_empty() && string(text, 2, line, builder)? {
            self.has_rows = true;
        } else {
            self.strangers += 1;
            self.stranger.get_or_insert_with(|| (line, text.to_owned()));
        }
        Ok(())
    }

    /// After a single cell, a `;` only separates, as in OCaml.
    pub(super) fn end_row(&mut self, builder: &mut Builder) -> Result<(), ReadError> {
        self.has_single_cells |= self.cells.len() == 1;
        let is_row = self.cells.len() >= 2 && !self.has_single_cells;
        if is_row && !self.is_skipped && self.opener != LINE {
            self.has_rows = true;
            builder.row(Row::new(self.line, take(&mut self.cells), Form::Nested))?;
        }
        Ok(())
    }

    /// Passes on what the frame holds, and says whether that was anything.
    pub(super) fn close(mut self, builder: &mut Builder) -> Result<bool, ReadError> {
        if let Some((line, stranger)) = &self.stranger {
            let is_data = match self.opener {
                b'[' | LINE => self.has_rows || !self.cells.is_empty(),
                _ => self.cells.len() > self.strangers,
            };
            if is_data {
                return Err(ReadError::invalid(*line, word::objection(stranger)));
            }
            self.cells.clear();
        }
        if let [Some(row), Some(column)] = self.coordinates {
            return builder.pair(self.line, [row, column]).map(|()| true);
        }
        // A function's other arguments, as in `array2d(4, 4, [...])`, are no row.
        let is_call = self.has_rows && self.opener == b'(' && self.cells.len() <= 2;
        let has_cells = !self.cells.is_empty() && !is_call;
        if has_cells {
            if self.has_rows && self.cells.len() == 1 && is_number(self.cells[0]) {
                let cause = "a lone number stands among the rows in these brackets";
                return Err(ReadError::invalid(self.line, cause));
            }
            let is_lone = self.cells.len() == 1;
            store::settle(&mut self.cells);
            let form = match self.opener {
                LINE => Form::Bare,
                _ if self.is_nested || self.has_rows => Form::Nested,
                _ => Form::Bracketed,
            };
            builder.row(Row::new(self.line, take(&mut self.cells), form))?;
            self.has_rows |= is_lone;
        } else if !self.has_rows && !self.has_names && self.strangers == 0 && self.opener == b'[' {
            builder.empty_brackets(self.line, self.is_nested)?;
        }
        if self.has_rows {
            builder.end_group()?;
        }
        Ok(has_cells || self.has_rows)
    }
}

/// Reads a string or a word that holds rows of at least `width` cells, squares or a position.
fn string(text: &str, width: usize, line: u64, builder: &mut Builder) -> Result<bool, ReadError> {
    if fen::read(text, line, builder)? {
        return Ok(true);
    }
    let is_board = |data: &Data| matches!(data, Data::Squares(_)) || data.width() >= width;
    let lines = text.lines().filter(|text| !text.trim().is_empty());
    let all = lines.map(|text| Data::parse(text, line).filter(is_board));
    let Some(all) = all.collect::<Option<Vec<Data>>>() else {
        return Ok(false);
    };
    let is_found = !all.is_empty();
    for mut data in all {
        if let Data::Rows(rows) = &mut data {
            // Nothing inside brackets is decoration.
            rows.iter_mut().for_each(|row| match row.form {
                Form::Filler => row.form = Form::Packed,
                Form::Bare => row.form = Form::Nested,
                _ => {}
            });
        }
        data.send(line, builder)?;
    }
    Ok(is_found)
}
