//! Boards with empty or crowded rows, blocked squares or excluded diagonals.

use std::io::{self, Write};

use queens_core::{Diagonal, PartialBoard, Square, Violation};

use super::buffer::{Buffer, Output};
use super::full::{FEN_END, csv_row, fen_gap, grid_row};
use super::{WriteError, WriteOptions};
use crate::Format;

/// Refuses a board of which `format` would lose something.
pub(super) fn check(board: &PartialBoard, format: Format) -> Result<(), WriteError> {
    let queens = board.queens();
    let is_crowded = || queens.windows(2).any(|pair| pair[0].row == pair[1].row);
    let what = match format {
        Format::Json | Format::Svg | Format::Dimacs => return Ok(()),
        Format::Board => match board.check_squares(queens.iter().copied()) {
            Ok(()) => return Ok(()),
            Err(Violation::Excluded(_)) => "a queen on an excluded diagonal",
            Err(_) => "a queen on a blocked square",
        },
        _ if !board.blocked().is_empty() => "blocked squares",
        _ if !board.excluded().is_empty() => "excluded diagonals",
        Format::List | Format::Binary if is_crowded() => "two queens in one row",
        Format::Binary => "a row without a queen",
        _ => return Ok(()),
    };
    Err(WriteError::Unsupported { format, what })
}

/// Writes a board that has passed [`check`]. `number` is its place in a stream.
pub(super) fn write<W: Write>(
    output: &mut Output<W>,
    board: &PartialBoard,
    number: Option<u64>,
    options: &WriteOptions<'_>,
) -> io::Result<()> {
    let base = u64::from(options.base.first());
    if options.format == Format::Json {
        return json(output, board, base);
    }
    let mut below = board.queens();
    for row in 0..board.n() {
        let queens;
        (queens, below) = below.split_at(below.iter().take_while(|q| q.row == row).count());
        let (buffer, is_last) = (&mut output.buffer, row + 1 == board.n());
        match options.format {
            Format::Board => grid(buffer, board, row, queens),
            Format::Csv => csv(buffer, number, row, queens, base),
            Format::Fen => fen(buffer, board.n(), queens, is_last),
            _ => {
                let after = if is_last { b'\n' } else { b' ' };
                match queens.first() {
                    Some(queen) => buffer.number(u64::from(queen.column) + base, after),
                    None => buffer.bytes(&[b'.', after]),
                }
            }
        }
        output.drain_if_full()?;
    }
    Ok(())
}

/// An excluded diagonal is written as the blocked squares that it stands for.
fn grid(buffer: &mut Buffer, board: &PartialBoard, row: u32, queens: &[Square]) {
    let squares = grid_row(buffer, board.n() as usize);
    for (column, square) in (0..).zip(&mut *squares) {
        if !board.allows(Square::new(row, column)) {
            square[0] = b'#';
        }
    }
    for queen in queens {
        squares[queen.column as usize][0] = b'Q';
    }
}

/// An empty row gets a record with no column, so that the file shows the board's size.
fn csv(buffer: &mut Buffer, number: Option<u64>, row: u32, queens: &[Square], base: u64) {
    if queens.is_empty() {
        csv_row(buffer, number, u64::from(row) + base);
        buffer.text("\n");
    }
    for queen in queens {
        csv_row(buffer, number, u64::from(row) + base);
        buffer.number(u64::from(queen.column) + base, b'\n');
    }
}

fn fen(buffer: &mut Buffer, n: u32, queens: &[Square], is_last: bool) {
    let mut next = 0;
    for queen in queens {
        fen_gap(buffer, (queen.column - next).into(), b'Q');
        next = queen.column + 1;
    }
    fen_gap(buffer, (n - next).into(), b'/');
    if is_last {
        buffer.pop();
        buffer.text(FEN_END);
    }
}

fn json<W: Write>(output: &mut Output<W>, board: &PartialBoard, base: u64) -> io::Result<()> {
    let (n, base) = (i64::from(board.n()), base as i64);
    let pair = |square: &Square| {
        let [row, column] = [square.row, square.column].map(|index| i64::from(index) + base);
        format!("[{row},{column}]")
    };
    let sums = board.excluded().iter().filter_map(|&line| match line {
        Diagonal::Rising(index) => Some((index as i64 + 2 * base).to_string()),
        Diagonal::Falling(_) => None,
    });
    let differences = board.excluded().iter().filter_map(|&line| match line {
        Diagonal::Falling(index) => Some((index as i64 + 1 - n).to_string()),
        Diagonal::Rising(_) => None,
    });
    output.buffer.text(&format!("{{\"n\":{n},\"base\":{base}"));
    json_array(output, "queens", board.queens().iter().map(pair))?;
    if !board.blocked().is_empty() {
        json_array(output, "blocked", board.blocked().iter().map(pair))?;
    }
    if !board.excluded().is_empty() {
        json_array(output, "excluded_sums", sums)?;
        json_array(output, "excluded_differences", differences)?;
    }
    output.buffer.text("}");
    Ok(())
}

fn json_array<W: Write>(
    output: &mut Output<W>,
    key: &str,
    items: impl Iterator<Item = String>,
) -> io::Result<()> {
    output.buffer.text(&format!(",\"{key}\":["));
    for (index, item) in items.enumerate() {
        output.buffer.text(if index == 0 { "" } else { "," });
        output.buffer.text(&item);
        output.drain_if_full()?;
    }
    output.buffer.text("]");
    Ok(())
}
