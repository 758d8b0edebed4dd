//! A window on the input's bytes. UTF-16 and UTF-32 are turned into UTF-8 on the way in.

use std::io::{self, ErrorKind, Read};
use std::ops::RangeInclusive;

const READ_SIZE: usize = 1 << 16;

#[derive(Debug)]
pub(super) struct Input<R> {
    source: R,
    /// The window is `buffer[start..end]`.
    buffer: Vec<u8>,
    start: usize,
    end: usize,
    is_exhausted: bool,
    wide: Option<Wide>,
    /// The line that the window starts in, counted from 1.
    pub(super) line: u64,
    /// How many of the coming line ends were put there by [`Self::rewrite`], and so do not count.
    added_ends: usize,
}

impl<R: Read> Input<R> {
    pub(super) fn new(source: R) -> Self {
        Self {
            source,
            buffer: Vec::new(),
            start: 0,
            end: 0,
            is_exhausted: false,
            wide: None,
            line: 1,
            added_ends: 0,
        }
    }

    #[inline]
    pub(super) fn window(&self) -> &[u8] {
        &self.buffer[self.start..self.end]
    }

    #[inline]
    pub(super) fn consume(&mut self, count: usize) {
        self.start += count;
    }

    /// The window, with at least `count` bytes unless the input ends sooner.
    #[inline]
    pub(super) fn peek(&mut self, count: usize) -> io::Result<&[u8]> {
        while self.end - self.start < count && !self.is_exhausted {
            self.refill(count)?;
        }
        Ok(self.window())
    }

    /// The place of the first byte in `range` that `is_end` accepts, or of the end of the input.
    /// The window then reaches that far, or to the end of the range.
    #[inline]
    pub(super) fn find(
        &mut self,
        range: RangeInclusive<usize>,
        is_end: impl Fn(u8) -> bool,
    ) -> io::Result<Option<usize>> {
        let (mut seen, limit) = range.into_inner();
        while seen <= limit {
            let window = self.peek(seen + 1)?;
            let fresh = &window[seen..window.len().min(limit + 1)];
            match fresh.iter().position(|&byte| is_end(byte)) {
                Some(offset) => return Ok(Some(seen + offset)),
                None if fresh.is_empty() => return Ok(Some(seen)),
                None => seen += fresh.len(),
            }
        }
        Ok(None)
    }

    /// Consumes the line end that the window starts with: LF, CR LF or CR.
    #[inline]
    pub(super) fn end_line(&mut self) -> io::Result<()> {
        let length = match self.window().first() {
            Some(b'\r') => 1 + usize::from(self.peek(2)?.starts_with(b"\r\n")),
            Some(_) => 1,
            None => 0,
        };
        self.consume(length);
        self.line += u64::from(self.added_ends == 0);
        self.added_ends = self.added_ends.saturating_sub(1);
        Ok(())
    }

    /// Puts `text` in place of the window's first `length` bytes.
    pub(super) fn rewrite(&mut self, length: usize, text: &str) {
        let lacking = text.len().saturating_sub(self.start + length);
        if lacking > 0 {
            self.buffer.splice(..0, std::iter::repeat_n(0, lacking));
        }
        self.start = self.start + length + lacking - text.len();
        self.end += lacking;
        self.buffer[self.start..][..text.len()].copy_from_slice(text.as_bytes());
        self.added_ends += text.matches('\n').count();
    }

    /// Tells the encoding from a byte-order mark, or from the zero bytes of the first character.
    pub(super) fn detect_encoding(&mut self) -> io::Result<()> {
        let (mark, unit, is_big_endian) = match self.peek(4)? {
            [0xef, 0xbb, 0xbf, ..] => (3, 1, false),
            [0xff, 0xfe, 0, 0, ..] => (4, 4, false),
            [0, 0, 0xfe, 0xff, ..] => (4, 4, true),
            [0xff, 0xfe, ..] => (2, 2, false),
            [0xfe, 0xff, ..] => (2, 2, true),
            [1..=0xff, 0, 1..=0xff, 0, ..] | [_, 0x25 | 0x26, _, 0, ..] => (0, 2, false),
            [0, 1..=0xff, 0, 1..=0xff, ..] | [0x25 | 0x26, _, 0, ..] => (0, 2, true),
            _ => (0, 1, false),
        };
        self.consume(mark);
        if unit > 1 {
            self.wide = Some(Wide {
                unit,
                is_big_endian,
                undecoded: self.window().to_vec(),
            });
            self.end = self.start;
            self.decode();
        }
        Ok(())
    }

