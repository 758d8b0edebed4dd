//! Boards and methods from strings, and boards to strings. Files, streams and every option are in
//! [`formats`](crate::formats).

use std::str::FromStr;

use queens_core::threads;
use queens_formats::{Position, Purpose, ReadOptions, Reader, Source, WriteOptions};

use crate::{Board, Error, Format, Method, PartialBoard, Topology};

fn reader(text: &str, purpose: Purpose, n: Option<u32>) -> Reader<&[u8]> {
    let mut options = ReadOptions::new(purpose);
    (options.n, options.threads) = (n, threads::all_cores());
    Reader::new(text.as_bytes(), options)
}

/// Reads one board with a queen in every row, in any common form: a list from 0 or 1, a grid,
/// pairs, chess squares, FEN, JSON and more. The queens may attack each other.
///
/// ```
/// assert_eq!(queens::parse("[1, 3, 0, 2]")?, queens::parse("Qb4 Qd3 Qa2 Qc1")?);
/// assert_eq!(queens::parse("[1, 3, 0, 2]")?.to_string(), "2 4 1 3");
/// # Ok::<(), queens::Error>(())
/// ```
///
/// # Errors
/// If the text is not one board, or is one that a [`Board`] cannot hold, as with an empty row.
pub fn parse(text: &str) -> Result<Board, Error> {
    let partial = match reader(text, Purpose::Check, None).single()? {
        Position::Full(board) => return Ok(board),
        Position::Partial(partial) => partial,
    };
    match partial.to_board() {
        Some(board) if partial.admits(&board) => Ok(board),
        _ => Err(partial
            .verify(Topology::Planar)
            .expect_err("a solution is a board that its puzzle admits")
            .into()),
    }
}

/// Reads a puzzle: given queens, blocked squares and excluded diagonals. Its size `n` may be `None`
/// where the text shows it.
///
/// Where the text could be read in two ways, this takes the reading that the command does. A
/// [`Reader`] also says what it has assumed.
///
/// ```
/// let puzzle = queens::parse_puzzle("b4 d5", 8)?;
/// assert_eq!(puzzle, queens::parse_puzzle(". . . 4 2 . . .", None)?);
/// # Ok::<(), queens::Error>(())
/// ```
///
/// # Errors
/// If the text is not one board, or is of another size.
pub fn parse_puzzle(text: &str, n: impl Into<Option<u32>>) -> Result<PartialBoard, Error> {
    let position = reader(text, Purpose::Complete, n.into()).single()?;
    Ok(position.try_into_partial()?)
}

/// Checks that `text` is a solution, in any form that [`parse`] reads. For a board that is already
/// a value, or for the torus, use [`Board::verify`].
///
/// ```
/// assert!(queens::verify("2 4 1 3").is_ok());
/// assert!(matches!(queens::verify("1 2 3 4"), Err(queens::Error::Invalid(_))));
/// ```
///
/// # Errors
/// [`Error::Invalid`] with the rule that the board breaks. Any other error means that the text
/// could not be read as one board, or not without a guess.
pub fn verify(text: &str) -> Result<(), Error> {
    let mut reader = reader(text, Purpose::Check, None);
    reader
        .single()?
        .verify(Topology::Planar, threads::all_cores())?;
    let doubt = reader.assumptions().first();
    doubt.map_or(Ok(()), |&assumption| Err(Error::Doubtful(assumption)))
}

/// Writes a [`Board`] or a [`PartialBoard`] in `format`, as the command does. A board's own
/// `to_string` is the list, without a line end.
///
/// ```
/// let board = queens::parse("2 4 1 3")?;
/// let grid = queens::to_text(&board, queens::Format::Board)?;
/// assert_eq!(grid, ". Q . .\n. . . Q\nQ . . .\n. . Q .\n");
/// # Ok::<(), queens::Error>(())
/// ```
///
/// # Errors
/// If the format is the binary one, or cannot hold the board.
pub fn to_text<'a>(board: impl Into<Source<'a>>, format: Format) -> Result<String, Error> {
    if format == Format::Binary {
        return Err(Error::NotText);
    }
    let mut bytes = Vec::new();
    queens_formats::write(&mut bytes, board, WriteOptions::new(format))?;
    String::from_utf8(bytes).map_err(|_| Error::NotText)
}

/// Reads a name in any letter case.
impl FromStr for Method {
    type Err = Error;

    fn from_str(name: &str) -> Result<Self, Error> {
        let mut all = Self::ALL.iter().copied();
        let is_typed = |spelling: &&str| spelling.eq_ignore_ascii_case(name);
        all.find(|method| is_typed(&method.name()) || method.aliases().iter().any(is_typed))
            .ok_or_else(|| Error::UnknownMethod(name.to_owned()))
    }
}
