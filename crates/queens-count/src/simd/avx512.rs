//! AVX-512, where [`Bits`] are one register and counting their ones is one instruction.

use std::arch::x86_64::*;
use std::mem::transmute;

use queens_core::cpu::Avx512;

use super::compress::Compress;
use super::{Bits, Simd};

/// Defines methods that are one AVX-512 expression each.
macro_rules! instructions {
    ($($name:ident($($argument:ident: $kind:ty),+) => $body:expr;)+) => {$(
        #[inline(always)]
        fn $name(self, $($argument: $kind),+) -> __m512i {
            // SAFETY: `self` proves that the instruction is there.
            unsafe { $body }
        }
    )+};
}

impl Simd for Avx512 {
    type Wide = __m512i;
    const IS_ONE_REGISTER: bool = true;
    const COUNTS_CHEAPLY: bool = true;

    #[inline(always)]
    fn load(self, bits: &Bits) -> __m512i {
        // SAFETY: both types are 64 bytes that may hold anything.
        unsafe { transmute::<Bits, __m512i>(*bits) }
    }

    #[inline(always)]
    fn store(self, wide: __m512i) -> Bits {
        // SAFETY: as in `load`.
        unsafe { transmute::<__m512i, Bits>(wide) }
    }

    instructions! {
        splat(word: u64) => _mm512_set1_epi64(word as i64);
        and(a: __m512i, b: __m512i) => _mm512_and_si512(a, b);
        or(a: __m512i, b: __m512i) => _mm512_or_si512(a, b);
        xor(a: __m512i, b: __m512i) => _mm512_xor_si512(a, b);
        add(a: __m512i, b: __m512i) => _mm512_add_epi64(a, b);
        shift_left(wide: __m512i, places: u32) => _mm512_sllv_epi64(wide, _mm512_set1_epi64(places.into()));
        shift_right(wide: __m512i, places: u32) => _mm512_srlv_epi64(wide, _mm512_set1_epi64(places.into()));
        count_ones(wide: __m512i) => _mm512_popcnt_epi64(wide);
    }
}

impl Compress for Avx512 {
    type Pack = __m512i;
    const WIDTH: usize = 8;

    #[inline(always)]
    fn pack(self, masks: &[u64]) -> __m512i {
        let present = (1_u32 << masks.len().min(8)) - 1;
        // SAFETY: `self` proves that the instruction is there, and it reads only the present words.
        unsafe {
            _mm512_mask_loadu_epi64(self.splat(u64::MAX), present as u8, masks.as_ptr().cast())
        }
    }

    #[inline(always)]
    unsafe fn write_disjoint(self, masks: __m512i, query: u64, extra: u64, out: *mut u64) -> usize {
        // SAFETY: `self` proves that the instructions are there, and the caller gives room for eight words.
        unsafe {
            let choice = _mm512_testn_epi64_mask(masks, self.splat(query));
            let joined = self.or(masks, self.splat(extra));
            // Compressing straight to memory is very slow on Zen 4, and the zeroing form waits
            // for its destination's old value.
            _mm512_storeu_si512(
                out.cast(),
                _mm512_mask_compress_epi64(joined, choice, joined),
            );
            choice.count_ones() as usize
        }
    }
}
