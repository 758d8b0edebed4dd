//! AVX2. It avoids `pext` and `pdep`, which are very slow on the first two Zen generations.

use std::arch::x86_64::*;
use std::mem::transmute;

use queens_core::cpu::Avx2;

use super::compress::Compress;
use super::{Bits, Simd};

type Pair = [__m256i; 2];

/// Applies an AVX2 expression to both halves of its arguments.
macro_rules! on_both {
    ($($argument:ident),+ => $body:expr) => {
        // SAFETY: only methods of `Avx2` use this, and `self` proves that AVX2 is there.
        unsafe { [{ $(let $argument = $argument[0];)+ $body }, { $(let $argument = $argument[1];)+ $body }] }
    };
}

impl Simd for Avx2 {
    type Wide = Pair;
    const IS_ONE_REGISTER: bool = false;
    const COUNTS_CHEAPLY: bool = false;

    #[inline(always)]
    fn splat(self, word: u64) -> Pair {
        self.load(&Bits([word; Bits::WORDS]))
    }

    #[inline(always)]
    fn load(self, bits: &Bits) -> Pair {
        // SAFETY: both types are 64 bytes that may hold anything.
        unsafe { transmute::<Bits, Pair>(*bits) }
    }

    #[inline(always)]
    fn store(self, wide: Pair) -> Bits {
        // SAFETY: as in `load`.
        unsafe { transmute::<Pair, Bits>(wide) }
    }

    #[inline(always)]
    fn and(self, a: Pair, b: Pair) -> Pair {
        on_both!(a, b => _mm256_and_si256(a, b))
    }

    #[inline(always)]
    fn or(self, a: Pair, b: Pair) -> Pair {
        on_both!(a, b => _mm256_or_si256(a, b))
    }

    #[inline(always)]
    fn xor(self, a: Pair, b: Pair) -> Pair {
        on_both!(a, b => _mm256_xor_si256(a, b))
    }

    #[inline(always)]
    fn add(self, a: Pair, b: Pair) -> Pair {
        on_both!(a, b => _mm256_add_epi64(a, b))
    }

    #[inline(always)]
    fn shift_left(self, wide: Pair, places: u32) -> Pair {
        on_both!(wide => _mm256_sllv_epi64(wide, _mm256_set1_epi64x(places.into())))
    }

    #[inline(always)]
    fn shift_right(self, wide: Pair, places: u32) -> Pair {
        on_both!(wide => _mm256_srlv_epi64(wide, _mm256_set1_epi64x(places.into())))
    }

    /// Looks up each half-byte's count with a shuffle (after Muła), and sums the bytes.
    #[inline(always)]
    fn count_ones(self, wide: Pair) -> Pair {
        const LOW_COUNTS: i64 = i64::from_le_bytes([0, 1, 1, 2, 1, 2, 2, 3]);
        const HIGH_COUNTS: i64 = i64::from_le_bytes([1, 2, 2, 3, 2, 3, 3, 4]);
        on_both!(wide => {
            let counts = _mm256_setr_epi64x(LOW_COUNTS, HIGH_COUNTS, LOW_COUNTS, HIGH_COUNTS);
            let nibble = _mm256_set1_epi8(0xf);
            let low = _mm256_shuffle_epi8(counts, _mm256_and_si256(wide, nibble));
            let high = _mm256_shuffle_epi8(counts, _mm256_and_si256(_mm256_srli_epi16::<4>(wide), nibble));
            _mm256_sad_epu8(_mm256_add_epi8(low, high), _mm256_setzero_si256())
        })
    }
}

/// For each choice among four words, the 32-bit shuffle that moves the chosen ones to the front.
static FRONT_SHUFFLES: [__m256i; 16] = {
    let mut shuffles = [[0u32; 8]; 16];
    let mut entry = 0;
    while entry < 16 * 4 {
        let (choice, word) = (entry / 4, entry % 4);
        if choice >> word & 1 == 1 {
            let place = (choice & ((1_usize << word) - 1)).count_ones() as usize;
            shuffles[choice][2 * place] = 2 * word as u32;
            shuffles[choice][2 * place + 1] = 2 * word as u32 + 1;
        }
        entry += 1;
    }
    // SAFETY: both types are 512 bytes that may hold anything.
    unsafe { transmute::<[[u32; 8]; 16], [__m256i; 16]>(shuffles) }
};

impl Compress for Avx2 {
    type Pack = __m256i;
    const WIDTH: usize = 4;

    #[inline(always)]
    fn pack(self, masks: &[u64]) -> __m256i {
        // SAFETY: `self` proves that AVX2 is there, and only words inside `masks` are read.
        unsafe {
            if masks.len() >= 4 {
                return _mm256_loadu_si256(masks.as_ptr().cast());
            }
            let present = _mm256_cmpgt_epi64(
                _mm256_set1_epi64x(masks.len() as i64),
                _mm256_setr_epi64x(0, 1, 2, 3),
            );
            let filler = _mm256_xor_si256(present, _mm256_set1_epi8(-1));
            _mm256_or_si256(
                _mm256_maskload_epi64(masks.as_ptr().cast(), present),
                filler,
            )
        }
    }

    #[inline(always)]
    unsafe fn write_disjoint(self, masks: __m256i, query: u64, extra: u64, out: *mut u64) -> usize {
        // SAFETY: `self` proves that AVX2 is there, and the caller gives room for four words.
        unsafe {
            let shared = _mm256_and_si256(masks, _mm256_set1_epi64x(query as i64));
            let disjoint = _mm256_cmpeq_epi64(shared, _mm256_setzero_si256());
            let choice = _mm256_movemask_pd(_mm256_castsi256_pd(disjoint)) as usize;
            let joined = _mm256_or_si256(masks, _mm256_set1_epi64x(extra as i64));
            _mm256_storeu_si256(
                out.cast(),
                _mm256_permutevar8x32_epi32(joined, FRONT_SHUFFLES[choice & 15]),
            );
            choice.count_ones() as usize
        }
    }
}
