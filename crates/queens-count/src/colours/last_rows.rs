//! Adding a colour's last two queens to a whole list of placements at once.
//!
//! Two rows and two columns hold two queens in two ways. For each way, the placements that leave
//! both squares free are an AND of two packs, and a population count says how many each lane has.
//!
//! A third of the time goes here, in a loop of a dozen instructions, so it checks no bounds.

use std::ops::Range;

use super::board::{BLOCKED, MOST_LINES, RowSquares};
use super::ladder::subsets;
use super::slices::{ALWAYS_TAKEN, Slicer};
use super::vector::{Pack, Vector};
use super::{LineSet, lines_of};

/// The layers that are counted together. More would not fit the first-level cache.
const LAYERS: usize = 4;
const SQUARES: usize = MOST_LINES * MOST_LINES;

/// For each layer and each square of the spare columns and rows, the placements that leave it free.
#[derive(Debug)]
pub(super) struct FreeSquares([[Pack; SQUARES]; LAYERS]);

impl Default for FreeSquares {
    fn default() -> Self {
        Self([[Pack::default(); SQUARES]; LAYERS])
    }
}

/// Two rows or two columns, as offsets in bytes. A row's and a column's add up to a square of a
/// layer of [`FreeSquares`], and their entries add up to one of the table.
#[derive(Clone, Copy, Debug)]
struct Pair {
    lines: [u16; 2],
    entry: u32,
}

/// A set of columns that lacks two, and so has a list of placements.
#[derive(Debug)]
struct StemColumns {
    spare_columns: LineSet,
    column_pairs: Range<usize>,
}

/// How the entries of a table are made from the lists of two queens fewer.
#[derive(Debug)]
pub(super) struct LastRows {
    entries: usize,
    diagonals: u32,
    /// For each column, the slices of its square in each spare row.
    squares: Vec<Vec<[u8; 2]>>,
    /// For each distance between two columns, the pairs of rows at another distance.
    row_pairs: [Vec<Pair>; MOST_LINES],
    /// Each with its distance.
    column_pairs: Vec<(Pair, u8)>,
    stems: Vec<StemColumns>,
}

/// One direction of a sub-board.
#[derive(Clone, Copy, Debug)]
pub(super) struct Lines<'a> {
    /// Where on the board each line is.
    pub(super) places: &'a [u32],
    /// The sets that the table has entries for.
    pub(super) sets: &'a [LineSet],
}

impl Lines<'_> {
    /// In steps of two, as the lines have one parity.
    fn distance(self, a: usize, b: usize) -> usize {
        self.places[a].abs_diff(self.places[b]) as usize / 2
    }
}

impl LastRows {
    /// Also returns the sets of columns whose lists [`LastRows::add`] needs. Each set of rows must
    /// be `stem_rows` and two more. The table has an entry for each of them for each set of columns.
    pub(super) fn new(
        n: u32,
        sub_board: &[RowSquares],
        stem_rows: LineSet,
        rows: Lines<'_>,
        columns: Lines<'_>,
    ) -> (Self, Vec<LineSet>) {
        let spare_rows = rows.sets.iter().fold(0, |all, set| all | set) ^ stem_rows;
        let height = spare_rows.count_ones() as usize;
        // The offsets of squares are in bounds because of this.
        assert!(height.max(columns.places.len()) <= MOST_LINES);
        let bytes = |packs: usize| packs * size_of::<Pack>();
        let pair = |lines: [usize; 2], entry: usize| Pair {
            lines: lines.map(|line| bytes(line) as u16),
            entry: bytes(entry) as u32,
        };

        let mut row_pairs: [Vec<Pair>; MOST_LINES] = Default::default();
        for (member, set) in rows.sets.iter().enumerate() {
            let own = set ^ stem_rows;
            assert!(
                own.count_ones() == 2 && own & !spare_rows == 0,
                "the rows are no family"
            );
            let own = [own.trailing_zeros(), own.ilog2()].map(|row| row as usize);
            let lines = own.map(|row| (spare_rows & ((1 << row) - 1)).count_ones() as usize);
            for (distance, pairs) in row_pairs.iter_mut().enumerate() {
                if distance != rows.distance(own[0], own[1]) {
                    pairs.push(pair(lines, member));
                }
            }
        }

        let all_columns: LineSet = (1 << columns.places.len()) - 1;
        let mut numbers = vec![None; all_columns as usize + 1];
        for (number, &set) in (0_u16..).zip(columns.sets) {
            numbers[set as usize] = Some(number);
        }
        let (stem_columns, mut column_pairs) = (subsets(columns.sets, 2), Vec::new());
        let stem_of = |&stem: &LineSet| {
            let (spare_columns, start) = (all_columns & !stem, column_pairs.len());
            for (i, a) in lines_of(spare_columns).enumerate() {
                for (j, b) in lines_of(spare_columns).enumerate().take(i) {
                    if let Some(number) = numbers[(stem | 1 << a | 1 << b) as usize] {
                        let entry = usize::from(number) * rows.sets.len();
                        let pair = pair([i * height, j * height], entry);
                        column_pairs.push((pair, columns.distance(a, b) as u8));
                    }
                }
            }
            StemColumns {
                spare_columns,
                column_pairs: start..column_pairs.len(),
            }
        };
        let stems = stem_columns.iter().map(stem_of).collect();

        let slices_of = |square: u64| match square {
            BLOCKED => [ALWAYS_TAKEN; 2],
            _ => [square.trailing_zeros() as u8, square.ilog2() as u8],
        };
        let down = |column: usize| {
            let squares = lines_of(spare_rows).map(|row| sub_board[row][column]);
            squares.map(slices_of).collect()
        };
        let last_rows = Self {
            entries: rows.sets.len() * columns.sets.len(),
            diagonals: 2 * n,
            squares: (0..columns.places.len()).map(down).collect(),
            row_pairs,
            column_pairs,
            stems,
        };
        (last_rows, stem_columns)
    }

