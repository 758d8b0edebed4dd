//! Buffers for output, which are reused without being cleared.

use std::io::{self, Write};

use super::digits::{self, NUMBER_ROOM};
use crate::simd;

/// The buffer is passed on once it holds this much.
const FULL: usize = 1 << 16;

#[derive(Debug, Default)]
pub(super) struct Buffer {
    /// Only the first `len` bytes count. The rest is room that needs no clearing again.
    room: Vec<u8>,
    len: usize,
}

impl Buffer {
    pub(super) fn filled(&self) -> &[u8] {
        &self.room[..self.len]
    }

    pub(super) fn clear(&mut self) {
        self.len = 0;
    }

    /// Takes back the last byte.
    pub(super) fn pop(&mut self) {
        self.len -= 1;
    }

    /// Adds `count` bytes for the caller to set.
    #[inline]
    pub(super) fn extend(&mut self, count: usize) -> &mut [u8] {
        let start = self.len;
        self.len += count;
        if self.room.len() < self.len {
            self.room.resize(self.len, 0);
        }
        &mut self.room[start..self.len]
    }

    #[inline]
    pub(super) fn bytes(&mut self, bytes: &[u8]) {
        self.extend(bytes.len()).copy_from_slice(bytes);
    }

    #[inline]
    pub(super) fn text(&mut self, text: &str) {
        self.bytes(text.as_bytes());
    }

    /// Adds `value` and the byte `after` it.
    #[inline]
    pub(super) fn number(&mut self, value: u64, after: u8) {
        let start = self.len;
        self.len = start + digits::put(self.extend(NUMBER_ROOM), value, after);
    }

    /// Adds `value + offset` and `after` for each value, all of which are below `bound`.
    pub(super) fn numbers(&mut self, values: &[u64], offset: u64, bound: u64, after: u8) {
        let start = self.len;
        let room = self.extend(values.len() * NUMBER_ROOM);
        self.len = start
            + simd::widest(
                #[inline(always)]
                move || digits::put_all(room, values, offset, bound, after),
            );
    }
}

/// A destination, with the buffers that every board reuses.
#[derive(Debug)]
pub(super) struct Output<W> {
    pub(super) out: W,
    pub(super) buffer: Buffer,
    pub(super) run: Vec<u64>,
}

impl<W: Write> Output<W> {
    pub(super) fn new(out: W) -> Self {
        Self {
            out,
            buffer: Buffer::default(),
            run: Vec::new(),
        }
    }

    pub(super) fn drain(&mut self) -> io::Result<()> {
        self.out.write_all(self.buffer.filled())?;
        self.buffer.clear();
        Ok(())
    }

    pub(super) fn drain_if_full(&mut self) -> io::Result<()> {
        if self.buffer.len >= FULL {
            self.drain()?;
        }
        Ok(())
    }

    pub(super) fn flush(&mut self) -> io::Result<()> {
        self.drain()?;
        self.out.flush()
    }
}
