//! The rules by which a depth-first search picks its next row.

use rand::{RngExt, SeedableRng};
use rand_xoshiro::Xoshiro256PlusPlus;

use crate::grid::Grid;

/// Which row gets the next queen. Every strategy tries that row's columns from the left.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
#[non_exhaustive]
pub enum Strategy {
    /// The topmost free row: LEX in Stone and Stone (1987), and Sauerwine's (2003) depth-first
    /// search.
    Lexicographic,
    /// The same, but a node is a dead end as soon as any row has no choice left (Bitner and
    /// Reingold, as tested by Stone and Stone).
    EarlyCutoff,
    /// The row with the fewest choices: MIN in Stone and Stone. They print no rule for ties. This
    /// one comes closest to their tables: the free rows stand in an array, and the first with the
    /// fewest choices is swapped to its front until the search returns.
    MostConstrained,
    /// The same, but the last two rows are taken as they stand. That costs a few more nodes, and
    /// gives the very counts that Stone and Stone print for MIN.
    MostConstrainedAsPrinted,
    /// Forward checking with minimum remaining values, and ties broken at random: FC-MRV in
    /// Pantourakis and Proestakis (2018), whose columns are our rows.
    ForwardChecking {
        /// Decides the ties.
        seed: u64,
    },
}

/// The cost of FC-MRV by the rules of Pantourakis and Proestakis (2018), section 3.1.
///
/// These are a model of their program, not measurements of this one. Both saturate.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub struct Accounting {
    /// n² + n to start. Each call costs n to find the free rows and n for each row that it updates,
    /// up to the first that is left empty. If it goes on, it costs n to pick a row and n to find
    /// that row's choices.
    pub operations: u64,
    /// n² + n to start and n² + 3n for each call. As in their Table 3, none is ever given back.
    pub memory_units: u64,
}

/// A strategy at work.
#[derive(Clone, Debug)]
pub(crate) struct Chooser {
    strategy: Strategy,
    rng: Xoshiro256PlusPlus,
    /// FC-MRV's calls that cost n each, apart from the one that starts every recursion.
    linear_calls: u64,
}

impl Chooser {
    pub(crate) fn new(strategy: Strategy) -> Self {
        let seed = match strategy {
            Strategy::ForwardChecking { seed } => seed,
            _ => 0,
        };
        Self {
            strategy,
            rng: Xoshiro256PlusPlus::seed_from_u64(seed),
            linear_calls: 0,
        }
    }

    /// How many of `rows` free rows one choice reads.
    #[inline]
    pub(crate) fn rows_read(&self, rows: usize) -> u64 {
        match self.strategy {
            Strategy::Lexicographic => 1,
            _ => rows as u64,
        }
    }

    /// Moves the next row, or one that ends the branch, to the front of `rows`. Returns where it
    /// was, and its choices. A scan tells `spend` the words that it reads, and moves no row if that
    /// fails.
    #[inline]
    pub(crate) fn choose<E>(
        &mut self,
        grid: &Grid,
        rows: &mut [u32],
        at_root: bool,
        mut spend: impl FnMut(u64) -> Result<(), E>,
    ) -> Result<(usize, u32), E> {
        Ok(match self.strategy {
            Strategy::Lexicographic => (0, grid.choices(rows[0])),
            Strategy::EarlyCutoff => {
                for position in 0..rows.len() {
                    let Some(open) = grid.next_open(rows[position], 0) else {
                        rows.swap(0, position);
                        return Ok((position, 0));
                    };
                    spend(u64::from(open.column / 64 + 1))?;
                }
                (0, grid.choices(rows[0]))
            }
            Strategy::MostConstrainedAsPrinted if rows.len() <= 2 => (0, grid.choices(rows[0])),
            Strategy::MostConstrained | Strategy::MostConstrainedAsPrinted => {
                let (position, choices) = fewest_choices(grid, rows, |_| false, spend)?;
                rows.swap(0, position);
                (position, choices)
            }
            Strategy::ForwardChecking { .. } => {
                let take_tie = |ties| self.rng.random_range(0..ties) == 0;
                let (position, choices) = fewest_choices(grid, rows, take_tie, spend)?;
                if !at_root {
                    let calls = if choices == 0 {
                        position + 1
                    } else {
                        rows.len() + 2
                    };
                    self.linear_calls += calls as u64;
                }
                // The accounting depends on updating the rows in order.
                rows[..=position].rotate_right(1);
                (position, choices)
            }
        })
    }

    /// Undoes the move that [`Chooser::choose`] made.
    #[inline]
    pub(crate) fn restore(&self, rows: &mut [u32], position: usize) {
        match self.strategy {
            Strategy::ForwardChecking { .. } => rows[..=position].rotate_left(1),
            _ => rows.swap(0, position),
        }
    }

    #[inline]
    pub(crate) fn accounting(&self, n: u32, recursions: u64) -> Option<Accounting> {
        let n = u64::from(n);
        let total = |units_of_n: u64| n.saturating_mul(units_of_n.saturating_add(n + 1));
        matches!(self.strategy, Strategy::ForwardChecking { .. }).then(|| Accounting {
            operations: total(recursions + self.linear_calls),
            memory_units: total(recursions.saturating_mul(n + 3)),
        })
    }
}

/// The position and choices of a row with the fewest, or of the first row with none.
/// `take_tie` is told how many rows share the fewest so far.
fn fewest_choices<E>(
    grid: &Grid,
    rows: &[u32],
    mut take_tie: impl FnMut(u32) -> bool,
    mut spend: impl FnMut(u64) -> Result<(), E>,
) -> Result<(usize, u32), E> {
    let (mut best, mut fewest, mut ties) = (0, u32::MAX, 0);
    for (position, &row) in rows.iter().enumerate() {
        spend(grid.words())?;
        let choices = grid.choices(row);
        if choices == 0 {
            return Ok((position, 0));
        } else if choices < fewest {
            (best, fewest, ties) = (position, choices, 1);
        } else if choices == fewest {
            ties += 1;
            if take_tie(ties) {
                best = position;
            }
        }
    }
    Ok((best, fewest))
}
