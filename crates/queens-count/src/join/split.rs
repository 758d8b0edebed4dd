//! Cutting lists that outgrow the cache down to size.
//!
//! Both lists are split on the diagonal that they contest most. Halves that hold it can only meet
//! halves that do not, so about a quarter of the pairs falls away with each split.

use queens_core::{Limits, Stop};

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
        if longer.len() > self.longest {
            limits.poll()?;
            if let Some(diagonal) = self.most_contested(vector, longer.strict, shorter.strict) {
                let (without, with) = longer.partition(diagonal);
                let apart = self.weigh(vector, with, shorter.partition(diagonal).0, limits)?;
                return Ok(apart + self.weigh(vector, without, shorter, limits)?);
            }
        }
        Ok(self.pairs.weigh(vector, &longer, &shorter).into())
    }

    /// A diagonal, as a bit, that splits `longer` into two shorter lists.
    fn most_contested<V: Vector>(
        &mut self,
        vector: V,
        longer: &[u64],
        shorter: &[u64],
    ) -> Option<u64> {
        let (held, probed) = (
            self.slices.shares(vector, longer),
            self.slices.shares(vector, shorter),
        );
        let splitting = (0..64).filter(|&diagonal| held[diagonal] > 0.0 && held[diagonal] < 1.0);
        splitting
            .max_by_key(|&diagonal| (held[diagonal] * probed[diagonal]).to_bits())
            .map(|diagonal| 1 << diagonal)
    }
}
