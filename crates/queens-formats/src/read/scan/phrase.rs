//! Queens named one by one: `row 1, column 3`, `Queen 2 is in column 6`, `q[3] = 2`, `4 -> 5`.

use super::word;
use crate::read::row::Cell;

/// What the word before a number calls it.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
enum Role {
    Row,
    Column,
    /// A queen's or a variable's number, which is its row unless the row is named.
    Index,
    Unnamed,
}

/// The rows and columns of the queens, if `text` names some and says nothing else.
pub(super) fn queens(text: &str) -> Option<Vec<[Cell; 2]>> {
    use Role::*;
    let numbers = numbers(text)?;
    let has_arrow = ["->", "→", "=", ": "].iter().any(|to| text.contains(to));
    let is_mapping = has_arrow && !text.contains(['[', '(']) && !text.contains(char::is_alphabetic);
    let mappings = text.matches(['>', '→', '=', ':']).count();
    let (mut rest, mut queens) = (&numbers[..], Vec::new());
    while !rest.is_empty() {
        let (used, row, column) = match *rest {
            [(Index, _), (Row, row), (Column, column), ..]
            | [(Index, _), (Column, column), (Row, row), ..]
            | [(Index, _), (Unnamed, row), (Unnamed, column)] => (3, row, column),
            [(Row | Index, row), (Column | Unnamed, column), ..]
            | [(Column | Index | Unnamed, column), (Row, row), ..]
            | [(Column, column), (Unnamed, row), ..] => (2, row, column),
            [(Unnamed, row), (Unnamed, column), ..]
                if is_mapping && 2 * mappings >= numbers.len() =>
            {
                (2, row, column)
            }
            _ => return None,
        };
        queens.push([row, column]);
        rest = &rest[used..];
    }
    (!queens.is_empty()).then_some(queens)
}

/// Every number with its role, unless there is a word that such phrases do not use.
fn numbers(text: &str) -> Option<Vec<(Role, Cell)>> {
    let (mut role, mut numbers) = (Role::Unnamed, Vec::new());
    let mut rest = text;
    while let Some(first) = rest.chars().next() {
        let is_alike = |c: char| match first {
            '0'..='9' => c.is_ascii_digit(),
            _ => first.is_alphabetic() && c.is_alphabetic(),
        };
        let length = rest.find(|c| !is_alike(c)).unwrap_or(rest.len());
        let token;
        (token, rest) = rest.split_at(length.max(first.len_utf8()));
        let precedes_digit = rest.starts_with(|c: char| c.is_ascii_digit());
        match &*token.to_lowercase() {
            "row" | "r" | "y" => role = Role::Row,
            "column" | "col" | "c" => role = Role::Column,
            "queen" | "queens" | "q" | "x" | "board" if role == Role::Unnamed => role = Role::Index,
            "queen" | "a" | "the" | "at" | "in" | "is" | "on" | "to" | "and" | "has" | "place"
            | "placed" | "position" => {}
            "=" | ":" | "," if role == Role::Index => role = Role::Unnamed,
            "-" | "." if precedes_digit => return None,
            "{" | "/" => return None,
            _ if first.is_alphabetic() => return None,
            _ if first.is_ascii_digit() => {
                let role = std::mem::replace(&mut role, Role::Unnamed);
                numbers.push((role, word::number(token)?));
            }
            _ => {}
        }
    }
    Some(numbers)
}
