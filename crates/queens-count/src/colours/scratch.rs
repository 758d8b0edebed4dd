//! One thread's room for lists, and its bounds.

use std::mem::swap;

use queens_core::{Budget, Stop};

use super::board::RowSquares;
use super::ladder::Ladder;
use super::last_rows::FreeSquares;
use super::lists::Lists;
use super::slices::Slicer;
use super::vector::Vector;

#[derive(Clone, Copy, Debug)]
pub(super) struct Bounds {
    /// Seeds are taken in batches whose lists stay below this many placements on any rung.
    pub(super) placements: usize,
    /// A table that could hold an entry this large is refused.
    pub(super) entry: u64,
}

impl Bounds {
    /// Below n = 26 nearly every table is one batch.
    pub(super) fn of(n: u32) -> Self {
        Self {
            placements: 1 << (n.clamp(14, 25) - 2),
            entry: 1 << 24,
        }
    }

    /// The room for one rung, whose last list may pass the bound.
    pub(super) fn rung(self) -> usize {
        self.placements + self.placements / 8
    }
}

#[derive(Debug)]
pub(super) struct Scratch {
    pub(super) bounds: Bounds,
    pub(super) seeds: Vec<u64>,
    /// The rung that has been reached.
    pub(super) lists: Lists,
    pub(super) next: Lists,
    pub(super) slicer: Slicer,
    pub(super) free: Box<FreeSquares>,
}

impl Scratch {
    pub(super) fn new(bounds: Bounds) -> Self {
        Self {
            bounds,
            seeds: Vec::new(),
            lists: Lists::with_capacity(bounds.rung()),
            next: Lists::with_capacity(bounds.rung()),
            slicer: Slicer::default(),
            free: Box::default(),
        }
    }

    /// Adds a queen in each of `rows` to the one list, which leaves a list for each set of a rung.
    /// Returns the most placements that a rung had, and gives up as soon as that is above `most`.
    pub(super) fn climb<'r, C: Vector>(
        &mut self,
        cpu: C,
        ladder: &Ladder,
        rows: impl Iterator<Item = &'r RowSquares>,
        most: usize,
        budget: &mut Budget,
    ) -> Result<usize, Stop> {
        let mut longest = self.lists.len();
        for (size, row) in (1..).zip(rows) {
            budget.spend(0, 1 + self.lists.len() as u64 / 64)?;
            self.next.clear();
            cpu.run(
                #[inline(always)]
                || {
                    for links in ladder.rung(size) {
                        self.next.push(cpu, &self.lists, links, row);
                        if self.next.len() > most {
                            break;
                        }
                    }
                },
            );
            swap(&mut self.lists, &mut self.next);
            longest = longest.max(self.lists.len());
            if longest > most {
                break;
            }
        }
        Ok(longest)
    }
}
