//! Wings: every way to fill one quadrant on a given set of columns, filed by the rows it takes.
//!
//! Wings are always made for the top half; a bottom half is a flipped top half. A mask has a bit
//! for each diagonal that meets the board's horizontal middle line, by where it meets it: falling
//! diagonals in the low 32 bits, rising ones in the high 32. Those are the only diagonals that a
//! quadrant shares with any other.

use std::borrow::Cow;
use std::sync::OnceLock;
use std::sync::atomic::{AtomicUsize, Ordering};

use crate::MAX_N;
use crate::scheme::{Word, complement, words_by_rank};

/// The bit for the middle of the middle line, in each 32-bit part.
const MIDDLE_BIT: i32 = 16;
/// Set in every left wing's masks, so that none is zero. No diagonal uses it, flipped or not.
const LEFT_MARK: u64 = 1;
const _: () = assert!(
    (MAX_N as i32 - 1) / 2 < MIDDLE_BIT,
    "every diagonal has a bit of its own"
);
/// How many masks the shared cache may hold. It takes every wing up to n = 20.
const CACHED_MASKS: usize = 16 << 20;

/// What a wing covers.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(super) enum Side {
    Right,
    Left,
    /// The left quadrant and a queen at the centre.
    LeftAndCentre,
    /// The left quadrant, a queen on the middle row, and a nearer one on the middle column.
    LeftAndCross,
}

/// The placements of one [`Side`] on one set of columns, in groups by the half's row word.
#[derive(Clone, Debug)]
pub(super) struct Wing {
    starts: Vec<u32>,
    masks: Vec<u64>,
}

impl Wing {
    /// The placements for the row word at this place in [`Wings::row_words`].
    #[inline(always)]
    pub(super) fn group(&self, place: usize) -> &[u64] {
        &self.masks[self.starts[place] as usize..self.starts[place + 1] as usize]
    }

    fn file(placements: &[(Word, u64)], groups: usize, place_of: impl Fn(Word) -> usize) -> Self {
        let mut starts = vec![0; groups + 1];
        for &(rows, _) in placements {
            starts[place_of(rows)] += 1;
        }
        for place in 1..starts.len() {
            starts[place] += starts[place - 1];
        }
        let mut masks = vec![0; placements.len()];
        for &(rows, mask) in placements {
            let start = &mut starts[place_of(rows)];
            *start -= 1;
            masks[*start as usize] = mask;
        }
        Self { starts, masks }
    }
}

/// Makes the wings of one board, and keeps as many as fit for all threads to use.
#[derive(Debug)]
pub(crate) struct Wings {
    n: u32,
    /// The rows that a quadrant's queen may take in each column. Only tests take any away.
    allowed: Vec<Word>,
    words: Vec<Vec<Word>>,
    /// Each word's place among those with as many lines.
    places: Vec<u16>,
    cache: Vec<[OnceLock<Wing>; 4]>,
    cached_masks: AtomicUsize,
}

/// A wing in the making. Rows and columns are counted outwards from the middle.
#[derive(Clone, Copy)]
struct Partial {
    rows: Word,
    /// Bit `row + column`.
    sums: u32,
    /// Bit `row - column + 16`.
    differences: u32,
    mask: u64,
}

impl Wings {
    pub(crate) fn new(n: u32) -> Self {
        let half = n / 2;
        Self::cut_down(n, vec![(1 << half) - 1; half as usize])
    }

    pub(super) fn cut_down(n: u32, allowed: Vec<Word>) -> Self {
        let cache = (0..1 << (n / 2)).map(|_| Default::default()).collect();
        let (words, mut places) = (words_by_rank(n / 2), vec![0; 1 << (n / 2)]);
        for (place, &word) in words.iter().flat_map(|alike| (0..).zip(alike)) {
            places[word as usize] = place;
        }
        Self {
            n,
            allowed,
            words,
            places,
            cache,
            cached_masks: AtomicUsize::new(0),
        }
    }

    pub(super) fn n(&self) -> u32 {
        self.n
    }

    pub(super) fn half(&self) -> u32 {
        self.n / 2
    }

    /// The row words that a half with these left columns can have, in order of rank.
    pub(super) fn row_words(&self, left_columns: Word) -> &[Word] {
        &self.words[left_columns.count_ones() as usize]
    }

