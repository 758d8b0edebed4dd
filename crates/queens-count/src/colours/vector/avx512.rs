//! AVX-512, where a pack is one register.

use std::arch::x86_64::*;
use std::mem::transmute;

use queens_core::cpu::Avx512;

use super::{Pack, Vector, even_fields, intrinsics};

/// For `ternarylogic`: the second argument where the first has ones, and elsewhere the third.
const SELECT: i32 = 0xca;

impl Vector for Avx512 {
    type Register = __m512i;
    const PARTS: usize = 1;

    #[inline(always)]
    fn load(self, pack: &Pack, _: usize) -> __m512i {
        // SAFETY: both types are 64 bytes that may hold anything.
        unsafe { transmute::<Pack, __m512i>(*pack) }
    }

    #[inline(always)]
    fn store(self, pack: &mut Pack, _: usize, register: __m512i) {
        // SAFETY: as in `load`.
        *pack = unsafe { transmute::<__m512i, Pack>(register) };
    }

    intrinsics! {
        splat(word: u64) => _mm512_set1_epi64(word as i64);
        and(a: __m512i, b: __m512i) => _mm512_and_si512(a, b);
        and_not(a: __m512i, b: __m512i) => _mm512_andnot_si512(b, a);
        or(a: __m512i, b: __m512i) => _mm512_or_si512(a, b);
        add(a: __m512i, b: __m512i) => _mm512_add_epi64(a, b);
        multiply(a: __m512i, b: __m512i) => _mm512_mul_epu32(a, b);
        high_halves(register: __m512i) => _mm512_srli_epi64::<32>(register);
        count_ones(register: __m512i) => _mm512_popcnt_epi32(register);
    }

    #[inline(always)]
    fn sum_counts(self, counts: __m512i) -> __m512i {
        counts
    }

    #[inline(always)]
    fn exchange(self, a: __m512i, b: __m512i, width: u32) -> (__m512i, __m512i) {
        let (even, places) = (self.splat(even_fields(width)), self.splat(width.into()));
        // SAFETY: `self` proves that the instructions are there.
        unsafe {
            (
                _mm512_ternarylogic_epi64::<SELECT>(even, a, _mm512_sllv_epi64(b, places)),
                _mm512_ternarylogic_epi64::<SELECT>(even, _mm512_srlv_epi64(a, places), b),
            )
        }
    }

    #[inline(always)]
    unsafe fn write_extended(self, placements: &Pack, square: u64, out: *mut u64) -> usize {
        let (placements, square) = (self.load(placements, 0), self.splat(square));
        let extended = self.or(placements, square);
        // SAFETY: `self` proves that the instructions are there, and the caller gives the room.
        unsafe {
            let fitting = _mm512_testn_epi64_mask(placements, square);
            // The forms that write to memory, or zero the rest, are slow on Zen 4.
            let packed = _mm512_mask_compress_epi64(extended, fitting, extended);
            _mm512_storeu_si512(out.cast(), packed);
            fitting.count_ones() as usize
        }
    }
}
