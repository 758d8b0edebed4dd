//! A board whose queens may share columns, and the two random choices of min-conflicts.
//!
//! The printed algorithm scans the whole board for both choices. Here each is first tried by
//! drawing candidates until one qualifies. The odds of every choice are the same as in a scan,
//! and a step takes constant time as long as many candidates qualify.

use queens_core::memory::{self, OutOfMemory};
use queens_core::{Budget, Square, Stop};
use rand::{Rng, RngExt};

use crate::conflicts::Diagonals;
use crate::permutation::write_identity;

/// A draw costs about as much as scanning this many candidates.
const SCANS_PER_DRAW: u32 = 8;

pub(super) struct Placement {
    columns: Vec<u32>,
    diagonals: Diagonals,
    queens_in_column: Vec<u32>,
    /// The columns without a queen, in any order.
    unused: Vec<u32>,
    /// Where each of those stands in `unused`.
    unused_index: Vec<u32>,
    column_collisions: u64,
}

impl Placement {
    pub(super) fn new(n: u32) -> Result<Self, OutOfMemory> {
        let n_entries = || memory::zeroed(u64::from(n));
        memory::ensure(u64::from(n) * (16 + Diagonals::BYTES_PER_QUEEN))?;
        Ok(Self {
            columns: n_entries()?,
            diagonals: Diagonals::new(n)?,
            queens_in_column: n_entries()?,
            unused: n_entries()?,
            unused_index: n_entries()?,
            column_collisions: 0,
        })
    }

    pub(super) fn reset(&mut self, budget: &mut Budget) -> Result<(), Stop> {
        self.diagonals.clear();
        self.column_collisions = 0;
        self.unused.resize(self.columns.len(), 0);
        write_identity(&mut self.unused, budget)?;
        write_identity(&mut self.unused_index, budget)?;
        self.queens_in_column.fill(0);
        Ok(())
    }

    #[inline]
    pub(super) fn n(&self) -> u32 {
        self.columns.len() as u32
    }

    pub(super) fn columns(&self) -> &[u32] {
        &self.columns
    }

    #[inline]
    pub(super) fn collisions(&self) -> u64 {
        self.column_collisions + self.diagonals.collisions()
    }

    #[inline]
    pub(super) fn put(&mut self, queen: Square) {
        let column = queen.column as usize;
        self.columns[queen.row as usize] = queen.column;
        self.diagonals.add(queen);
        self.queens_in_column[column] += 1;
        if self.queens_in_column[column] > 1 {
            self.column_collisions += 1;
            return;
        }
        let index = self.unused_index[column];
        self.unused.swap_remove(index as usize);
        if let Some(&moved) = self.unused.get(index as usize) {
            self.unused_index[moved as usize] = index;
        }
    }

    #[inline]
    pub(super) fn lift(&mut self, row: u32) {
        let column = self.columns[row as usize];
        self.diagonals.remove(Square::new(row, column));
        self.queens_in_column[column as usize] -= 1;
        if self.queens_in_column[column as usize] > 0 {
            self.column_collisions -= 1;
        } else {
            self.unused_index[column as usize] = self.unused.len() as u32;
            self.unused.push(column);
        }
    }

    /// A random square of the empty `row` whose column has no queen.
    pub(super) fn in_unused_column(&self, row: u32, rng: &mut impl Rng) -> Square {
        let index = rng.random_range(0..self.unused.len() as u32);
        Square::new(row, self.unused[index as usize])
    }

    /// The row of a random attacked queen on the full board.
    pub(super) fn attacked_row(&self, rng: &mut impl Rng) -> Option<u32> {
        // A queen alone on its three lines is counted once by each.
        let is_attacked = |row| self.attacks(row, self.columns[row as usize]) > 3;
        (self.collisions() > 0).then(|| choose(self.n(), is_attacked, rng))?
    }

    /// A random one of the least attacked squares of the empty `row`.
    pub(super) fn least_attacked(&self, row: u32, rng: &mut impl Rng) -> Square {
        // Only an unused column can be free of attack.
        let is_free = |index| self.attacks(row, self.unused[index as usize]) == 0;
        if let Some(index) = choose(self.unused.len() as u32, is_free, rng) {
            return Square::new(row, self.unused[index as usize]);
        }
        let mut attacks = 1;
        loop {
            let has_that_many = |column| self.attacks(row, column) == attacks;
            match choose(self.n(), has_that_many, rng) {
                Some(column) => return Square::new(row, column),
                None => attacks += 1,
            }
        }
    }

    #[inline]
    fn attacks(&self, row: u32, column: u32) -> u64 {
        u64::from(self.queens_in_column[column as usize])
            + self.diagonals.through(Square::new(row, column))
    }

    /// Gives up the columns if no queens collide.
    pub(super) fn take_solution(&mut self) -> Option<Vec<u32>> {
        (self.collisions() == 0).then(|| std::mem::take(&mut self.columns))
    }
}

/// One of the numbers below `count` that qualify, each with the same chance.
fn choose(count: u32, qualifies: impl Fn(u32) -> bool, rng: &mut impl Rng) -> Option<u32> {
    for _ in 0..count / SCANS_PER_DRAW {
        let drawn = rng.random_range(0..count);
        if qualifies(drawn) {
            return Some(drawn);
        }
    }
    let (mut chosen, mut seen) = (None, 0u32);
    for candidate in (0..count).filter(|&candidate| qualifies(candidate)) {
        seen += 1;
        if rng.random_range(0..seen) == 0 {
            chosen = Some(candidate);
        }
    }
    chosen
}

#[cfg(test)]
mod tests {
    use rand::SeedableRng;
    use rand_xoshiro::Xoshiro256PlusPlus;

    use super::choose;

    #[test]
    fn drawing_and_scanning_together_are_uniform() {
        let mut rng = Xoshiro256PlusPlus::seed_from_u64(1);
        let mut hits = [0u32; 40];
        for _ in 0..40_000 {
            hits[choose(40, |number| number % 10 == 3, &mut rng).unwrap() as usize] += 1;
        }
        for (number, hits) in hits.into_iter().enumerate() {
            // Four standard deviations are 346.
            let expected = if number % 10 == 3 { 9654..10_346 } else { 0..1 };
            assert!(expected.contains(&hits), "{number} came {hits} times");
        }
        assert_eq!(choose(40, |_| false, &mut rng), None);
    }
}
