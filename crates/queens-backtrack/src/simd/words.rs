//! Sixteen 16-bit integers, and sums of the powers of two that they stand for.
//!
//! Every back end computes the very same bits.

use std::array::from_fn;
use std::fmt::Debug;
use std::ops::{Add, BitAnd, BitOr, Not, Sub};

use queens_core::cpu::{Cpu, Portable};

/// The lanes of a [`Words`].
pub(crate) const WIDTH: usize = 16;

/// What [`Words::weigh_bits`] gives for each bit of a low byte, and of a high byte.
pub(crate) const BIT_WEIGHTS: [i16; 2] = [7 * 64, 8 * 64];

/// What a [`Words`] holds.
pub(crate) type Block = [i16; WIDTH];

/// The instructions behind [`Words`] and [`Floats`], which say what each does. Every method must be
/// inlined into [`Cpu::run`] to be fast.
pub(crate) trait WordOps: Cpu + Debug + Sync {
    type Words: Copy + Debug;
    type Floats: Copy + Debug;

    fn load(self, block: Block) -> Self::Words;
    fn lanes(a: &Self::Words) -> &Block;
    fn splat(self, value: i16) -> Self::Words;
    fn wrapping_add(self, a: Self::Words, b: Self::Words) -> Self::Words;
    fn wrapping_sub(self, a: Self::Words, b: Self::Words) -> Self::Words;
    fn saturating_add(self, a: Self::Words, b: Self::Words) -> Self::Words;
    fn saturating_sub(self, a: Self::Words, b: Self::Words) -> Self::Words;
    /// The product over 2¹⁵, rounded to the nearest, and upwards from half way.
    fn scaled_product(self, a: Self::Words, b: Self::Words) -> Self::Words;
    fn high_product(self, a: Self::Words, b: Self::Words) -> Self::Words;
    fn min(self, a: Self::Words, b: Self::Words) -> Self::Words;
    fn max(self, a: Self::Words, b: Self::Words) -> Self::Words;
    fn min_unsigned(self, a: Self::Words, b: Self::Words) -> Self::Words;
    fn above(self, a: Self::Words, b: Self::Words) -> Self::Words;
    fn equal(self, a: Self::Words, b: Self::Words) -> Self::Words;
    fn and(self, a: Self::Words, b: Self::Words) -> Self::Words;
    fn or(self, a: Self::Words, b: Self::Words) -> Self::Words;
    fn xor(self, a: Self::Words, b: Self::Words) -> Self::Words;
    fn halve(self, a: Self::Words) -> Self::Words;
    fn lowest_bit_on_top(self, a: Self::Words) -> Self::Words;
    fn weigh_bits(self, a: Self::Words) -> Self::Words;
    fn least_unsigned(self, a: Self::Words) -> u16;
    fn sum_of_bytes(self, a: Self::Words) -> i32;
    /// Whether any lane of a mask is set.
    fn any(self, mask: Self::Words) -> bool;
    /// Exchanges vectors and lanes.
    fn transpose(self, rows: [Self::Words; WIDTH]) -> [Self::Words; WIDTH];

    /// The floats whose top halves are `a`.
    fn widen(self, a: Self::Words) -> Self::Floats;
    fn top_halves(self, a: Self::Floats) -> Self::Words;
    fn add_floats(self, a: Self::Floats, b: Self::Floats) -> Self::Floats;
}

/// An integer in each lane. A *mask* has all ones in the lanes where something holds.
#[derive(Clone, Copy, Debug)]
pub(crate) struct Words<C: WordOps>(C::Words, C);

/// A [`Words`], or one integer for all its lanes.
pub(crate) trait Operand<C: WordOps>: Copy {
    fn lanes(self, cpu: C) -> C::Words;
}

impl<C: WordOps> Operand<C> for Words<C> {
    #[inline(always)]
    fn lanes(self, _: C) -> C::Words {
        self.0
    }
}

impl<C: WordOps> Operand<C> for i16 {
    #[inline(always)]
    fn lanes(self, cpu: C) -> C::Words {
        cpu.splat(self)
    }
}

