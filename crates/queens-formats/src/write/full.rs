//! The rows of a full board, formatted in blocks.
//!
//! A block depends on nothing but its rows, so a large board's blocks are dealt out to threads one
//! by one, while the caller's thread writes the finished ones in order. Memory stays constant.

use std::io::Write;
use std::ops::Range;
use std::sync::mpsc::{Receiver, SyncSender, sync_channel};
use std::thread::{self, Scope};

use queens_core::threads;

use super::buffer::{Buffer, Output};
use super::{WriteError, WriteOptions};
use crate::source::Columns;

/// White to move, no castling, no en passant, move one: what chess programs expect to follow.
pub(super) const FEN_END: &str = " w - - 0 1\n";
/// Columns are fetched in runs that fit the fastest cache.
const RUN_ROWS: u64 = 1 << 10;
const BLOCK_ROWS: u64 = 1 << 16;
const GRID_BLOCK_ROWS: u64 = 32;
/// Below this size a thread costs more than it saves.
const LARGE_BOARD: u64 = 1 << 18;
/// More threads than this only wait for the destination.
const MAX_THREADS: usize = 8;
const BUFFERS_PER_THREAD: usize = 3;

/// How rows look. In text, a separator stands between rows and none after the last.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(super) enum RowStyle {
    Joined(u8),
    /// With the board's number in a stream.
    Csv(Option<u64>),
    Fen,
    Grid,
    Binary,
}

#[derive(Clone, Copy)]
struct Rows<'a> {
    columns: Columns<'a>,
    style: RowStyle,
    base: u64,
}

pub(super) fn write<W: Write>(
    output: &mut Output<W>,
    columns: Columns<'_>,
    style: RowStyle,
    options: &WriteOptions<'_>,
) -> Result<(), WriteError> {
    let board = Rows {
        columns,
        style,
        base: options.base.first().into(),
    };
    let threads = options.threads.get().min(MAX_THREADS);
    if threads > 1 && columns.n() >= LARGE_BOARD {
        output.drain()?;
        if let Some(result) = thread::scope(|scope| board.share(scope, threads, &mut output.out)) {
            return result;
        }
    }
    for rows in board.blocks() {
        board.format(rows, &mut output.run, &mut output.buffer)?;
        output.drain_if_full()?;
    }
    Ok(())
}

/// The two ends by which the writing thread holds a formatting one.
struct Formatter {
    finished: Receiver<Result<Buffer, WriteError>>,
    spare: SyncSender<Buffer>,
}

impl<'a> Rows<'a> {
    fn blocks(self) -> impl Iterator<Item = Range<u64>> {
        let is_grid = self.style == RowStyle::Grid;
        let size = if is_grid { GRID_BLOCK_ROWS } else { BLOCK_ROWS };
        split(0..self.columns.n(), size)
    }

    /// `None`, with nothing written, if the system has no threads to give.
    fn share(
        self,
        scope: &'a Scope<'a, '_>,
        threads: usize,
        out: &mut impl Write,
    ) -> Option<Result<(), WriteError>> {
        let formatters = (0..threads).map(|index| self.spawn(scope, index, threads));
        let formatters: Vec<Formatter> = formatters.collect::<Option<_>>()?;
        let in_order = formatters.iter().cycle();
        // A formatter hangs up after its last block, so the first to do so marks the end.
        let mut blocks =
            in_order.map_while(|formatter| Some((formatter, formatter.finished.recv().ok()?)));
        Some(blocks.try_for_each(|(formatter, block)| {
            let block = block?;
            out.write_all(block.filled())?;
            formatter.spare.send(block).ok();
            Ok(())
        }))
    }

    fn spawn(self, scope: &'a Scope<'a, '_>, index: usize, threads: usize) -> Option<Formatter> {
        let (deliver, finished) = sync_channel(BUFFERS_PER_THREAD);
        let (spare, returned) = sync_channel(BUFFERS_PER_THREAD);
        let work = move || {
            let fresh = (0..BUFFERS_PER_THREAD).map(|_| Buffer::default());
            let mut run = Vec::new();
            let blocks = self.blocks().skip(index).step_by(threads);
            for (rows, mut buffer) in blocks.zip(fresh.chain(returned)) {
                buffer.clear();
                let block = self.format(rows, &mut run, &mut buffer).map(|()| buffer);
                if deliver.send(block).is_err() {
                    return;
                }
            }
        };
        threads::spawn_in(scope, Box::new(work)).then_some(Formatter { finished, spare })
    }

    fn format(
        self,
        rows: Range<u64>,
        run: &mut Vec<u64>,
        buffer: &mut Buffer,
    ) -> Result<(), WriteError> {
        if let (RowStyle::Binary, Columns::Board(board)) = (self.style, self.columns) {
            let columns = &board.columns()[rows.start as usize..rows.end as usize];
            words(buffer, columns.iter().copied());
            return Ok(());
        }
        let is_last = rows.end == self.columns.n();
        for rows in split(rows, RUN_ROWS) {
            run.resize((rows.end - rows.start) as usize, 0);
            self.columns.fill(rows.start, run)?;
            self.format_run(rows, run, buffer);
        }
        if is_last && self.style != RowStyle::Binary {
            buffer.pop();
        }
        Ok(())
    }

    fn format_run(self, rows: Range<u64>, run: &[u64], buffer: &mut Buffer) {
        let n = self.columns.n();
        match self.style {
            RowStyle::Joined(separator) => buffer.numbers(run, self.base, n, separator),
            RowStyle::Binary => words(buffer, run.iter().map(|&column| column as u32)),
            RowStyle::Csv(board) => {
                for (row, &column) in rows.zip(run) {
                    csv_row(buffer, board, row + self.base);
                    buffer.number(column + self.base, b'\n');
                }
            }
            RowStyle::Fen => {
                for &column in run {
                    fen_gap(buffer, column, b'Q');
                    fen_gap(buffer, n - 1 - column, b'/');
                }
            }
            RowStyle::Grid => {
                for &column in run {
                    grid_row(buffer, n as usize)[column as usize][0] = b'Q';
                }
            }
        }
    }
}

fn split(rows: Range<u64>, size: u64) -> impl Iterator<Item = Range<u64>> {
    let mut start = rows.start;
    std::iter::from_fn(move || {
        let part = start..rows.end.min(start.saturating_add(size));
        start = part.end;
        (!part.is_empty()).then_some(part)
    })
}

fn words(buffer: &mut Buffer, columns: impl ExactSizeIterator<Item = u32>) {
    let (words, _) = buffer.extend(4 * columns.len()).as_chunks_mut();
    for (word, column) in words.iter_mut().zip(columns) {
        *word = column.to_le_bytes();
    }
}

/// Starts a CSV record, up to its column.
#[inline]
pub(super) fn csv_row(buffer: &mut Buffer, board: Option<u64>, row: u64) {
    if let Some(board) = board {
        buffer.number(board, b',');
    }
    buffer.number(row, b',');
}

/// Adds a count of empty squares, unless there are none, and the byte `after` it.
#[inline]
pub(super) fn fen_gap(buffer: &mut Buffer, squares: u64, after: u8) {
    match squares {
        0 => buffer.bytes(&[after]),
        _ => buffer.number(squares, after),
    }
}

/// Adds a line of empty squares, each a mark and the byte after it, for the caller to change.
pub(super) fn grid_row(buffer: &mut Buffer, n: usize) -> &mut [[u8; 2]] {
    let (squares, _) = buffer.extend(2 * n).as_chunks_mut();
    squares.fill(*b". ");
    squares[n - 1][1] = b'\n';
    squares
}
