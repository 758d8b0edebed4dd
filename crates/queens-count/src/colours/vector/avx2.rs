//! AVX2, where a pack is two registers, and counting ones takes a table.

use std::arch::x86_64::*;

use queens_core::cpu::Avx2;

use super::{Pack, Vector, even_fields, intrinsics};

/// For each subset of four words, the numbers of its members' halves, and then zeros.
const GATHERINGS: &[[u32; 8]; 16] = &{
    let mut gatherings = [[0; 8]; 16];
    let mut subset = 0;
    while subset < 16 {
        let (mut half, mut taken) = (0, 0);
        while half < 8 {
            gatherings[subset][taken] = half;
            taken += subset >> (half / 2) & 1;
            half += 1;
        }
        subset += 1;
    }
    gatherings
};

impl Vector for Avx2 {
    type Register = __m256i;
    const PARTS: usize = 2;

    #[inline(always)]
    fn store(self, pack: &mut Pack, part: usize, register: __m256i) {
        let words = &mut pack.0.as_chunks_mut::<4>().0[part];
        // SAFETY: `self` proves that AVX2 is there, and half a pack is an aligned register.
        unsafe { _mm256_store_si256(words.as_mut_ptr().cast(), register) }
    }

    intrinsics! {
        load(pack: &Pack, part: usize) => _mm256_load_si256(pack.0.as_chunks::<4>().0[part].as_ptr().cast());
        splat(word: u64) => _mm256_set1_epi64x(word as i64);
        and(a: __m256i, b: __m256i) => _mm256_and_si256(a, b);
        and_not(a: __m256i, b: __m256i) => _mm256_andnot_si256(b, a);
        or(a: __m256i, b: __m256i) => _mm256_or_si256(a, b);
        add(a: __m256i, b: __m256i) => _mm256_add_epi64(a, b);
        multiply(a: __m256i, b: __m256i) => _mm256_mul_epu32(a, b);
        high_halves(register: __m256i) => _mm256_srli_epi64::<32>(register);
        count_ones(register: __m256i) => {
            let ones = _mm256_broadcastsi128_si256(_mm_setr_epi8(0, 1, 1, 2, 1, 2, 2, 3, 1, 2, 2, 3, 2, 3, 3, 4));
            let nibbles = _mm256_set1_epi8(0xf);
            let (low, high) = (_mm256_and_si256(register, nibbles), _mm256_and_si256(_mm256_srli_epi64::<4>(register), nibbles));
            _mm256_add_epi8(_mm256_shuffle_epi8(ones, low), _mm256_shuffle_epi8(ones, high))
        };
        sum_counts(counts: __m256i) => {
            _mm256_madd_epi16(_mm256_maddubs_epi16(counts, _mm256_set1_epi8(1)), _mm256_set1_epi16(1))
        };
    }

    #[inline(always)]
    fn exchange(self, a: __m256i, b: __m256i, width: u32) -> (__m256i, __m256i) {
        let (even, places) = (self.splat(even_fields(width)), self.splat(width.into()));
        // SAFETY: `self` proves that AVX2 is there.
        unsafe {
            let (a_down, b_up) = (_mm256_srlv_epi64(a, places), _mm256_sllv_epi64(b, places));
            if width >= 8 {
                return (
                    _mm256_blendv_epi8(b_up, a, even),
                    _mm256_blendv_epi8(b, a_down, even),
                );
            }
            let changed = self.and(_mm256_xor_si256(a_down, b), even);
            (
                _mm256_xor_si256(a, _mm256_sllv_epi64(changed, places)),
                _mm256_xor_si256(b, changed),
            )
        }
    }

    #[inline(always)]
    unsafe fn write_extended(self, placements: &Pack, square: u64, out: *mut u64) -> usize {
        let (square, mut written) = (self.splat(square), 0);
        for part in 0..Self::PARTS {
            let placements = self.load(placements, part);
            // SAFETY: `self` proves that AVX2 is there. The caller gives room for eight words, and
            // the second four start at the fourth or before.
            unsafe {
                let fits = _mm256_cmpeq_epi64(self.and(placements, square), self.splat(0));
                let fitting = _mm256_movemask_pd(_mm256_castsi256_pd(fits)) as usize;
                let gathering = _mm256_loadu_si256(GATHERINGS[fitting % 16].as_ptr().cast());
                let packed = _mm256_permutevar8x32_epi32(self.or(placements, square), gathering);
                _mm256_storeu_si256(out.add(written).cast(), packed);
                written += fitting.count_ones() as usize;
            }
        }
        written
    }
}