/// Defines methods of [`Words`] that are one operation of [`WordOps`].
macro_rules! lane_by_lane {
    ($($(#[$about:meta])* $vis:vis fn $name:ident = $operation:ident;)+) => {$(
        $(#[$about])*
        #[inline(always)]
        $vis fn $name(self, other: impl Operand<C>) -> Self {
            Self(self.1.$operation(self.0, other.lanes(self.1)), self.1)
        }
    )+};
}

impl<C: WordOps> Words<C> {
    #[inline(always)]
    pub(crate) fn new(cpu: C, block: Block) -> Self {
        Self(cpu.load(block), cpu)
    }

    #[inline(always)]
    pub(crate) fn all(cpu: C, value: i16) -> Self {
        Self(cpu.splat(value), cpu)
    }

    #[inline(always)]
    pub(crate) fn block(self) -> Block {
        *C::lanes(&self.0)
    }

    #[inline(always)]
    pub(crate) fn lane(&self, lane: usize) -> i16 {
        C::lanes(&self.0)[lane]
    }

    lane_by_lane! {
        pub(crate) fn saturating_add = saturating_add;
        pub(crate) fn saturating_sub = saturating_sub;
        /// The product over 2¹⁶, rounded down.
        pub(crate) fn high_product = high_product;
        pub(crate) fn min = min;
        pub(crate) fn max = max;
        /// The lesser, when both are read as having no sign.
        pub(crate) fn min_unsigned = min_unsigned;
        /// The mask of the lanes that are above `other`'s.
        pub(crate) fn above = above;
        /// The mask of the lanes that are equal to `other`'s.
        pub(crate) fn is = equal;
        fn wrapping_add = wrapping_add;
        fn wrapping_sub = wrapping_sub;
        fn scaled_product = scaled_product;
        fn and = and;
        fn or = or;
        fn xor = xor;
    }

    /// Multiplies by a number from 0 to 1.
    #[inline(always)]
    pub(crate) fn times(self, factor: f32) -> Self {
        self.scaled_product((factor * 32768.0) as i16)
    }

    /// Half, rounded down.
    #[inline(always)]
    pub(crate) fn half(self) -> Self {
        Self(self.1.halve(self.0), self.1)
    }

    /// [`BIT_WEIGHTS`] for the bits that are set.
    #[inline(always)]
    pub(crate) fn weigh_bits(self) -> Self {
        Self(self.1.weigh_bits(self.0), self.1)
    }

    /// Shifted left by 15 bits.
    #[inline(always)]
    pub(crate) fn lowest_bit_on_top(self) -> Self {
        Self(self.1.lowest_bit_on_top(self.0), self.1)
    }

    /// The least lane, when they are read as having no sign.
    #[inline(always)]
    pub(crate) fn least_unsigned(self) -> u16 {
        self.1.least_unsigned(self.0)
    }

    /// The sum of the lanes, each taken as the nearest value from 0 to 255.
    #[inline(always)]
    pub(crate) fn sum_of_bytes(self) -> i32 {
        self.1.sum_of_bytes(self.0)
    }

    /// The nearest value from `-bound` to `bound`.
    #[inline(always)]
    pub(crate) fn within(self, bound: i16) -> Self {
        self.min(bound).max(-bound)
    }

    /// `yes` in the lanes of this mask, and `no` in the others.
    #[inline(always)]
    pub(crate) fn select(self, yes: impl Operand<C>, no: impl Operand<C>) -> Self {
        self & yes | !self & no
    }

    /// Whether any lane of this mask is set.
    #[inline(always)]
    pub(crate) fn any(self) -> bool {
        self.1.any(self.0)
    }

    /// Exchanges vectors and lanes.
    #[inline(always)]
    pub(crate) fn transpose(mut rows: [Self; WIDTH]) -> [Self; WIDTH] {
        let mut raw = [rows[0].0; WIDTH];
        for row in 0..WIDTH {
            raw[row] = rows[row].0;
        }
        let raw = rows[0].1.transpose(raw);
        for row in 0..WIDTH {
            rows[row].0 = raw[row];
        }
        rows
    }

    /// The numbers with these [logarithms](Floats), and zero for one that is not positive.
    #[inline(always)]
    pub(crate) fn exp(self) -> Floats<C> {
        Floats(self.1.widen(self.max(0).0), self.1)
    }
}

/// A sum that the caller has shown to fit.
impl<C: WordOps, T: Operand<C>> Add<T> for Words<C> {
    type Output = Self;

    #[inline(always)]
    fn add(self, other: T) -> Self {
        let sum = self.wrapping_add(other);
        debug_assert!(
            !(!sum.is(self.saturating_add(other))).any(),
            "a sum overflows"
        );
        sum
    }
}

/// A difference that the caller has shown to fit.
impl<C: WordOps, T: Operand<C>> Sub<T> for Words<C> {
    type Output = Self;

    #[inline(always)]
    fn sub(self, other: T) -> Self {
        let difference = self.wrapping_sub(other);
        debug_assert!(
            !(!difference.is(self.saturating_sub(other))).any(),
            "a difference overflows"
        );
        difference
    }
}

impl<C: WordOps, T: Operand<C>> BitAnd<T> for Words<C> {
    type Output = Self;

    #[inline(always)]
    fn bitand(self, other: T) -> Self {
        self.and(other)
    }
}

impl<C: WordOps, T: Operand<C>> BitOr<T> for Words<C> {
    type Output = Self;

    #[inline(always)]
    fn bitor(self, other: T) -> Self {
        self.or(other)
    }
}

impl<C: WordOps> Not for Words<C> {
    type Output = Self;

    #[inline(always)]
    fn not(self) -> Self {
        self.xor(-1)
    }
}

/// A floating-point number in each lane.
///
/// The top half of a float's bits, read as an integer, is within a tenth of a bit of its logarithm,
/// in units of 1/128 and counted from [`LOG_OF_ONE`]. So a shift serves for either function.
#[derive(Clone, Copy, Debug)]
pub(crate) struct Floats<C: WordOps>(C::Floats, C);

pub(crate) const LOG_OF_ONE: i16 = 127 * 128;

impl<C: WordOps> Floats<C> {
    #[inline(always)]
    pub(crate) fn zero(cpu: C) -> Self {
        Words::all(cpu, 0).exp()
    }

    /// The inverse of [`Words::exp`], rounded down.
    #[inline(always)]
    pub(crate) fn log(self) -> Words<C> {
        Words(self.1.top_halves(self.0), self.1)
    }
}

impl<C: WordOps> Add for Floats<C> {
    type Output = Self;

    #[inline(always)]
    fn add(self, other: Self) -> Self {
        Self(self.1.add_floats(self.0, other.0), self.1)
    }
}

/// Defines operations of [`WordOps`] on arrays, by what they do to one lane.
macro_rules! portable {
    ($($name:ident: |$a:ident, $b:ident| $lane:expr;)+) => {$(
        #[inline(always)]
        fn $name(self, mut a: Block, b: Block) -> Block {
            for lane in 0..WIDTH {
                let ($a, $b) = (a[lane], b[lane]);
                a[lane] = $lane;
            }
            a
        }
    )+};
}

impl WordOps for Portable {
    type Words = Block;
    type Floats = [f32; WIDTH];

    portable! {
        wrapping_add: |a, b| a.wrapping_add(b);
        wrapping_sub: |a, b| a.wrapping_sub(b);
        saturating_add: |a, b| a.saturating_add(b);
        saturating_sub: |a, b| a.saturating_sub(b);
        scaled_product: |a, b| ((i32::from(a) * i32::from(b) + (1 << 14)) >> 15) as i16;
        high_product: |a, b| ((i32::from(a) * i32::from(b)) >> 16) as i16;
        min: |a, b| a.min(b);
        max: |a, b| a.max(b);
        min_unsigned: |a, b| (a as u16).min(b as u16) as i16;
        above: |a, b| -i16::from(a > b);
        equal: |a, b| -i16::from(a == b);
        and: |a, b| a & b;
        or: |a, b| a | b;
        xor: |a, b| a ^ b;
    }

    #[inline(always)]
    fn load(self, block: Block) -> Block {
        block
    }

    #[inline(always)]
    fn lanes(a: &Block) -> &Block {
        a
    }

    #[inline(always)]
    fn splat(self, value: i16) -> Block {
        [value; WIDTH]
    }

    #[inline(always)]
    fn halve(self, a: Block) -> Block {
        from_fn(|lane| a[lane] >> 1)
    }

    #[inline(always)]
    fn weigh_bits(self, a: Block) -> Block {
        from_fn(|lane| {
            let [low, high] = a[lane].to_le_bytes().map(|byte| byte.count_ones() as i16);
            low * BIT_WEIGHTS[0] + high * BIT_WEIGHTS[1]
        })
    }

    #[inline(always)]
    fn least_unsigned(self, a: Block) -> u16 {
        a.iter()
            .fold(u16::MAX, |least, &lane| least.min(lane as u16))
    }

    #[inline(always)]
    fn sum_of_bytes(self, a: Block) -> i32 {
        a.iter()
            .fold(0, |sum: i16, &lane| sum + lane.clamp(0, 255))
            .into()
    }

    #[inline(always)]
    fn lowest_bit_on_top(self, a: Block) -> Block {
        from_fn(|lane| a[lane] << 15)
    }

    #[inline(always)]
    fn any(self, mask: Block) -> bool {
        mask.iter().fold(0, |all, lane| all | lane) != 0
    }

    #[inline(always)]
    fn transpose(self, rows: [Block; WIDTH]) -> [Block; WIDTH] {
        from_fn(|row| from_fn(|lane| rows[lane][row]))
    }

    #[inline(always)]
    fn widen(self, a: Block) -> [f32; WIDTH] {
        from_fn(|lane| f32::from_bits(u32::from(a[lane] as u16) << 16))
    }

    #[inline(always)]
    fn top_halves(self, a: [f32; WIDTH]) -> Block {
        from_fn(|lane| (a[lane].to_bits() >> 16) as i16)
    }

    #[inline(always)]
    fn add_floats(self, a: [f32; WIDTH], b: [f32; WIDTH]) -> [f32; WIDTH] {
        from_fn(|lane| a[lane] + b[lane])
    }
}

#[cfg(test)]
mod tests {
    use queens_core::{Backend, with_cpu};
    use rand::{RngExt, SeedableRng};
    use rand_xoshiro::Xoshiro256PlusPlus;

    use super::*;

    /// What every operation makes of some blocks.
    fn results(cpu: impl WordOps, blocks: [Block; WIDTH]) -> (Vec<Block>, [i32; 3]) {
        let rows = blocks.map(|block| Words::new(cpu, block));
        let [a, b, ..] = rows;
        let sum = (a.min(2 * 16_000).exp() + b.min(2 * 16_000).exp()).log();
        let sums = [
            a.wrapping_add(b),
            a.wrapping_sub(b),
            a.saturating_add(b),
            a.saturating_sub(b),
            sum,
        ];
        let products = [a.scaled_product(b.max(0)), a.high_product(b), a.half()];
        let orders = [a.min(b), a.max(b), a.min_unsigned(b), a.above(b), a.is(b)];
        let bits = [a & b, a | b, !a, a.weigh_bits(), a.lowest_bit_on_top()];
        let all = [
            &sums[..],
            &products,
            &orders,
            &bits,
            &Words::transpose(rows),
        ]
        .concat();
        let folded = [
            a.least_unsigned().into(),
            a.sum_of_bytes(),
            a.is(b).any().into(),
        ];
        (all.into_iter().map(Words::block).collect(), folded)
    }

    #[test]
    fn every_back_end_computes_the_same_bits() {
        let rng = &mut Xoshiro256PlusPlus::seed_from_u64(1);
        for _ in 0..2000 {
            let mut word = || match rng.random_range(0..4) {
                0 => [i16::MIN, -1, 0, 1, 255, 256, i16::MAX][rng.random_range(0..7)],
                _ => rng.random::<i16>() >> rng.random_range(0..8),
            };
            let blocks = from_fn(|_| from_fn(|_| word()));
            let expected = results(Portable, blocks);
            for backend in Backend::available() {
                let got = with_cpu!(backend, [Avx512, Avx2], |cpu| cpu
                    .run(|| results(cpu, blocks)));
                assert_eq!(got, expected, "{backend}");
            }
        }
    }

    #[test]
    fn a_floats_top_half_is_close_to_its_logarithm() {
        for log in 128..i16::MAX - 128 {
            let number = Words::all(Portable, log).exp();
            let error = libm::log2f(number.0[0]) - f32::from(log - LOG_OF_ONE) / 128.0;
            assert!(error.abs() < 0.1 && number.log().lane(0) == log, "{log}");
        }
    }
}
