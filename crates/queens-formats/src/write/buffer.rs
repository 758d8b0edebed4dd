//! A byte buffer that takes decimal numbers a machine word at a time.
//!
//! A number below 10^8 is split into two halves, four quarters and eight digits, each step one
//! multiplication for all the parts at once. The word is stored whole, shifted past its leading
//! zeros, so no branch depends on the number's length.

use std::io::{self, Write};

const WORD_LIMIT: u64 = 100_000_000;
const ASCII_ZEROS: u64 = 0x3030_3030_3030_3030;
/// Room for any number and the byte after it, with what a whole-word store overshoots.
const NUMBER_ROOM: usize = 32;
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
        self.each(&[value], after, put);
    }

    /// Adds `value + offset` and `after` for each value, all of which are below `bound`.
    pub(super) fn numbers(&mut self, values: &[u64], offset: u64, bound: u64, after: u8) {
        if (WORD_LIMIT + 1..WORD_LIMIT * WORD_LIMIT).contains(&bound) {
            self.each(values, after, |room, v| put_two_words(room, v + offset));
        } else {
            self.each(values, after, |room, v| put(room, v + offset));
        }
    }

    #[inline(always)]
    fn each(&mut self, values: &[u64], after: u8, put: impl Fn(&mut [u8], u64) -> usize) {
        let start = self.len;
        let room = self.extend(values.len() * NUMBER_ROOM);
        let mut used = 0;
        for &value in values {
            let room = &mut room[used..used + NUMBER_ROOM];
            let digits = put(room, value);
            room[digits] = after;
            used += digits + 1;
        }
        self.len = start + used;
    }
}

/// The eight digits of a value below 10^8, one in each byte, the first in the lowest.
#[inline(always)]
fn spread(value: u64) -> u64 {
    let high = u64::from(value as u32 / 10_000);
    let halves = high | ((value - high * 10_000) << 32);
    let hundreds = ((halves * 10_486) >> 20) & 0x0000_007f_0000_007f;
    let quarters = hundreds | ((halves - hundreds * 100) << 16);
    let tens = ((quarters * 103) >> 10) & 0x000f_000f_000f_000f;
    tens | ((quarters - tens * 10) << 8)
}

/// Stores `digits` without leading zeros, but keeps every byte from the first that `keep` marks.
#[inline(always)]
fn store(room: &mut [u8], digits: u64, keep: u64) -> usize {
    let zeros = (digits | keep).trailing_zeros() / 8;
    let word = (digits | ASCII_ZEROS).wrapping_shr(zeros * 8);
    room[..8].copy_from_slice(&word.to_le_bytes());
    8 - zeros as usize
}

const KEEP_LAST: u64 = 1 << 56;

#[inline(always)]
fn put(room: &mut [u8], value: u64) -> usize {
    if value < WORD_LIMIT {
        store(room, spread(value), KEEP_LAST)
    } else {
        put_long(room, value)
    }
}

#[inline(never)]
fn put_long(room: &mut [u8], value: u64) -> usize {
    let leading = put(room, value / WORD_LIMIT);
    leading + store(&mut room[leading..], spread(value % WORD_LIMIT), 1)
}

/// [`put`] for values below 10^16, where a branch at 10^8 could not be predicted.
#[inline(always)]
fn put_two_words(room: &mut [u8], value: u64) -> usize {
    let high = value / WORD_LIMIT;
    let leading = store(room, spread(high), 0);
    let keep = KEEP_LAST | u64::from(high > 0);
    leading + store(&mut room[leading..], spread(value % WORD_LIMIT), keep)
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

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn numbers_of_every_length_match_the_standard_library() {
        let around_powers = (0..20).flat_map(|power| {
            let power = 10_u64.pow(power);
            [power - 1, power, power + 1, power / 7 * 9]
        });
        let halves = (0..10_000).map(|half| half * 10_001);
        for value in around_powers.chain(halves).chain([u64::MAX - 1]) {
            for bound in [value + 1, (value + 1).max(WORD_LIMIT + 1)] {
                let mut buffer = Buffer::default();
                buffer.numbers(&[value, 0], 0, bound, b' ');
                assert_eq!(buffer.filled(), format!("{value} 0 ").as_bytes());
            }
        }
    }
}
