//! Lists of placements, made from shorter placements without a branch on any of them.
//!
//! A placement is one word: the diagonals that its queens take, and its lane in the top four bits.

use queens_core::memory;

use super::board::{BLOCKED, RowSquares};
use super::ladder::Link;
use super::vector::{Pack, Vector};
use crate::MAX_N;

/// The position of a placement's lane.
pub(super) const LANE_SHIFT: u32 = 60;
const _: () = assert!(2 * MAX_N <= LANE_SHIFT);

/// Pads a list to whole packs. It attacks every square, so nothing is ever made from it.
const FILLER: u64 = u64::MAX;

/// Numbered lists, back to back.
#[derive(Debug)]
pub(super) struct Lists {
    packs: Vec<Pack>,
    /// The packs of each list.
    bounds: Vec<[u32; 2]>,
}

impl Lists {
    /// Room for this many placements, so that the lists never move. It costs nothing until it is used.
    pub(super) fn with_capacity(placements: usize) -> Self {
        let mut packs = Vec::new();
        memory::reserve_huge(&mut packs, placements / Pack::WORDS);
        Self {
            packs,
            bounds: Vec::new(),
        }
    }

    pub(super) fn clear(&mut self) {
        self.packs.clear();
        self.bounds.clear();
    }

    /// The placements in all lists, with their padding.
    pub(super) fn len(&self) -> usize {
        self.packs.len() * Pack::WORDS
    }

    /// Makes `placements` the only list.
    pub(super) fn start(&mut self, mut placements: impl ExactSizeIterator<Item = u64>) {
        self.clear();
        let packs = placements.len().div_ceil(Pack::WORDS);
        let next = || Pack(std::array::from_fn(|_| placements.next().unwrap_or(FILLER)));
        self.packs.resize_with(packs, next);
        self.bounds.push([0, packs as u32]);
    }

    /// The list with this number.
    #[inline(always)]
    pub(super) fn get(&self, number: usize) -> &[u64] {
        let packs = self.packs_of(number);
        let words = Pack::words(packs);
        let is_filler = |&&word: &&u64| word == FILLER;
        let padding = packs
            .last()
            .map_or(0, |last| last.0.iter().filter(is_filler).count());
        &words[..words.len() - padding]
    }

    #[inline(always)]
    fn packs_of(&self, number: usize) -> &[Pack] {
        let [start, end] = self.bounds[number];
        &self.packs[start as usize..end as usize]
    }

    /// Adds a list: for each link, the placements of its parent that leave room for a queen in its
    /// column of `row`, with that queen.
    #[inline(always)]
    pub(super) fn push<C: Vector>(
        &mut self,
        cpu: C,
        parents: &Self,
        links: &[Link],
        row: &RowSquares,
    ) {
        let parent_of = |link: &Link| parents.packs_of(link.parent.into());
        let most: usize = links.iter().map(|link| parent_of(link).len()).sum();
        self.packs.reserve(most + 1);
        let (first, mut len) = (self.packs.len(), 0);
        let out = self.packs.spare_capacity_mut().as_mut_ptr().cast::<u64>();
        for link in links {
            let square = row[usize::from(link.column) % row.len()];
            if square == BLOCKED {
                continue;
            }
            for pack in parent_of(link) {
                // SAFETY: `len` is at most the words read so far, so the room holds another pack.
                len += unsafe { cpu.write_extended(pack, square, out.add(len)) };
            }
        }
        let end = first + len.div_ceil(Pack::WORDS);
        // SAFETY: one more pack was reserved for the filler, which completes the last one.
        unsafe {
            out.add(len)
                .cast::<[u64; Pack::WORDS]>()
                .write([FILLER; Pack::WORDS]);
            self.packs.set_len(end);
        }
        self.bounds.push([first as u32, end as u32]);
    }
}
