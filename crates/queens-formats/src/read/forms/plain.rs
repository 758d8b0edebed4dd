//! A short cut for the lines that come by the million: plain lists, and rows of `.` and `Q`.

use crate::read::row::{EMPTY, QUEEN};
use crate::read::{Cell, Shape, numbers};

/// Puts the line's cells into `cells`, if it holds nothing else.
#[inline]
pub(in crate::read) fn parse(line: &[u8], cells: &mut Vec<Cell>) -> Option<Shape> {
    cells.clear();
    let shape = match line {
        [b'[', inner @ .., b']'] | [b'(', inner @ .., b')'] => {
            list(inner, cells).then_some(Shape::Bracketed)
        }
        [b'.' | b'Q', b' ', ..] => squares(line, 2, cells).then_some(Shape::Bare),
        [b'.' | b'Q', ..] => squares(line, 1, cells).then_some(Shape::Packed),
        _ => list(line, cells).then_some(Shape::Bare),
    };
    // A few marks, or a few numbers in brackets, may be something else.
    shape.filter(|_| cells.len() >= 4 || line[0].is_ascii_digit())
}

fn squares(line: &[u8], width: usize, cells: &mut Vec<Cell>) -> bool {
    line.chunks(width).all(|square| {
        cells.push(if square[0] == b'Q' { QUEEN } else { EMPTY });
        matches!(square, [b'.' | b'Q'] | [b'.' | b'Q', b' '])
    })
}

#[inline]
fn list(line: &[u8], cells: &mut Vec<Cell>) -> bool {
    let Some(&separator @ (b' ' | b',' | b'\t')) = line.iter().find(|byte| !byte.is_ascii_digit())
    else {
        return false;
    };
    let last = &line[numbers::parse(line, separator, cells)..];
    let is_plain = (1..10).contains(&last.len()) && last.iter().all(u8::is_ascii_digit);
    if is_plain {
        cells.push(last.iter().fold(0, |sum, d| sum * 10 + u32::from(d - b'0')));
    }
    is_plain
}
