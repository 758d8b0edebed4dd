//! Which squares are open: one bit for each column and diagonal, at any n.
//!
//! Diagonals are numbered so that both kinds increase along a row. Any 64 neighbouring squares of
//! a row are then the AND of three unaligned reads, and a queen changes only a few bits.

use queens_core::{Diagonal, PartialBoard, Square, Topology};

/// What stays fixed during a search.
#[derive(Clone, Debug)]
pub(crate) struct Layout {
    n: usize,
    topology: Topology,
    /// The words in one row.
    words: usize,
    /// The free columns, rising diagonals and falling diagonals before the first move.
    start: Vec<u64>,
    /// Where each row starts in `blocked`. Empty if no square is blocked.
    blocked_starts: Vec<usize>,
    /// The words that hold a blocked square: their place in the row, and their bits.
    blocked: Vec<(usize, u64)>,
}

impl Layout {
    pub(crate) fn new(partial: &PartialBoard, topology: Topology) -> Self {
        let n = partial.n() as usize;
        let words = n.div_ceil(64);
        // The spare word lets the last unaligned read run over.
        let mut start = vec![u64::MAX; 5 * words + 1];
        let mut layout = Self {
            n,
            topology,
            words,
            start: Vec::new(),
            blocked_starts: Vec::new(),
            blocked: Vec::new(),
        };
        let mut close = |bit: usize| start[bit / 64] &= !(1 << (bit % 64));
        (n..64 * words).for_each(&mut close);
        for &queen in partial.queens() {
            layout.for_lines(queen, &mut close);
        }
        for &diagonal in partial.excluded() {
            close(match diagonal {
                Diagonal::Rising(index) => layout.rising_start() + index as usize,
                Diagonal::Falling(index) => layout.falling_start() + 2 * n - 2 - index as usize,
            });
        }
        layout.start = start;
        layout.block(partial.blocked());
        layout
    }

    fn block(&mut self, squares: &[Square]) {
        let word_of = |square: &Square| (square.row as usize, square.column as usize / 64);
        for group in squares.chunk_by(|a, b| word_of(a) == word_of(b)) {
            let (row, word) = word_of(&group[0]);
            let bits = group.iter().map(|square| 1 << (square.column % 64)).sum();
            self.blocked_starts.resize(row + 1, self.blocked.len());
            self.blocked.push((word, bits));
        }
        if !squares.is_empty() {
            self.blocked_starts.resize(self.n + 1, self.blocked.len());
        }
    }

    #[inline]
    fn blocked_word(&self, row: usize, word: usize) -> u64 {
        let Some(&[from, to]) = self.blocked_starts.get(row..row + 2) else {
            return 0;
        };
        let in_row = &self.blocked[from..to];
        let found = in_row.binary_search_by_key(&word, |entry| entry.0);
        found.map_or(0, |index| in_row[index].1)
    }

    #[inline]
    fn rising_start(&self) -> usize {
        64 * self.words
    }

    #[inline]
    fn falling_start(&self) -> usize {
        3 * 64 * self.words
    }

    /// The bits of the two diagonals through a square.
    #[inline]
    fn diagonal_bits(&self, row: usize, column: usize) -> [usize; 2] {
        [
            self.rising_start() + row + column,
            self.falling_start() + self.n - 1 - row + column,
        ]
    }

    /// Visits the bit of each line that a queen holds. A wrapped diagonal is two planar ones.
    #[inline]
    fn for_lines(&self, queen: Square, mut visit: impl FnMut(usize)) {
        let bits = self.diagonal_bits(queen.row as usize, queen.column as usize);
        visit(queen.column as usize);
        for (bit, start) in bits
            .into_iter()
            .zip([self.rising_start(), self.falling_start()])
        {
            visit(bit);
            if self.topology == Topology::Toroidal {
                visit(if bit - start < self.n {
                    bit + self.n
                } else {
                    bit - self.n
                });
            }
        }
    }
}

/// The open squares of the free rows, as queens come and go. The caller keeps track of the rows.
#[derive(Debug)]
pub(crate) struct Grid<'a> {
    layout: &'a Layout,
    free: Vec<u64>,
}

