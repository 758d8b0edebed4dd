//! Lines with words in them: titles, labels, settings and remarks.
//!
//! Such a line is passed over only if it could not be a board. One that is mostly numbers or
//! marks is either read or refused.

use super::fields::{self, Data};
use super::{fen, word};
use crate::read::ReadError;
use crate::read::build::Builder;
use crate::read::key::{Key, words};
use crate::read::row::{Cell, Form, Row, counts_up, is_permutation};

/// Fewer numbers than this in a sentence are not taken for a board.
const SHORTEST_LIST: usize = 4;

pub(super) fn is_comment(text: &str) -> bool {
    let is_numbered = matches!(text.as_bytes(), [b'#', b'0'..=b'9', ..]);
    (text.starts_with(['#', '%', '$']) && !is_numbered) || text.starts_with("//")
}

/// Reads a line that is not just data.
pub(super) fn read(text: &str, line: u64, builder: &mut Builder) -> Result<(), ReadError> {
    if fen::read(text, line, builder)? {
        return Ok(());
    }
    if let Some((name, value)) = split_label(text) {
        let key = Key::named(name);
        if is_setting(key, name, value) {
            return builder.setting(line, key, value.trim_matches([' ', '\t', ',', ';']), true);
        }
        let data = Data::parse(value, line).filter(|data| is_board(data, key, name));
        if let Some(data) = data {
            label(name, line, builder)?;
            return data.send(line, builder);
        }
    }
    // Squares may stand in a sentence: "Queens at a2, b4, c1 and d3."
    let all = text
        .split([' ', '\t', ',', ';', '-', '.'])
        .filter(|word| word.contains(char::is_alphabetic));
    let squares: Vec<[Cell; 2]> = all.clone().filter_map(word::square).collect();
    if squares.len() >= 3 && 2 * squares.len() >= all.count() {
        builder.title(Key::named(text.split([' ', ':']).next().unwrap_or(text)))?;
        return Data::Squares(squares).send(line, builder);
    }
    label(text, line, builder)
}

/// Reads a title, or the text before some data.
pub(super) fn label(text: &str, line: u64, builder: &mut Builder) -> Result<(), ReadError> {
    let list = list_within(text, line)?;
    // Settings may share a line with data: `n = 4; q = [2, 4, 1, 3]`.
    let mut statements = text.split(';').filter(|part| !part.trim().is_empty());
    let last = statements.next_back().unwrap_or("");
    for (name, value) in statements.filter_map(split_label) {
        if is_setting(Key::named(name), name, value) {
            builder.setting(line, Key::named(name), value.trim(), true)?;
        }
    }
    let keys: Vec<Key> = words(text).take(64).map(|w| Key::named(&w)).collect();
    for pair in keys.windows(2) {
        match pair {
            [Key::Row, Key::Column] => builder.context.is_column_first = false,
            [Key::Column, Key::Row] => builder.context.is_column_first = true,
            _ => {}
        }
    }
    if !keys.is_empty() && !is_about_one_queen(text) {
        let is_parameter = words(last).next().is_some_and(|word| word == "letting");
        let key = Key::named(last);
        builder.title(if is_parameter { key.or_unknown() } else { key })?;
    }
    match list {
        // The upper line of a table that lies on its side.
        Some(cells) if keys == [Key::Row] && counts_up(cells.iter().copied()) => Ok(()),
        Some(cells) => builder.row(Row::new(line, cells, Form::Bracketed)),
        None => Ok(()),
    }
}

/// Labels such as `Queen 3:` and `Row 2:` do not start another board.
fn is_about_one_queen(label: &str) -> bool {
    let is_singular = |word: String| matches!(&*word, "queen" | "q" | "row" | "and");
    let is_board = |word: String| matches!(&*word, "solution" | "board" | "problem");
    let is_numbered_title = label.trim_start().starts_with(|c: char| c.is_ascii_digit());
    words(label).any(is_singular) && !words(label).any(is_board) && !is_numbered_title
}

/// `name: value`, `name = value`, `letting name be value`, or `1. value`.
fn split_label(text: &str) -> Option<(&str, &str)> {
    let assigned = text.rsplit_once([':', '=']);
    assigned
        .or_else(|| text.split_once(" be "))
        .or_else(|| numbered(text))
}

