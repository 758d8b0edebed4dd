//! Tables with a square in each record, under a header that names the row and the column.

use std::borrow::Cow;

use super::entry::Entry;
use super::{fields, layout};
use crate::read::name::{self, COLUMN, ROW};
use crate::read::{
    Binding, Builder, Draft, Line, Name, Notation, Result, Role, decoration, pattern, refuse, word,
};

/// A record with line ends inside its quotes may be this long.
const MAX_RECORD: usize = 1 << 20;

#[derive(Debug, Default)]
pub(super) struct Table {
    /// The header's fields, or none outside a table.
    names: Vec<Name>,
    delimiter: Option<char>,
    /// Which fields hold the row and the column, and which says what board they belong to.
    place: [usize; 2],
    board: Option<usize>,
    /// The board that is being read.
    current: Option<String>,
    /// A record that stops inside quotes, with its first line.
    unfinished: Option<(u64, String)>,
}

impl Table {
    pub(super) fn is_open(&self) -> bool {
        !self.names.is_empty()
    }

    pub(super) fn is_in_quotes(&self) -> bool {
        self.unfinished.is_some()
    }

    pub(super) fn finish(&self) -> Result {
        let unclosed = |(line, _): &(u64, _)| refuse!(*line => "a quotation is never closed");
        self.unfinished.as_ref().map_or(Ok(()), unclosed)
    }

    /// The header keeps the name above it. A sentence may look like one, so its words are checked.
    pub(super) fn header(&mut self, line: Line<'_>, builder: &mut Builder) -> Result<bool> {
        let Some(table) = Self::from_header(line.text) else {
            return Ok(false);
        };
        let mut name = builder.name.clone();
        if !name.role.is_understood() && name.binding != Binding::Title {
            name.role = Role::Queens;
        }
        builder.title(Name { axis: None, ..name })?;
        if table.board.is_none() && builder.context.n().is_some_and(|n| n > 0) {
            builder.offer_no_queens(line.number);
        }
        *self = table;
        builder.context.header(line.number, None);
        let text = line.text.replace(fields::DELIMITERS, ", ");
        decoration::pass_over(line.with(&text), builder).map(|()| true)
    }

    fn from_header(text: &str) -> Option<Self> {
        let text = text.trim_start_matches(['#', ' ']);
        name::words(text).find(|word| name::axis_of(word) == Some(ROW))?;
        let (delimiter, fields) = (fields::delimiter(text), fields::all(text));
        // A remark in brackets, such as "(1-8)", is no part of a name.
        let bare = fields.iter().map(|it| it.split(" (").next().unwrap_or(it));
        let is_data = |it: &str| it.contains([':', '=', '[', '(']) || word::real(it).is_some();
        // A sentence may name rows and columns, and a grid's files may include a `c`.
        let is_grid = fields.concat().to_lowercase().contains("abcd");
        let is_name = |it: &str| !is_grid && !is_data(it) && !matches!(it, "and" | "each" | "the");
        let name = |field| is_name(field).then(|| Name::new(field, Binding::Key));
        let mut names: Vec<Name> = bare.map(name).collect::<Option<_>>()?;
        // Of `row` and `i`, the longer word is the row.
        let find = |axis| {
            let is_it = |&at: &usize| names[at].axis == Some(axis) && names[at].is_singular;
            ((0..names.len()).filter(is_it)).min_by_key(|&at| fields[at].len() == 1)
        };
        let place = [find(ROW)?, find(COLUMN)?];
        let others = (0..).zip(&mut names).filter(|(at, _)| !place.contains(at));
        others.for_each(|(_, name)| name.axis = None);
        let board = pattern!(r"^[\W\d_]*(?i:board|solution|sol|puzzle)(?:[^a-z]|$)");
        Some(Self {
            board: fields.iter().position(|field| board.is_match(field)),
            names,
            delimiter,
            place,
            ..Self::default()
        })
    }

