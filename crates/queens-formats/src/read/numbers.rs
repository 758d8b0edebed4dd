//! The fast path: runs of plain numbers, of any length and on several threads.
//!
//! Whatever is not plain stops a run, and is left to the general reader.

use std::io::Read;

use queens_core::threads;

use super::{Input, ReadError, digits, store};
use crate::simd;

/// The longest number that the fast path takes. It always fits a `u32`.
const MAX_DIGITS: usize = 9;
/// Below this many bytes, going one at a time is as fast.
const SHORT: usize = 256;
const FIRST_BLOCK: usize = 1 << 12;
/// The bytes that one thread takes at a time, once a run has proved long.
const LARGEST_BLOCK: usize = 1 << 21;
const MAX_THREADS: usize = 8;

/// Parses numbers from the start of `text`, each followed by one `separator` and any spaces, and
/// returns how many bytes they took.
#[inline]
pub(super) fn parse(text: &[u8], separator: u8, numbers: &mut Vec<u32>) -> usize {
    let mut done = parse_bytes(text, separator, numbers, SHORT);
    if done >= SHORT {
        done = simd::widest(
            #[inline(always)]
            || digits::parse(text, done, separator, numbers),
        );
        done += parse_bytes(&text[done..], separator, numbers, usize::MAX);
    }
    done
}

/// [`parse`] a byte at a time, stopping once `enough` bytes are done.
#[inline]
fn parse_bytes(text: &[u8], separator: u8, numbers: &mut Vec<u32>, enough: usize) -> usize {
    let (mut done, mut value) = (0, 0);
    for (index, &byte) in text.iter().enumerate() {
        if byte.is_ascii_digit() && index - done < MAX_DIGITS {
            value = value * 10 + u32::from(byte - b'0');
        } else if byte == separator && index > done {
            numbers.push(value);
            (done, value) = (index + 1, 0);
            if done >= enough {
                break;
            }
        } else if byte == b' ' && index == done {
            done += 1;
        } else {
            break;
        }
    }
    done
}

/// Parses runs of any length from an input, with buffers that last from run to run.
#[derive(Debug, Default)]
pub(super) struct Runs {
    pub(super) threads: usize,
    /// What each thread has parsed.
    parts: [Vec<u32>; MAX_THREADS],
}

impl Runs {
    /// Consumes the numbers that [`parse`] takes, if the first is followed by a space, a comma or
    /// a tab. Returns that separator, if there were any.
    pub(super) fn read<R: Read>(
        &mut self,
        input: &mut Input<R>,
        numbers: &mut Vec<u32>,
    ) -> Result<Option<u8>, ReadError> {
        let mut start = input.window().iter().take(MAX_DIGITS + 1);
        let Some(&separator @ (b' ' | b',' | b'\t')) = start.find(|b| !b.is_ascii_digit()) else {
            return Ok(None);
        };
        let before = numbers.len();
        let largest = LARGEST_BLOCK * self.threads.clamp(1, MAX_THREADS);
        let mut size = FIRST_BLOCK;
        loop {
            let window = input.window();
            let block = &window[..window.len().min(size)];
            let threads = block.len().div_ceil(LARGEST_BLOCK).max(1);
            let (done, parts) = parse_in_parts(block, separator, &mut self.parts[..threads]);
            let is_over = block.len() - done > MAX_DIGITS || done == 0;
            for part in &self.parts[..parts] {
                // A board's largest column is near its size.
                let expected = || part.iter().max().map_or(0, |&largest| largest as usize);
                store::reserve(numbers, part.len(), expected)?;
                numbers.extend_from_slice(part);
            }
            input.consume(done);
            if is_over || input.window().iter().take(MAX_DIGITS + 1).any(ends_run) {
                return Ok((numbers.len() > before).then_some(separator));
            }
            size = largest.min(2 * size);
            input.peek(size)?;
        }
    }
}

fn ends_run(byte: &u8) -> bool {
    !matches!(byte, b'0'..=b'9' | b' ' | b',' | b'\t')
}

/// [`parse`] on a thread for each part. Returns the bytes done, and how many parts count.
fn parse_in_parts(text: &[u8], separator: u8, parts: &mut [Vec<u32>]) -> (usize, usize) {
    let parse_into = |piece: &[u8], part: &mut Vec<u32>| {
        // Neighbouring vectors' lengths share a cache line, so each thread works on its own copy.
        let mut numbers = std::mem::take(part);
        numbers.clear();
        let done = parse(piece, separator, &mut numbers);
        *part = numbers;
        done
    };
    let count = parts.len();
    if let [only] = parts {
        return (parse_into(text, only), 1);
    }
    let cut = |index: usize| {
        let even = text.len() * index / count;
        let next = text[even..].iter().position(|&byte| byte == separator);
        match index {
            0 => 0,
            _ => next.map_or(text.len(), |offset| even + offset + 1),
        }
    };
    let mut ends = [0; MAX_THREADS];
    let pieces = parts.iter_mut().zip(&mut ends).enumerate();
    threads::for_each(count, pieces, |(index, (part, end))| {
        let start = cut(index);
        *end = start + parse_into(&text[start..cut(index + 1)], part);
    });
    // A part counts if those before it reached their ends.
    let last = (0..count).find(|&index| ends[index] != cut(index + 1));
    let last = last.unwrap_or(count - 1);
    (ends[last], last + 1)
}
