//! Cutting lists that outgrow the cache, or a probe's width, down to size.
//!
//! Both lists are split on the diagonal that they contest most. Halves that hold it can only meet
//! halves that do not, so about a quarter of the pairs falls away with each split.

use queens_core::{Limits, Stop};

use super::fields::MAX_CONTESTED;
use super::halves::HalvesMut;
use super::pairs::Pairs;
use super::slices::Slices;
use crate::vector::Vector;

#[derive(Debug)]
pub(super) struct Splitter {
    /// Lists up to this long are not split.
    longest: usize,
    slices: Slices,
    pairs: Pairs,
}

impl Splitter {
    pub(super) fn new(longest: usize) -> Self {
        Self {
            longest,
            slices: Slices::default(),
            pairs: Pairs::default(),
        }
    }

    /// Two for each disjoint pair, or one if either half is tied. Both lists are reordered.
    pub(super) fn weigh<V: Vector>(
        &mut self,
        vector: V,
        a: HalvesMut,
        b: HalvesMut,
        limits: &Limits,
    ) -> Result<u128, Stop> {
        let (mut longer, mut shorter) = if a.len() >= b.len() { (a, b) } else { (b, a) };
        if shorter.len() == 0 {
            return Ok(0);
        }
        let contested = vector.run(
            #[inline(always)]
            || longer.union() & shorter.union(),
        );
        if contested == 0 || longer.len() <= self.longest && contested.count_ones() <= MAX_CONTESTED
        {
            return Ok(self
                .pairs
                .weigh(vector, &longer, &shorter, contested)
                .into());
        }
        limits.poll()?;
        // Neither part contests this diagonal again, which bounds the depth.
        let diagonal = self.most_contested(vector, longer.strict, shorter.strict, contested);
        let (without, with) = longer.partition(diagonal);
        let apart = self.weigh(vector, with, shorter.partition(diagonal).0, limits)?;
        Ok(apart + self.weigh(vector, without, shorter, limits)?)
    }

    /// The one of the `contested` diagonals, as a bit, on which the most pairs clash.
    fn most_contested<V: Vector>(
        &mut self,
        vector: V,
        longer: &[u64],
        shorter: &[u64],
        contested: u64,
    ) -> u64 {
        let (held, probed) = (
            self.slices.shares(vector, longer),
            self.slices.shares(vector, shorter),
        );
        let diagonals = (0..64).filter(|diagonal| contested >> diagonal & 1 == 1);
        diagonals
            .max_by_key(|&diagonal| (held[diagonal] * probed[diagonal]).to_bits())
            .map_or(0, |diagonal| 1 << diagonal)
    }
}
