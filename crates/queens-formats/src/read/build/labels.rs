//! Labels among lists, known by their structure: a first line that counts up, a first column that
//! counts up, or the size in front.
//!
//! A real board may look the same. Then N settles it, and without N the reader stops or says which
//! reading it took.

use super::context::{Context, SMALLEST_WHOLE};
use crate::Base;
use crate::FormatRemedy::{OverrideSize, ReadAsLists};
use crate::read::row::{BLANK, NULL, is_number, is_permutation, is_solution};
use crate::read::{Cell, Result, Row, Shape, refuse};

/// This many lists are seen before their labels are decided.
const WITNESSES: usize = 3;
/// A list this long is too costly to keep waiting.
pub(super) const LONG: usize = 1 << 20;

pub(super) const AS_HEADER: &str = "the first line counts up, and was read as a header";
const AS_BOARD: &str = "the first line counts up like a header, and was read as a board";
const AS_SERIAL: &str = "the first column counts up, and was read as serial numbers";
const AS_QUEENS: &str = "the first column counts up like serial numbers, and was read as queens";
const AS_COLUMN: &str = "the first number could be the size, and was read as a column";

/// What the first number of each list is.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(super) enum Front {
    Column,
    Size,
    /// With the number that comes next.
    Serial(Cell),
    /// Whatever a header says that it is.
    Label,
}

impl Front {
    /// Takes the label off a row that goes on as the others began. Returns what the next must have.
    #[inline]
    pub(super) fn strip(self, row: &mut Row) -> Option<Self> {
        let next = match (self, *row.first()?) {
            (Self::Column, _) => return Some(self),
            (Self::Size, _) if !is_sized(row) => return None,
            (Self::Serial(next), first) => (first == next).then_some(Self::Serial(next + 1))?,
            _ => self,
        };
        row.cells.remove(0);
        Some(next)
    }
}

fn is_sized(row: &Row) -> bool {
    row[0] as usize + 1 == row.len()
}

/// Whether a row without its first number has room for its columns.
fn rest_fits(row: &Row) -> bool {
    (row[1..].iter()).all(|&cell| !is_number(cell) || (cell as usize) < row.len())
}

/// Drops the blank fields after a whole list, which would make its first number look like a label.
#[inline]
pub(super) fn drop_padding(row: &mut Row, n: Option<u32>) {
    let length = row.len() - row.iter().rev().take_while(|&&it| it == BLANK).count();
    let (inner, is_odd) = (row.unpadded(), |&cell: &Cell| cell == BLANK || cell > NULL);
    if length < row.len() && inner.len() >= SMALLEST_WHOLE && !inner.iter().any(is_odd) {
        let is_whole = is_permutation(inner) || is_permutation(&inner[1..]);
        if n == Some(length as u32) || (is_whole && n != Some(row.len() as u32)) {
            row.cells.truncate(length);
        }
    }
}

/// Whether `row` belongs with the lists that are waiting.
pub(super) fn continues(waiting: &[Row], row: &Row) -> bool {
    let is_under = |it: &Row| it.is_header() && row.unpadded().len() == it.unpadded().len() + 1;
    let is_alike = waiting.last().is_some_and(|last| last.len() == row.len());
    row.shape == Shape::Bare && (is_alike || matches!(waiting, [header] if is_under(header)))
}

/// Whether more lists would show nothing new.
pub(super) fn are_enough(waiting: &[Row]) -> bool {
    let (first, has_header) = (&waiting[0], waiting[0].is_header());
    first.len() > LONG
        || waiting.len() >= WITNESSES + usize::from(has_header)
        || (!has_header && first[0] != 0 && !is_sized(first) && is_permutation(first))
}

/// Removes a header from the lists, and decides what their first numbers are. `n` is their size,
/// if anything has said it.
pub(super) fn decide(rows: &mut Vec<Row>, n: Option<usize>, to: &mut Context) -> Result<Front> {
    let (header, lists) = (&rows[0], &rows[1..]);
    let Some(first) = lists.first().filter(|_| header.is_header()) else {
        return front(rows, n, to);
    };
    let (line, are_whole) = (header.line, lists.iter().all(|row| is_permutation(row)));
    let is_other_base = (lists.iter()).all(|it| it.contains(&0) != header.contains(&0));
    let (front, is_doubtful) = match header.unpadded().len() < first.unpadded().len() {
        true if header[0] == BLANK => (Front::Label, false),
        true if n == Some(first.len()) || !lists.iter().all(rest_fits) => return Ok(Front::Column),
        true => (Front::Label, n.is_none() && are_whole),
        false => match front(lists, n, to)? {
            Front::Column if are_whole && is_other_base => (Front::Column, true),
            Front::Column if lists.len() > 1 && lists.iter().all(|row| is_solution(row)) => {
                let cause = "the first line counts up, and could be a header or a board";
                refuse!(line => "{cause}; remove a header"; ReadAsLists);
            }
            Front::Column => {
                to.note(line, AS_BOARD);
                return Ok(Front::Column);
            }
            front => (front, false),
        },
    };
    if is_doubtful {
        to.assume(line, (AS_HEADER, Some(ReadAsLists)));
    }
    to.header(rows.remove(0).line, None);
    Ok(front)
}

fn front(rows: &[Row], n: Option<usize>, context: &mut Context) -> Result<Front> {
    let (line, start, width) = (rows[0].line, rows[0][0], rows[0].len());
    let all = |test: fn(&Row) -> bool| rows.iter().all(test);
    let are_whole = || all(|row| is_permutation(row));
    let are_rests_whole = || all(|row| is_permutation(&row[1..]));
    let is_serial = is_number(start) && rows.iter().zip(start..).all(|(row, it)| row[0] == it);
    let (front, doubt) = match n {
        _ if width <= 4 && n.is_none() => (Front::Column, None),
        Some(n) if n + 1 != width || !all(rest_fits) => (Front::Column, None),
        Some(_) if all(is_sized) => (Front::Size, None),
        Some(_) if is_serial && (rows.len() > 1 || start == 1) && !are_whole() => {
            (Front::Serial(start), None)
        }
        None if is_serial && rows.len() > 1 && are_rests_whole() => {
            (Front::Serial(start), Some(AS_SERIAL))
        }
        None if is_serial && rows.len() >= WITNESSES && all(rest_fits) && !are_whole() => {
            (Front::Column, Some(AS_QUEENS))
        }
        None if all(is_sized) && all(rest_fits) && context.list_length != Some(width) => {
            let (rest, is_puzzle) = (&rows[0][1..], context.is_puzzle());
            let has_gaps = is_puzzle && context.base() != Some(Base::Zero) && rest.contains(&0);
            let is_open = has_gaps && rest.iter().any(|&cell| cell != 0);
            if !are_whole() && (is_open || all(|row| is_solution(&row[1..]))) {
                let cause = "the first number could be the board's size or the first row's column";
                refuse!(line => "{cause}"; SetSize);
            }
            let is_doubtful = is_puzzle || are_rests_whole();
            (Front::Column, is_doubtful.then_some(AS_COLUMN))
        }
        _ => (Front::Column, None),
    };
    if let Some(reading) = doubt {
        context.assume(line, (reading, Some(OverrideSize)));
    }
    Ok(front)
}
