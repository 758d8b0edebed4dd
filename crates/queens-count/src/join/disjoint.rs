//! Counting the disjoint pairs between two lists of masks that fit the cache.
//!
//! One list is grouped into blocks, and each mask of the other is a query. Blocks that share a
//! diagonal also share the work of sifting out the queries that hold it.

use super::blocks::{Block, Blocks};
use super::fields::Fields;
use super::halves::{Halves, HalvesMut};
use super::scan::BlockScanner;
use crate::simd::{Simd, sift};

#[derive(Debug, Default)]
pub(super) struct DisjointCounter {
    blocks: Blocks,
    fields: Fields,
    scanner: BlockScanner,
    /// Lists that are not in use, kept for their memory.
    spare: Vec<Halves>,
}

impl DisjointCounter {
    /// Two for each disjoint pair, or one if either half is tied. The lists must meet only on the
    /// `contested` diagonals, and those must fit a query.
    pub(super) fn weigh<C: Simd>(
        &mut self,
        cpu: C,
        longer: &HalvesMut,
        shorter: &HalvesMut,
        contested: u64,
    ) -> u64 {
        debug_assert_eq!(longer.union() & shorter.union() & !contested, 0);
        self.fields.deal(contested);
        let mut queries = self.spare_list();
        cpu.run(
            #[inline(always)]
            || {
                self.fields
                    .queries(cpu, shorter.strict, &mut queries.strict);
                self.fields.queries(cpu, shorter.tied, &mut queries.tied);
            },
        );
        let mut blocks = self.blocks.group(cpu, longer, shorter.strict);
        blocks
            .iter_mut()
            .for_each(|block| block.shared = self.fields.query(block.shared));
        let weight = self.weigh_blocks(cpu, &mut blocks, &queries, self.fields.query(contested));
        self.spare.push(queries);
        weight
    }

    /// The weight of `blocks` against `queries`, which have no bit outside `queried`.
    fn weigh_blocks<C: Simd>(
        &mut self,
        cpu: C,
        mut blocks: &mut [Block],
        queries: &Halves,
        queried: u64,
    ) -> u64 {
        let mut weight = 0;
        while !blocks.is_empty() {
            let group_len = group_at_front(blocks, queried);
            let (group, rest) = blocks.split_at_mut(group_len);
            let shared = group.iter().fold(queried, |all, block| all & block.shared);
            weight += if shared == 0 {
                self.weigh_block(cpu, &group[0], queries, queried)
            } else {
                let mut sifted = self.spare_list();
                cpu.run(
                    #[inline(always)]
                    || {
                        sift(cpu, &queries.strict, shared, &mut sifted.strict);
                        sift(cpu, &queries.tied, shared, &mut sifted.tied);
                    },
                );
                let weight = self.weigh_blocks(cpu, group, &sifted, queried & !shared);
                self.spare.push(sifted);
                weight
            };
            blocks = rest;
        }
        weight
    }

    fn weigh_block<C: Simd>(
        &mut self,
        cpu: C,
        block: &Block,
        queries: &Halves,
        queried: u64,
    ) -> u64 {
        debug_assert!(
            (queries.strict.iter().chain(&queries.tied)).all(|query| query & !queried == 0),
            "the tables are filled only for the queried diagonals"
        );
        self.scanner
            .load(cpu, self.blocks.members(block), &self.fields, queried);
        let disjoint = |queries: &[u64]| {
            let clashes = self.scanner.count_clashes(cpu, queries).0;
            let (strict, tied) = clashes.split_at(block.strict.div_ceil(64));
            let among = |masks: usize, clashes: &[u64]| {
                masks as u64 * queries.len() as u64 - clashes.iter().sum::<u64>()
            };
            (among(block.strict, strict), among(block.tied, tied))
        };
        let (with_strict, with_tied) = (disjoint(&queries.strict), disjoint(&queries.tied));
        2 * with_strict.0 + with_strict.1 + with_tied.0 + with_tied.1
    }

    fn spare_list(&mut self) -> Halves {
        let mut list = self.spare.pop().unwrap_or_default();
        list.clear();
        list
    }
}

/// Moves the largest group of blocks that share a diagonal of `queried` to the front, and returns
/// its length. If none shares any, the group is the first block alone.
fn group_at_front(blocks: &mut [Block], queried: u64) -> usize {
    if blocks.len() == 1 {
        return 1;
    }
    let mut sharers = [0_u32; 64];
    let mut best = (0, 0);
    for block in &*blocks {
        let mut shared = block.shared & queried;
        while shared != 0 {
            let diagonal = shared.trailing_zeros();
            sharers[diagonal as usize] += 1;
            best = best.max((sharers[diagonal as usize], diagonal));
            shared &= shared - 1;
        }
    }
    let mut len = 0;
    for index in 0..blocks.len() {
        if (blocks[index].shared & queried) >> best.1 & 1 == 1 {
            blocks.swap(len, index);
            len += 1;
        }
    }
    len.max(1)
}
