//! Counting the disjoint pairs between two lists of masks that fit the cache.
//!
//! One list is covered with blocks, and the other supplies the probes. Blocks that share a
//! diagonal also share the work of sifting out the probes that hold it.

use super::cover::{Block, Cover};
use super::fields::Fields;
use super::halves::{Halves, HalvesMut};
use super::scan::Scanner;
use crate::vector::{Vector, sift};

#[derive(Debug, Default)]
pub(super) struct Pairs {
    cover: Cover,
    fields: Fields,
    scanner: Scanner,
    /// Lists that are not in use, kept for their memory.
    spare: Vec<Halves>,
}

impl Pairs {
    /// Two for each disjoint pair, or one if either half is tied. The lists must meet only on the
    /// `contested` diagonals, and those must fit a probe.
    pub(super) fn weigh<V: Vector>(
        &mut self,
        vector: V,
        longer: &HalvesMut,
        shorter: &HalvesMut,
        contested: u64,
    ) -> u64 {
        self.fields.deal(contested);
        let mut probes = self.spare_list();
        vector.run(
            #[inline(always)]
            || {
                self.fields
                    .probes(vector, shorter.strict, &mut probes.strict);
                self.fields.probes(vector, shorter.tied, &mut probes.tied);
            },
        );
        let mut blocks = self.cover.blocks(vector, longer, shorter.strict);
        blocks
            .iter_mut()
            .for_each(|block| block.shared = self.fields.probe(block.shared));
        let weight = self.weigh_blocks(vector, &mut blocks, &probes, self.fields.probe(contested));
        self.spare.push(probes);
        weight
    }

    /// The weight of `blocks` against `probes`, which have no bit outside `probed`.
    fn weigh_blocks<V: Vector>(
        &mut self,
        vector: V,
        mut blocks: &mut [Block],
        probes: &Halves,
        probed: u64,
    ) -> u64 {
        let mut weight = 0;
        while !blocks.is_empty() {
            let group_len = group_at_front(blocks, probed);
            let (group, rest) = blocks.split_at_mut(group_len);
            let shared = group.iter().fold(probed, |all, block| all & block.shared);
            weight += if shared == 0 {
                self.weigh_block(vector, &group[0], probes, probed)
            } else {
                let mut sifted = self.spare_list();
                vector.run(
                    #[inline(always)]
                    || {
                        sift(vector, &probes.strict, shared, &mut sifted.strict);
                        sift(vector, &probes.tied, shared, &mut sifted.tied);
                    },
                );
                let weight = self.weigh_blocks(vector, group, &sifted, probed & !shared);
                self.spare.push(sifted);
                weight
            };
            blocks = rest;
        }
        weight
    }

    fn weigh_block<V: Vector>(
        &mut self,
        vector: V,
        block: &Block,
        probes: &Halves,
        probed: u64,
    ) -> u64 {
        self.scanner
            .load(vector, self.cover.members(block), &self.fields, probed);
        let disjoint = |probes: &[u64]| {
            let clashes = self.scanner.count_clashes(vector, probes).0;
            let (strict, tied) = clashes.split_at(block.strict.div_ceil(64));
            let among = |masks: usize, clashes: &[u64]| {
                masks as u64 * probes.len() as u64 - clashes.iter().sum::<u64>()
            };
            (among(block.strict, strict), among(block.tied, tied))
        };
        let (with_strict, with_tied) = (disjoint(&probes.strict), disjoint(&probes.tied));
        2 * with_strict.0 + with_strict.1 + with_tied.0 + with_tied.1
    }

    fn spare_list(&mut self) -> Halves {
        let mut list = self.spare.pop().unwrap_or_default();
        list.clear();
        list
    }
}

/// Moves the largest group of blocks that share a diagonal of `probed` to the front, and returns
/// its length. If none shares any, the group is the first block alone.
fn group_at_front(blocks: &mut [Block], probed: u64) -> usize {
    if blocks.len() == 1 {
        return 1;
    }
    let mut sharers = [0_u32; 64];
    let mut best = (0, 0);
    for block in &*blocks {
        let mut shared = block.shared & probed;
        while shared != 0 {
            let diagonal = shared.trailing_zeros();
            sharers[diagonal as usize] += 1;
            best = best.max((sharers[diagonal as usize], diagonal));
            shared &= shared - 1;
        }
    }
    let mut len = 0;
    for index in 0..blocks.len() {
        if (blocks[index].shared & probed) >> best.1 & 1 == 1 {
            blocks.swap(len, index);
            len += 1;
        }
    }
    len.max(1)
}
