//! A position in the lexicographic tree, for callers that choose their own way down it.

use queens_core::Square;

use crate::Problem;
use crate::grid::Grid;

/// A node of the tree that [`Strategy::Lexicographic`](crate::Strategy::Lexicographic) searches.
#[doc(hidden)]
#[derive(Debug)]
pub struct Cursor<'a> {
    rows: &'a [u32],
    grid: Grid<'a>,
    path: Vec<Square>,
}

impl<'a> Cursor<'a> {
    /// The root.
    pub fn new(problem: &'a Problem) -> Self {
        Self {
            rows: &problem.rows,
            grid: Grid::new(&problem.layout),
            path: Vec::new(),
        }
    }

    /// The queens placed since the root, from the top.
    #[inline]
    pub fn path(&self) -> &[Square] {
        &self.path
    }

    /// Whether every row has a queen.
    #[inline]
    pub fn is_solution(&self) -> bool {
        self.path.len() == self.rows.len()
    }

    /// How many children the node has.
    #[inline]
    pub fn choices(&self) -> u32 {
        self.rows_left()
            .first()
            .map_or(0, |&row| self.grid.choices(row))
    }

    /// Moves to the child numbered `rank` from the left and returns its queen, if there is one.
    #[inline]
    pub fn descend(&mut self, rank: u32) -> Option<Square> {
        let queen = self.grid.nth_open(*self.rows_left().first()?, rank)?;
        self.push(queen);
        Some(queen)
    }

    /// Moves to the parent and returns the queen taken back, unless this is the root.
    #[inline]
    pub fn ascend(&mut self) -> Option<Square> {
        self.path.pop().inspect(|&queen| self.grid.remove(queen))
    }

    /// Moves to the child whose queen is `queen`.
    #[inline]
    pub(crate) fn push(&mut self, queen: Square) {
        self.grid.place(queen);
        self.path.push(queen);
    }

    #[inline]
    pub(crate) fn rows_left(&self) -> &'a [u32] {
        &self.rows[self.path.len()..]
    }

    pub(crate) fn grid(&self) -> &Grid<'a> {
        &self.grid
    }
}

impl Clone for Cursor<'_> {
    fn clone(&self) -> Self {
        Self {
            rows: self.rows,
            grid: self.grid.clone(),
            path: self.path.clone(),
        }
    }

    /// Reuses this cursor's memory.
    fn clone_from(&mut self, source: &Self) {
        self.rows = source.rows;
        self.grid.clone_from(&source.grid);
        self.path.clone_from(&source.path);
    }
}
