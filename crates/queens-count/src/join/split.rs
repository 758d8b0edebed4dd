//! Cutting lists that outgrow the cache, or a query's width, down to size.
//!
//! Both lists are split on the diagonal that they contest most. Halves that hold it can only meet
//! halves that do not, so about a quarter of the pairs falls away with each split.

use queens_core::{Limits, Stop};

use super::disjoint::DisjointCounter;
use super::fields::MAX_CONTESTED;
use super::halves::HalvesMut;
use super::slices::Slices;
use crate::simd::Simd;

#[derive(Debug)]
pub(super) struct Splitter {
    /// Lists up to this long are not split.
    longest: usize,
    slices: Slices,
    disjoint: DisjointCounter,
}

impl Splitter {
    pub(super) fn new(longest: usize) -> Self {
        Self {
            longest,
            slices: Slices::default(),
            disjoint: DisjointCounter::default(),
        }
    }

    /// Two for each disjoint pair, or one if either half is tied. Both lists are reordered.
    pub(super) fn weigh<C: Simd>(
        &mut self,
        cpu: C,
        a: HalvesMut,
        b: HalvesMut,
        limits: &Limits,
    ) -> Result<u128, Stop> {
        let (mut longer, mut shorter) = if a.len() >= b.len() { (a, b) } else { (b, a) };
        if shorter.len() == 0 {
            return Ok(0);
        }
        let contested = cpu.run(
            #[inline(always)]
            || longer.union() & shorter.union(),
        );
        if contested == 0 || longer.len() <= self.longest && contested.count_ones() <= MAX_CONTESTED
        {
            return Ok(self
                .disjoint
                .weigh(cpu, &longer, &shorter, contested)
                .into());
        }
        limits.poll()?;
        // Neither part contests this diagonal again, which bounds the depth.
        let diagonal = self.most_contested(cpu, longer.strict, shorter.strict, contested);
        debug_assert!(diagonal.is_power_of_two() && diagonal & contested != 0);
        let (without, with) = longer.partition(diagonal);
        let apart = self.weigh(cpu, with, shorter.partition(diagonal).0, limits)?;
        Ok(apart + self.weigh(cpu, without, shorter, limits)?)
    }

    /// The one of the `contested` diagonals, as a bit, on which the most pairs clash.
    fn most_contested<C: Simd>(
        &mut self,
        cpu: C,
        longer: &[u64],
        shorter: &[u64],
        contested: u64,
    ) -> u64 {
        let (held, queried) = (
            self.slices.shares(cpu, longer),
            self.slices.shares(cpu, shorter),
        );
        let diagonals = (0..64).filter(|diagonal| contested >> diagonal & 1 == 1);
        diagonals
            .max_by_key(|&diagonal| (held[diagonal] * queried[diagonal]).to_bits())
            .map_or(0, |diagonal| 1 << diagonal)
    }
}
