//! The vector operations of the colour split, once for each instruction set. The join has its own.

#[cfg(target_arch = "x86_64")]
mod avx2;
#[cfg(target_arch = "x86_64")]
mod avx512;
mod portable;

use std::slice;

use queens_core::cpu::Cpu;

/// One line of the cache: eight placements, or 32 bits for each lane. Lanes 0 to 7 have the low
/// halves of the words, and the other lanes the high halves.
#[derive(Clone, Copy, Debug, Default)]
#[repr(C, align(64))]
pub(crate) struct Pack(pub(super) [u64; Pack::WORDS]);

impl Pack {
    pub(super) const WORDS: usize = 8;

    #[inline(always)]
    pub(super) fn words(packs: &[Self]) -> &[u64] {
        // SAFETY: a pack is eight words and nothing else.
        unsafe { slice::from_raw_parts(packs.as_ptr().cast(), packs.len() * Self::WORDS) }
    }

    #[inline(always)]
    pub(super) fn words_mut(packs: &mut [Self]) -> &mut [u64] {
        // SAFETY: as in `words`.
        unsafe { slice::from_raw_parts_mut(packs.as_mut_ptr().cast(), packs.len() * Self::WORDS) }
    }

    /// Adds one to a lane.
    pub(super) fn count_in(&mut self, lane: usize) {
        self.0[lane % Self::WORDS] += 1 << (lane / Self::WORDS * 32);
    }
}

/// Operations on registers of 64-bit words. Every method must be inlined into [`Cpu::run`].
pub(crate) trait Vector: Cpu {
    type Register: Copy;
    /// The registers in a [`Pack`].
    const PARTS: usize;

    fn load(self, pack: &Pack, part: usize) -> Self::Register;
    fn store(self, pack: &mut Pack, part: usize, register: Self::Register);
    fn splat(self, word: u64) -> Self::Register;
    fn and(self, a: Self::Register, b: Self::Register) -> Self::Register;
    /// `a & !b`.
    fn and_not(self, a: Self::Register, b: Self::Register) -> Self::Register;
    fn or(self, a: Self::Register, b: Self::Register) -> Self::Register;
    fn add(self, a: Self::Register, b: Self::Register) -> Self::Register;
    /// The products of the words' low halves.
    fn multiply(self, a: Self::Register, b: Self::Register) -> Self::Register;
    fn high_halves(self, register: Self::Register) -> Self::Register;

    /// Cuts both into fields of `width` bits, and swaps the odd fields of `a` with the even ones of `b`.
    fn exchange(
        self,
        a: Self::Register,
        b: Self::Register,
        width: u32,
    ) -> (Self::Register, Self::Register);

    /// Counts the ones, perhaps byte by byte. Up to eight results may be added before
    /// [`Vector::sum_counts`].
    fn count_ones(self, register: Self::Register) -> Self::Register;
    /// Makes such counts one number for each half of a word.
    fn sum_counts(self, counts: Self::Register) -> Self::Register;

    /// Writes `placement | square` for each placement that shares no bit with `square`, and returns
    /// how many there were.
    ///
    /// # Safety
    /// `out` must be valid for writing [`Pack::WORDS`] words.
    unsafe fn write_extended(self, placements: &Pack, square: u64, out: *mut u64) -> usize;
}

/// A word whose even fields of `width` bits are ones.
#[inline(always)]
const fn even_fields(width: u32) -> u64 {
    u64::MAX / ((1 << width) + 1)
}

/// Adds `a · b · weight` to a word of `sums` for each lane.
#[inline(always)]
pub(super) fn add_products<C: Vector>(
    cpu: C,
    a: &Pack,
    b: &Pack,
    weight: u32,
    sums: &mut [Pack; 2],
) {
    for part in 0..C::PARTS {
        let (a, b) = (cpu.load(a, part), cpu.load(b, part));
        let halves = [(a, b), (cpu.high_halves(a), cpu.high_halves(b))];
        for (sums, (a, b)) in sums.iter_mut().zip(halves) {
            let product = cpu.multiply(cpu.multiply(a, cpu.splat(weight.into())), b);
            cpu.store(sums, part, cpu.add(cpu.load(sums, part), product));
        }
    }
}

/// Defines methods that are one expression of intrinsics each.
#[cfg(target_arch = "x86_64")]
macro_rules! intrinsics {
    ($($name:ident($($argument:ident: $kind:ty),+) => $body:expr;)+) => {$(
        #[inline(always)]
        fn $name(self, $($argument: $kind),+) -> Self::Register {
            // SAFETY: `self` proves that the instructions are there.
            unsafe { $body }
        }
    )+};
}
#[cfg(target_arch = "x86_64")]
use intrinsics;
