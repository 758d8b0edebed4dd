//! A large board in a few cells, each shaded by the number of queens in it.

use queens_core::{Square, Violation};

use crate::source::{Columns, Content};
use crate::{Source, WriteError, WriteOptions};

/// Past this size only some rows are looked at: so many runs, evenly spread.
const SAMPLED_RUNS: u64 = 3 << 12;
const RUN_ROWS: u64 = 1 << 7;

#[derive(Debug)]
pub(super) struct Density {
    pub(super) side: u64,
    n: u64,
    counts: Vec<u64>,
    fullest: u64,
    /// The cells of the first attacking pair, or of a queen on a forbidden square.
    pub(super) marked: Vec<usize>,
    /// What a reader must know about the picture, a line each.
    pub(super) caption: Vec<String>,
}

impl Density {
    /// The board has more than `side` rows.
    pub(super) fn new(
        source: Source<'_>,
        side: u64,
        options: &WriteOptions<'_>,
    ) -> Result<Self, WriteError> {
        let n = source.n();
        let mut density = Self {
            side,
            n,
            counts: vec![0; (side * side) as usize],
            fullest: 0,
            marked: Vec::new(),
            caption: vec![format!("{n} × {n}, shaded by the density of queens")],
        };
        let (violation, puzzle) = match source.0 {
            Content::Partial(partial) => {
                for queen in partial.queens() {
                    density.count(queen.row.into(), queen.column.into());
                }
                (partial.check(options.topology).err(), Some(partial))
            }
            Content::Full(columns) => {
                density.count_rows(columns)?;
                let attack = match columns {
                    Columns::Board(board) => board
                        .verify_with_threads(options.topology, options.threads)
                        .err(),
                    _ => None,
                };
                (attack.map(Violation::from), options.puzzle)
            }
        };
        density.fullest = density.counts.iter().copied().max().unwrap_or(0);
        density.caption.extend(puzzle.map(|puzzle| {
            format!(
                "given queens: {}, blocked squares: {}, excluded diagonals: {}",
                puzzle.queens().len(),
                puzzle.blocked().len(),
                puzzle.excluded().len()
            )
        }));
        density.mark(violation);
        Ok(density)
    }

    /// A cell's shade, from 0 for no queen to `darkest` for the fullest cell.
    pub(super) fn shade(&self, cell: usize, darkest: u64) -> u64 {
        (self.counts[cell] * darkest).div_ceil(self.fullest.max(1))
    }

    fn count_rows(&mut self, columns: Columns<'_>) -> Result<(), WriteError> {
        let all_runs = self.n.div_ceil(RUN_ROWS);
        let runs = all_runs.min(SAMPLED_RUNS);
        if runs < all_runs {
            self.caption[0] += " in a sample of rows";
        }
        let mut run = [0; RUN_ROWS as usize];
        for index in 0..runs {
            let first = scale(index, all_runs, runs) * RUN_ROWS;
            let run = &mut run[..RUN_ROWS.min(self.n - first) as usize];
            columns.fill(first, run)?;
            for (row, &column) in (first..self.n).zip(&*run) {
                self.count(row, column);
            }
        }
        Ok(())
    }

    fn mark(&mut self, violation: Option<Violation>) {
        let squares: &[Square] = match violation {
            Some(Violation::Attack(attack)) => &[attack.first, attack.second],
            Some(Violation::Blocked(square) | Violation::Excluded(square)) => &[square],
            _ => &[],
        };
        let cell = |square: &Square| self.cell(square.row.into(), square.column.into());
        self.marked = squares.iter().map(cell).collect();
        self.caption.extend(violation.map(|rule| rule.to_string()));
    }

    fn count(&mut self, row: u64, column: u64) {
        let cell = self.cell(row, column);
        self.counts[cell] += 1;
    }

    fn cell(&self, row: u64, column: u64) -> usize {
        let [row, column] = [row, column].map(|index| scale(index, self.side, self.n));
        (row * self.side + column) as usize
    }
}

/// `value * times / over`, without overflow.
fn scale(value: u64, times: u64, over: u64) -> u64 {
    (u128::from(value) * u128::from(times) / u128::from(over)) as u64
}
