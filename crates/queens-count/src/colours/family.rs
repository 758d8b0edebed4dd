//! Adding the queens in odd columns to the seeds, for a whole family of row sets at once.
//!
//! All but two of them stand in the family's stem, so their lists serve every member.

use queens_core::{Budget, Stop};

use super::board::RowSquares;
use super::ladder::Ladder;
use super::last_rows::{LastRows, Lines};
use super::scratch::Scratch;
use super::slices::{LAYER, MOST_DEALT};
use super::vector::{Pack, Vector};
use super::{LineSet, lines_of};

#[derive(Debug)]
pub(super) struct FamilyPlan<'a> {
    /// From the centre outwards. Inner rows have fewer free squares, which keeps the lists short.
    stem: Vec<&'a RowSquares>,
    ladder: Ladder,
    last_rows: LastRows,
    /// The placements on the last batch's longest rung, for each of its seeds.
    growth: usize,
}

/// Every `stride`-th seed, which takes evenly from all lanes.
#[derive(Clone, Copy, Debug)]
struct Batch {
    first: usize,
    stride: usize,
}

impl<'a> FamilyPlan<'a> {
    /// `None` if the sets have fewer than two lines.
    pub(super) fn new(
        n: u32,
        sub_board: &'a [RowSquares],
        rows: Lines<'_>,
        columns: Lines<'_>,
    ) -> Option<Self> {
        let size = rows.sets[0].count_ones().checked_sub(2)?;
        let common = rows
            .sets
            .iter()
            .fold(LineSet::MAX, |common, set| common & set);
        let stem = lines_of(common).take(size as usize);
        let stem_rows = stem.clone().fold(0, |rows, row| rows | 1 << row);
        let (last_rows, stem_columns) = LastRows::new(n, sub_board, stem_rows, rows, columns);
        Some(Self {
            stem: stem.map(|row| &sub_board[row]).collect(),
            ladder: Ladder::new(&stem_columns),
            last_rows,
            growth: 0,
        })
    }

    /// Adds to `table` all that the seeds in `scratch` lead to. Returns a bound on the entries.
    pub(super) fn add<C: Vector>(
        &mut self,
        cpu: C,
        table: &mut [Pack],
        scratch: &mut Scratch,
        budget: &mut Budget,
    ) -> Result<u64, Stop> {
        // The batches aim at half of the bound, so that few have to be split and begun again.
        let (all_seeds, bound) = (scratch.seeds.len(), scratch.bounds.placements);
        let stride = (2 * all_seeds * self.growth)
            .div_ceil(bound)
            .max(1)
            .min(all_seeds);
        let mut batches: Vec<Batch> = (0..stride).map(|first| Batch { first, stride }).collect();
        let mut layers = 0;
        while let Some(Batch { first, stride }) = batches.pop() {
            let seeds = scratch.seeds[first..].iter().step_by(stride).copied();
            let count = seeds.len();
            scratch.lists.start(seeds);
            let most = if count > 1 { bound } else { usize::MAX };
            // The top rung's lists are made one at a time, as they are used.
            let below_top = self.stem[..self.stem.len().saturating_sub(1)]
                .iter()
                .copied();
            let longest = scratch.climb(cpu, &self.ladder, below_top, most, budget)?;
            if longest > most {
                let half = |first| Batch {
                    first,
                    stride: 2 * stride,
                };
                batches.extend([first, first + stride].map(half));
                continue;
            }
            self.growth = longest / count;
            layers += cpu.run(
                #[inline(always)]
                || self.add_top_rung(cpu, table, scratch, budget),
            )?;
        }
        // An entry draws on one list for each ordered pair of its columns.
        let columns = self.stem.len() as u64 + 2;
        Ok(layers * u64::from(LAYER) * columns * (columns - 1))
    }

    /// Returns the most layers that a list took.
    #[inline(always)]
    fn add_top_rung<C: Vector>(
        &self,
        cpu: C,
        table: &mut [Pack],
        scratch: &mut Scratch,
        budget: &mut Budget,
    ) -> Result<u64, Stop> {
        let Scratch {
            lists,
            next,
            slicer,
            free,
            ..
        } = scratch;
        let mut most_layers = 0;
        for number in 0..self.last_rows.lists() {
            let list = match self.stem.last() {
                None => lists.get(0),
                Some(row) => {
                    next.clear();
                    next.push(cpu, lists, self.ladder.links(self.stem.len(), number), row);
                    next.get(0)
                }
            };
            budget.spend(0, 1 + list.len() as u64 / 64)?;
            let mut layers = 0;
            for placements in list.chunks(MOST_DEALT) {
                slicer.deal(placements);
                self.last_rows.add(cpu, number, slicer, free, table);
                layers += u64::from(slicer.layers());
            }
            most_layers = most_layers.max(layers);
        }
        Ok(most_layers)
    }
}
