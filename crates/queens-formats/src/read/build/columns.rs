//! A list of columns: which base it counts from, and which of its rows are empty.

use queens_core::{Board, PartialBoard, Square, memory};

use super::context::{Context, Guess, SMALLEST_WHOLE, off_board};
use super::draft::at;
use crate::FormatRemedy::{SetBaseOne, SetBaseZero};
use crate::read::row::{BLANK, CellSummary, EMPTY, NULL, is_number, is_solution};
use crate::read::word::OF_A_LOG;
use crate::read::{Cell, Result, Row, refuse};
use crate::{Base, Position};

const ZERO_AS_GAP: Guess = ("0 was read as an empty row", Some(SetBaseZero));
const ZERO_AS_COLUMN: Guess = ("0 was read as the first column", Some(SetBaseOne));

pub(super) fn resolve(mut row: Row, found: CellSummary, to: &mut Context) -> Result<Position> {
    let mut summary = found;
    if summary.marks > 0 && is_padded(&row, summary, to) {
        row.unpad();
        summary = CellSummary::of(&row);
    }
    let (line, length) = (row.line, row.len());
    let n = match to.options.n {
        Some(n) if to.is_puzzle() && n as usize > length => {
            to.note(line, "the list is shorter than N, so it gives the top rows");
            n as usize
        }
        _ => to.check_size(line, length).map(|()| length)?,
    };
    let base = match to.base_for(summary.largest as usize, n) {
        Some(base) => base,
        None => base(&row, summary, n, to)?,
    };
    (to.used_base, to.list_length) = (Some(base), Some(length));
    let first = base.first();
    let is_off = |&cell: &Cell| is_number(cell) && cell as usize >= n + first as usize;
    if is_off(&summary.largest) {
        let value = row.iter().copied().find(is_off).unwrap_or(summary.largest);
        check_likeness(line, summary.largest, n)?;
        off_board(line, "column", value, n, base)?;
    }

    if summary.marks == 0 && (summary.zeros == 0 || base == Base::Zero) && length == n {
        if base == Base::One {
            row.cells.iter_mut().for_each(|column| *column -= 1);
        }
        return Ok(Board::new(row.cells).map_err(at(line))?.into());
    }
    memory::ensure((length * size_of::<Square>()) as u64)?;
    let is_queen = |&(_, cell): &(u32, Cell)| is_number(cell) && cell >= first;
    let queens = (0..).zip(row.cells).filter(is_queen);
    let queens = queens.map(|(row, cell)| Square::new(row, cell - first));
    let partial = PartialBoard::new(n as u32).with_queens(queens);
    Ok(Position::Partial(partial.map_err(at(line))?))
}

/// A few numbers of which one is far too large are more likely a line of a log than a wrong board.
pub(super) fn check_likeness(line: u64, largest: Cell, length: usize) -> Result {
    if (3..100).contains(&length) && largest as usize > 3 * length {
        let cause = format!("{largest} cannot be a column among {length} numbers");
        refuse!(line => "{cause}, so this is not a board; {OF_A_LOG}");
    }
    Ok(())
}

/// Whether the blank fields at the ends are a spreadsheet's margins, and not empty rows.
fn is_padded(row: &Row, summary: CellSummary, context: &Context) -> bool {
    let inner = row.unpadded();
    let has_own_blank = summary.zeros > 1 || inner.contains(&EMPTY) || inner.contains(&NULL);
    let is_whole = summary.largest as usize <= inner.len() && inner.len() >= SMALLEST_WHOLE;
    let seems_so = !inner.contains(&BLANK) && (has_own_blank || is_whole);
    context.n().map_or(seems_so, |n| inner.len() == n as usize)
}

/// The base that the numbers show. When counting from 1, a zero is an empty row.
fn base(row: &Row, summary: CellSummary, n: usize, context: &mut Context) -> Result<Base> {
    let (line, zeros, is_puzzle) = (row.line, summary.zeros as usize, context.is_puzzle());
    let (reaches_n, has_marks) = (summary.largest as usize == n && n > 0, summary.marks > 0);
    let are_gaps = zeros > 1 && (is_puzzle || 2 * zeros > n);
    let is_unclear = match zeros {
        _ if reaches_n => false,
        1 => is_puzzle && !has_marks && !is_solved_from_zero_only(row, n)?,
        _ => are_gaps && has_marks,
    };
    let (base, guess) = match zeros {
        _ if is_unclear => refuse!(line => "0 could be the first column or an empty row"; SetBase),
        0 if reaches_n => (*context.habit.insert(Base::One), None),
        0 if summary.largest > 0 && has_marks && row.contains(&NULL) => {
            refuse!(line => "the list does not show whether its columns count from 0 or 1"; SetBase)
        }
        0 => (context.habit.unwrap_or(Base::One), None),
        _ if is_puzzle && (reaches_n || are_gaps) => (Base::One, None),
        _ if are_gaps && !reaches_n && context.habit == Some(Base::Zero) => (Base::Zero, None),
        _ if reaches_n || are_gaps => (Base::One, Some(ZERO_AS_GAP)),
        1 => (*context.habit.insert(Base::Zero), None),
        _ => (Base::Zero, Some(ZERO_AS_COLUMN)),
    };
    guess.into_iter().for_each(|it| context.assume(line, it));
    Ok(base)
}

/// Whether a list with one zero is a solution from 0, and no solution less one queen from 1.
fn is_solved_from_zero_only(cells: &[Cell], n: usize) -> Result<bool> {
    memory::ensure(2 * size_of_val(cells) as u64)?;
    let filled = cells.iter().map(|&it| if it == 0 { n as Cell } else { it });
    Ok(cells.len() == n && is_solution(cells) && !is_solution(&Vec::from_iter(filled)))
}
