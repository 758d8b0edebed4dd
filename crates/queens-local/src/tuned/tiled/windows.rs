//! Which windows a band draws from.
//!
//! Those of a class are dealt from a shuffled pack, so that all are used up at the same pace.

use rand::seq::SliceRandom;
use rand::{Rng, RngExt};

use super::steps::CLASSES;
use crate::tuned::shared::SIDE;

/// The windows that a band draws from at once.
pub(super) const TILES: usize = 8;
/// The weight of a window that is dealt every time it comes up.
const FULL_WEIGHT: i32 = 1 << 16;

/// The windows of one class.
pub(super) struct Windows {
    n: u32,
    pack: Vec<Window>,
    turned_up: usize,
    /// What will be dealt next.
    pub(super) coming: [u32; TILES],
}

#[derive(Clone, Copy)]
struct Window {
    number: u32,
    wave: i32,
    /// The weight that it has gathered since it was last dealt.
    credit: i32,
}

impl Windows {
    pub(super) fn new(n: u32, class: usize, rng: &mut impl Rng) -> Self {
        let window = |number| Window {
            number,
            wave: wave(number * SIDE as u32, n),
            credit: rng.random_range(0..FULL_WEIGHT),
        };
        let numbers = (class as u32..n.div_ceil(SIDE as u32)).step_by(CLASSES);
        let pack: Vec<Window> = numbers.map(window).collect();
        debug_assert!(pack.len() >= 2 * TILES, "a hand must be easy to fill");
        let mut windows = Self {
            n,
            turned_up: pack.len(),
            pack,
            coming: [0; TILES],
        };
        windows.deal(0, rng);
        windows
    }

    /// Every window, in a random order.
    pub(super) fn all(&self) -> impl Iterator<Item = u32> {
        self.pack.iter().map(|window| window.number)
    }

    /// Different windows for the rows near `band`.
    pub(super) fn deal(&mut self, band: u32, rng: &mut impl Rng) -> [u32; TILES] {
        let (row_wave, mut hand, mut dealt) =
            (wave(band * SIDE as u32, self.n), [u32::MAX; TILES], 0);
        while dealt < TILES {
            if self.turned_up == self.pack.len() {
                self.pack.shuffle(rng);
                self.turned_up = 0;
            }
            let window = &mut self.pack[self.turned_up];
            self.turned_up += 1;
            window.credit += weight(row_wave, window.wave);
            if window.credit >= FULL_WEIGHT && !hand.contains(&window.number) {
                window.credit -= FULL_WEIGHT;
                hand[dealt] = window.number;
                dealt += 1;
            }
        }
        std::mem::replace(&mut self.coming, hand)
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
