//! What the limit shape says of the rows that are left: which squares to favour, and the twist.
//!
//! Given the free lines, an open square's chance is about its chance in the [`Shape`], divided by
//! the mass that each of its column and diagonals has left. A board has about as many completions
//! as the product of its free columns' masses, times a factor for each free diagonal.
//!
//! A particle knows only how many squares of a column are open, and not their masses. So it is told
//! the mass of an average one, and the diagonals' factors make up for what that gets wrong on
//! average. Sums down the board take the middle row of each strip for all its rows.

use std::ops::Range;

use super::shape::Shape;

/// A number for each column, rising diagonal and falling diagonal. Square (r, c) is on the rising
/// diagonal r + c, and on the falling diagonal n − 1 − r + c.
pub(super) struct Lines {
    pub(super) columns: Vec<f64>,
    pub(super) rising: Vec<f64>,
    pub(super) falling: Vec<f64>,
}

impl Lines {
    /// The products of the diagonals' numbers along `row`.
    fn crossing(&self, row: usize) -> impl Iterator<Item = f64> {
        let n = self.columns.len();
        let pairs = self.rising[row..row + n]
            .iter()
            .zip(&self.falling[n - 1 - row..]);
        pairs.map(|(rising, falling)| rising * falling)
    }

    fn add_row(&mut self, shape: &Shape, row: usize, times: f64) {
        let n = self.columns.len();
        let diagonals = self.rising[row..]
            .iter_mut()
            .zip(&mut self.falling[n - 1 - row..]);
        let lines = self.columns.iter_mut().zip(diagonals);
        for ((column, (rising, falling)), chance) in lines.zip(shape.chances(row)) {
            let mass = times * chance;
            (*column, *rising, *falling) = (*column + mass, *rising + mass, *falling + mass);
        }
    }
}

/// The average particle, on its way down the board.
pub(super) struct Guide<'a> {
    shape: Shape,
    /// The strips that are left.
    strips: &'a [Range<usize>],
    /// The mass that each line has left, which is also its chance to be free.
    free: Lines,
    /// What a free column's count of open squares should be.
    counts: Vec<f64>,
}

impl<'a> Guide<'a> {
    pub(super) fn new(n: usize, strips: &'a [Range<usize>]) -> Self {
        let shape = Shape::new(n);
        let mut free = Lines {
            columns: vec![0.0; n],
            rising: shape.diagonal.clone(),
            falling: shape.diagonal.clone(),
        };
        for strip in strips {
            free.add_row(&shape, middle(strip), strip.len() as f64);
        }
        Self {
            shape,
            strips,
            free,
            counts: vec![n as f64; n],
        }
    }

    /// Passes the next strip. Returns each column's share of the chance in its rows, which a
    /// particle divides by the column's count. They are scaled so that this comes to about 1.
    pub(super) fn pass_strip(&mut self) -> Vec<f64> {
        let (row, half) = (middle(&self.strips[0]), self.strips[0].len() as f64 / 2.0);
        let passed: Vec<f64> = self.free.crossing(row).map(|open| open * half).collect();
        subtract(&mut self.counts, &passed);
        self.free.add_row(&self.shape, row, -half);

        let masses = self.free.crossing(row).zip(&self.free.columns);
        let chances = self.shape.chances(row).zip(masses);
        let mut shares: Vec<f64> = chances
            .map(|(chance, (diagonals, column))| chance / (diagonals * column))
            .collect();
        let mean = shares.iter().sum::<f64>() / shares.len() as f64;
        for (share, count) in shares.iter_mut().zip(&self.counts) {
            *share *= count / mean;
        }

        subtract(&mut self.counts, &passed);
        self.free.add_row(&self.shape, row, -half);
        self.strips = &self.strips[1..];
        shares
    }

    /// Counts the open squares afresh, as the particles do after a stage. Returns what each free
    /// line adds to the logarithm of the twist, beside the logarithms of the counts.
    pub(super) fn recount(&mut self) -> Lines {
        let (free, n) = (&self.free, self.counts.len());
        self.counts.fill(0.0);
        for strip in self.strips {
            for (count, open) in self.counts.iter_mut().zip(free.crossing(middle(strip))) {
                *count += open * strip.len() as f64;
            }
        }
        let masses = free.columns.iter().zip(&self.counts);
        let per_square: Vec<f64> = masses.map(|(mass, count)| mass / count).collect();

        let worth = |masses: &[f64]| -> Vec<f64> {
            let pairs = masses.iter().zip(&self.shape.diagonal);
            pairs.map(|(mass, empty)| libm::log(mass / empty)).collect()
        };
        let (mut rising, mut falling) = (worth(&free.rising), worth(&free.falling));
        // A free diagonal also raises the counts of the columns that it crosses.
        for strip in self.strips {
            let (row, height) = (middle(strip), strip.len() as f64);
            let through_counts = |worths: &mut [f64], others: &[f64]| {
                for ((worth, other), mass) in worths.iter_mut().zip(others).zip(&per_square) {
                    *worth -= height * other * mass;
                }
            };
            through_counts(&mut rising[row..], &free.falling[n - 1 - row..]);
            through_counts(&mut falling[n - 1 - row..], &free.rising[row..]);
        }
        let factors = per_square.iter().zip(&self.shape.straight);
        Lines {
            columns: factors
                .map(|(mass, factor)| libm::log(mass / factor))
                .collect(),
            rising,
            falling,
        }
    }
}

fn middle(strip: &Range<usize>) -> usize {
    strip.start + strip.len() / 2
}

fn subtract(from: &mut [f64], amounts: &[f64]) {
    from.iter_mut()
        .zip(amounts)
        .for_each(|(from, amount)| *from -= amount);
}
