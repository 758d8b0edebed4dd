//! Listing a unit's top or bottom halves, as the pairs of a left and a right quadrant that fit.

use std::borrow::Cow;
use std::ops::Range;

use super::halves::Halves;
use super::quadrant::Side;
use super::quadrant_table::{QuadrantTable, QuadrantTables};
use crate::scheme::side_words::{Word, rank};
use crate::simd::{Simd, pair_up};

pub(super) struct Lister<'a> {
    left: Cow<'a, QuadrantTable>,
    right: Cow<'a, QuadrantTable>,
    places: usize,
    /// The places of the row words that tie with the unit's left word. Earlier ones belong to
    /// other units.
    tied: Range<usize>,
}

impl<'a> Lister<'a> {
    /// The halves on these left and right columns, whose row words have at least this rank and
    /// leave this remainder.
    pub(super) fn new(
        quadrants: &'a QuadrantTables,
        side: Side,
        [left, right]: [Word; 2],
        least_rank: Option<u32>,
        remainder: u32,
    ) -> Self {
        debug_assert_eq!(
            left.count_ones() + right.count_ones(),
            quadrants.half(),
            "a half has one column for each of its rows"
        );
        let row_words = quadrants.row_words(left);
        let rank_of = |word: &Word| Some(rank(*word, quadrants.half()));
        Self {
            left: quadrants.get(side, left, remainder),
            right: quadrants.get(Side::Right, right, remainder),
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
    pub(super) fn list<C: Simd>(
        &self,
        cpu: C,
        places: &mut Range<usize>,
        batch: usize,
        out: &mut Halves,
    ) {
        out.clear();
        cpu.run(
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
                    pair_up(cpu, self.left.group(place), self.right.group(place), list);
                }
            },
        );
    }
}
