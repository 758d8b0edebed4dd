//! The operations on nodes with AVX2. An [`Avx2`] exists only on a processor that has it.

use std::arch::x86_64::*;
use std::mem::transmute;

use queens_core::cpu::Avx2;

use super::{Choice, FILLED, LANES, Lanes, NodeOps};

/// Four times the bits set in each nibble. With `flagged`, its top bit is a line's flag.
const fn nibble_table(flagged: bool) -> Lanes {
    let mut table = [0; LANES];
    let mut lane = 0;
    while lane < LANES {
        let set = (lane % 16).count_ones() as u8;
        table[lane] = 4 * match (flagged, lane % 16 >= 8) {
            (false, _) => set,
            (true, true) => set - 1,
            (true, false) => set + FILLED,
        };
        lane += 1;
    }
    Lanes(table)
}

const fn lane_numbers() -> Lanes {
    let mut numbers = [0; LANES];
    let mut lane = 0;
    while lane < LANES {
        numbers[lane] = lane as u8;
        lane += 1;
    }
    Lanes(numbers)
}

impl NodeOps for Avx2 {
    #[inline(always)]
    fn fewest<const V: usize, const N: usize>(self, node: &[Lanes; N]) -> Choice {
        // SAFETY: `self` proves that the processor has AVX2. A `Lanes` and an `__m256i` are both
        // any 32 bytes.
        unsafe {
            let plain = transmute::<Lanes, __m256i>(const { nibble_table(false) });
            let flagged = transmute::<Lanes, __m256i>(const { nibble_table(true) });
            let nibble = _mm256_set1_epi8(15);
            let mut least = _mm256_set1_epi8(-1);
            for vector in 0..V {
                let mut keys = _mm256_set1_epi8(vector as i8);
                let second = vector + N - V;
                for index in 0..1 + usize::from(second >= V) {
                    let (bytes, high_table) =
                        [(node[vector], flagged), (node[second], plain)][index];
                    let bytes = transmute::<Lanes, __m256i>(bytes);
                    let low = _mm256_and_si256(bytes, nibble);
                    let high = _mm256_and_si256(_mm256_srli_epi16::<4>(bytes), nibble);
                    keys = _mm256_add_epi8(keys, _mm256_shuffle_epi8(plain, low));
                    keys = _mm256_add_epi8(keys, _mm256_shuffle_epi8(high_table, high));
                }
                least = _mm256_min_epu8(least, keys);
            }
            let lanes = transmute::<Lanes, __m256i>(const { lane_numbers() });
            let words = _mm256_min_epu16(
                _mm256_unpacklo_epi8(lanes, least),
                _mm256_unpackhi_epi8(lanes, least),
            );
            let half = _mm_min_epu16(
                _mm256_castsi256_si128(words),
                _mm256_extracti128_si256::<1>(words),
            );
            Choice(_mm_cvtsi128_si32(_mm_minpos_epu16(half)) as u16)
        }
    }

    #[inline(always)]
    fn survival_mask(self, rows: &[u16; 16]) -> u16 {
        // SAFETY: `self` proves that the processor has AVX2, and any 32 bytes are an `__m256i`.
        let empty_lines = unsafe {
            let rows = transmute::<[u16; 16], __m256i>(*rows);
            let mut columns = _mm256_or_si256(rows, _mm256_permute4x64_epi64::<0x4E>(rows));
            columns = _mm256_or_si256(columns, _mm256_shuffle_epi32::<0x4E>(columns));
            columns = _mm256_or_si256(columns, _mm256_srli_epi64::<32>(columns));
            columns = _mm256_or_si256(columns, _mm256_srli_epi64::<16>(columns));
            let empty_rows = _mm256_movemask_epi8(_mm256_cmpeq_epi16(rows, _mm256_setzero_si256()));
            empty_rows | (!_mm256_cvtsi256_si32(columns) & 0xFFFF)
        };
        // Only zero borrows from the high half. A comparison here would be compiled as a branch.
        (u64::from(empty_lines as u32).wrapping_sub(1) >> 32) as u16
    }
}
