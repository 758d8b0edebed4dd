//! The half-board join, which counts one unit of the planar board.
//!
//! A unit fixes which columns have their queen in the top half. Its solutions are then the pairs
//! of a top half and a bottom half that share no diagonal, so two lists stand in for a search of
//! their product.
//!
//! 1. [`quadrant`] fills the quadrants, [`wing`] files them, and [`lister`] pairs them into halves.
//! 2. [`split`] cuts long lists down to the size of the cache.
//! 3. [`cover`] groups one list into blocks that share diagonals, drawing them from a [`pool`].
//! 4. [`pairs`] sifts the other list for each block.
//! 5. [`scan`] tests each remaining mask, cut into [`fields`], against a whole block at once.
//!
//! Joining half boards that are built from quadrants is also how Kluev's N-Queens-Count-Sol works.

mod cover;
mod fields;
mod halves;
mod lister;
mod pairs;
mod pool;
mod quadrant;
mod scan;
mod slices;
mod split;
#[cfg(test)]
mod tests;
mod wing;

use queens_core::{Limits, Stop};

use self::halves::Halves;
use self::lister::Lister;
use self::quadrant::Side;
use self::split::Splitter;
pub(crate) use self::wing::Wings;
use crate::scheme::{Cut, Middle, complement, rank};
use crate::vector::Vector;

/// A list is closed once it is this long, which bounds the memory. Units below n = 24 fit whole.
const BATCH: usize = 1 << 24;
/// The longest list that is joined without being split first.
const CACHED_LIST: usize = 1 << 15;

/// A bound on the memory of a whole count: the shared wings, and each thread's wings and lists.
pub(crate) fn peak_bytes(n: u32, threads: u64) -> u64 {
    let (shared_mebibytes, per_thread) = match n {
        ..=16 => (0, 1),
        17..=18 => (32, 4),
        19..=22 => (160, 48),
        23..=24 => (200, 200),
        _ => (200, 640),
    };
    (shared_mebibytes + threads * per_thread) << 20
}

/// One thread's working memory.
#[derive(Debug)]
pub(crate) struct Joiner {
    batch: usize,
    tops: Halves,
    bottoms: Halves,
    splitter: Splitter,
}

impl Joiner {
    pub(crate) fn new() -> Box<Self> {
        Self::with_lengths(BATCH, CACHED_LIST)
    }

    fn with_lengths(batch: usize, cached_list: usize) -> Box<Self> {
        let (tops, bottoms) = Default::default();
        Box::new(Self {
            batch,
            tops,
            bottoms,
            splitter: Splitter::new(cached_list),
        })
    }

    /// The number of solutions that `cut` stands for.
    pub(crate) fn count<V: Vector>(
        &mut self,
        vector: V,
        wings: &Wings,
        cut: Cut,
        limits: &Limits,
    ) -> Result<u128, Stop> {
        let half = wings.half();
        let (side, least_rank) = match cut.middle {
            Middle::Absent => (Side::Left, Some(rank(cut.left, half))),
            Middle::Centre => (Side::LeftAndCentre, Some(rank(cut.left, half))),
            Middle::Cross => (Side::LeftAndCross, None),
        };
        let top = Lister::new(
            wings,
            side,
            [cut.left, cut.right],
            least_rank,
            cut.remainders[0],
        );
        let other_columns = [cut.left, cut.right].map(|columns| complement(columns, half));
        let bottom = Lister::new(
            wings,
            Side::Left,
            other_columns,
            least_rank,
            cut.remainders[1],
        );

        let mut weight = 0;
        let mut top_places = top.places();
        while !top_places.is_empty() {
            top.list(vector, &mut top_places, self.batch, &mut self.tops);
            let mut bottom_places = bottom.places();
            while !bottom_places.is_empty() && self.tops.len() > 0 {
                bottom.list(vector, &mut bottom_places, self.batch, &mut self.bottoms);
                vector.run(
                    #[inline(always)]
                    || self.bottoms.flip(),
                );
                weight += self.splitter.weigh(
                    vector,
                    self.tops.as_mut(),
                    self.bottoms.as_mut(),
                    limits,
                )?;
            }
        }
        // The weight already counts the transposed board. Flipping doubles it, and mirroring
        // doubles it again unless the mirror image has a unit of its own.
        let mirror_has_a_unit = least_rank == Some(rank(cut.right, half));
        Ok(weight * if mirror_has_a_unit { 2 } else { 4 })
    }
}