/// An item of a numbered list, as its number and the rest.
pub(super) fn numbered(text: &str) -> Option<(&str, &str)> {
    let (first, rest) = text.trim_start().split_once([' ', '\t'])?;
    let number = first.strip_suffix(['.', ')'])?;
    let is_float_list = fields::words(rest).next()?.ends_with('.');
    (word::is_digits(number) && !is_float_list).then_some((number, rest))
}

fn is_setting(key: Key, name: &str, value: &str) -> bool {
    let mut all = fields::words(value);
    matches!(key, Key::Size | Key::Base | Key::DiagCount)
        && !name.contains(|c: char| c.is_ascii_digit())
        && all.next().and_then(word::real).is_some()
        && all.next().is_none()
}

/// Whether the value after a label is part of a board, and not a statistic.
fn is_board(data: &Data, key: Key, name: &str) -> bool {
    match data {
        Data::Squares(_) => true,
        Data::Digits(digits) => {
            let cells: Vec<Cell> = digits.chars().filter_map(|c| c.to_digit(10)).collect();
            let is_named = matches!(key, Key::Queens | Key::Columns) || word::is_digits(name);
            is_named && cells.len() >= SHORTEST_LIST && is_permutation(&cells)
        }
        Data::Rows(rows) if rows[0].form == Form::Filler => is_about_one_queen(name),
        Data::Rows(rows) => {
            let is_pair = rows.len() > 1 || key.is_restriction() || is_about_one_queen(name);
            data.width() >= if is_pair { 2 } else { 3 }
        }
    }
}

/// The permutation among some words, as in `Solution 2 4 1 3`.
///
/// # Errors
/// If there is none, yet the text might be a board.
pub(super) fn list_within(text: &str, line: u64) -> Result<Option<Vec<Cell>>, ReadError> {
    let all: Vec<&str> = fields::words(text).collect();
    let is_numeric = |word: &&str| word::real(word).is_some();
    let runs = all.split(|word| !is_numeric(word));
    let longest = runs.max_by_key(|run| run.len()).unwrap_or(&[]);
    let numbers = all.iter().filter(|word| is_numeric(word)).count();
    let strangers = all.iter().copied().filter(|w| word::cell(w).is_none());

    let cells: Option<Vec<Cell>> = longest.iter().map(|word| word::number(word)).collect();
    let is_word = |word: &str| word.chars().filter(|c| c.is_alphabetic()).count() >= 2;
    let is_alone = longest.len() == numbers && strangers.clone().all(is_word);
    let list = cells.filter(|c| is_alone && c.len() >= SHORTEST_LIST && is_permutation(c));
    if list.is_some() {
        return Ok(list);
    }

    let is_mostly = |part: usize| 3 * part >= 2 * all.len();
    let is_wordless = !text.contains([':', '=']) && !all.iter().copied().any(is_word);
    let is_list = longest.len() >= SHORTEST_LIST
        || (numbers >= 3 && is_mostly(numbers))
        || (is_wordless && numbers >= 2 && all.len() >= SHORTEST_LIST)
        || matches!(*all, [only] if is_spoilt_digits(only));
    let is_spaced_grid = all.len() >= 4
        && is_mostly(all.len() - strangers.clone().count())
        && !strangers.clone().any(is_word);
    if !is_list && !is_spaced_grid && !all.iter().any(|word| is_spoilt_row(word)) {
        return Ok(None);
    }
    let fault = strangers.clone().next().map(word::objection);
    let fault = fault.unwrap_or_else(|| "its cells do not form a row".to_owned());
    let cause = format!("this looks like a board, but {fault}");
    Err(ReadError::invalid(line, cause))
}

/// Digits with one letter among them, like `3I42`.
fn is_spoilt_digits(word: &str) -> bool {
    let digits = word.bytes().filter(u8::is_ascii_digit).count();
    digits >= 3
        && digits + 1 == word.len()
        && word.contains(char::is_alphabetic)
        && !word.ends_with('s')
}

/// A word of marks with few strangers among them, like `.Q.Z`.
fn is_spoilt_row(word: &str) -> bool {
    let length = word.chars().count();
    let marks = word.chars().filter(|&c| word::mark(c).is_some()).count();
    let letters = word.chars().filter(|c| c.is_alphabetic()).count();
    let has_queen = word.contains(['Q', '♛', '♕']) || (marks < length && word.starts_with(".."));
    has_queen && length >= 4 && 4 * marks >= 3 * length && letters <= 2
}