impl Clone for Grid<'_> {
    fn clone(&self) -> Self {
        Self {
            layout: self.layout,
            free: self.free.clone(),
        }
    }

    fn clone_from(&mut self, source: &Self) {
        self.layout = source.layout;
        self.free.clone_from(&source.free);
    }
}

impl<'a> Grid<'a> {
    pub(crate) fn new(layout: &'a Layout) -> Self {
        Self {
            layout,
            free: layout.start.clone(),
        }
    }

    /// The cost of reading one row.
    #[inline]
    pub(crate) fn words(&self) -> u64 {
        self.layout.words as u64
    }

    pub(crate) fn bytes(&self) -> u64 {
        size_of_val(&self.free[..]) as u64
    }

    #[inline]
    pub(crate) fn place(&mut self, queen: Square) {
        let close = |bit: usize| self.free[bit / 64] &= !(1 << (bit % 64));
        self.layout.for_lines(queen, close);
    }

    #[inline]
    pub(crate) fn remove(&mut self, queen: Square) {
        // One half of a wrapped diagonal may have been excluded from the start.
        let start = &self.layout.start;
        let reopen = |bit: usize| self.free[bit / 64] |= start[bit / 64] & (1 << (bit % 64));
        self.layout.for_lines(queen, reopen);
    }

    #[inline]
    fn is_free(&self, bit: usize) -> bool {
        self.free[bit / 64] >> (bit % 64) & 1 == 1
    }

    #[inline]
    pub(crate) fn is_open(&self, square: Square) -> bool {
        let (row, column) = (square.row as usize, square.column as usize);
        let [rising, falling] = self.layout.diagonal_bits(row, column);
        let allowed = self.layout.blocked_word(row, column / 64) >> (column % 64) & 1 == 0;
        allowed & self.is_free(column) & self.is_free(rising) & self.is_free(falling)
    }

    /// The open squares of `row` in columns `64 * word` and up.
    #[inline]
    fn open_word(&self, row: u32, word: usize) -> u64 {
        let read = |bit: usize| {
            let pair = &self.free[bit / 64..bit / 64 + 2];
            ((u128::from(pair[1]) << 64 | u128::from(pair[0])) >> (bit % 64)) as u64
        };
        let [rising, falling] = self.layout.diagonal_bits(row as usize, 64 * word);
        let blocked = self.layout.blocked_word(row as usize, word);
        self.free[word] & read(rising) & read(falling) & !blocked
    }

    /// How many squares of `row` are open.
    #[inline]
    pub(crate) fn choices(&self, row: u32) -> u32 {
        let words = 0..self.layout.words;
        words
            .map(|word| self.open_word(row, word).count_ones())
            .sum()
    }

    /// The first open square of `row` in column `from` or later.
    #[inline]
    pub(crate) fn next_open(&self, row: u32, from: u32) -> Option<Square> {
        let mut wanted = u64::MAX << (from % 64);
        (from as usize / 64..self.layout.words).find_map(|word| {
            let open = self.open_word(row, word) & std::mem::replace(&mut wanted, u64::MAX);
            (open != 0).then(|| Square::new(row, 64 * word as u32 + open.trailing_zeros()))
        })
    }

    /// The open square of `row` that has `rank` open squares to its left.
    #[inline]
    pub(crate) fn nth_open(&self, row: u32, mut rank: u32) -> Option<Square> {
        for word in 0..self.layout.words {
            let open = self.open_word(row, word);
            if rank < open.count_ones() {
                let rest = (0..rank).fold(open, |bits, _| bits & (bits - 1));
                return Some(Square::new(row, 64 * word as u32 + rest.trailing_zeros()));
            }
            rank -= open.count_ones();
        }
        None
    }

    /// The open squares of `row`, from the left.
    pub(crate) fn open_squares(&self, row: u32) -> impl Iterator<Item = Square> {
        let after = move |last: &Square| self.next_open(row, last.column + 1);
        std::iter::successors(self.next_open(row, 0), after)
    }
}
