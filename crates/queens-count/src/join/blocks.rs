//! Grouping masks into blocks of 512 that share several diagonals.
//!
//! A query that holds any shared diagonal clashes with the whole block and need not be scanned.
//! The grouping decides only the speed, never the count.

use super::grouping::Grouper;
use super::halves::HalvesMut;
use crate::simd::{Bits, Simd};

/// Up to 512 halves. The strict ones fill whole `u64`s of the slices, and the tied ones follow, so
/// that counting clashes in each `u64` tells the two apart.
#[derive(Clone, Debug)]
pub(super) struct Block {
    index: usize,
    /// The diagonals that all of them hold.
    pub(super) shared: u64,
    pub(super) strict: usize,
    pub(super) tied: usize,
}

/// The masks of the blocks that one list was grouped into.
#[derive(Debug, Default)]
pub(super) struct Blocks {
    grouper: Grouper,
    /// Each block's masks, with empty ones in any gaps. It never shrinks.
    members: Vec<[u64; Bits::LEN]>,
}

impl Blocks {
    pub(super) fn members(&self, block: &Block) -> &[u64] {
        &self.members[block.index]
    }

    /// Blocks that hold each of `halves` once, chosen to turn away as many `queries` as possible.
    pub(super) fn group<C: Simd>(
        &mut self,
        cpu: C,
        halves: &HalvesMut,
        queries: &[u64],
    ) -> Vec<Block> {
        let most = halves.len() / Bits::LEN + 2;
        self.members
            .resize(self.members.len().max(most), [0; Bits::LEN]);
        let mut blocks = Vec::with_capacity(most);
        let mut leftovers = [[0; Bits::LEN]; 2];
        let [strict, tied] = &mut leftovers;
        let strict =
            self.fill_whole_blocks(cpu, halves.strict, queries, false, &mut blocks, strict);
        let tied = self.fill_whole_blocks(cpu, halves.tied, queries, true, &mut blocks, tied);

        // Leftovers share next to nothing, so every block of them costs a scan of all the queries.
        if strict.len().div_ceil(64) + tied.len().div_ceil(64) <= Bits::WORDS {
            self.add_partial_block(strict, tied, &mut blocks);
        } else {
            self.add_partial_block(strict, &[], &mut blocks);
            self.add_partial_block(&[], tied, &mut blocks);
        }
        debug_assert_eq!(
            blocks
                .iter()
                .map(|block| block.strict + block.tied)
                .sum::<usize>(),
            halves.len()
        );
        blocks
    }

    /// Returns the masks that are left over.
    fn fill_whole_blocks<'a, C: Simd>(
        &mut self,
        cpu: C,
        masks: &'a [u64],
        queries: &[u64],
        are_tied: bool,
        blocks: &mut Vec<Block>,
        leftovers: &'a mut [u64],
    ) -> &'a [u64] {
        if masks.len() < Bits::LEN {
            return masks;
        }
        self.grouper.fill(cpu, masks, queries);
        let (strict, tied) = if are_tied {
            (0, Bits::LEN)
        } else {
            (Bits::LEN, 0)
        };
        for index in (blocks.len()..).take(masks.len() / Bits::LEN) {
            let shared = self.grouper.take(cpu, masks, &mut self.members[index]);
            blocks.push(Block {
                index,
                shared,
                strict,
                tied,
            });
        }
        let leftovers = &mut leftovers[..masks.len() % Bits::LEN];
        self.grouper.take(cpu, masks, leftovers);
        leftovers
    }

    fn add_partial_block(&mut self, strict: &[u64], tied: &[u64], blocks: &mut Vec<Block>) {
        if strict.is_empty() && tied.is_empty() {
            return;
        }
        debug_assert!(strict.len().div_ceil(64) + tied.len().div_ceil(64) <= Bits::WORDS);
        let (index, mut shared) = (blocks.len(), u64::MAX);
        self.members[index].fill(0);
        for (word, masks) in strict.chunks(64).chain(tied.chunks(64)).enumerate() {
            for (vector, &mask) in self.members[index]
                .as_chunks_mut::<{ Bits::WORDS }>()
                .0
                .iter_mut()
                .zip(masks)
            {
                vector[word] = mask;
                shared &= mask;
            }
        }
        blocks.push(Block {
            index,
            shared,
            strict: strict.len(),
            tied: tied.len(),
        });
    }
}
