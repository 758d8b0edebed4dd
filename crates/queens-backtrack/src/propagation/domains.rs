//! The size of every variable's domain, kept up to date as queens come and go: forward checking.
//!
//! With m free rows a move takes O(m) steps, whatever the size of the board.

use queens_core::{Line, Square, Stop};

use super::matching::rooks_fit;
use crate::Problem;
use crate::grid::Grid;
use crate::meter::Meter;

const ROWS: usize = 0;
const COLUMNS: usize = 1;

/// A free row or column, which needs exactly one queen.
#[derive(Clone, Copy, Debug)]
pub(super) struct Variable {
    axis: usize,
    pub(super) index: u32,
}

impl Variable {
    #[inline]
    pub(super) fn line(self) -> Line {
        match self.axis {
            ROWS => Line::Row,
            _ => Line::Column,
        }
    }

    /// The square where this line meets line `across` of the other axis.
    #[inline]
    pub(super) fn at(self, across: u32) -> Square {
        match self.axis {
            ROWS => Square::new(self.index, across),
            _ => Square::new(across, self.index),
        }
    }
}

/// A node of the search: the queens placed, and what they leave open.
#[derive(Clone, Debug)]
pub(crate) struct Domains<'a> {
    pub(crate) problem: &'a Problem,
    grid: Grid<'a>,
    /// The free rows and the free columns, in order.
    free: [Vec<u32>; 2],
    /// Their open squares, by their rank among the problem's free lines.
    open: [Vec<u32>; 2],
    path: Vec<Square>,
}

impl<'a> Domains<'a> {
    /// Counts the open squares, or returns `None` if it is plain that there is no solution.
    pub(crate) fn new(problem: &'a Problem, meter: &mut Meter) -> Result<Option<Self>, Stop> {
        let size = problem.rows.len();
        let mut root = Self {
            problem,
            grid: Grid::new(&problem.layout),
            free: [problem.rows.clone(), problem.columns.clone()],
            open: [vec![0; size], vec![0; size]],
            path: Vec::new(),
        };
        if problem.fails_polya()
            || root.has_dead_line(meter)?
            || !rooks_fit(problem, &root.grid, meter)?
        {
            return Ok(None);
        }
        let [in_rows, in_columns] = &mut root.open;
        for (in_row, &row) in in_rows.iter_mut().zip(&problem.rows) {
            meter.spend(0, size as u64)?;
            for (in_column, &column) in in_columns.iter_mut().zip(&problem.columns) {
                let open = u32::from(root.grid.is_open(Square::new(row, column)));
                *in_row += open;
                *in_column += open;
            }
        }
        Ok(Some(root))
    }

    /// Most lines show an open square within a few steps, so this is far quicker than counting.
    fn has_dead_line(&self, meter: &mut Meter) -> Result<bool, Stop> {
        for variable in self.variables() {
            let across = &self.free[1 - variable.axis];
            match across
                .iter()
                .position(|&index| self.grid.is_open(variable.at(index)))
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
    pub(super) fn variables(&self) -> impl Iterator<Item = Variable> {
        let of_axis = move |axis: usize| {
            self.free[axis]
                .iter()
                .map(move |&index| Variable { axis, index })
        };
        of_axis(ROWS).chain(of_axis(COLUMNS))
    }

    #[inline]
    pub(super) fn choices(&self, variable: Variable) -> u32 {
        self.open[variable.axis]
            [self.problem.ranks[variable.axis][variable.index as usize] as usize]
    }

    /// The open squares of the whole board.
    pub(crate) fn open_squares(&self) -> u32 {
        let rows = self.variables().take(self.free_rows().len());
        rows.map(|row| self.choices(row)).sum()
    }

    /// The lines of the other axis that meet `variable` in an open square.
    pub(super) fn open_across(&self, variable: Variable) -> impl Iterator<Item = u32> {
        let free = self.free[1 - variable.axis].iter().copied();
        free.filter(move |&across| self.grid.is_open(variable.at(across)))
    }

    pub(crate) fn place(&mut self, queen: Square) {
        debug_assert!(
            self.grid.is_open(queen) && self.free[ROWS].binary_search(&queen.row).is_ok(),
            "a queen goes on an open square of a free row"
        );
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
