//! Quadrant tables: every way to fill one quadrant on a given set of columns, filed by the rows that
//! it takes.
//!
//! Tables are always made for the top half; a bottom half is a flipped top half.

use std::borrow::Cow;
use std::sync::OnceLock;
use std::sync::atomic::{AtomicUsize, Ordering};

use super::quadrant::{self, Side};
use crate::scheme::side_words::{Word, complement, parts, words_by_rank};

/// How many masks the shared cache may hold. It takes every table up to n = 20.
const CACHED_MASKS: usize = 16 << 20;

/// The fillings of one [`Side`] on one set of columns, in groups by the half's row word.
#[derive(Clone, Debug)]
pub(super) struct QuadrantTable {
    starts: Vec<u32>,
    masks: Vec<u64>,
}

impl QuadrantTable {
    /// The fillings for the row word at this place in [`QuadrantTables::row_words`].
    #[inline(always)]
    pub(super) fn group(&self, place: usize) -> &[u64] {
        &self.masks[self.starts[place] as usize..self.starts[place + 1] as usize]
    }

    fn file(fillings: &[(u16, u64)], groups: usize) -> Self {
        debug_assert!(u32::try_from(fillings.len()).is_ok());
        let mut starts = vec![0; groups + 1];
        for &(place, _) in fillings {
            starts[usize::from(place)] += 1;
        }
        for place in 1..starts.len() {
            starts[place] += starts[place - 1];
        }
        let mut masks = vec![0; fillings.len()];
        for &(place, mask) in fillings {
            let start = &mut starts[usize::from(place)];
            *start -= 1;
            masks[*start as usize] = mask;
        }
        Self { starts, masks }
    }
}

/// Makes the tables of one board, and keeps as many as fit for all threads to use.
#[derive(Debug)]
pub(crate) struct QuadrantTables {
    n: u32,
    /// The rows that a quadrant's queen may take in each column. Only tests take any away.
    allowed: Vec<Word>,
    words: Vec<Vec<Word>>,
    /// Each word's place among those with as many lines.
    places: Vec<u16>,
    cache: Vec<[OnceLock<QuadrantTable>; 4]>,
    cached_masks: AtomicUsize,
}

impl QuadrantTables {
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

    pub(super) fn half(&self) -> u32 {
        self.n / 2
    }

    /// The row words that a half with these left columns can have, in order of rank.
    pub(super) fn row_words(&self, left_columns: Word) -> &[Word] {
        &self.words[left_columns.count_ones() as usize]
    }

    /// The table on these columns, in which only row words that leave this remainder have fillings.
    pub(super) fn get(&self, side: Side, columns: Word, remainder: u32) -> Cow<'_, QuadrantTable> {
        let slot = &self.cache[columns as usize][side as usize];
        let is_full = || self.cached_masks.load(Ordering::Relaxed) >= CACHED_MASKS;
        if parts(self.n) > 1 || slot.get().is_none() && is_full() {
            return Cow::Owned(self.make(side, columns, remainder));
        }
        Cow::Borrowed(slot.get_or_init(|| {
            let table = self.make(side, columns, remainder);
            self.cached_masks.fetch_add(
                table.masks.len() + table.starts.len() / 2,
                Ordering::Relaxed,
            );
            table
        }))
    }

    fn make(&self, side: Side, columns: Word, remainder: u32) -> QuadrantTable {
        // A row word is the rows of the left quadrant, and so those that the right one leaves.
        let swapped = if side == Side::Right {
            complement(0, self.half())
        } else {
            0
        };
        let (parts, mut fillings) = (parts(self.n), Vec::new());
        quadrant::fill(self.n, side, columns, &self.allowed, &mut |found| {
            let words = found
                .iter()
                .map(|filling| (filling.rows ^ swapped, filling.mask));
            let wanted = words.filter(|&(word, _)| parts == 1 || word % parts == remainder);
            fillings.extend(wanted.map(|(word, mask)| (self.places[word as usize], mask)));
        });
        QuadrantTable::file(&fillings, self.row_words(columns ^ swapped).len())
    }
}
