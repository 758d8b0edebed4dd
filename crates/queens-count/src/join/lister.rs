//! Listing a unit's top or bottom halves, as the pairs of a left and a right wing that fit.

use std::borrow::Cow;
use std::ops::Range;

use super::halves::Halves;
use super::quadrant::Side;
use super::wing::{Wing, Wings};
use crate::scheme::{Word, rank};
use crate::vector::{Vector, pair_up};

pub(super) struct Lister<'a> {
    left: Cow<'a, Wing>,
    right: Cow<'a, Wing>,
    places: usize,
    /// The places of the row words that tie with the unit's left word. Earlier ones belong to
    /// other units.
    tied: Range<usize>,
}

impl<'a> Lister<'a> {
    /// The halves on these left and right columns, whose row words have at least this rank and
    /// leave this remainder.
    pub(super) fn new(
        wings: &'a Wings,
        side: Side,
        [left, right]: [Word; 2],
        least_rank: Option<u32>,
        remainder: u32,
    ) -> Self {
        let row_words = wings.row_words(left);
        let rank_of = |word: &Word| Some(rank(*word, wings.half()));
        Self {
            left: wings.get(side, left, remainder),
            right: wings.get(Side::Right, right, remainder),
            places: row_words.len(),
            tied: row_words.partition_point(|word| rank_of(word) < least_rank)
                ..row_words.partition_point(|word| rank_of(word) <= least_rank),
        }
    }

    /// The places of all the row words that are to be listed.
    pub(super) fn places(&self) -> Range<usize> {
        self.tied.start..self.places
    }

    /// Lists the halves for the next `places`, until there are `batch` of them or no places are left.
    pub(super) fn list<V: Vector>(
        &self,
        vector: V,
        places: &mut Range<usize>,
        batch: usize,
        out: &mut Halves,
    ) {
        out.clear();
        vector.run(
            #[inline(always)]
            || {
                while out.len() < batch
                    && let Some(place) = places.next()
                {
                    let list = if place < self.tied.end {
                        &mut out.tied
                    } else {
                        &mut out.strict
                    };
                    pair_up(
                        vector,
                        self.left.group(place),
                        self.right.group(place),
                        list,
                    );
                }
            },
        );
    }
}
