//! Telling what kind of line a line is.

use super::fields::{self, Data};
use super::table::{Table, names_a_board};
use super::token::{is_closer, is_opener};
use super::{fen, phrase, prose, word};
use crate::read::ReadError;
use crate::read::build::{Builder, Pause};
use crate::read::input::to_text;
use crate::read::key::{Key, words};
use crate::read::row::{Form, Row, counts_up, is_number, is_permutation};

#[derive(Debug, Default)]
pub(super) struct Lines {
    table: Option<Table>,
}

impl Lines {
    pub(super) fn is_in_table(&self) -> bool {
        self.table.is_some()
    }

    /// Reads a whole line, or else its start up to the returned place, where a bracket opens data.
    pub(super) fn read(
        &mut self,
        bytes: &[u8],
        line: u64,
        builder: &mut Builder,
    ) -> Result<Option<usize>, ReadError> {
        let text = clean(bytes).map_err(|cause| ReadError::invalid(line, cause))?;
        if let Some(pause) = pause(&text) {
            return builder.pause(pause).map(|()| None);
        }
        if let Some(table) = &mut self.table {
            let is_blank = fields::words(&text).next().is_none();
            if is_blank || table.read(&text, line, builder)? || prose::is_comment(&text) {
                return Ok(None);
            }
            self.table = None;
        }
        if self.header(&text, line, builder)? || data(&text, line, builder)? {
            return Ok(None);
        }
        if let Some(bracket) = data_bracket(bytes) {
            let label = clean(&bytes[..bracket]).unwrap_or_default();
            return prose::label(&label, line, builder).map(|()| Some(bracket));
        }
        let is_wordless = words(&text).all(|word| word.chars().count() == 1);
        if is_wordless && builder.is_unfinished() && text.contains(char::is_alphanumeric) {
            let stranger = fields::words(&text).find(|word| word::cell(word).is_none());
            let cause = word::objection(stranger.unwrap_or(&text));
            return Err(ReadError::invalid(line, cause));
        }
        prose::read(&text, line, builder).map(|()| None)
    }

    /// Reads a line that only names what follows, and says whether `text` was one.
    fn header(&mut self, text: &str, line: u64, builder: &mut Builder) -> Result<bool, ReadError> {
        let names = text.trim_start_matches(['#', ' ']);
        if !names.contains(|c: char| c.is_alphabetic() || c == '[' || c == '×') {
            return Ok(false);
        }
        if let Some(table) = Table::from_header(names) {
            prose::label(names, line, builder)?;
            builder.title(Key::Other)?;
            if table.is_for_one_board() {
                builder.offer_empty_board(line);
            }
            self.table = Some(table);
        } else if let Some(index) = r_list_index(names) {
            builder.title(Key::Other)?;
            if index == "1" {
                builder.offer_one_queen(line);
            }
        } else if is_dimensions(names) || is_variable_names(names) {
            builder.title(Key::Other)?;
            let fields = fields::split(names);
            if names_a_board(fields[0]) || matches!(fields[0], "" | "id" | "index") {
                builder.expect_numbered_lists(fields.len());
            }
        } else {
            return Ok(false);
        }
        Ok(true)
    }
}

/// Reads a line that needs no bracket matching, and says whether `text` was one.
fn data(text: &str, line: u64, builder: &mut Builder) -> Result<bool, ReadError> {
    let (index, text) = split_r_index(without_markup(text, line, builder));
    if let Some(index) = word::number(index)
        && let Some(cells) = fields::words(text)
            .map(word::cell)
            .collect::<Option<Vec<_>>>()
        && !cells.is_empty()
    {
        let part = Row::new(line, cells, Form::Bare);
        return builder.vector_part(part, index == 1).map(|()| true);
    }
    let boxed = text.contains("][").then(|| unbracket_squares(text));
    let text = boxed.as_ref().and_then(Option::as_deref).unwrap_or(text);
    let parsed = Data::parse(text, line).filter(|_| prose::numbered(text).is_none());
    let start = text.trim_start();
    if prose::is_comment(start) && !parsed.as_ref().is_some_and(is_grid_row) {
        let inside = start.trim_start_matches(['#', '%', '$', '/']);
        let value = inside.rsplit([':', '=', '[', '(']).next().unwrap_or(inside);
        let is_board = Data::parse(value.trim_end_matches([']', ')', ' ']), line)
            .is_some_and(|data| data.width() >= 4);
        // A spreadsheet's errors, such as #N/A, start as comments do.
        if start.starts_with('#') && inside.starts_with(char::is_uppercase) {
            prose::list_within(start, line)?;
        }
        if is_board {
            builder
                .context
                .note(line, "a board in a comment was skipped");
        }
        return builder.pause(Pause::Rule).map(|()| true);
    }
    let before_comment = || {
        let starts = [" #", "\t#", " %", " //"].map(|mark| text.find(mark));
        Data::parse(&text[..starts.into_iter().flatten().min()?], line)
    };
    if text.contains('/') && fen::read(text, line, builder)? {
        return Ok(true);
    }
    if let Some(data) = parsed.or_else(before_comment) {
        return data.send(line, builder).map(|()| true);
    }
    let Some(queens) = phrase::queens(text) else {
        return Ok(false);
    };
    for queen in queens {
        builder.pair(line, queen)?;
    }
    Ok(true)
}