    /// Reads a record, or a part of one that goes on inside quotes. Any other line ends the table.
    pub(super) fn record(&mut self, line: Line<'_>, builder: &mut Builder) -> Result<bool> {
        let has_odd_quotes = self.is_open() && line.text.matches('"').count() % 2 == 1;
        let opens_quotes = |by: char| line.text.split(by).any(|field| field.starts_with('"'));
        if let Some((number, mut text)) = self.unfinished.take() {
            text.extend(["\n", line.text]);
            if has_odd_quotes {
                let whole = Line::new(&text, number);
                let is_record = self.record(whole, builder)?;
                return Ok(is_record || decoration::pass_over(whole, builder).map(|()| true)?);
            } else if self.unfinished.insert((number, text)).1.len() > MAX_RECORD {
                self.finish()?;
            }
        } else if has_odd_quotes && self.delimiter.is_some_and(opens_quotes) {
            self.unfinished = Some((line.number, line.text.to_owned()));
        } else if self.is_open() && !self.whole_record(line, builder)? {
            *self = Self::default();
        }
        Ok(self.is_open())
    }

    fn whole_record(&mut self, line: Line<'_>, builder: &mut Builder) -> Result<bool> {
        let (text, width) = (line.text, self.names.len());
        let delimiter = self.delimiter.filter(|&it| text.contains(it));
        let delimiter = delimiter.or_else(|| fields::delimiter(text));
        let mut fields = fields::split(text, delimiter);
        // pandas prints an index that its header does not name.
        if self.delimiter.or(delimiter).is_none() && fields.len() == width + 1 {
            fields.remove(0);
        }
        let field = |index: usize| fields.get(index).map_or("", Cow::as_ref);
        // A record may start with a blocked square's mark, or with a spreadsheet's #N/A.
        if layout::is_comment(text) && (fields.len() != width || text.get(1..2) == Some(" ")) {
            layout::skip(line, builder);
            return Ok(true);
        }
        let is_total =
            matches!(&*field(0).to_lowercase(), "total" | "sum") && fields.len() <= width;
        is_total.then(|| builder.context.ledger.line(line.number, "a total"));
        if is_total || fields.iter().all(|field| field.is_empty()) {
            return Ok(true);
        }
        let ([row, column], board) = (self.place.map(field), self.board.map_or("", field));
        // This is how n = 0 is written among other boards.
        let is_ours = (self.board, self.place) == (Some(0), [1, 2]) && word::is_digits(board);
        if is_ours && text.trim_end().strip_suffix(",,") == Some(board) {
            self.enter_board(board, line, builder)?;
            builder.whole(Draft::position(line.number, 0, Vec::new())?)?;
            return Ok(true);
        }
        let is_words = |it: &str| it.contains([':', '=']) || name::mentions(it, Role::Statistic);
        let is_title = fields.len() == 1 || (delimiter != self.delimiter && fields.len() != width);
        let is_too_long = (fields.iter().skip(width)).any(|it| it.contains(char::is_numeric));
        if is_title || is_too_long || [row, column, board].into_iter().any(is_words) {
            return Ok(false);
        }
        if word::real(row).or(word::real(column)).is_none() {
            // A second line of header, such as one of units.
            let is_plain = !text.contains(|c: char| c.is_numeric() || c == 'Q');
            let is_units = is_plain && self.current.is_none() && fields.len() == width;
            return Ok(is_units && !decoration::holds_data(text));
        }
        if self.place.iter().any(|&index| index >= fields.len()) {
            refuse!(line.number => "the record has fewer fields than its header");
        }
        self.enter_board(board, line, builder)?;
        let mut entry = Entry::default();
        for index in (0..width).filter(|&index| Some(index) != self.board) {
            entry.add(&self.names[index], field(index));
            if field(index).contains(' ') && !self.names[index].is_opaque {
                decoration::pass_over(line.with(field(index)), builder)?;
            }
        }
        entry.send(line.number, Notation::Table, builder)?;
        Ok(true)
    }

    /// A blank name continues the board above, as a spreadsheet's merged cells do.
    fn enter_board(&mut self, name: &str, line: Line<'_>, builder: &mut Builder) -> Result {
        match &self.current {
            Some(current) if name == current || name.is_empty() => return Ok(()),
            Some(current) if word::number(current).is_some() != word::number(name).is_some() => {
                let (name, current) = (word::quoted(name), word::quoted(current));
                let fault = "and only one is a number";
                refuse!(line.number => "the board is {name} here and {current} above, {fault}");
            }
            Some(_) => builder.end_group()?,
            None => {}
        }
        self.current = Some(name.to_owned());
        Ok(())
    }
}
