//! Plain Rust on pairs of words, which the compiler turns into SSE2, NEON or whatever there is.

use std::array::from_fn;

use queens_core::cpu::Portable;

use super::{Pack, Vector, even_fields};

type Words = [u64; 2];

/// Defines methods that do the same to each word.
macro_rules! word_by_word {
    ($($name:ident($($argument:ident),+) => $body:expr;)+) => {$(
        #[inline(always)]
        fn $name(self, $($argument: Words),+) -> Words {
            from_fn(|word| {
                $(let $argument = $argument[word];)+
                $body
            })
        }
    )+};
}

/// Adds each odd field of `width` bits to the even one below it.
#[inline(always)]
fn add_neighbours(word: u64, width: u32) -> u64 {
    (word & even_fields(width)).wrapping_add(word >> width & even_fields(width))
}

impl Vector for Portable {
    type Register = Words;
    const PARTS: usize = 4;

    #[inline(always)]
    fn load(self, pack: &Pack, part: usize) -> Words {
        pack.0.as_chunks().0[part]
    }

    #[inline(always)]
    fn store(self, pack: &mut Pack, part: usize, words: Words) {
        pack.0.as_chunks_mut().0[part] = words;
    }

    #[inline(always)]
    fn splat(self, word: u64) -> Words {
        [word; 2]
    }

    word_by_word! {
        and(a, b) => a & b;
        and_not(a, b) => a & !b;
        or(a, b) => a | b;
        add(a, b) => a.wrapping_add(b);
        multiply(a, b) => u64::from(a as u32) * u64::from(b as u32);
        high_halves(word) => word >> 32;
        count_ones(word) => {
            let nibbles = add_neighbours(word.wrapping_sub(word >> 1 & even_fields(1)), 2);
            nibbles.wrapping_add(nibbles >> 4) & even_fields(4)
        };
        sum_counts(bytes) => add_neighbours(add_neighbours(bytes, 8), 16);
    }

    #[inline(always)]
    fn exchange(self, a: Words, b: Words, width: u32) -> (Words, Words) {
        let changed: Words = from_fn(|word| (a[word] >> width ^ b[word]) & even_fields(width));
        (
            from_fn(|word| a[word] ^ changed[word] << width),
            from_fn(|word| b[word] ^ changed[word]),
        )
    }

    #[inline(always)]
    unsafe fn write_extended(self, placements: &Pack, square: u64, out: *mut u64) -> usize {
        let mut written = 0;
        for placement in placements.0 {
            // SAFETY: `written` is below eight, and the caller gives room for eight.
            unsafe { out.add(written).write(placement | square) };
            written += usize::from(placement & square == 0);
        }
        written
    }
}