fn is_grid_row(data: &Data) -> bool {
    let is_square = |&cell| cell <= 1 || !is_number(cell);
    matches!(data, Data::Rows(rows) if rows[0].form == Form::Packed || rows[0].cells.iter().all(is_square))
}

/// The line without colour codes and invisible characters, with one kind of space, bar and quote.
fn clean(bytes: &[u8]) -> Result<String, &'static str> {
    let text = to_text(bytes);
    if text.trim_start().starts_with("<svg") {
        return Err("SVG is a picture, and cannot be read back");
    }
    let mut cleaned = String::with_capacity(text.len());
    let mut chars = text.chars();
    while let Some(c) = chars.next() {
        match c {
            '\x1b' => drop(chars.find(char::is_ascii_alphabetic)),
            '\t' | ' '..='~' => cleaned.push(c),
            '│' | '┃' | '║' => cleaned.push('|'),
            '“' | '”' | '‘' | '’' => cleaned.push('"'),
            '！'..='～' => cleaned.extend(char::from_u32(u32::from(c) - 0xfee0)),
            _ if c.is_whitespace() => cleaned.push(' '),
            _ if word::is_invisible(c) => {}
            '\0'..' ' => return Err("this is not text; save a spreadsheet as CSV first"),
            _ => cleaned.push(c),
        }
    }
    Ok(cleaned)
}

/// Lines that may stand inside a board without ending it.
fn pause(text: &str) -> Option<Pause> {
    let text = text.trim_matches(' ');
    if text.is_empty() {
        return Some(Pause::Blank);
    }
    let is_of = |allowed: &str| text.chars().all(|c| allowed.contains(c));
    if is_of("|-: ") && text.contains('|') && (text.contains("--") || text.contains(":-")) {
        return Some(Pause::HeaderRule);
    }
    let is_border = |c: char| ('─'..='╿').contains(&c) || "=~".contains(c);
    let is_rule = text.chars().all(|c| is_border(c) || "+-| ".contains(c))
        && (text.contains(is_border) || text.contains("+-"));
    let letters = fields::words(text).flat_map(str::chars);
    let files = letters.map(|c| c.to_digit(36).and_then(|digit| digit.checked_sub(9)));
    let is_files = files.clone().nth(1).is_some() && files.zip(1..).all(|(f, i)| f == Some(i));
    // MATLAB and R head a matrix, or each part of a wide one, with these.
    let is_print_header = text.starts_with("[,")
        || (text.starts_with("Column") && words(text).eq(["columns", "through"]))
        || (text.starts_with("Columns") && words(text).eq(["columns", "and"]))
        || text.strip_prefix("Column ").is_some_and(word::is_digits);
    (is_rule || is_files || is_print_header).then_some(Pause::Rule)
}

/// `8 x 8`, in brackets or not.
fn is_dimensions(text: &str) -> bool {
    let sides = text
        .trim_matches([' ', ',', ';'])
        .split_once(['x', 'X', '×']);
    sides.is_some_and(|(a, b)| word::is_digits(a.trim()) && a.trim() == b.trim())
}