    /// How many lists there are.
    pub(super) fn lists(&self) -> usize {
        self.stems.len()
    }

    /// Adds to `table` what the placements in `slicer` lead to. They are from the list `number`.
    #[inline(always)]
    pub(super) fn add<C: Vector>(
        &self,
        cpu: C,
        number: usize,
        slicer: &mut Slicer,
        free: &mut FreeSquares,
        table: &mut [Pack],
    ) {
        let (stem, layers) = (&self.stems[number], slicer.layers());
        for first in (0..layers).step_by(LAYERS) {
            for (layer, free) in (first..layers).zip(&mut free.0) {
                slicer.transpose(cpu, layer, self.diagonals);
                let (present, mut rest) = (slicer.present(layer), &mut free[..]);
                for column in lines_of(stem.spare_columns) {
                    let (squares, own) = (&self.squares[column], rest);
                    for (&diagonals, free) in squares.iter().zip(&mut *own) {
                        slicer.write_free(cpu, &present, diagonals, free);
                    }
                    rest = &mut own[squares.len()..];
                }
            }
            match layers - first {
                1 => self.add_layers::<C, 1>(cpu, stem, free, table),
                2 => self.add_layers::<C, 2>(cpu, stem, free, table),
                3 => self.add_layers::<C, 3>(cpu, stem, free, table),
                _ => self.add_layers::<C, LAYERS>(cpu, stem, free, table),
            }
        }
    }

    #[inline(always)]
    fn add_layers<C: Vector, const COUNT: usize>(
        &self,
        cpu: C,
        stem: &StemColumns,
        free: &FreeSquares,
        table: &mut [Pack],
    ) {
        assert_eq!(table.len(), self.entries);
        let (free, table) = (free.0.as_flattened().as_ptr(), table.as_mut_ptr());

        for &(columns, distance) in &self.column_pairs[stem.column_pairs.clone()] {
            for &rows in &self.row_pairs[usize::from(distance)] {
                let square = |layer: usize, column: usize, row: usize| {
                    let [column, row] = [columns.lines[column], rows.lines[row]];
                    // SAFETY: `new` keeps a column's and a row's offsets inside a layer.
                    unsafe {
                        let column = free.add(layer * SQUARES).byte_add(column.into());
                        &*column.byte_add(row.into())
                    }
                };
                // SAFETY: `new` keeps their entries inside `self.entries` packs.
                let entry = unsafe {
                    let entries = table.byte_add(columns.entry as usize);
                    &mut *entries.byte_add(rows.entry as usize)
                };
                for part in 0..C::PARTS {
                    let mut counts = cpu.splat(0);
                    for layer in 0..COUNT {
                        for (first, second) in [(0, 1), (1, 0)] {
                            let both = cpu.and(
                                cpu.load(square(layer, 0, first), part),
                                cpu.load(square(layer, 1, second), part),
                            );
                            counts = cpu.add(counts, cpu.count_ones(both));
                        }
                    }
                    let sum = cpu.add(cpu.load(entry, part), cpu.sum_counts(counts));
                    cpu.store(entry, part, sum);
                }
            }
        }
    }
}
