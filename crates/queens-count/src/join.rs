//! The half-board join, which counts one unit of the planar board.
//!
//! A unit fixes which columns have their queen in the top half. Its solutions are then the pairs
//! of a top half and a bottom half that share no diagonal, so two lists stand in for a search of
//! their product.
//!
//! 1. [`quadrant`] fills the quadrants, [`quadrant_table`] files the fillings, and [`lister`] pairs
//!    them into halves.
//! 2. [`split`] cuts long lists down to the size of the cache.
//! 3. [`blocks`] holds one list in blocks that share diagonals, which [`grouping`] chooses.
//! 4. [`disjoint`] takes the other list as queries, and sifts them for each block.
//! 5. [`scan`] tests each remaining query, cut into [`fields`], against a whole block at once.
//!
//! Joining half boards that are built from quadrants is also how Kluev's N-Queens-Count-Sol works.

mod blocks;
mod disjoint;
mod fields;
mod grouping;
mod halves;
mod lister;
mod quadrant;
mod quadrant_table;
mod scan;
mod slices;
mod split;
#[cfg(test)]
mod tests;

use queens_core::{Limits, Stop};

use self::halves::Halves;
use self::lister::Lister;
use self::quadrant::Side;
pub(crate) use self::quadrant_table::QuadrantTables;
use self::split::Splitter;
use crate::scheme::side_words::{Cut, Middle, complement, rank};
use crate::simd::Simd;

/// A list is closed once it is this long, which bounds the memory. Units below n = 24 fit whole.
const BATCH: usize = 1 << 24;
/// The longest list that is joined without being split first.
const CACHED_LIST: usize = 1 << 15;

/// A bound on the memory of a whole count: the shared quadrant tables, and each thread's own
/// tables and lists.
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
    pub(crate) fn count<C: Simd>(
        &mut self,
        cpu: C,
        quadrants: &QuadrantTables,
        cut: Cut,
        limits: &Limits,
    ) -> Result<u128, Stop> {
        let half = quadrants.half();
        let (side, least_rank) = match cut.middle {
            Middle::Absent => (Side::Left, Some(rank(cut.left, half))),
            Middle::Centre => (Side::LeftAndCentre, Some(rank(cut.left, half))),
            Middle::Cross => (Side::LeftAndCross, None),
        };
        let top = Lister::new(
            quadrants,
            side,
            [cut.left, cut.right],
            least_rank,
            cut.remainders[0],
        );
        let other_columns = [cut.left, cut.right].map(|columns| complement(columns, half));
        let bottom = Lister::new(
            quadrants,
            Side::Left,
            other_columns,
            least_rank,
            cut.remainders[1],
        );

        let mut weight = 0;
        let mut top_places = top.places();
        while !top_places.is_empty() {
            top.list(cpu, &mut top_places, self.batch, &mut self.tops);
            let mut bottom_places = bottom.places();
            while !bottom_places.is_empty() && self.tops.len() > 0 {
                bottom.list(cpu, &mut bottom_places, self.batch, &mut self.bottoms);
                cpu.run(
                    #[inline(always)]
                    || self.bottoms.flip(),
                );
                weight +=
                    self.splitter
                        .weigh(cpu, self.tops.as_mut(), self.bottoms.as_mut(), limits)?;
            }
        }
        // The weight already counts the transposed board. Flipping doubles it, and mirroring
        // doubles it again unless the mirror image has a unit of its own.
        let mirror_has_a_unit = least_rank == Some(rank(cut.right, half));
        Ok(weight * if mirror_has_a_unit { 2 } else { 4 })
    }
}
