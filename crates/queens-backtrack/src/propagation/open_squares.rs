//! A list of a node's open squares and of the lines through them, for when they are few.

use queens_core::Square;

use super::Domains;

#[derive(Clone, Copy, Debug)]
pub(super) struct OpenSquare {
    pub(super) square: Square,
    /// Its row, column and diagonals, as indices into [`OpenSquares::lines`].
    pub(super) lines: [u16; 4],
}

/// A line that has an open square.
#[derive(Clone, Copy, Debug, Default)]
pub(super) struct OpenLine {
    /// How many it has.
    pub(super) size: u32,
    /// For a diagonal, what is lost when a queen takes it. The look-ahead sets this and `cost`.
    pub(super) worth: f32,
    /// The guessed size of the subtrees of its squares, relative to the whole.
    pub(super) cost: f32,
}

#[derive(Debug, Default)]
pub(super) struct OpenSquares {
    pub(super) squares: Vec<OpenSquare>,
    /// The free rows, the free columns, and then the diagonals.
    pub(super) lines: Vec<OpenLine>,
    /// How many of the lines, from the first, are to be branched on.
    pub(super) required: usize,
    /// A hash table from a diagonal's number, plus one, to its index in `lines`.
    diagonals: Vec<(u64, u16)>,
}

impl OpenSquares {
    /// Lists the open squares and their lines, and returns how many diagonals of each kind there are.
    pub(super) fn list(&mut self, domains: &Domains) -> [usize; 2] {
        let (rows, columns) = (domains.free_rows(), domains.free_columns());
        self.squares.clear();
        self.lines.clear();
        self.lines.resize(2 * rows.len(), OpenLine::default());
        let most_diagonals = u64::from(domains.problem.n().min(domains.open_squares())) * 4;
        self.diagonals.clear();
        self.diagonals
            .resize((most_diagonals as usize + 1).next_power_of_two(), (0, 0));

        let mut found = [0; 2];
        for (i, &row) in rows.iter().enumerate() {
            let mut add = |j: usize| {
                let square = Square::new(row, columns[j]);
                let mut lines = [i as u16, (rows.len() + j) as u16, 0, 0];
                for (kind, number) in domains.problem.diagonals(square).into_iter().enumerate() {
                    let known = self.lines.len();
                    lines[2 + kind] = self.diagonal(2 * number + kind as u64);
                    found[kind] += self.lines.len() - known;
                }
                lines
                    .iter()
                    .for_each(|&line| self.lines[usize::from(line)].size += 1);
                self.squares.push(OpenSquare { square, lines });
            };
            let grid = domains.grid();
            if grid.words() <= 2 {
                let position =
                    |square: Square| columns.partition_point(|&other| other < square.column);
                grid.open_squares(row).map(position).for_each(add);
            } else {
                (0..columns.len())
                    .filter(|&j| grid.is_open(Square::new(row, columns[j])))
                    .for_each(&mut add);
            }
        }
        debug_assert!(u16::try_from(self.lines.len().max(self.squares.len())).is_ok());
        debug_assert!(
            (domains.variables().zip(&self.lines))
                .all(|(variable, line)| domains.choices(variable) == line.size),
            "the kept sizes are those of the domains"
        );
        found
    }

    /// The index of a diagonal in `lines`, where it is added if it is new.
    #[inline]
    fn diagonal(&mut self, number: u64) -> u16 {
        let mask = self.diagonals.len() - 1;
        let mut slot = number as usize & mask;
        while self.diagonals[slot].0 != number + 1 {
            if self.diagonals[slot].0 == 0 {
                self.diagonals[slot] = (number + 1, self.lines.len() as u16);
                self.lines.push(OpenLine::default());
            } else {
                slot = (slot + 1) & mask;
            }
        }
        self.diagonals[slot].1
    }
}
