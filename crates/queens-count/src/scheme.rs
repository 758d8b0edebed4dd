//! How a count is divided into numbered units, and what each unit is worth.
//!
//! Checkpoints and shard results hold unit numbers and sums, so nothing here may ever change its
//! meaning. A counter that wants other units adds a scheme with a new name, and keeps this one to
//! finish old runs. How a unit is computed is free to change.
//!
//! Lines are numbered outwards from the middle of the board. Each side of the board has a *word*:
//! for the left and right sides, which of their columns have a queen above the middle; for the top
//! and bottom, which of their rows have one left of it. The board's symmetries move the words
//! among the sides and complement them, so it is enough to count the solutions whose left word
//! ranks lowest.

use queens_core::Topology;

use crate::Problem;

/// The name that files record.
pub(crate) const NAME: &str = "side-words-1";
/// Boards below this size are one unit.
const LEAST_DIVIDED: u32 = 4;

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

/// One piece of work.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) enum Unit {
    /// The whole of a tiny problem, worth its answer.
    Whole,
    Cut(Cut),
    /// The toroidal solutions that begin with these columns. One is worth the size of its class
    /// under shifts, scalings and mirroring if it is the first of the class, and otherwise 0.
    Torus([u32; 5]),
    /// The solutions that begin with these columns and that a half turn leaves unchanged. Each is
    /// worth 1, or 3 if a quarter turn does too.
    HalfTurn([u32; 2]),
}

#[derive(Debug)]
pub(crate) struct Scheme {
    n: u32,
    /// From [`words_by_rank`].
    words: Vec<Vec<Word>>,
    /// Series of like units, each with the position of its first.
    series: Vec<(u32, UnitSeries)>,
    units: u32,
    stride: u64,
}

#[derive(Clone, Copy, Debug)]
enum UnitSeries {
    Whole,
    /// The cuts for each fitting right word, but for the first `skipped`.
    Cuts {
        left: Word,
        middle: Middle,
        skipped: usize,
    },
    Torus,
    HalfTurn,
}

impl Scheme {
    pub(crate) fn new(problem: Problem) -> Self {
        let n = problem.n();
        let mut scheme = Self {
            n,
            words: Vec::new(),
            series: Vec::new(),
            units: 0,
            stride: 1,
        };
        match problem.topology() {
            _ if n < LEAST_DIVIDED => scheme.push(UnitSeries::Whole, 1),
            Topology::Planar => scheme.push_cuts(),
            topology if topology.fails_polya(n.into()) => return scheme,
            Topology::Toroidal => scheme.push(UnitSeries::Torus, (n / 2 - 1) * n.pow(3)),
        }
        if Self::divisor(problem) > 1 {
            scheme.push(UnitSeries::HalfTurn, n * n);
        }
        // Steps of the golden section make every range of unit numbers a fair sample of the work.
        let golden = (u64::from(scheme.units) * 618_034 / 1_000_000) as u32;
        scheme.stride = (golden..)
            .find(|&stride| gcd(stride, scheme.units) == 1)
            .unwrap_or(1)
            .into();
        scheme
    }

    /// The sum of all units, over this, is the answer. For unique counts that is Burnside's lemma:
    /// no reflection leaves a solution unchanged, and the [`Unit::HalfTurn`]s add those that turns do.
    pub(crate) fn divisor(problem: Problem) -> u128 {
        if problem.is_unique() && problem.n() >= LEAST_DIVIDED {
            8
        } else {
            1
        }
    }

    pub(crate) fn units(&self) -> u32 {
        self.units
    }

