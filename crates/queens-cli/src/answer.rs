//! Running a command whose answer to a puzzle is one board, or none.

use std::io::Write;

use anyhow::Result;
use queens::formats::Source;
use queens::{Board, Topology};
use serde_json::Value;

use crate::each;
use crate::options::{Common, Writing};
use crate::output::until_closed;
use crate::present::Presenter;
use crate::puzzles::{Given, PuzzleSource};
use crate::status::Status;

pub(crate) struct Answer {
    pub(crate) status: Status,
    pub(crate) board: Option<Board>,
    /// The JSON members that come before the columns.
    pub(crate) members: Value,
}

/// Writes what `search` answers for the puzzle, or for each of many.
pub(crate) fn run(
    input: &PuzzleSource,
    common: &Common,
    writing: &Writing,
    topology: Topology,
    mut search: impl FnMut(&Given) -> Result<Answer>,
) -> Result<Status> {
    let open = || Presenter::open(common, writing, &input.numbering, topology);
    if input.files.each {
        let mut presenter = open()?;
        let between = presenter.expect_many()?;
        return each::run(input, common, presenter, between, |given, presenter| {
            let Answer {
                status,
                board,
                members,
            } = search(given)?;
            until_closed(|| match (common.json, board.as_ref().map(Source::from)) {
                (true, board) => presenter.write_json(&members, board),
                (false, Some(board)) => Ok(queens::formats::write(
                    &mut presenter.output,
                    board,
                    presenter.options,
                )?),
                (false, None) => Ok(writeln!(presenter.output, "{}", status.word())?),
            })?;
            Ok(status)
        });
    }
    let given = input.read(common)?;
    let (mut presenter, n) = (open()?, given.board.n().into());
    presenter.options.puzzle = given.partial();
    presenter.expect_board(n)?;
    let Answer {
        status,
        board,
        members,
    } = search(&given)?;
    until_closed(|| match (common.json, board.as_ref().map(Source::from)) {
        (true, board) => presenter.finish_with_json(&members, board),
        (false, Some(board)) => presenter.finish_with(board, n),
        (false, None) => Ok(()),
    })?;
    Ok(status)
}
