//! The few vector operations that the join needs, once for each instruction set.

#[cfg(target_arch = "x86_64")]
#[allow(unsafe_code)]
mod avx2;
#[cfg(target_arch = "x86_64")]
#[allow(unsafe_code)]
mod avx512;
#[allow(unsafe_code)]
mod compress;
mod portable;
mod table;

use queens_core::cpu::Cpu;

pub(crate) use self::compress::{byte_of, pair_up, sift};
pub(crate) use self::table::LookupTable;

/// A vector of 512 bits in memory, aligned to the cache.
#[derive(Clone, Copy, Debug, Default)]
#[repr(C, align(64))]
pub(crate) struct Bits(pub(crate) [u64; Bits::WORDS]);

impl Bits {
    pub(crate) const WORDS: usize = 8;
    pub(crate) const LEN: usize = 64 * Self::WORDS;
}

/// Operations on 512 bits. Every method must be inlined into [`Cpu::run`] to be fast.
pub(crate) trait Simd: Cpu + compress::Compress {
    /// [`Bits`] in registers, as eight 64-bit words.
    type Wide: Copy;
    /// Whether that is a single register.
    const IS_ONE_REGISTER: bool;
    /// Whether [`Simd::count_ones`] costs about as little as [`Simd::and`].
    const COUNTS_CHEAPLY: bool;

    fn splat(self, word: u64) -> Self::Wide;
    fn load(self, bits: &Bits) -> Self::Wide;
    fn store(self, wide: Self::Wide) -> Bits;
    fn and(self, a: Self::Wide, b: Self::Wide) -> Self::Wide;
    fn or(self, a: Self::Wide, b: Self::Wide) -> Self::Wide;
    fn xor(self, a: Self::Wide, b: Self::Wide) -> Self::Wide;
    fn add(self, a: Self::Wide, b: Self::Wide) -> Self::Wide;
    fn shift_left(self, wide: Self::Wide, places: u32) -> Self::Wide;
    fn shift_right(self, wide: Self::Wide, places: u32) -> Self::Wide;
    /// The number of ones in each word.
    fn count_ones(self, wide: Self::Wide) -> Self::Wide;

    #[inline(always)]
    fn rotate_left(self, wide: Self::Wide, places: u32) -> Self::Wide {
        self.or(
            self.shift_left(wide, places),
            self.shift_right(wide, (64 - places) % 64),
        )
    }

    /// The sum of the words.
    #[inline(always)]
    fn sum(self, wide: Self::Wide) -> u64 {
        self.store(wide).0.iter().sum()
    }
}
