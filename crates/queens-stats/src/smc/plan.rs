//! The tables that every population of one board shares.

use std::ops::Range;

use queens_core::{Budget, Stop};

use super::curve::Curve;
use super::diagonals::Diagonals;
use super::guide::{Guide, Lines};
use super::schedule;

/// The diagonals are left out of a twist to which they would add less variance than this.
const LEAST_VARIANCE: f64 = 0.01;
/// The tree's nodes are counted in at least this many of the last rows. The levels above them hold
/// less than 10⁻¹² of all.
const TREE_ROWS: usize = 40;
/// A diagonal's worth, which is below 1, is held as a multiple of this.
pub(super) const DIAGONAL_UNIT: f64 = 1.0 / 8192.0;

/// A few rows in which each column keeps one share of the chance.
pub(super) struct Strip {
    pub(super) rows: Range<usize>,
    /// What a column's share is before it is divided by its count.
    pub(super) shares: Curve,
}

/// What each free line adds to the logarithm of the twist.
pub(super) struct Worths {
    pub(super) columns: Curve,
    /// A table of [`Diagonals`], or nothing where they hardly matter.
    pub(super) diagonals: Vec<i16>,
}

impl Worths {
    fn new(lines: &Lines) -> Self {
        let (rising, falling) = (&lines.rising, &lines.falling);
        let squares: f64 = rising.iter().chain(falling).map(|it| it * it).sum();
        let in_units = |worths: &[f64]| -> Vec<i16> {
            let units = worths.iter().map(|worth| worth / DIAGONAL_UNIT);
            units.map(|units| units.round() as i16).collect()
        };
        Self {
            columns: Curve::new(&lines.columns),
            // Whether a diagonal is free has a variance of a quarter at most.
            diagonals: match squares / 4.0 < LEAST_VARIANCE {
                true => Vec::new(),
                false => {
                    Diagonals::table(lines.columns.len(), &in_units(rising), &in_units(falling))
                }
            },
        }
    }
}

/// The rows between two resamplings.
pub(super) struct Stage {
    pub(super) rows: Range<usize>,
    pub(super) particles: usize,
    pub(super) strips: Vec<Strip>,
    /// For the twist at its end. The last stage has none.
    pub(super) worths: Option<Worths>,
}

pub(crate) struct Plan {
    pub(super) n: usize,
    pub(super) stages: Vec<Stage>,
    /// The first stage in which the tree's nodes are counted.
    pub(super) fork: usize,
    /// The first stage whose rows are searched for solutions.
    pub(super) search: usize,
    /// What a column with so many open squares adds to the logarithm of the twist. Counting one
    /// more suits a column with few, and keeps alive a node of the tree that leads to no solution.
    pub(super) ln_counts: Vec<f32>,
}

impl Plan {
    pub(crate) fn new(n: u32, budget: &mut Budget) -> Result<Self, Stop> {
        let n = n as usize;
        let all_rows = schedule::stages(n);
        let strips_of = |rows| schedule::strips(n, rows);
        let all_strips: Vec<_> = all_rows.iter().flat_map(strips_of).collect();
        let (mut guide, mut stages) = (Guide::new(n, &all_strips), Vec::new());
        for rows in &all_rows {
            let mut strips = Vec::new();
            for rows in strips_of(rows) {
                budget.spend(0, n as u64)?;
                let shares = Curve::new(&guide.pass_strip());
                strips.push(Strip { rows, shares });
            }
            stages.push(Stage {
                rows: rows.clone(),
                particles: schedule::particles(n, n - rows.start),
                strips,
                worths: (rows.end < n).then(|| Worths::new(&guide.recount())),
            });
        }
        Ok(Self {
            n,
            stages,
            fork: all_rows.partition_point(|rows| rows.end + TREE_ROWS <= n),
            search: all_rows.partition_point(|rows| rows.end + schedule::searched_rows(n) <= n),
            ln_counts: (0..=n)
                .map(|count| libm::logf(count as f32 + 1.0))
                .collect(),
        })
    }
}
