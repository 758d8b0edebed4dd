//! Boards as short strings, made without the crate's own writers.

use queens_formats::{Position, ReadError, ReadOptions, Reader};

/// `2 4 1 3`. An empty row is `.`, and a crowded one `1+3`. Blocked squares and diagonals follow.
pub(crate) fn describe(position: Position) -> String {
    let board = position.into_partial();
    let row = |row: u32| {
        let queens = board.queens().iter().filter(|queen| queen.row == row);
        let columns: Vec<String> = queens.map(|q| (q.column + 1).to_string()).collect();
        if columns.is_empty() {
            ".".to_owned()
        } else {
            columns.join("+")
        }
    };
    let blocked = board
        .blocked()
        .iter()
        .map(|at| format!("#{},{}", at.row + 1, at.column + 1));
    let excluded = board
        .excluded()
        .iter()
        .map(|diagonal| format!("{diagonal:?}"));
    let parts: Vec<String> = (0..board.n())
        .map(row)
        .chain(blocked)
        .chain(excluded)
        .collect();
    parts.join(" ")
}

/// Every board of the input, with ` / ` between them.
pub(crate) fn read(input: impl AsRef<[u8]>, options: ReadOptions) -> Result<String, ReadError> {
    let boards = Reader::new(input.as_ref(), options).map(|position| position.map(describe));
    Ok(boards
        .collect::<Result<Vec<String>, ReadError>>()?
        .join(" / "))
}
