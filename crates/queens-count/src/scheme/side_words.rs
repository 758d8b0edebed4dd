//! The scheme `side-words-1`: the cuts of the half-board join.
//!
//! Lines are numbered outwards from the middle of the board. Each side of the board has a *word*:
//! for the left and right sides, which of their columns have a queen above the middle; for the top
//! and bottom, which of their rows have one left of it. The board's symmetries move the words
//! among the sides and complement them, so it is enough to count the solutions whose left word
//! ranks lowest.

use super::Series;

/// A set of rows or columns in one half of the board.
pub(crate) type Word = u32;

/// The other lines of the `half`.
#[inline(always)]
pub(crate) fn complement(word: Word, half: u32) -> Word {
    word ^ ((1 << half) - 1)
}

/// A word's place in the order, shared with its complement alone. Balanced words come first: they
/// have the longest lists, which the join handles best.
#[inline(always)]
pub(crate) fn rank(word: Word, half: u32) -> u32 {
    let ones = |places: u32| (word & places).count_ones();
    let sum_of_lines = ones(0xaaaa) + 2 * ones(0xcccc) + 4 * ones(0xf0f0) + 8 * ones(0xff00);
    let imbalance = (2 * sum_of_lines).abs_diff((half - 1) * word.count_ones());
    imbalance << 16 | word.min(complement(word, half))
}

/// The words with each number of lines, in order of rank.
pub(crate) fn words_by_rank(half: u32) -> Vec<Vec<Word>> {
    let mut all: Vec<Word> = (0..1 << half).collect();
    all.sort_by_cached_key(|&word| (rank(word, half), word));
    let with_lines = |lines| {
        all.iter()
            .copied()
            .filter(|word| word.count_ones() == lines)
            .collect()
    };
    (0..=half).map(with_lines).collect()
}

/// What stands on the middle row and column.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) enum Middle {
    /// Nothing: n is even.
    Absent,
    /// One queen, at the centre.
    Centre,
    /// A queen left of the centre, which counts as above the middle, and a nearer one above the
    /// centre, which counts as left of it.
    Cross,
}

/// The planar solutions with these left and right words.
///
/// With a [`Middle::Cross`], each is worth 8. Otherwise one is worth 0 if its top or bottom word
/// ranks below `left`, and else 8, halved if the top or bottom ties with `left` and halved again
/// if `right` does.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) struct Cut {
    pub(crate) left: Word,
    pub(crate) right: Word,
    pub(crate) middle: Middle,
    /// What the top word and the bottom word leave when divided by [`parts`].
    pub(crate) remainders: [u32; 2],
}

/// Into how many parts each half of a cut is divided, so that a unit takes seconds and not hours.
pub(crate) fn parts(n: u32) -> u32 {
    match n {
        ..=25 => 1,
        26..=27 => 3,
        _ => 11,
    }
}

/// Every cut that the symmetries leave to be counted.
#[derive(Debug)]
pub(crate) struct Cuts {
    n: u32,
    /// From [`words_by_rank`].
    words: Vec<Vec<Word>>,
    series: Series<LeftSide>,
}

/// The cuts for each fitting right word, but for the first `skipped`.
#[derive(Clone, Copy, Debug)]
struct LeftSide {
    left: Word,
    middle: Middle,
    skipped: usize,
}

impl Cuts {
    pub(super) fn new(n: u32) -> Self {
        let (half, is_odd, per_right) = (n / 2, n % 2 == 1, parts(n).pow(2));
        let (words, mut series) = (words_by_rank(half), Series::new());
        // In this order the cost changes smoothly, so evenly spaced units add up evenly.
        for left in words.concat() {
            let rights = rights(&words, left);
            let mut push = |middle, skipped| {
                let side = LeftSide {
                    left,
                    middle,
                    skipped,
                };
                series.push(side, (rights.len() - skipped) as u32 * per_right);
            };
            if left < complement(left, half) {
                let middle = if is_odd {
                    Middle::Centre
                } else {
                    Middle::Absent
                };
                push(
                    middle,
                    rights.partition_point(|&right| rank(right, half) < rank(left, half)),
                );
            }
            if is_odd {
                push(Middle::Cross, 0);
            }
        }
        Self { n, words, series }
    }

    pub(super) fn len(&self) -> u32 {
        self.series.len()
    }

    /// The cut at `position`, which must be below [`Cuts::len`].
    pub(super) fn get(&self, position: u32) -> Cut {
        let (
            &LeftSide {
                left,
                middle,
                skipped,
            },
            offset,
        ) = self.series.find(position);
        let parts = parts(self.n);
        Cut {
            left,
            right: rights(&self.words, left)[skipped + (offset / parts.pow(2)) as usize],
            middle,
            remainders: [offset / parts % parts, offset % parts],
        }
    }
}

/// The right words that give the top half the right number of queens.
fn rights(words: &[Vec<Word>], left: Word) -> &[Word] {
    &words[words.len() - 1 - left.count_ones() as usize]
}

#[cfg(test)]
mod tests {
    use std::collections::HashSet;

    use super::*;
    use crate::method::MAX_JOINED;
    use crate::scheme::{LEAST_DIVIDED, Scheme, gcd};
    use crate::{Method, Problem};

    fn choose(from: u32, count: u32) -> u64 {
        (0..count).fold(1, |ways, i| ways * u64::from(from - i) / u64::from(i + 1))
    }

    /// Tests run with overflow checks, so this also shows that no size outgrows the unit numbers.
    #[test]
    fn every_size_has_one_cut_for_each_class_of_column_sets() {
        for n in LEAST_DIVIDED..=MAX_JOINED {
            let scheme = Scheme::new(Problem::new(n).unwrap().with_unique(true), Method::Join);
            let (half, sets) = (n / 2, choose(n / 2 * 2, n / 2));
            // Burnside's lemma for mirroring, complementing and both.
            let mirrored = if half % 2 == 0 {
                choose(half, half / 2)
            } else {
                0
            };
            let cuts = (sets + mirrored + (1 << half)) / 4 + sets * u64::from(n % 2);
            assert_eq!(
                u64::from(scheme.units()),
                cuts * u64::from(parts(n).pow(2)) + u64::from(n * n),
                "n = {n}"
            );
            assert_eq!(gcd(scheme.order.stride, scheme.units()), 1);
        }
    }

    #[test]
    fn a_divided_cut_has_every_pair_of_remainders_once() {
        for n in 26..=MAX_JOINED {
            let in_order = Cuts::new(n);
            let (parts, mut seen) = (parts(n), HashSet::new());
            for number in 0..1000 * parts * parts {
                let cut = in_order.get(number);
                assert!(cut.remainders.iter().all(|&remainder| remainder < parts));
                assert!(seen.insert((cut.left, cut.right, cut.middle as u8, cut.remainders)));
            }
            let cuts: HashSet<_> = seen
                .iter()
                .map(|&(left, right, middle, _)| (left, right, middle))
                .collect();
            assert_eq!(cuts.len(), 1000);
        }
    }
}
