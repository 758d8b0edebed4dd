//! Squares named one by one: `row 1, column 3`, `Queen 2 is in column 6`, `q[3] = 2`, `4 -> 5`.

use std::mem::take;

use crate::read::{Cell, Data, Line, Name, Notation, Role, name, word};

/// What may stand in a phrase and says nothing of the next number.
#[rustfmt::skip]
const FILLERS: [&str; 22] = ["queen", "a", "the", "at", "in", "is", "on", "to", "and", "has", "put",
    "place", "placed", "placing", "position", "square", "cell", "=", ":", "->", "=>", "→"];

/// What the text before a number calls it.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
enum Part {
    Row,
    Column,
    /// A queen's or a variable's number, which is its row unless the row is named.
    Index,
    /// After an equals sign, a colon or an arrow.
    Value,
    #[default]
    Bare,
}

/// The squares, if the text names some and says nothing else.
pub(super) fn squares(line: Line<'_>) -> Option<Data> {
    use Part::*;
    let (text, (numbers, words)) = (line.text, numbers(line.text)?);
    let is_time = text.contains(':') && !text.contains(": ");
    let is_mapping = !is_time && !text.contains(|c: char| c.is_alphabetic() || "[(".contains(c));
    let is_subscripted = text.contains(['_', '[']) && !text.contains('(');
    let (mut rest, mut squares) = (&numbers[..], Vec::new());
    while !rest.is_empty() {
        let (used, square) = match *rest {
            // A variable for each square.
            [(Index, row), (Bare, column), (last, value @ (0 | 1)), ..]
                if last == Value || is_subscripted =>
            {
                (3, (value == 1).then_some([row, column]))
            }
            [(Index, _), (Row, row), (Column, column), ..]
            | [(Index, _), (Column, column), (Row, row), ..]
            | [(Index, _), (Value | Bare, row), (Bare, column), ..] => (3, Some([row, column])),
            [(Row, row), (Column | Value | Index, column), ..]
            | [(Index, row), (Column | Value | Bare, column), ..]
            | [(Column | Index | Value, column), (Row, row), ..]
            | [(Column, column), (Value, row), ..] => (2, Some([row, column])),
            [(Bare, row), (Value, column), ..] if is_mapping => (2, Some([row, column])),
            _ => return None,
        };
        squares.extend(square);
        rest = &rest[used..];
    }
    let name = Name::label(&words);
    let is_found = !numbers.is_empty() && name.role != Role::Unclear;
    let notation = match numbers[..] {
        [(Index | Bare, _), (Value, _), ..] | [(Index, _), (Bare, _)] => Notation::Variables,
        _ => Notation::Numbers,
    };
    is_found.then_some(Data::Squares(line.number, name, notation, squares))
}

/// Every number with its part, and the words that say what stands on the squares. `None` if there
/// is a word or a sign that such phrases do not use.
fn numbers(text: &str) -> Option<(Vec<(Part, Cell)>, String)> {
    let (mut part, mut numbers, mut words) = (Part::Bare, Vec::new(), String::new());
    let (mut rest, is_assignment, has_r) = (text, text.contains('='), text.contains(['r', 'R']));
    while let Some(first) = rest.chars().next() {
        let length = match first {
            '0'..='9' => number_length(rest),
            '-' if part == Part::Value && rest[1..].starts_with('0') => {
                1 + number_length(&rest[1..])
            }
            '-' | '=' if rest[1..].starts_with('>') => 2,
            _ => word::token(rest).len(),
        };
        let token;
        (token, rest) = rest.split_at(length);
        if first == ' ' {
            continue;
        }
        let lower = token.to_lowercase();
        let is_apart = rest.is_empty() || rest.starts_with([' ', ',']);
        let is_blocked = first.is_alphabetic() && name::role_of(&lower) == Role::Blocked;
        match (&*lower, part) {
            // A predicate's brackets are read as brackets.
            _ if first.is_alphabetic() && rest.starts_with('(') && !is_assignment => return None,
            // These are chess squares, and a range of squares.
            ("a" | "c", _) if rest.starts_with(char::is_numeric) && !has_r => return None,
            ("to", _) if matches!(numbers[..], [.., (Part::Row, _), (Part::Column, _)]) => {
                return None;
            }
            ("row" | "r" | "y", _) => part = Part::Row,
            ("column" | "col" | "c", _) => part = Part::Column,
            ("queen" | "queens" | "q" | "x" | "board", Part::Bare | Part::Value) => {
                part = Part::Index
            }
            ("=" | ":" | "->" | "=>" | "→", Part::Bare | Part::Index) => part = Part::Value,
            (",", Part::Index) => part = Part::Bare,
            ("true" | "false", Part::Value) => {
                numbers.push((take(&mut part), (lower == "true").into()))
            }
            _ if is_blocked || "\t,;()[]_#|\"'".contains(first) => {}
            _ if token.contains(char::is_numeric) => {
                numbers.push((take(&mut part), word::number(token)?))
            }
            (word, _) if FILLERS.contains(&word) => {}
            _ if is_apart && "-–—*•.".contains(token) => {}
            _ => return None,
        }
        if (is_blocked || lower == "queen") && words.len() < 64 {
            words.extend([&lower, " "]);
        }
    }
    // `board[2][5] = 'Q'` is a queen, and any other value may not be.
    match (part, text.trim_end_matches([' ', ';', '\'', '"'])) {
        (_, text) if text.ends_with(['Q', 'q']) => Some((numbers, words + "queen")),
        (Part::Index | Part::Value, _) if is_assignment => None,
        _ => Some((numbers, words)),
    }
}

/// The length of the digits and points that `text` starts with, and of any exponent with a sign.
fn number_length(text: &str) -> usize {
    let rest = text.trim_start_matches(|c: char| c.is_ascii_digit() || c == '.');
    let exponent = rest.strip_prefix("e-").or(rest.strip_prefix("e+"));
    let rest = exponent.map_or(rest, |it| it.trim_start_matches(char::is_numeric));
    text.len() - rest.len()
}
