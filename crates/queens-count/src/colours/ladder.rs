//! The column sets through which some wanted sets are reached, one column at a time.
//!
//! The placements of i rows on the columns S are those of i − 1 rows on S without c, with a queen
//! added in column c, for each c in S.

use super::board::MOST_LINES;
use super::{LineSet, lines_of};

/// One way to reach a set: from the set numbered `parent` on the rung below, by adding `column`.
#[derive(Clone, Copy, Debug)]
pub(super) struct Link {
    pub(super) parent: u16,
    pub(super) column: u8,
}

#[derive(Debug)]
pub(super) struct Ladder {
    /// Rung i has i + 1 links for each of its sets.
    rungs: Vec<Vec<Link>>,
}

impl Ladder {
    /// A ladder whose top rung has `wanted`, in this order. They must be of one size.
    pub(super) fn new(wanted: &[LineSet]) -> Self {
        let all = wanted.iter().fold(0, |all, set| all | set);
        debug_assert!(all >> MOST_LINES == 0);
        let mut numbers = vec![0_u16; all as usize + 1];
        let (mut sets, mut rungs) = (wanted.to_vec(), Vec::new());
        while sets[0] != 0 {
            let parents = subsets(&sets, 1);
            for (number, &parent) in (0..).zip(&parents) {
                numbers[parent as usize] = number;
            }
            let links_of = |set: LineSet| {
                let numbers = &numbers;
                lines_of(set).map(move |column| Link {
                    parent: numbers[(set ^ 1 << column) as usize],
                    column: column as u8,
                })
            };
            rungs.push(sets.into_iter().flat_map(links_of).collect());
            sets = parents;
        }
        rungs.reverse();
        Self { rungs }
    }

    /// The links of each set of `size` columns.
    #[inline(always)]
    pub(super) fn rung(&self, size: usize) -> impl Iterator<Item = &[Link]> {
        self.rungs[size - 1].chunks_exact(size)
    }

    /// The links of the set of `size` columns that has this number.
    #[inline(always)]
    pub(super) fn links(&self, size: usize, number: usize) -> &[Link] {
        &self.rungs[size - 1][number * size..][..size]
    }
}

/// The sets that have `fewer` lines less than one of `sets`, in rising order. That order keeps the
/// parents of neighbouring sets close together.
pub(super) fn subsets(sets: &[LineSet], fewer: u32) -> Vec<LineSet> {
    if fewer == 0 {
        return sets.to_vec();
    }
    let largest = sets.iter().copied().max().unwrap_or(0);
    let mut present = vec![0_u32; largest as usize / 32 + 1];
    for &set in sets {
        for subset in lines_of(set).map(|line| set ^ 1 << line) {
            present[subset as usize / 32] |= 1 << (subset % 32);
        }
    }
    let in_word = |(first, word)| lines_of(word).map(move |bit| first + bit as LineSet);
    let parents: Vec<LineSet> = (0..).step_by(32).zip(present).flat_map(in_word).collect();
    subsets(&parents, fewer - 1)
}
