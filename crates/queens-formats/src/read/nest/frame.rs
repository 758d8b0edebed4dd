//! What has been found inside one open bracket.

mod close;

use std::mem::{replace, take};

use super::token::Token;
use crate::read::decoration::pass_over;
use crate::read::forms::entry::Entry;
use crate::read::row::{BLANK, EMPTY, NULL, is_number};
use crate::read::{
    Binding, Builder, Cell, Data, Line, Name, Notation, Result, Role, Row, Shape, forms, pattern,
    refuse, store, word,
};

/// Stands for the opening bracket of a long line or a string, which has none.
pub(super) const LINE: u8 = b'\n';
/// So many unused members and words are judged together.
const MOST_UNUSED: usize = 64;

#[derive(Debug, Default)]
pub(super) struct Frame {
    pub(super) opener: u8,
    pub(super) line: u64,
    pub(super) cells: Vec<Cell>,
    /// What the next value belongs to.
    pub(super) key: Option<String>,
    pub(super) is_after_comma: bool,
    has_rows: bool,
    /// The key that it belongs to, the name in force inside, and the one to go back to.
    own_key: String,
    name: Name,
    outer: Name,
    kind: Kind,
    /// It is an item of other brackets, and not a key's value.
    is_item: bool,
    is_keyed: bool,
    /// The roles of its keys, each once.
    roles: Vec<Role>,
    /// The letters of its first variable.
    stem: Option<String>,
    has_single_cells: bool,
    /// A `;` has ended a row of it, as in clingo's `queen(1,1;2,5)`.
    is_split: bool,
    /// It names a method, as this program's reports do before they describe a construction.
    is_report: bool,
    /// How many arrays a tuple has held.
    arrays: usize,
    entry: Entry,
    /// Members with a number that nothing has used yet, and words that mean nothing here.
    members: Vec<(u64, String)>,
    strangers: Vec<(u64, String)>,
}

#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
enum Kind {
    #[default]
    Plain,
    /// The arguments of a function or a predicate.
    Call,
    /// The arguments of a logic program's `board(8)` or `row(1..8)`.
    Fact(Role),
    /// SMT-LIB's `(define-fun q1 () Int 2)`.
    Definition,
}

impl Frame {
    pub(super) fn new(opener: u8, line: u64, name: Name) -> Self {
        Self {
            opener,
            line,
            outer: name.clone(),
            name,
            ..Self::default()
        }
    }

    /// Enters a bracket, and puts what it holds under its key and its predicate.
    pub(super) fn open(
        opener: u8,
        line: u64,
        parent: Option<&mut Self>,
        predicate: Option<&str>,
        builder: &mut Builder,
    ) -> Result<Self> {
        let mut frame = Self::new(opener, line, builder.name.clone());
        if let Some(parent) = parent.filter(|parent| parent.opener != LINE) {
            // NumPy's `where` returns the rows and the columns.
            let is_tuple = (parent.opener, parent.kind) == (b'(', Kind::Plain);
            if is_tuple && matches!(predicate, Some("array" | "tensor")) {
                (builder.context).note(line, "a tuple of arrays was read as rows and columns");
                parent.key = Some(["rows", "columns"][parent.arrays % 2].to_owned());
                parent.arrays += 1;
            }
            let key = (parent.key.clone()).filter(|_| parent.kind != Kind::Definition);
            frame.own_key = key.unwrap_or_default();
            if word::is_digits(&frame.own_key) && parent.name.role == Role::Blocked {
                refuse!(line => "a blocked square needs a row and a column, and no key");
            }
            match parent.take_name() {
                Some(name) => {
                    builder.title(name.clone())?;
                    (frame.name, frame.is_keyed) = (name, true);
                }
                None => frame.is_item = parent.kind != Kind::Call || parent.is_item,
            }
        }
        if let Some(word) = predicate {
            let own = Name::predicate(word);
            frame.kind = match own.role {
                _ if frame.is_item || frame.is_keyed => Kind::Call,
                Role::Size | Role::Domain => Kind::Fact(own.role),
                _ if matches!(word, "board" | "queens") => Kind::Fact(Role::Size),
                _ if own.axis.is_some() => Kind::Fact(Role::Domain),
                _ => Kind::Call,
            };
            (frame.name, frame.name.axis) = (own.within(&frame.name), frame.name.axis);
            builder.name = frame.name.clone();
        }
        Ok(frame)
    }

    /// Whether a number here is sure to be a cell.
    pub(super) fn takes_numbers(&self) -> bool {
        let has_keys = self.key.is_some() || !self.roles.is_empty() || self.stem.is_some();
        !has_keys && (self.opener != b'{' || !self.cells.is_empty()) && !self.name.role.is_signed()
    }

