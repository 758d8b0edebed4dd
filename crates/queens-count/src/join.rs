//! The half-board join, which counts one unit of the planar board.
//!
//! A unit fixes which columns have their queen in the top half. Its solutions are then the pairs
//! of a top half and a bottom half that share no diagonal, so two lists stand in for a search of
//! their product.
//!
//! 1. [`wing`] lists the quadrants, and a left and a right wing pair up into a half.
//! 2. [`split`] cuts long lists down to the size of the cache.
//! 3. [`cover`] groups one list into blocks that share diagonals, and [`pairs`] sifts the other
//!    list for each block.
//! 4. [`scan`] tests each remaining mask against a whole block at once.
//!
//! Building halves from quadrants and testing bit-sliced blocks are ideas of Kluev (2022).

mod cover;
mod halves;
mod pairs;
mod scan;
mod slices;
mod split;
#[cfg(test)]
mod tests;
mod wing;

use std::borrow::Cow;

use queens_core::{Limits, Stop};

use self::halves::Halves;
use self::split::Splitter;
pub(crate) use self::wing::Wings;
use self::wing::{Side, Wing};
use crate::scheme::{Cut, Middle, Word, complement, parts, rank};
use crate::vector::{Vector, pair_up};

/// A list is closed once it is this long, which bounds the memory. Units below n = 24 fit whole.
const BATCH: usize = 1 << 24;
/// The longest list that is joined without being split first.
const CACHED_LIST: usize = 1 << 17;

/// A bound on the memory of a whole count: the shared wings, and each thread's wings and lists.
pub(crate) fn peak_bytes(n: u32, threads: u64) -> u64 {
    let (shared_mebibytes, per_thread) = match n {
        ..=16 => (0, 1),
        17..=18 => (32, 4),
        19..=22 => (160, 48),
        23..=24 => (200, 200),
        _ => (320, 640),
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
        let lister = |side, left, right| Lister {
            left: wings.get(side, left),
            right: wings.get(Side::Right, right),
            half,
            least_rank,
        };
        let top = lister(side, cut.left, cut.right);
        let bottom = lister(
            Side::Left,
            complement(cut.left, half),
            complement(cut.right, half),
        );

        let mut weight = 0;
        let row_words = |remainder: u32| (remainder..1 << half).step_by(parts(wings.n()) as usize);
        let mut top_rows = row_words(cut.remainders[0]);
        while top_rows.len() > 0 {
            top.list(vector, &mut top_rows, self.batch, &mut self.tops);
            let mut bottom_rows = row_words(cut.remainders[1]);
            while bottom_rows.len() > 0 && self.tops.len() > 0 {
                bottom.list(vector, &mut bottom_rows, self.batch, &mut self.bottoms);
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

/// The two wings of a half board.
struct Lister<'a> {
    left: Cow<'a, Wing>,
    right: Cow<'a, Wing>,
    half: u32,
    /// Halves whose row word ranks lower belong to other units.
    least_rank: Option<u32>,
}

impl Lister<'_> {
    /// Lists the halves for the next row words, until there are `batch` of them or no words are left.
    fn list<V: Vector>(
        &self,
        vector: V,
        words: &mut impl Iterator<Item = Word>,
        batch: usize,
        out: &mut Halves,
    ) {
        out.clear();
        vector.run(
            #[inline(always)]
            || {
                for rows in words {
                    let (lefts, rank) = (self.left.on_rows(rows), Some(rank(rows, self.half)));
                    if lefts.is_empty() || rank < self.least_rank {
                        continue;
                    }
                    let list = if rank == self.least_rank {
                        &mut out.tied
                    } else {
                        &mut out.strict
                    };
                    pair_up(
                        vector,
                        lefts,
                        self.right.on_rows(complement(rows, self.half)),
                        list,
                    );
                    if out.len() >= batch {
                        break;
                    }
                }
            },
        );
    }
}