    pub(super) fn get(&self, side: Side, columns: Word) -> Cow<'_, Wing> {
        let slot = &self.cache[columns as usize][side as usize];
        if slot.get().is_none() && self.cached_masks.load(Ordering::Relaxed) >= CACHED_MASKS {
            return Cow::Owned(self.make(side, columns));
        }
        Cow::Borrowed(slot.get_or_init(|| {
            let wing = self.make(side, columns);
            self.cached_masks
                .fetch_add(wing.masks.len() + wing.starts.len() / 2, Ordering::Relaxed);
            wing
        }))
    }

    fn make(&self, side: Side, columns: Word) -> Wing {
        let mut maker = Maker::new(self, side);
        let empty = Partial {
            rows: 0,
            sums: 0,
            differences: 0,
            mask: 0,
        };
        match side {
            Side::Right => maker.fill(empty, columns),
            Side::Left => maker.fill(
                Partial {
                    mask: LEFT_MARK,
                    ..empty
                },
                columns,
            ),
            Side::LeftAndCentre => maker.fill_beside(0, self.mask_at(0, 0), columns),
            Side::LeftAndCross => {
                for column in (0..self.half()).filter(|column| columns >> column & 1 == 1) {
                    for row in 0..column {
                        let cross = self.mask_at(-self.offset(column), 0)
                            | self.mask_at(0, self.offset(row));
                        maker.fill_beside(1 << row, cross, columns ^ 1 << column);
                    }
                }
            }
        }
        // A row word is the rows of the left wing, and so those that the right one leaves.
        let as_left = |word| {
            if side == Side::Right {
                complement(word, self.half())
            } else {
                word
            }
        };
        let groups = self.row_words(as_left(columns)).len();
        Wing::file(&maker.placements, groups, |rows| {
            self.places[as_left(rows) as usize].into()
        })
    }

    /// How far the centres of a quadrant's line lie from the middle, in half squares.
    fn offset(&self, line: u32) -> i32 {
        (2 * line + 1 + self.n % 2) as i32
    }

    /// The mask of a queen `right` and `up` half squares from the board's centre.
    fn mask_at(&self, right: i32, up: i32) -> u64 {
        let reach = (self.n - 1) / 2;
        let bit = |meets: i32| {
            if meets.unsigned_abs() <= reach {
                1 << (MIDDLE_BIT + meets)
            } else {
                0
            }
        };
        bit((right + up) / 2) | bit((right - up) / 2) << 32
    }
}

/// Fills one quadrant column by column.
struct Maker<'a> {
    wings: &'a Wings,
    /// The mask of each square, by column and row.
    squares: [[u64; 16]; 16],
    allowed: [Word; 16],
    placements: Vec<(Word, u64)>,
    level: Vec<Partial>,
    next_level: Vec<Partial>,
}

impl<'a> Maker<'a> {
    fn new(wings: &'a Wings, side: Side) -> Self {
        let direction = if side == Side::Right { 1 } else { -1 };
        let (mut squares, mut allowed) = ([[0; 16]; 16], [0; 16]);
        for column in 0..wings.half() {
            allowed[column as usize] = wings.allowed[column as usize];
            for row in 0..wings.half() {
                squares[column as usize][row as usize] =
                    wings.mask_at(direction * wings.offset(column), wings.offset(row));
            }
        }
        Self {
            wings,
            squares,
            allowed,
            placements: Vec::new(),
            level: Vec::new(),
            next_level: Vec::new(),
        }
    }

    /// Fills `columns` around queens on the middle lines, which take `rows` and hold `mask`.
    fn fill_beside(&mut self, rows: Word, mask: u64, columns: Word) {
        for (column, &allowed) in self.wings.allowed.iter().enumerate() {
            let safe = |row: &u32| self.squares[column][*row as usize] & mask == 0;
            self.allowed[column] = allowed
                & (0..self.wings.half())
                    .filter(safe)
                    .fold(0, |rows, row| rows | 1 << row);
        }
        self.fill(
            Partial {
                rows,
                sums: 0,
                differences: 0,
                mask: mask | LEFT_MARK,
            },
            columns,
        );
    }

    fn fill(&mut self, start: Partial, columns: Word) {
        self.level.clear();
        self.level.push(start);
        for column in (0..16).filter(|column| columns >> column & 1 == 1) {
            self.next_level.clear();
            for partial in &self.level {
                let attacked =
                    partial.rows | partial.sums >> column | partial.differences >> (16 - column);
                let mut free = self.allowed[column] & !attacked;
                self.next_level.extend((0..free.count_ones()).map(|_| {
                    let row = free & free.wrapping_neg();
                    free ^= row;
                    Partial {
                        rows: partial.rows | row,
                        sums: partial.sums | row << column,
                        differences: partial.differences | row << (16 - column),
                        mask: partial.mask
                            | self.squares[column][row.trailing_zeros() as usize % 16],
                    }
                }));
            }
            std::mem::swap(&mut self.level, &mut self.next_level);
        }
        self.placements.extend(
            self.level
                .iter()
                .map(|partial| (partial.rows, partial.mask)),
        );
    }
}