    /// Whether a word is the variable of SMT-LIB's `(q1 2)` or `(define-fun q1 () Int 2)`.
    pub(super) fn is_variable(&self, word: &str, next: &Token) -> bool {
        let is_first = self.opener == b'(' && self.key.is_none() && self.cells.is_empty();
        let is_valued = matches!(next, Token::Number(_)) && word::real(word).is_none();
        is_first && (self.kind == Kind::Definition || (is_valued && variable(word).is_some()))
    }

    pub(super) fn is_predicate(&self, word: &str, opener: u8) -> bool {
        let may_be_cell = opener == b'[' || !word.contains(char::is_alphabetic);
        self.kind != Kind::Definition && !(may_be_cell && word::cell(word).is_some())
    }

    /// The name of a key's value that is not one number. An index leaves it an item like any other.
    fn take_name(&mut self) -> Option<Name> {
        self.is_after_comma = false;
        let key = self.key.take_if(|_| self.kind != Kind::Definition)?;
        let mut name = (variable(&key).is_none()).then(|| Name::new(&key, Binding::Key))?;
        if name.role == Role::Domain {
            name.role = Role::Statistic;
        }
        self.add_role(name.role);
        (name.role != Role::Unnamed || name.axis.is_some()).then(|| name.within(&self.name))
    }

    fn add_role(&mut self, role: Role) {
        if !self.roles.contains(&role) {
            self.roles.push(role);
        }
    }

    pub(super) fn comma(&mut self) -> Result {
        match replace(&mut self.is_after_comma, true) {
            true => Ok(store::push(&mut self.cells, BLANK)?),
            false => Ok(()),
        }
    }

    pub(super) fn stranger(&mut self, word: Line<'_>) {
        self.strangers.push((word.number, word.text.to_owned()));
    }

    /// Reads a string under its key, or else passes over both.
    pub(super) fn string(
        &mut self,
        string: Line<'_>,
        builder: &mut Builder,
        read: impl FnOnce(&mut Builder) -> Result<bool>,
    ) -> Result {
        let (key, name) = (self.key.clone().unwrap_or_default(), self.take_name());
        let is_named = name.map(|name| builder.name = name).is_some();
        if builder.name.role != Role::Statistic && read(builder)? {
            self.has_rows = true;
            is_named.then(|| builder.end_group()).transpose()?;
        } else if !builder.name.is_opaque {
            pass_over(string.with(&format!("{key}: {}", string.text)), builder)?;
        } else if matches!(&*key, "comment" | "title") {
            forms::layout::skip(string, builder);
        }
        is_named.then(|| builder.name = self.name.clone());
        Ok(())
    }

    pub(super) fn value(&mut self, token: Token, line: u64, builder: &mut Builder) -> Result {
        self.is_after_comma = false;
        if let (Token::Number(cell), true) = (&token, self.takes_numbers()) {
            return Ok(store::push(&mut self.cells, *cell)?);
        }
        let (is_quoted, text) = (matches!(token, Token::Quoted(_)), token.into_text());
        let line = Line::new(&text, line);
        let is_text = is_quoted && word::real(&text).is_none();
        let is_sort = self.kind == Kind::Definition && matches!(&*text, "Int" | "Bool" | "Real");
        match (self.key.take_if(|_| !is_sort), self.name.role) {
            (_, Role::Statistic) if is_text => self.string(line, builder, |_| Ok(false))?,
            (_, role) if role == Role::Statistic || is_sort => {}
            (None, _) if text == "define-fun" => self.kind = Kind::Definition,
            (None, _) => self.item(line, is_quoted, builder)?,
            (Some(key), _) if self.variable(&key, line, is_text, builder)? => {}
            (Some(key), _) => self.member(key, line, is_text, builder)?,
        }
        match self.members.len() + self.strangers.len() > MOST_UNUSED {
            true => self.pass_over_rest(builder),
            false => Ok(()),
        }
    }

    /// A variable for a row or a square, if the key is one and the value is no other text.
    fn variable(
        &mut self,
        key: &str,
        value: Line<'_>,
        is_text: bool,
        to: &mut Builder,
    ) -> Result<bool> {
        let (Some((name, stem, indices)), Line { text, number }) = (variable(key), value) else {
            return Ok(false);
        };
        let (notation, square) = match (&indices[..], word::cell(text), word::truth(text)) {
            (&[row], Some(column), _) if is_number(column) => (Notation::Keys, [row, column]),
            (&[row], _, Some(truth)) => (Notation::Keys, [row, truth.into()]),
            (&[row], Some(EMPTY | NULL), None) => (Notation::Keys, [row, EMPTY]),
            (&[row, column], _, Some(true)) => (Notation::Table, [row, column]),
            (&[row, _], _, Some(false)) => (Notation::Table, [row, EMPTY]),
            _ if is_text => return Ok(false),
            _ => refuse!(number => "{}", word::objection(text)),
        };
        let first = self.stem.get_or_insert_with(|| stem.to_owned());
        if first != stem && first.len().max(stem.len()) == 1 {
            refuse!(number => "the variables {first} and {stem} cannot both be the queens");
        }
        self.has_rows = true;
        match name.role {
            Role::Unnamed => to.square(number, square, notation)?,
            _ => Data::Squares(number, name, notation, vec![square]).send(to)?,
        }
        Ok(true)
    }

