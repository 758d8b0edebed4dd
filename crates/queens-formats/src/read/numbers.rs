//! The fast path: runs of plain numbers, parsed a machine word at a time.
//!
//! One bit for each of 64 bytes says which are separators, so every number's end is known without
//! waiting for the number before it. The eight bytes that end there are masked to the number's
//! length and folded into its value by three multiplications. Whatever is not plain stops the run,
//! and is left to the general reader.

use std::io::Read;
use std::num::NonZeroUsize;
use std::thread;

use super::{Input, ReadError, store};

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
        done = parse_words(text, done, separator, numbers);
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

/// [`parse`] from `done` on, 64 bytes at a time, as long as all of them are plain.
fn parse_words(text: &[u8], mut done: usize, separator: u8, numbers: &mut Vec<u32>) -> usize {
    let mut position = done;
    let mut found = [0; 64];
    while let Some(chunk) = text[position - 16..].first_chunk::<80>() {
        let bytes: &[u8; 64] = chunk.last_chunk().expect("80 bytes end in 64");
        let separators = mask(bytes, |byte| byte == separator);
        let digits = mask(bytes, |byte| byte.is_ascii_digit());
        let after_digit = digits << 1 | u64::from(chunk[15].is_ascii_digit());
        let spaces = mask(bytes, |byte| byte == b' ') & !after_digit;
        let mut ends = separators & after_digit;
        if digits | ends | spaces != u64::MAX || ends == 0 {
            break;
        }
        let taken = 64 - ends.leading_zeros() as usize;
        let (mut count, mut is_too_long) = (0, false);
        while ends != 0 {
            let end = ends.trailing_zeros() as usize % 64;
            let (value, overflows) = number_before(&chunk[end..end + 16]);
            found[count % 64] = value;
            is_too_long |= overflows;
            count += 1;
            ends &= ends - 1;
        }
        if is_too_long {
            break;
        }
        numbers.extend_from_slice(&found[..count]);
        done = position + taken;
        position += 64;
    }
    done
}

/// Bit `i` says whether byte `i` passes the test.
#[inline(always)]
fn mask(bytes: &[u8; 64], test: impl Fn(u8) -> bool) -> u64 {
    let flags: [u8; 64] = std::array::from_fn(|index| u8::from(test(bytes[index])));
    let gather = |flags: &[u8; 8]| u64::from_le_bytes(*flags).wrapping_mul(0x0102_0408_1020_4080);
    let words = flags.as_chunks().0.iter();
    words.fold(0, |mask, flags| mask >> 8 | gather(flags) & 0xff << 56)
}

/// The number that ends these 16 plain bytes, and whether it has too many digits.
#[inline(always)]
fn number_before(bytes: &[u8]) -> (u32, bool) {
    let word = u64::from_le_bytes(*bytes.last_chunk().expect("16 bytes end in 8"));
    // Of digits, spaces, commas and tabs, only the digits have this bit.
    let gaps = !word & 0x1010_1010_1010_1010;
    let outside = u64::MAX.unbounded_shr(gaps.leading_zeros());
    let digits = word & !outside & 0x0f0f_0f0f_0f0f_0f0f;
    let pairs = (digits.wrapping_mul(10 << 8 | 1) >> 8) & 0x00ff_00ff_00ff_00ff;
    let fours = (pairs.wrapping_mul(100 << 16 | 1) >> 16) & 0x0000_ffff_0000_ffff;
    let value = (fours.wrapping_mul(10_000 << 32 | 1) >> 32) as u32;
    let has_ninth = u32::from(gaps == 0) & u32::from(bytes[7] >> 4);
    let ninth = has_ninth * u32::from(bytes[7] & 0xf);
    let has_tenth = has_ninth & u32::from(bytes[6] >> 4);
    (value + ninth * 100_000_000, has_tenth != 0)
}

/// Parses runs of any length from an input, with buffers that last from run to run.
#[derive(Debug)]
pub(super) struct Runs {
    /// What each thread has parsed.
    parts: Vec<Vec<u32>>,
}

impl Runs {
    pub(super) fn new(threads: NonZeroUsize) -> Self {
        Self {
            parts: vec![Vec::new(); threads.get().min(MAX_THREADS)],
        }
    }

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
        let largest = LARGEST_BLOCK * self.parts.len();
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
    let [first, others @ ..] = parts else {
        return (0, 0);
    };
    if others.is_empty() {
        return (parse_into(text, first), 1);
    }
    let cut = |index: usize| {
        let even = text.len() * index / count;
        let next = text[even..].iter().position(|&byte| byte == separator);
        next.map_or(text.len(), |offset| even + offset + 1)
    };
    thread::scope(|scope| {
        let spawn = |(index, part)| {
            let piece = &text[cut(index)..cut(index + 1)];
            thread::Builder::new().spawn_scoped(scope, move || parse_into(piece, part))
        };
        let spawned: Vec<_> = (1..).zip(others).map(spawn).collect();
        let (mut done, mut counted) = (parse_into(&text[..cut(1)], first), 1);
        // A part counts if those before it reached their ends. One that got no thread comes again.
        for thread in spawned {
            match thread.ok().and_then(|thread| thread.join().ok()) {
                Some(more) if done == cut(counted) => (done, counted) = (done + more, counted + 1),
                _ => break,
            }
        }
        (done, counted)
    })
}