    fn refill(&mut self, wanted: usize) -> io::Result<()> {
        // Moving the window only when it is the smaller part keeps the copying linear.
        if self.start >= self.end - self.start {
            self.buffer.copy_within(self.start..self.end, 0);
            (self.start, self.end) = (0, self.end - self.start);
        }
        let limit = (self.start + wanted).max(self.end + READ_SIZE);
        if self.buffer.len() < limit {
            self.buffer.resize(limit, 0);
        }
        let room = &mut self.buffer[self.end..limit];
        let count = match self.source.read(room) {
            Err(error) if error.kind() == ErrorKind::Interrupted => return Ok(()),
            result => result?,
        };
        self.is_exhausted = count == 0;
        match &mut self.wide {
            Some(wide) => wide.undecoded.extend_from_slice(&room[..count]),
            None => self.end += count,
        }
        self.decode();
        Ok(())
    }

    fn decode(&mut self) {
        if let Some(wide) = &mut self.wide {
            self.buffer.truncate(self.end);
            self.buffer.extend(wide.decode(self.is_exhausted).bytes());
            self.end = self.buffer.len();
        }
    }
}

/// Text in units of two or four bytes.
#[derive(Debug)]
struct Wide {
    unit: usize,
    is_big_endian: bool,
    undecoded: Vec<u8>,
}

impl Wide {
    /// Takes the whole characters. At the end, a broken one becomes U+FFFD.
    fn decode(&mut self, is_end: bool) -> String {
        let value = |bytes: &[u8]| {
            let shift_in = |value: u32, &byte: &u8| value << 8 | u32::from(byte);
            match self.is_big_endian {
                true => bytes.iter().fold(0, shift_in),
                false => bytes.iter().rev().fold(0, shift_in),
            }
        };
        let mut units: Vec<u32> = self.undecoded.chunks_exact(self.unit).map(value).collect();
        units.pop_if(|last| (0xd800..0xdc00).contains(last));
        self.undecoded.drain(..units.len() * self.unit);
        let or_replaced = |decoded: Option<char>| decoded.unwrap_or(char::REPLACEMENT_CHARACTER);
        let mut text: String = if self.unit == 2 {
            let decoded = char::decode_utf16(units.into_iter().map(|unit| unit as u16));
            decoded.map(Result::ok).map(or_replaced).collect()
        } else {
            let decoded = units.into_iter().map(char::from_u32);
            decoded.map(or_replaced).collect()
        };
        if is_end && !self.undecoded.is_empty() {
            text.push(char::REPLACEMENT_CHARACTER);
        }
        text
    }
}

#[inline]
pub(super) fn is_line_end(byte: u8) -> bool {
    matches!(byte, b'\n' | b'\r')
}

/// The bytes as UTF-8 or, failing that, as Latin-1. The only marks outside ASCII that the Western
/// code pages have, `·` and `×`, are the same in all of them.
pub(super) fn to_text(bytes: &[u8]) -> std::borrow::Cow<'_, str> {
    match str::from_utf8(bytes) {
        Ok(text) => text.into(),
        Err(_) => bytes.iter().map(|&byte| char::from(byte)).collect(),
    }
}

#[inline]
pub(super) fn is_opener(byte: u8) -> bool {
    matches!(byte, b'[' | b'(' | b'{')
}

#[inline]
pub(super) fn is_closer(byte: u8) -> bool {
    matches!(byte, b']' | b')' | b'}')
}