/// `q1,q2,q3,q4` or `solution,row 1,row 2,row 3,row 4`. With a lower letter they are squares.
fn is_variable_names(text: &str) -> bool {
    let fields = fields::split(text);
    let index = |field: &&str| {
        let (name, index) = field.split_at(field.find(|c: char| c.is_ascii_digit())?);
        let is_name = name.starts_with(char::is_alphabetic) && !name.contains([':', '=']);
        let is_square = word::square(field).is_some_and(|[_, file]| file < 17);
        word::number(index.trim_end_matches(']')).filter(|_| is_name && !is_square)
    };
    let is_unnumbered = |field: &&&str| !field.contains(|c: char| c.is_ascii_digit());
    let skipped = fields.iter().take(1).take_while(is_unnumbered).count();
    let indices: Option<Vec<_>> = fields[skipped..].iter().map(index).collect();
    indices.is_some_and(|indices| indices.len() >= 4 && counts_up(indices))
}

/// R's `[[2]]`, which heads an item of a list.
fn r_list_index(text: &str) -> Option<&str> {
    let index = text.trim().strip_prefix("[[")?.strip_suffix("]]")?;
    word::is_digits(index).then_some(index)
}

/// R starts each line of a vector with `[17]`, and of a matrix with `[2,]`.
fn split_r_index(text: &str) -> (&str, &str) {
    let parts = text.trim_start().strip_prefix('[');
    match parts.and_then(|rest| rest.split_once("] ")) {
        Some((index, rest)) if word::is_digits(index.trim_end_matches(',')) => (index, rest),
        _ => ("", text),
    }
}

/// The text inside a quotation, angle brackets or a bulleted item.
fn without_markup<'a>(text: &'a str, line: u64, builder: &mut Builder) -> &'a str {
    let start = text.trim_matches(' ');
    let angled = start
        .strip_prefix(['<', '⟨'])
        .and_then(|rest| rest.strip_suffix(['>', '⟩']));
    if let Some(inner) = angled.or(start.strip_prefix("> ")) {
        return inner;
    }
    let item = start
        .strip_prefix(['-', '*', '•'])
        .filter(|item| item.starts_with(' '));
    let cells = item.and_then(|item| {
        fields::words(item)
            .map(word::number)
            .collect::<Option<Vec<_>>>()
    });
    if cells.is_some_and(|cells| cells.len() >= 4 && is_permutation(&cells)) {
        builder.context.note(
            line,
            "the first mark was read as a bullet; write a dot for an empty row",
        );
        return item.unwrap_or(text);
    }
    text
}

/// `[ ][Q][ ]` as `| |Q| |`.
fn unbracket_squares(text: &str) -> Option<String> {
    let inner = text.trim().strip_prefix('[')?.strip_suffix(']')?;
    let is_square = |square: &str| square.trim().chars().count() <= 1;
    let squares = inner.split("][");
    squares
        .clone()
        .all(is_square)
        .then(|| format!("|{}|", inner.replace("][", "|")))
}

/// The first bracket that opens data, and not a remark such as `(8 queens)` or `[info]`.
fn data_bracket(bytes: &[u8]) -> Option<usize> {
    let is_colour_code = |at: usize| at > 0 && bytes[at - 1] == 0x1b;
    let mut openers = (0..bytes.len()).filter(|&at| is_opener(bytes[at]) && !is_colour_code(at));
    let mut is_first = true;
    openers.find(|&at| {
        let rest = &bytes[at + 1..];
        let next = rest.iter().position(|&b| is_opener(b) || is_closer(b));
        let is_first = std::mem::take(&mut is_first);
        let Some(end) = next.filter(|&end| is_closer(rest[end])) else {
            let starts_data = |b: &u8| !b.is_ascii_alphabetic();
            return bytes[at] != b'(' || rest.trim_ascii_start().first().is_some_and(starts_data);
        };
        let inner = to_text(&rest[..end]);
        let items = fields::words(&inner);
        let is_item = |item: &&str| Data::parse(item, 0).is_some() || word::real(item).is_some();
        match items.clone().count() {
            _ if inner.contains([':', '=']) => {
                bytes[at] == b'{' || phrase::queens(&inner).is_some()
            }
            0 | 1 if is_first => {
                let before = to_text(&bytes[..at]);
                let is_value = before.trim().is_empty() || before.trim_end().ends_with(['=', ':']);
                is_value && !rest[end..].iter().any(u8::is_ascii_alphanumeric)
            }
            0 | 1 => false,
            count => 2 * items.filter(is_item).count() > count && !is_dimensions(&inner),
        }
    })
}
