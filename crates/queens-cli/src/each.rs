//! `--each`: the answers to many puzzles, as one result.

use std::io::Write;

use anyhow::Result;

use crate::options::Common;
use crate::output::{Output, until_closed};
use crate::puzzles::{Given, Origin, PuzzleSource};
use crate::status::Status;

/// Has `answer` write each puzzle's answer, with `between` or JSON's comma between them. The status
/// is the gravest of theirs. A closed pipe ends it after the puzzle in hand.
pub(crate) fn run<W: AsMut<Output> + Into<Output>>(
    source: &PuzzleSource,
    common: &Common,
    mut destination: W,
    between: &str,
    mut answer: impl FnMut(&Given, &mut W) -> Result<Status>,
) -> Result<Status> {
    let (first, between, last) = if common.json {
        ("{\"puzzles\":[\n", ",", "]}\n")
    } else {
        ("", between, "")
    };
    let (mut puzzles, mut gravest) = (source.open(common)?, Status::Yes);
    for (place, board) in (1..).zip(&mut puzzles) {
        let given = Given {
            board: board?,
            origin: Origin::Place(place),
        };
        let before = if place == 1 { first } else { between };
        until_closed(|| Ok(destination.as_mut().write_all(before.as_bytes())?))?;
        until_closed(|| {
            gravest = gravest.max(answer(&given, &mut destination)?);
            Ok(())
        })?;
        if destination.as_mut().is_closed() {
            return Ok(gravest);
        }
    }
    let mut output = destination.into();
    until_closed(|| Ok(output.write_all(last.as_bytes())?))?;
    output.finish()?;
    if gravest != Status::Yes {
        common.note(puzzles.boards.how_read());
    }
    Ok(gravest)
}
