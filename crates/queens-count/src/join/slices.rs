//! Bit slices: 512 masks transposed, so that one register holds one diagonal of each.

use std::array::from_fn;

use crate::simd::{Bits, Simd};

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
        debug_assert!(len <= Bits::LEN);
        if len == Bits::LEN {
            return Bits([u64::MAX; Bits::WORDS]);
        }
        let in_word = |word: usize| (len + Bits::WORDS - 1 - word) / Bits::WORDS;
        Bits(from_fn(|word| ((1_u128 << in_word(word)) - 1) as u64))
    }

    /// The share of `masks` that holds each diagonal, judged from an even sample.
    pub(super) fn shares<C: Simd>(&mut self, cpu: C, masks: &[u64]) -> [f32; 64] {
        let mut sample = [0; Bits::LEN];
        let len = masks.len().min(Bits::LEN);
        for (i, mask) in sample[..len].iter_mut().enumerate() {
            *mask = masks[i * masks.len().max(Bits::LEN) / Bits::LEN];
        }
        let slices = self.fill(cpu, &sample);
        let mut shares = [0.0; 64];
        cpu.run(
            #[inline(always)]
            || {
                for (share, holders) in shares.iter_mut().zip(slices) {
                    *share = cpu.sum(cpu.count_ones(cpu.load(holders))) as f32 / len.max(1) as f32;
                }
            },
        );
        shares
    }

    /// Slices at most 512 masks. Missing ones count as empty.
    pub(super) fn fill<C: Simd>(&mut self, cpu: C, masks: &[u64]) -> &[Bits; 64] {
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
        cpu.run(
            #[inline(always)]
            || {
                for first in 0..8 {
                    let vectors = from_fn(|i| Bits(source[first + 8 * i]));
                    for (i, vector) in exchange_among_eight::<C, 8>(cpu, &vectors)
                        .into_iter()
                        .enumerate()
                    {
                        self.0[first + 8 * i] = cpu.store(vector);
                    }
                }
                for vectors in self.0.as_chunks_mut().0 {
                    for (i, vector) in exchange_among_eight::<C, 1>(cpu, vectors)
                        .into_iter()
                        .enumerate()
                    {
                        vectors[i] = cpu.store(vector);
                    }
                }
            },
        );
        &self.0
    }
}

/// Three of the transposition's six rounds, on eight vectors that stay in registers meanwhile.
#[inline(always)]
fn exchange_among_eight<C: Simd, const STEP: usize>(cpu: C, source: &[Bits; 8]) -> [C::Wide; 8] {
    let mut vectors = [cpu.splat(0); 8];
    for (vector, source) in vectors.iter_mut().zip(source) {
        *vector = cpu.load(source);
    }
    exchange_corners::<C, 4, STEP>(cpu, &mut vectors);
    exchange_corners::<C, 2, STEP>(cpu, &mut vectors);
    exchange_corners::<C, 1, STEP>(cpu, &mut vectors);
    vectors
}

/// Swaps the two off-diagonal quarters of every square whose quarters are `GAP * STEP` bits wide.
#[inline(always)]
fn exchange_corners<C: Simd, const GAP: usize, const STEP: usize>(
    cpu: C,
    vectors: &mut [C::Wide; 8],
) {
    let width = (GAP * STEP) as u32;
    let low_halves = cpu.splat(u64::MAX / ((1 << width) + 1));
    for pair in 0..4 {
        let upper = pair / GAP * 2 * GAP + pair % GAP;
        let (a, b) = (vectors[upper], vectors[upper + GAP]);
        let difference = cpu.and(cpu.xor(cpu.shift_right(a, width), b), low_halves);
        vectors[upper] = cpu.xor(a, cpu.shift_left(difference, width));
        vectors[upper + GAP] = cpu.xor(b, difference);
    }
}