    /// Any other key with one word or string for its value.
    fn member(&mut self, key: String, value: Line<'_>, is_text: bool, to: &mut Builder) -> Result {
        let (Line { text, number: line }, name) = (value, Name::new(&key, Binding::Key));
        let (is_setting, is_variable) = (name.role.is_setting(), variable(&key).is_some());
        if !is_variable {
            // One word is no list of queens or squares, whatever its key.
            self.add_role(if is_setting { name.role } else { Role::Kind });
            self.entry.add(&name, text);
        }
        if is_setting && word::real(text).is_some() {
            return to.setting(line, name.role, text);
        }
        let is_short = is_variable || name.role.is_restriction();
        self.is_report |= key == "method";
        match word::real(text) {
            _ if (self.is_report && key == "description") || self.entry.is_repeated_by(text) => {}
            // A file, or what stands on a square, needs the other members to be one.
            None if is_text && (matches!(text.as_bytes(), [b'a'..=b'p']) || text == "blocked") => {
                self.members.push((line, format!("{key}: {text},")))
            }
            _ if is_text => {
                self.key = Some(key);
                self.string(value, to, |to| {
                    read_data(value, if is_short { 2 } else { 4 }, to)
                })?
            }
            _ if name.role == Role::Statistic => {}
            Some(_) => self.members.push((line, format!("{key}: {text},"))),
            None => pass_over(value.with(&format!("{key}: {text}")), to)?,
        }
        Ok(())
    }

    fn item(&mut self, item: Line<'_>, is_quoted: bool, builder: &mut Builder) -> Result {
        let Line { text, number: line } = item;
        let is_bits = is_quoted && text.len() > 3 && self.cells.is_empty() && word::is_digits(text);
        let is_range = || self.opener == b'(' && pattern!(r"^\d+\.\.\d+$").is_match(text);
        if let (Role::Diagonals(family), true) = (self.name.role, self.name.role.is_signed()) {
            let Ok(value) = text.parse() else {
                refuse!(line => "{}", word::objection(text));
            };
            builder.context.ledger.line(line, self.name.role.meaning());
            (builder.record.restrictions).exclude(line, family, [value, 0])?;
        } else if let Some(cells) = word::packed(text).filter(|_| is_bits) {
            builder.row(Row::new(line, cells, Shape::Packed))?;
        } else if let Some(cell) = word::cell(text).or(text.trim().is_empty().then_some(BLANK)) {
            return Ok(store::push(&mut self.cells, cell)?);
        } else if !self.cells.is_empty() || is_range() || !read_data(item, 2, builder)? {
            self.stranger(item);
            return Ok(());
        }
        self.has_rows = true;
        Ok(())
    }

    /// After a single cell, a `;` only separates, as in OCaml.
    pub(super) fn end_row(&mut self, builder: &mut Builder) -> Result {
        self.has_single_cells |= self.cells.len() == 1;
        if self.cells.len() >= 2 && !self.has_single_cells && self.opener != LINE {
            (self.has_rows, self.is_split) = (true, true);
            builder.row(Row::new(self.line, take(&mut self.cells), Shape::Nested))?;
        }
        Ok(())
    }
}

/// Reads a string or a word, if it holds rows of at least `width` cells, squares or a position.
fn read_data(string: Line<'_>, width: usize, builder: &mut Builder) -> Result<bool> {
    let mut all = Vec::new();
    for text in string.text.lines().filter(|text| !text.trim().is_empty()) {
        match forms::parse(string.with(text))? {
            Some(data) if data.width() >= width => all.push(data),
            _ => return Ok(false),
        }
    }
    let is_found = !all.is_empty();
    for mut data in all {
        if let Data::Rows(rows) = &mut data {
            // Nothing inside brackets is decoration.
            rows.iter_mut().for_each(|row| match row.shape {
                Shape::Filler => row.shape = Shape::Packed,
                Shape::Bare => row.shape = Shape::Nested,
                _ => {}
            });
        }
        data.send(builder)?;
    }
    Ok(is_found)
}

/// The name, the letters and the indices of a key such as `3`, `Q3` or `x_1_2`.
fn variable(key: &str) -> Option<(Name, &str, Vec<Cell>)> {
    let (stem, indices) = word::variable(key)?;
    let name = Name::new(if stem.len() > 1 { stem } else { "" }, Binding::Key);
    let is_square = (name.is_singular && name.is_known) || name.role == Role::Blocked;
    (is_square || stem.len() <= 1).then_some((name, stem, indices))
}
