//! Plain Rust on arrays of words, which the compiler turns into SSE2, NEON or whatever there is.

use std::array::from_fn;

use queens_core::cpu::Portable;

use super::compress::Compress;
use super::{Bits, Simd};

type Words = [u64; Bits::WORDS];

impl Simd for Portable {
    type Wide = Words;
    const IS_ONE_REGISTER: bool = false;
    const COUNTS_CHEAPLY: bool = false;

    #[inline(always)]
    fn splat(self, word: u64) -> Words {
        [word; Bits::WORDS]
    }

    #[inline(always)]
    fn load(self, bits: &Bits) -> Words {
        bits.0
    }

    #[inline(always)]
    fn store(self, wide: Words) -> Bits {
        Bits(wide)
    }

    #[inline(always)]
    fn and(self, a: Words, b: Words) -> Words {
        from_fn(|i| a[i] & b[i])
    }

    #[inline(always)]
    fn or(self, a: Words, b: Words) -> Words {
        from_fn(|i| a[i] | b[i])
    }

    #[inline(always)]
    fn xor(self, a: Words, b: Words) -> Words {
        from_fn(|i| a[i] ^ b[i])
    }

    #[inline(always)]
    fn add(self, a: Words, b: Words) -> Words {
        from_fn(|i| a[i] + b[i])
    }

    #[inline(always)]
    fn shift_left(self, wide: Words, places: u32) -> Words {
        from_fn(|i| wide[i] << places)
    }

    #[inline(always)]
    fn shift_right(self, wide: Words, places: u32) -> Words {
        from_fn(|i| wide[i] >> places)
    }

    #[inline(always)]
    fn count_ones(self, wide: Words) -> Words {
        from_fn(|i| u64::from(wide[i].count_ones()))
    }
}

#[allow(unsafe_code)]
impl Compress for Portable {
    type Pack = [u64; 4];
    const WIDTH: usize = 4;

    #[inline(always)]
    fn pack(self, masks: &[u64]) -> [u64; 4] {
        from_fn(|i| masks.get(i).copied().unwrap_or(u64::MAX))
    }

    #[inline(always)]
    unsafe fn write_disjoint(
        self,
        masks: [u64; 4],
        query: u64,
        extra: u64,
        out: *mut u64,
    ) -> usize {
        let mut kept = 0;
        for mask in masks {
            // SAFETY: `kept` is below four, and the caller gives room for four.
            unsafe { out.add(kept).write(mask | extra) };
            kept += usize::from(mask & query == 0);
        }
        kept
    }
}
