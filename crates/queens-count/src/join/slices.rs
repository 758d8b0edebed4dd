//! Bit slices: 512 masks turned on their side, so that one register holds one diagonal of each.

use std::array::from_fn;

use crate::vector::{Bits, Vector};

/// For each diagonal, which of up to 512 masks hold it. Mask `i` is bit `i / 8` of word `i % 8`.
#[derive(Debug)]
pub(super) struct Slices([Bits; 64]);

impl Default for Slices {
    fn default() -> Self {
        Self([Bits::default(); 64])
    }
}

impl Slices {
    /// The index of the mask at `bit` of `word`.
    #[inline(always)]
    pub(super) fn mask_at(word: usize, bit: u32) -> usize {
        bit as usize * Bits::WORDS + word
    }

    /// The places of the first `len` masks.
    #[inline]
    pub(super) fn first(len: usize) -> Bits {
        if len == Bits::LEN {
            return Bits([u64::MAX; Bits::WORDS]);
        }
        let in_word = |word: usize| (len + Bits::WORDS - 1 - word) / Bits::WORDS;
        Bits(from_fn(|word| ((1_u128 << in_word(word)) - 1) as u64))
    }

    /// The share of `masks` that holds each diagonal, judged from an even sample.
    pub(super) fn shares<V: Vector>(&mut self, vector: V, masks: &[u64]) -> [f32; 64] {
        let mut sample = [0; Bits::LEN];
        let len = masks.len().min(Bits::LEN);
        for (i, mask) in sample[..len].iter_mut().enumerate() {
            *mask = masks[i * masks.len().max(Bits::LEN) / Bits::LEN];
        }
        let slices = self.fill(vector, &sample);
        let mut shares = [0.0; 64];
        vector.run(
            #[inline(always)]
            || {
                for (share, holders) in shares.iter_mut().zip(slices) {
                    *share = vector.sum(vector.count_ones(vector.load(holders))) as f32
                        / len.max(1) as f32;
                }
            },
        );
        shares
    }

    /// Slices at most 512 masks. Missing ones count as empty.
    pub(super) fn fill<V: Vector>(&mut self, vector: V, masks: &[u64]) -> &[Bits; 64] {
        let padded;
        let masks: &[u64; Bits::LEN] = match masks.try_into() {
            Ok(whole) => whole,
            Err(_) => {
                let mut copy = [0; Bits::LEN];
                copy[..masks.len()].copy_from_slice(masks);
                padded = copy;
                &padded
            }
        };
        let source = masks.as_chunks().0;
        // Eight 64 × 64 bit matrices, one in each word, are transposed side by side.
        vector.run(
            #[inline(always)]
            || {
                for first in 0..8 {
                    let lines = from_fn(|i| Bits(source[first + 8 * i]));
                    for (i, line) in exchange_among_eight::<V, 8>(vector, &lines)
                        .into_iter()
                        .enumerate()
                    {
                        self.0[first + 8 * i] = vector.store(line);
                    }
                }
                for lines in self.0.as_chunks_mut().0 {
                    for (i, line) in exchange_among_eight::<V, 1>(vector, lines)
                        .into_iter()
                        .enumerate()
                    {
                        lines[i] = vector.store(line);
                    }
                }
            },
        );
        &self.0
    }
}

/// Three of the transposition's six rounds, on eight lines that stay in registers meanwhile.
#[inline(always)]
fn exchange_among_eight<V: Vector, const STEP: usize>(
    vector: V,
    source: &[Bits; 8],
) -> [V::Wide; 8] {
    let mut lines = [vector.splat(0); 8];
    for (line, source) in lines.iter_mut().zip(source) {
        *line = vector.load(source);
    }
    exchange_corners::<V, 4, STEP>(vector, &mut lines);
    exchange_corners::<V, 2, STEP>(vector, &mut lines);
    exchange_corners::<V, 1, STEP>(vector, &mut lines);
    lines
}

/// Swaps the two off-diagonal quarters of every square whose quarters are `GAP * STEP` bits wide.
#[inline(always)]
fn exchange_corners<V: Vector, const GAP: usize, const STEP: usize>(
    vector: V,
    lines: &mut [V::Wide; 8],
) {
    let width = (GAP * STEP) as u32;
    let low_halves = vector.splat(u64::MAX / ((1 << width) + 1));
    for pair in 0..4 {
        let upper = pair / GAP * 2 * GAP + pair % GAP;
        let (a, b) = (lines[upper], lines[upper + GAP]);
        let difference = vector.and(vector.xor(vector.shift_right(a, width), b), low_halves);
        lines[upper] = vector.xor(a, vector.shift_left(difference, width));
        lines[upper + GAP] = vector.xor(b, difference);
    }
}
