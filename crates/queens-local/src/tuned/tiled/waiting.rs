//! The rows of a band that have no queen yet.

use std::ops::Range;

use rand::Rng;

use super::windows::TILES;
use crate::tuned::rules::Rules;
use crate::tuned::shared::SIDE;

/// The rows whose diagonals through a run lie in the same two words.
pub(super) const GROUP: usize = 64;
pub(super) const GROUPS: usize = SIDE / GROUP;
/// The most offers that a group makes.
pub(super) const OFFERS: usize = GROUP / TILES;
/// Fills up a group's list to a multiple of [`TILES`].
pub(super) const NO_ROW: u8 = GROUP as u8;

pub(super) struct Waiting {
    first_row: u32,
    /// For each group, rows counted from its top. Any byte is a place in a list, so that writing
    /// to one needs no check.
    rows: [[u8; 256]; GROUPS],
    counts: [u8; GROUPS],
}

impl Waiting {
    pub(super) fn new() -> Self {
        Self {
            first_row: 0,
            rows: [[NO_ROW; 256]; GROUPS],
            counts: [0; GROUPS],
        }
    }

    /// Starts afresh with the open rows of a `band`.
    #[inline(always)]
    pub(super) fn open(&mut self, band: Range<u32>, rng: &mut impl Rng, rules: &impl Rules) {
        (self.first_row, self.counts) = (band.start, [0; GROUPS]);
        for (group, top) in band.clone().step_by(GROUP).enumerate() {
            // Mixed, so that which rows try together, and in which tiles, follows no pattern.
            let [step, start, ..] = rng.next_u64().to_le_bytes();
            let mixed: [u8; GROUP] = std::array::from_fn(|place| {
                (place as u8).wrapping_mul(step | 1).wrapping_add(start) % GROUP as u8
            });
            let open = rules.open_mask(top..band.end.min(top.saturating_add(GROUP as u32)));
            let rows = &mut self.rows[group];
            rows[..GROUP].copy_from_slice(&mixed);
            if open != u64::MAX {
                let mut count = 0;
                for row in mixed {
                    rows[count] = row;
                    count += (open >> row & 1) as usize;
                }
                rows[count..][..TILES].fill(NO_ROW);
            }
            self.counts[group] = open.count_ones() as u8;
        }
    }

    #[inline(always)]
    pub(super) fn len(&self) -> usize {
        self.counts.iter().map(|&count| usize::from(count)).sum()
    }

    /// A group's rows, [`TILES`] at a time.
    #[inline(always)]
    pub(super) fn offers(&self, group: usize) -> &[[u8; TILES]] {
        &self.rows[group].as_chunks().0[..usize::from(self.counts[group]).div_ceil(TILES)]
    }

    /// Asks `is_placed(offer, tile, row)` about each of a group's offers, and keeps the other rows.
    /// [`NO_ROW`] is never placed.
    #[inline(always)]
    pub(super) fn sift(
        &mut self,
        group: usize,
        mut is_placed: impl FnMut(usize, usize, u8) -> bool,
    ) {
        let (count, rows) = (usize::from(self.counts[group]), &mut self.rows[group]);
        let mut kept = 0_u8;
        for offer in 0..count.div_ceil(TILES).min(OFFERS) {
            for tile in 0..TILES {
                let row = rows[offer * TILES + tile];
                rows[usize::from(kept)] = row;
                kept += u8::from(!is_placed(offer, tile, row));
            }
        }
        self.counts[group] = kept - (count.wrapping_neg() % TILES) as u8;
        rows[usize::from(self.counts[group]) % (2 * GROUP)..][..TILES].fill(NO_ROW);
    }

    pub(super) fn append_to(&self, all: &mut Vec<u32>) {
        for ((group, rows), &count) in (0..).zip(&self.rows).zip(&self.counts) {
            let of_board = |&row: &u8| self.first_row + group * GROUP as u32 + u32::from(row);
            all.extend(rows[..count.into()].iter().map(of_board));
        }
    }
}
