//! Reading the binary format. Memory is taken as the columns arrive, never on the header's word.

use std::io::{self, Read};

use queens_core::Board;

use super::{Input, ReadError, store};
use crate::Position;
use crate::binary::{HEADER_BYTES, MAGIC, VERSION};

const BLOCK_BYTES: usize = 1 << 18;

/// Whether the input is in the binary format, even if its header is cut short or mangled.
pub(super) fn is_next<R: Read>(input: &mut Input<R>) -> io::Result<bool> {
    let start = input.peek(4)?;
    Ok(!start.is_empty() && MAGIC.starts_with(&start[..start.len().min(4)]))
}

/// Reads the file's board with this `number`, if there is one.
pub(super) fn read<R: Read>(
    input: &mut Input<R>,
    number: u64,
    given_n: Option<u32>,
) -> Result<Option<Position>, ReadError> {
    let damaged = |cause: String| ReadError::Binary {
        board: number,
        cause,
    };
    let start = input.peek(HEADER_BYTES)?;
    if start.is_empty() {
        return Ok(None);
    }
    let n = parse_header(start).map_err(damaged)?;
    if let Some(given) = given_n.filter(|&given| given != n) {
        return Err(damaged(format!("it has {n} rows, but N is {given}")));
    }
    input.consume(HEADER_BYTES);

    let n = n as usize;
    let mut columns = Vec::new();
    while columns.len() < n {
        let wanted = (n - columns.len()).min(BLOCK_BYTES / 4);
        let (words, _) = input.peek(4 * wanted)?.as_chunks();
        if words.len() < wanted {
            let found = columns.len() + words.len();
            let cause = format!("the file is truncated after {found} of {n} rows");
            return Err(damaged(cause));
        }
        store::reserve(&mut columns, wanted, || n)?;
        columns.extend(words[..wanted].iter().map(|&word| u32::from_le_bytes(word)));
        input.consume(4 * wanted);
    }
    store::settle(&mut columns);
    let board = Board::new(columns).map_err(|error| damaged(error.to_string()))?;
    Ok(Some(board.into()))
}

fn parse_header(bytes: &[u8]) -> Result<u32, String> {
    if !MAGIC.starts_with(&bytes[..bytes.len().min(MAGIC.len())]) {
        return Err("it does not start with the binary format's header".to_owned());
    }
    let [_, _, version, n, ..] = *bytes.as_chunks().0 else {
        return Err("the file is truncated inside the header".to_owned());
    };
    match u32::from_le_bytes(version) {
        VERSION => Ok(u32::from_le_bytes(n)),
        other => Err(format!(
            "its format is version {other}, and this program reads version {VERSION}"
        )),
    }
}
