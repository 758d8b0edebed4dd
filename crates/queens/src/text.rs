//! Boards and methods from strings, and boards to strings. Files, streams and every option are in
//! [`formats`](crate::formats).

use std::str::FromStr;

use queens_core::threads;
use queens_formats::{Assumption, Position, Purpose, ReadOptions, Reader, Source, WriteOptions};

use crate::{Board, Error, Format, Method, PartialBoard, Topology};

fn read(
    text: &str,
    purpose: Purpose,
    n: Option<u32>,
) -> Result<(Position, Vec<Assumption>), Error> {
    let mut options = ReadOptions::new(purpose);
    (options.n, options.threads) = (n, threads::all_cores());
    let mut reader = Reader::new(text.as_bytes(), options);
    Ok((reader.single()?, reader.assumptions().to_vec()))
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
    Ok(parse_with_notes(text)?.0)
}

/// [`parse`], with what the reader assumed where the text could be read in two ways.
///
/// ```
/// let (board, notes) = queens::parse_with_notes("- 2 4 1 3")?;
/// assert_eq!(board.to_string(), "2 4 1 3");
/// assert!(notes[0].to_string().contains("read as a bullet"));
/// # Ok::<(), queens::Error>(())
/// ```
///
/// # Errors
/// As for [`parse`].
pub fn parse_with_notes(text: &str) -> Result<(Board, Vec<Assumption>), Error> {
    let (partial, notes) = match read(text, Purpose::Check, None)? {
        (Position::Full(board), notes) => return Ok((board, notes)),
        (Position::Partial(partial), notes) => (partial, notes),
    };
    match partial.to_board() {
        Some(board) if partial.admits(&board) => Ok((board, notes)),
        _ => Err(partial
            .verify(Topology::Planar)
            .expect_err("a solution is a board that its puzzle admits")
            .into()),
    }
}

/// Reads a puzzle: given queens, blocked squares and excluded diagonals. Its size `n` may be `None`
/// where the text shows it.
///
/// ```
/// let puzzle = queens::parse_puzzle("b4 d5", 8)?;
/// assert_eq!(puzzle, queens::parse_puzzle(". . . 4 2 . . .", None)?);
/// # Ok::<(), queens::Error>(())
/// ```
///
/// # Errors
/// If the text is not one board, is of another size, or holds something that could be a queen or
/// a blocked square and is not understood.
pub fn parse_puzzle(text: &str, n: impl Into<Option<u32>>) -> Result<PartialBoard, Error> {
    Ok(parse_puzzle_with_notes(text, n)?.0)
}

/// [`parse_puzzle`], with what the reader assumed where the text could be read in two ways.
///
/// # Errors
/// As for [`parse_puzzle`].
pub fn parse_puzzle_with_notes(
    text: &str,
    n: impl Into<Option<u32>>,
) -> Result<(PartialBoard, Vec<Assumption>), Error> {
    let (position, notes) = read(text, Purpose::Complete, n.into())?;
    Ok((position.try_into_partial()?, notes))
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
    let (position, notes) = read(text, Purpose::Check, None)?;
    position.verify(Topology::Planar, threads::all_cores())?;
    notes
        .first()
        .map_or(Ok(()), |&doubt| Err(Error::Doubtful(doubt)))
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
