//! Which columns a round of the sweep may draw from.
//!
//! A board that fits the cache is one window. A larger one is cut into narrow windows, dealt from
//! a shuffled pack so that all are used up at the same pace.

use rand::seq::SliceRandom;
use rand::{Rng, RngExt};

/// Runs in a window of a large board.
pub(super) const NARROW: u32 = 32;
/// Up to this many runs, about four million columns, the whole board is one window.
const CACHED_RUNS: u32 = 75_000;
/// The weight of a window that is dealt every time it comes up.
const FULL_WEIGHT: i32 = 1 << 16;

pub(super) struct Windows {
    all_runs: u32,
    /// The runs in each window.
    pub(super) width: u32,
    pack: Vec<Window>,
    turned_up: usize,
}

#[derive(Clone, Copy)]
struct Window {
    first_run: u32,
    /// The weight that it has gathered since it was last dealt.
    credit: i32,
}

impl Windows {
    pub(super) fn new(all_runs: u32, rng: &mut impl Rng) -> Self {
        let width = if all_runs <= CACHED_RUNS {
            all_runs.max(1)
        } else {
            NARROW
        };
        let window = |first_run| Window {
            first_run,
            credit: rng.random_range(0..FULL_WEIGHT),
        };
        let pack: Vec<Window> = (0..all_runs).step_by(width as usize).map(window).collect();
        Self {
            all_runs,
            width,
            turned_up: pack.len(),
            pack,
        }
    }

    /// The first run of a window for rows near `row` of `n`.
    pub(super) fn deal(&mut self, row: u32, n: u32, rng: &mut impl Rng) -> u32 {
        loop {
            if self.turned_up == self.pack.len() {
                self.pack.shuffle(rng);
                self.turned_up = 0;
            }
            let window = &mut self.pack[self.turned_up];
            self.turned_up += 1;
            window.credit += weight(wave(row, n), wave(window.first_run, self.all_runs));
            if window.credit >= FULL_WEIGHT {
                window.credit -= FULL_WEIGHT;
                return window.first_run.min(self.all_runs - self.width);
            }
        }
    }

    /// Every run once: window by window, in a random order of windows.
    pub(super) fn all_runs(&self) -> impl Iterator<Item = u32> {
        self.pack
            .iter()
            .flat_map(|window| window.first_run..self.all_runs.min(window.first_run + self.width))
    }
}

/// Evenly spread queens would need every one of the longest diagonals. Like nearly all solutions,
/// the sweep therefore puts fewer in the corners and the centre, and more near the middle of each
/// side. The waves average zero, so every row and column still gets the same share.
fn weight(row_wave: i32, column_wave: i32) -> i32 {
    FULL_WEIGHT * 5 / 8 - row_wave * column_wave * 3 / 8
}

/// Falls evenly from 256 at both ends of `0..len` to -256 in the middle.
fn wave(position: u32, len: u32) -> i32 {
    ((u64::from(position) * 1024 / u64::from(len)) as i32 - 512).abs() - 256
}
