//! Placing a band's queens in a few windows, on a private copy of the lines through them.
//!
//! The copy has the same word of all tiles side by side. So eight rows try a run of 64 columns at
//! once, each in its own tile, in plain code that the compiler turns into vectors.

use std::convert::identity;
use std::sync::atomic::Ordering::Relaxed;
use std::sync::atomic::{AtomicU32, AtomicU64};

use queens_core::{Square, memory};
use rand::Rng;

use super::waiting::{GROUP, GROUPS, NO_ROW, OFFERS, Waiting};
use super::windows::TILES;
use crate::tuned::rules::Rules;
use crate::tuned::shared::{SIDE, Shared};

const RUNS: usize = SIDE / 64;

/// A word for each tile.
type Words = [u64; TILES];

/// Where a band crosses some different windows of one class.
#[derive(Clone, Copy)]
pub(super) struct Hand {
    pub(super) band: u32,
    pub(super) windows: [u32; TILES],
}

/// The lines of each tile of a hand, numbered as if it were a board of its own.
#[repr(C, align(64))]
pub(super) struct Tiles<'a, R> {
    runs: [Words; RUNS],
    falling: [Words; 2 * RUNS],
    rising: [Words; 2 * RUNS],
    shared: Shared<'a>,
    rules: &'a R,
}

impl<'a, R: Rules> Tiles<'a, R> {
    pub(super) fn new(shared: Shared<'a>, rules: &'a R) -> Self {
        Self {
            runs: [[0; TILES]; RUNS],
            falling: [[0; TILES]; 2 * RUNS],
            rising: [[0; TILES]; 2 * RUNS],
            shared,
            rules,
        }
    }

    /// Places as many of the `waiting` rows as is easy. Meanwhile it fetches the lines of the
    /// `coming` hand. Returns the tries.
    #[inline(always)]
    pub(super) fn fill(
        &mut self,
        [hand, coming]: [Hand; 2],
        waiting: &mut Waiting,
        rng: &mut impl Rng,
    ) -> u64 {
        self.load(hand);
        let (mut tries, mut unfetched) = (0, coming.windows.into_iter());
        let windows = hand.windows.map(|window| window * SIDE as u32);
        let (mut taken, mut firsts) = ([[0; TILES]; OFFERS], [[0; TILES]; OFFERS]);
        loop {
            let before = waiting.len();
            tries += before as u64;
            for group in 0..GROUPS {
                if group % (GROUPS / TILES) == 0
                    && let Some(window) = unfetched.next()
                {
                    self.prefetch(coming.band, window);
                }
                let top = hand.band * SIDE as u32 + (group * GROUP) as u32;
                let results = taken.iter_mut().zip(&mut firsts);
                for (rows, (taken, firsts)) in waiting.offers(group).iter().zip(results) {
                    let draw = rng.next_u64();
                    let run = (draw >> 59) as usize % RUNS;
                    *firsts = windows.map(|first| first + 64 * run as u32);
                    let rules = self.rules;
                    *taken = self.take_squares((group, rows), (run, draw), |tile, bit| {
                        let row = top.wrapping_add(rows[tile].into());
                        rules.allows(Square::new(
                            row,
                            firsts[tile].wrapping_add(bit.trailing_zeros()),
                        ))
                    });
                }
                let columns = self.shared.columns.get(top as usize..).unwrap_or_default();
                let columns = &columns[..columns.len().min(GROUP)];
                let nowhere = AtomicU32::new(0);
                waiting.sift(group, |offer, tile, row| {
                    let bit = taken[offer][tile];
                    let column = firsts[offer][tile].wrapping_add(bit.trailing_zeros());
                    columns
                        .get(usize::from(row))
                        .unwrap_or(&nowhere)
                        .store(column, Relaxed);
                    bit != 0
                });
            }
            if before - waiting.len() <= before / 4 {
                break;
            }
        }
        self.store(hand);
        tries
    }

    /// Gives each of some `rows` of a group a safe square of `run` in its tile, if there is one and
    /// it is `allowed`. Returns the squares as bits.
    #[inline(always)]
    fn take_squares(
        &mut self,
        (group, rows): (usize, &[u8; TILES]),
        (run, draw): (usize, u64),
        allowed: impl Fn(usize, u64) -> bool,
    ) -> Words {
        let (falling, rising) = (RUNS - 1 + run - group, run + group);
        let mut free = self.runs[run];
        let (mut falling_low, mut falling_high) =
            (self.falling[falling], self.falling[falling + 1]);
        let (mut rising_low, mut rising_high) = (self.rising[rising], self.rising[rising + 1]);
        let mut taken = [0; TILES];
        for tile in 0..TILES {
            // The run's diagonals start so many bits into their low words, and go on in the high ones.
            let row = u64::from(rows[tile]);
            let (down, up) = (row % 64, !row % 64);
            let attacked = falling_low[tile] >> up
                | falling_high[tile] << 1 << down
                | rising_low[tile] >> down
                | rising_high[tile] << 1 << up;
            let is_row = (row / u64::from(NO_ROW)).wrapping_sub(1);
            let safe = free[tile] & !attacked & is_row;
            // The first safe square from a random one onwards, or else the very first.
            let onwards = safe & u64::MAX << (draw >> (6 * tile) & 63);
            let choice = if onwards == 0 { safe } else { onwards };
            let bit = choice & choice.wrapping_neg();
            let bit = if allowed(tile, bit) { bit } else { 0 };

            free[tile] ^= bit;
            falling_low[tile] |= bit << up;
            falling_high[tile] |= bit >> 1 >> down;
            rising_low[tile] |= bit << down;
            rising_high[tile] |= bit >> 1 >> up;
            taken[tile] = bit;
        }
        self.runs[run] = free;
        (self.falling[falling], self.falling[falling + 1]) = (falling_low, falling_high);
        (self.rising[rising], self.rising[rising + 1]) = (rising_low, rising_high);
        taken
    }

    fn prefetch(&self, band: u32, window: u32) {
        let [falling, rising] = self.shared.diagonals_of(band, window);
        for words in [self.shared.runs_of(window), falling, rising] {
            for line in 0..=words.len() / 8 {
                memory::prefetch(words, 8 * line);
            }
        }
    }

    #[inline(never)]
    fn load(&mut self, hand: Hand) {
        self.exchange(hand, |own, shared, order| {
            *own = order(shared.load(Relaxed))
        });
    }

    #[inline(never)]
    fn store(&mut self, hand: Hand) {
        self.exchange(hand, |own, shared, order| {
            shared.store(order(*own), Relaxed)
        });
    }

    /// Calls `copy` with each word of the copy, the shared word that it stands for, and what turns
    /// the order of one's bytes into the other's.
    #[inline(always)]
    fn exchange(&mut self, hand: Hand, copy: impl Fn(&mut u64, &AtomicU64, fn(u64) -> u64)) {
        for (tile, window) in hand.windows.into_iter().enumerate() {
            let [falling, rising] = self.shared.diagonals_of(hand.band, window);
            let copy_all = |own: &mut [Words], shared: &[AtomicU64], order: fn(u64) -> u64| {
                for (own, shared) in own.iter_mut().zip(shared) {
                    copy(&mut own[tile], shared, order);
                }
            };
            copy_all(&mut self.runs, self.shared.runs_of(window), identity);
            copy_all(&mut self.falling, falling, u64::to_le);
            copy_all(&mut self.rising, rising, u64::to_le);
        }
    }
}
