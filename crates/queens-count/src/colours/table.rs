//! Filling one colour's table.
//!
//! The colour's queens in even columns are placed first, on one set of rows and on each lane's
//! columns. Those placements are the *seeds*, to which the queens in odd columns are added.

use queens_core::{Budget, Stop};

use super::board::{BLOCKED, RowSquares, lines_for};
use super::family::FamilyPlan;
use super::ladder::Ladder;
use super::last_rows::Lines;
use super::lists::LANE_SHIFT;
use super::scratch::Scratch;
use super::vector::{Pack, Vector};
use super::{Choice, ColouredBoard, EVEN, LineSet, ODD, Section, lines_of};
use crate::CountError;

/// All that is the same for every table of one colour in a section.
///
/// A table has a pack for each set of odd columns and, within that, for each set of the family.
#[derive(Debug)]
pub(super) struct TablePlan<'a> {
    seed_board: &'a [RowSquares],
    seed_rows: Vec<LineSet>,
    /// Leads to each lane's columns.
    seed_ladder: Ladder,
    lanes: usize,
    board: &'a [RowSquares],
    family: Vec<LineSet>,
    columns: Vec<LineSet>,
    /// Absent if the odd columns have fewer than two queens.
    in_bulk: Option<FamilyPlan<'a>>,
}

impl<'a> TablePlan<'a> {
    pub(super) fn new(board: &'a ColouredBoard, section: &Section, colour: usize) -> Self {
        let sets = |choices: &[Vec<Choice>; 2], open: &[Vec<u32>; 2], parity: usize| {
            let own = |choice: &Choice| lines_for(colour, choice.lines, &open[parity]);
            choices[parity].iter().map(own).collect::<Vec<_>>()
        };
        // The parities of the rows that cross the even and the odd columns on this colour.
        let (seed_parity, parity) = (EVEN ^ colour, ODD ^ colour);
        let lanes = sets(&section.columns, &board.columns, EVEN);
        let family = sets(&section.rows, &board.rows, parity);
        let columns = sets(&section.columns, &board.columns, ODD);
        let sub_board = &board.squares[parity][ODD];
        let lines = |places, sets| Lines { places, sets };
        let in_bulk = FamilyPlan::new(
            board.n,
            sub_board,
            lines(&board.rows[parity], &family),
            lines(&board.columns[ODD], &columns),
        );
        Self {
            seed_board: &board.squares[seed_parity][EVEN],
            seed_rows: sets(&section.rows, &board.rows, seed_parity),
            seed_ladder: Ladder::new(&lanes),
            lanes: lanes.len(),
            board: sub_board,
            family,
            columns,
            in_bulk,
        }
    }

    pub(super) fn entries(&self) -> usize {
        self.columns.len() * self.family.len()
    }

    /// Makes `table` the numbers of placements whose seeds stand on the row set numbered `rows`.
    pub(super) fn fill<C: Vector>(
        &mut self,
        cpu: C,
        rows: usize,
        table: &mut [Pack],
        scratch: &mut Scratch,
        budget: &mut Budget,
    ) -> Result<(), CountError> {
        table.fill(Pack::default());
        self.list_seeds(cpu, self.seed_rows[rows], scratch, budget)?;
        let bound = match &mut self.in_bulk {
            Some(plan) => plan.add(cpu, table, scratch, budget)?,
            None => self.add_one_by_one(&scratch.seeds, table),
        };
        if bound >= scratch.bounds.entry {
            return Err(CountError::Overflow);
        }
        Ok(())
    }

    fn list_seeds<C: Vector>(
        &self,
        cpu: C,
        rows: LineSet,
        scratch: &mut Scratch,
        budget: &mut Budget,
    ) -> Result<(), Stop> {
        scratch.lists.start([0].into_iter());
        let rows = lines_of(rows).map(|row| &self.seed_board[row]);
        scratch.climb(cpu, &self.seed_ladder, rows, usize::MAX, budget)?;
        scratch.seeds.clear();
        scratch.seeds.reserve_exact(scratch.lists.len());
        for lane in 0..self.lanes {
            let in_lane = |placement| placement | (lane as u64) << LANE_SHIFT;
            scratch
                .seeds
                .extend(scratch.lists.get(lane).iter().map(in_lane));
        }
        Ok(())
    }

    /// Adds no queen or one to each seed. Returns a bound on the entries.
    fn add_one_by_one(&self, seeds: &[u64], table: &mut [Pack]) -> u64 {
        for (&columns, entries) in self.columns.iter().zip(table.chunks_mut(self.family.len())) {
            for (&rows, entry) in self.family.iter().zip(entries) {
                let queen = lines_of(rows).zip(lines_of(columns)).next();
                let square = queen.map(|(row, column)| self.board[row][column]);
                let fits = |seed: &&u64| {
                    square.is_none_or(|square| square != BLOCKED && **seed & square == 0)
                };
                for seed in seeds.iter().filter(fits) {
                    entry.count_in((seed >> LANE_SHIFT) as usize);
                }
            }
        }
        seeds.len() as u64
    }
}
