//! Counting the disjoint pairs between two lists of masks that fit the cache.
//!
//! The longer list is covered with blocks, and the shorter one supplies the probes. Blocks that
//! share a diagonal also share the work of sifting out the probes that hold it.

use super::cover::{Block, Cover};
use super::halves::{Halves, HalvesMut};
use super::scan::Scanner;
use crate::vector::{Vector, sift};

#[derive(Debug, Default)]
pub(super) struct Pairs {
    cover: Cover,
    scanner: Scanner,
    /// Lists that are not in use, kept for their memory.
    spare: Vec<Halves>,
}

impl Pairs {
    /// Two for each disjoint pair, or one if either half is tied.
    pub(super) fn weigh<V: Vector>(
        &mut self,
        vector: V,
        longer: &HalvesMut,
        shorter: &HalvesMut,
    ) -> u64 {
        let (mut masks, mut probes) = (self.spare_list(), self.spare_list());
        let contested = vector.run(
            #[inline(always)]
            || {
                let contested = longer.union() & shorter.union();
                for (from, to) in [(longer, &mut masks), (shorter, &mut probes)] {
                    pack(from.strict, contested, &mut to.strict);
                    pack(from.tied, contested, &mut to.tied);
                }
                (1 << contested.count_ones()) - 1
            },
        );
        self.cover.clear();
        self.cover.add(vector, &masks.strict, &probes.strict, false);
        self.cover.add(vector, &masks.tied, &probes.strict, true);
        self.spare.push(masks);

        let mut blocks = std::mem::take(&mut self.cover.blocks);
        let weight = self.weigh_blocks(vector, &mut blocks, &probes, contested);
        self.cover.blocks = blocks;
        self.spare.push(probes);
        weight
    }

    /// The weight of `blocks` against `probes`, which hold no diagonal outside `probed`.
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
            .load(vector, &self.cover.members[block.members.clone()], probed);
        let strict_weight = if block.tied { 1 } else { 2 };
        strict_weight * self.scanner.count_disjoint(vector, &probes.strict)
            + self.scanner.count_disjoint(vector, &probes.tied)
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

/// Appends the bits of each mask that lie in `kept`, moved together at the low end.
#[inline(always)]
fn pack(masks: &[u64], kept: u64, out: &mut Vec<u64>) {
    /// Few enough masks that every run of bits finds them in the first-level cache.
    const CHUNK: usize = 1024;
    for chunk in masks.chunks(CHUNK) {
        let start = out.len();
        out.resize(start + chunk.len(), 0);
        let mut rest = kept;
        while rest != 0 {
            let run = rest & !rest.wrapping_add(rest & rest.wrapping_neg());
            let shift = run.trailing_zeros() - (kept ^ rest).count_ones();
            for (packed, mask) in out[start..].iter_mut().zip(chunk) {
                *packed |= (mask & run) >> shift;
            }
            rest ^= run;
        }
    }
}
