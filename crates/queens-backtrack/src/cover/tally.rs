//! The number of open squares in every free row and column, kept up to date as queens come and go.
//!
//! With m free rows a move takes O(m) steps, whatever the size of the board.

use queens_core::{Square, Stop};

use super::matching::rooks_fit;
use crate::Problem;
use crate::grid::Grid;
use crate::meter::Meter;

const ROWS: usize = 0;
const COLUMNS: usize = 1;

/// A row or a column.
#[derive(Clone, Copy, Debug)]
pub(super) struct Lane {
    axis: usize,
    pub(super) index: u32,
}

impl Lane {
    /// The square where this line meets line `across` of the other axis.
    #[inline]
    pub(super) fn at(self, across: u32) -> Square {
        match self.axis {
            ROWS => Square::new(self.index, across),
            _ => Square::new(across, self.index),
        }
    }
}

#[derive(Clone, Debug)]
pub(crate) struct Tally<'a> {
    pub(crate) problem: &'a Problem,
    grid: Grid<'a>,
    /// The free rows and the free columns, in order.
    free: [Vec<u32>; 2],
    /// Their open squares, by their rank among the problem's free lines.
    open: [Vec<u32>; 2],
    path: Vec<Square>,
}

impl<'a> Tally<'a> {
    /// Counts the open squares, or returns `None` if it is plain that there is no solution.
    pub(crate) fn new(problem: &'a Problem, meter: &mut Meter) -> Result<Option<Self>, Stop> {
        let size = problem.rows.len();
        let mut tally = Self {
            problem,
            grid: Grid::new(&problem.layout),
            free: [problem.rows.clone(), problem.columns.clone()],
            open: [vec![0; size], vec![0; size]],
            path: Vec::new(),
        };
        if problem.fails_polya()
            || tally.has_dead_line(meter)?
            || !rooks_fit(problem, &tally.grid, meter)?
        {
            return Ok(None);
        }
        let [in_rows, in_columns] = &mut tally.open;
        for (in_row, &row) in in_rows.iter_mut().zip(&problem.rows) {
            meter.spend(0, size as u64)?;
            for (in_column, &column) in in_columns.iter_mut().zip(&problem.columns) {
                let open = u32::from(tally.grid.is_open(Square::new(row, column)));
                *in_row += open;
                *in_column += open;
            }
        }
        Ok(Some(tally))
    }

    /// Most lines show an open square within a few steps, so this is far quicker than counting.
    fn has_dead_line(&self, meter: &mut Meter) -> Result<bool, Stop> {
        for lane in self.lanes() {
            let across = &self.free[1 - lane.axis];
            match across
                .iter()
                .position(|&index| self.grid.is_open(lane.at(index)))
            {
                Some(passed) => meter.spend(0, passed as u64 + 1)?,
                None => return Ok(true),
            }
        }
        Ok(false)
    }

    pub(crate) fn grid(&self) -> &Grid<'a> {
        &self.grid
    }

    /// The queens placed, in order.
    pub(crate) fn path(&self) -> &[Square] {
        &self.path
    }

    pub(crate) fn free_rows(&self) -> &[u32] {
        &self.free[ROWS]
    }

    pub(crate) fn free_columns(&self) -> &[u32] {
        &self.free[COLUMNS]
    }

    /// The free rows, then the free columns.
    pub(super) fn lanes(&self) -> impl Iterator<Item = Lane> {
        let of_axis = move |axis: usize| {
            self.free[axis]
                .iter()
                .map(move |&index| Lane { axis, index })
        };
        of_axis(ROWS).chain(of_axis(COLUMNS))
    }

    #[inline]
    pub(super) fn choices(&self, lane: Lane) -> u32 {
        self.open[lane.axis][self.problem.ranks[lane.axis][lane.index as usize] as usize]
    }

    /// The lines of the other axis that meet `lane` in an open square.
    pub(super) fn open_across(&self, lane: Lane) -> impl Iterator<Item = u32> {
        let free = self.free[1 - lane.axis].iter().copied();
        free.filter(move |&across| self.grid.is_open(lane.at(across)))
    }

    pub(crate) fn place(&mut self, queen: Square) {
        for (free, index) in self.free.iter_mut().zip([queen.row, queen.column]) {
            free.remove(free.partition_point(|&other| other < index));
        }
        self.adjust(queen, u32::wrapping_sub);
        self.grid.place(queen);
        self.path.push(queen);
    }

    /// Takes back the last queen.
    pub(crate) fn remove(&mut self) -> Option<Square> {
        let queen = self.path.pop()?;
        self.grid.remove(queen);
        self.adjust(queen, u32::wrapping_add);
        for (free, index) in self.free.iter_mut().zip([queen.row, queen.column]) {
            free.insert(free.partition_point(|&other| other < index), index);
        }
        Some(queen)
    }

    /// Applies `change` for each open square that `queen` attacks, to its lines other than hers.
    /// Her row and column must be off the free lists, and she must be off the grid.
    #[inline(always)]
    fn adjust(&mut self, queen: Square, change: impl Fn(u32, u32) -> u32) {
        let [in_rows, in_columns] = &mut self.open;
        let [row_ranks, column_ranks] = &self.problem.ranks;
        let is_open = |row, column| u32::from(self.grid.is_open(Square::new(row, column)));
        let mut change_column = |column: u32, open| {
            let count = &mut in_columns[column_ranks[column as usize] as usize];
            *count = change(*count, open);
        };
        for &column in &self.free[COLUMNS] {
            change_column(column, is_open(queen.row, column));
        }
        for &row in &self.free[ROWS] {
            let mut lost = is_open(row, queen.column);
            for column in self
                .problem
                .diagonal_targets(queen, row)
                .into_iter()
                .flatten()
            {
                let open = is_open(row, column);
                change_column(column, open);
                lost += open;
            }
            let count = &mut in_rows[row_ranks[row as usize] as usize];
            *count = change(*count, lost);
        }
    }
}
