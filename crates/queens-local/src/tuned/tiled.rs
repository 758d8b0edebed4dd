//! The sweep and the pairing of a large board, in tiles and on many threads.
//!
//! The rows are cut into *bands* and the columns into *windows*, each [`SIDE`] lines wide. A band
//! draws its queens from a few windows, and the lines through those [`tile`]s fit the cache.
//! [`steps`] says which bands and windows are worked on at the same time.

mod steps;
mod tile;
mod waiting;
mod windows;

use std::array;
use std::convert::Infallible;
use std::ops::Range;

use queens_core::cpu::Cpu;
use queens_core::{Backend, Stop, threads, with_cpu};
use rand::Rng;

use self::steps::{CLASSES, Steps, TaskRng};
use self::tile::{Hand, Tiles};
use self::waiting::Waiting;
use self::windows::Windows;
use super::pairing::{LONG_PATIENCE, pair_batch};
use super::rules::Rules;
use super::shared::{SIDE, Shared};
use super::sweep::ROUND;
use super::{Gaps, Search};

/// The most bands in a task.
const MOST_BANDS: usize = 32;
/// The sweep must move down the board evenly, so it takes at least this many pairs of steps.
const LEAST_STRETCHES: usize = 64;
/// Fewer rows than this are not worth fetching new tiles for.
const LEAST_ROWS: usize = 32;
/// Fewer gaps than this are not worth sharing among threads.
const LEAST_SHARED: usize = 20_000;
/// The most batches of pairs in a task.
const MOST_BATCHES: usize = 8;

/// The empty rows, or the free columns, of one class.
#[derive(Default)]
struct Empty {
    unpaired: Vec<u32>,
    /// What a batch could not fill.
    left: Vec<u32>,
}

/// What every task works on.
struct Tiled<'a, R> {
    shared: Shared<'a>,
    rules: &'a R,
    backend: Backend,
}

impl<R: Rules, G: Rng> Search<'_, R, G> {
    /// Places queens for as long as that is easy, and returns the gaps that are left.
    pub(super) fn place_in_tiles(&mut self) -> Result<Gaps, Stop> {
        self.state.touch(self.threads, &mut self.budget)?;
        let n = self.state.columns.len() as u32;
        let mut windows = array::from_fn(|class| Windows::new(n, class, self.rng));
        let board = Tiled {
            shared: self.state.share(),
            rules: &self.rules,
            backend: self.backend,
        };
        let mut steps = Steps {
            threads: self.threads,
            rng: self.rng,
            budget: &mut self.budget,
            tries: &mut self.stats.placement_steps,
        };
        let mut rows = board.sweep(&mut steps, &mut windows)?;
        let mut columns = array::from_fn(|_| Empty::default());
        let classes = windows.iter().zip(&mut columns);
        threads::for_each(self.threads, classes, |(windows, columns)| {
            for window in windows.all() {
                board
                    .shared
                    .take_free_columns(window, &mut columns.unpaired);
            }
        });
        board.pair_off(&mut steps, &mut rows, &mut columns)?;
        let left = |classes: [Empty; CLASSES]| classes.into_iter().flat_map(|class| class.unpaired);
        Ok(Gaps {
            rows: left(rows).collect(),
            columns: left(columns).collect(),
        })
    }
}

impl<R: Rules> Tiled<'_, R> {
    /// Goes down the board a stretch of bands at a time, and returns the rows that stay empty.
    fn sweep(
        &self,
        steps: &mut Steps<'_, impl Rng>,
        windows: &mut [Windows; CLASSES],
    ) -> Result<[Empty; CLASSES], Stop> {
        let all = self.shared.columns.len().div_ceil(SIDE);
        let stretch = (all / CLASSES / LEAST_STRETCHES).clamp(1, MOST_BANDS) * CLASSES;
        let mut classes = array::from_fn(|class| (class, Empty::default()));
        for first in (0..all).step_by(stretch) {
            steps.meet(&mut classes, windows, |(class, empty), windows, rng| {
                let bands = (first + *class) as u32..all.min(first + stretch) as u32;
                with_cpu!(self.backend, [Avx512, Avx2], |cpu| cpu.run(
                    #[inline(always)]
                    || self.sweep_bands(bands, windows, &mut empty.unpaired, rng)
                ))
            })?;
        }
        Ok(classes.map(|(_, empty)| empty))
    }

    /// Sweeps the first of `bands` and the others of its class, and returns the tries.
    #[inline(always)]
    fn sweep_bands(
        &self,
        bands: Range<u32>,
        windows: &mut Windows,
        empty: &mut Vec<u32>,
        mut rng: TaskRng,
    ) -> u64 {
        let (mut tiles, mut tries) = (Tiles::new(self.shared, self.rules), 0);
        let mut waiting = Waiting::new();
        for band in bands.clone().step_by(CLASSES) {
            let first = band * SIDE as u32;
            let end = first.saturating_add(SIDE as u32);
            let rows = first..end.min(self.shared.columns.len() as u32);
            waiting.open(rows, &mut rng, self.rules);
            let mut placed = usize::MAX;
            while waiting.len().min(placed) >= LEAST_ROWS {
                let before = waiting.len();
                let hand = Hand {
                    band,
                    windows: windows.deal(band, &mut rng),
                };
                // Most bands are done with one hand, so the next one is fetched for the next band.
                let coming = Hand {
                    band: Some(band + CLASSES as u32)
                        .filter(|next| bands.contains(next))
                        .unwrap_or(band),
                    windows: windows.coming,
                };
                tries += tiles.fill([hand, coming], &mut waiting, &mut rng);
                placed = before - waiting.len();
            }
            waiting.append_to(empty);
        }
        tries
    }

    /// Gives nearly every row a batch, again and again, until few are left or few are placed.
    fn pair_off(
        &self,
        steps: &mut Steps<'_, impl Rng>,
        rows: &mut [Empty; CLASSES],
        columns: &mut [Empty; CLASSES],
    ) -> Result<(), Stop> {
        let unpaired =
            |rows: &[Empty]| rows.iter().map(|class| class.unpaired.len()).sum::<usize>();
        let mut before = usize::MAX;
        while (LEAST_SHARED..before - before / 4).contains(&unpaired(rows)) {
            before = unpaired(rows);
            // The last few would take many steps to meet each other.
            while unpaired(rows) > before / 8 {
                steps.meet(rows, columns, |rows, columns, rng| {
                    self.pair_classes([rows, columns], rng)
                })?;
            }
            for class in rows.iter_mut().chain(columns.iter_mut()) {
                class.unpaired.append(&mut class.left);
            }
        }
        Ok(())
    }

    /// Pairs some batches of a class of rows with a class of columns, and returns the tries.
    fn pair_classes(&self, mut classes: [&mut Empty; 2], mut rng: TaskRng) -> u64 {
        let mut tries = 0;
        for _ in 0..MOST_BATCHES {
            let pairs = classes
                .iter()
                .fold(ROUND, |pairs, class| pairs.min(class.unpaired.len()));
            let gaps = classes.each_mut().map(|class| {
                let start = class.unpaired.len() - pairs;
                &mut class.unpaired[start..]
            });
            let Ok(left) = pair_batch(
                (self.shared, self.rules),
                gaps,
                LONG_PATIENCE,
                &mut rng,
                |more| {
                    tries += more;
                    Ok::<_, Infallible>(())
                },
            );
            for class in &mut classes {
                let batch = class.unpaired.drain(class.unpaired.len() - pairs..);
                class.left.extend(batch.take(left));
            }
        }
        tries
    }
}