    /// The unit with this number, which must be below [`Scheme::units`].
    pub(crate) fn unit(&self, number: u32) -> Unit {
        debug_assert!(number < self.units);
        let position = (u64::from(number) * self.stride % u64::from(self.units)) as u32;
        let (first, series) =
            self.series[self.series.partition_point(|&(first, _)| first <= position) - 1];
        let (offset, n, parts) = (position - first, self.n, parts(self.n));
        match series {
            UnitSeries::Whole => Unit::Whole,
            UnitSeries::Cuts {
                left,
                middle,
                skipped,
            } => Unit::Cut(Cut {
                left,
                right: self.rights(left)[skipped + (offset / parts.pow(2)) as usize],
                middle,
                remainders: [offset / parts % parts, offset % parts],
            }),
            UnitSeries::Torus => Unit::Torus([
                0,
                2 + offset / n.pow(3),
                offset / n.pow(2) % n,
                offset / n % n,
                offset % n,
            ]),
            UnitSeries::HalfTurn => Unit::HalfTurn([offset / n, offset % n]),
        }
    }

    fn push(&mut self, series: UnitSeries, units: u32) {
        self.series.push((self.units, series));
        self.units += units;
    }

    fn push_cuts(&mut self) {
        let half = self.n / 2;
        self.words = words_by_rank(half);
        let (is_odd, per_right) = (self.n % 2 == 1, parts(self.n).pow(2));
        // In this order the cost changes smoothly, so evenly spaced units add up evenly.
        for left in self.words.concat() {
            let rights = self.rights(left).len();
            if left < complement(left, half) {
                let skipped = self
                    .rights(left)
                    .partition_point(|&right| rank(right, half) < rank(left, half));
                let middle = if is_odd {
                    Middle::Centre
                } else {
                    Middle::Absent
                };
                self.push(
                    UnitSeries::Cuts {
                        left,
                        middle,
                        skipped,
                    },
                    (rights - skipped) as u32 * per_right,
                );
            }
            if is_odd {
                self.push(
                    UnitSeries::Cuts {
                        left,
                        middle: Middle::Cross,
                        skipped: 0,
                    },
                    rights as u32 * per_right,
                );
            }
        }
    }

    /// The right words that give the top half the right number of queens.
    fn rights(&self, left: Word) -> &[Word] {
        &self.words[(self.n / 2 - left.count_ones()) as usize]
    }
}

pub(crate) fn gcd(mut a: u32, mut b: u32) -> u32 {
    while b != 0 {
        (a, b) = (b, a % b);
    }
    a
}

#[cfg(test)]
mod tests {
    use std::collections::HashSet;

    use super::*;
    use crate::MAX_N;

    fn choose(from: u32, count: u32) -> u64 {
        (0..count).fold(1, |ways, i| ways * u64::from(from - i) / u64::from(i + 1))
    }

    /// Tests run with overflow checks, so this also shows that no size outgrows the unit numbers.
    #[test]
    fn every_size_has_one_cut_for_each_class_of_column_sets() {
        for n in LEAST_DIVIDED..=MAX_N {
            let scheme = Scheme::new(Problem::new(n).unwrap().with_unique(true));
            let (half, sets) = (n / 2, choose(n / 2 * 2, n / 2));
            // Burnside's lemma for mirroring, complementing and both.
            let mirrored = if half % 2 == 0 {
                choose(half, half / 2)
            } else {
                0
            };
            let cuts = (sets + mirrored + (1 << half)) / 4 + sets * u64::from(n % 2);
            assert_eq!(
                u64::from(scheme.units),
                cuts * u64::from(parts(n).pow(2)) + u64::from(n * n),
                "n = {n}"
            );
            assert_eq!(gcd(scheme.stride as u32, scheme.units), 1);
        }
    }

    #[test]
    fn a_divided_cut_has_every_pair_of_remainders_once() {
        for n in 26..=MAX_N {
            let in_order = Scheme {
                stride: 1,
                ..Scheme::new(Problem::new(n).unwrap())
            };
            let (parts, mut seen) = (parts(n), HashSet::new());
            for number in 0..1000 * parts * parts {
                let Unit::Cut(cut) = in_order.unit(number) else {
                    panic!("unit {number} is no cut")
                };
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
