//! Grouping masks into blocks of 512 that share several diagonals.
//!
//! A probe that holds any shared diagonal clashes with the whole block and need not be scanned.
//! The grouping decides only the speed, never the count.

use super::halves::HalvesMut;
use super::pool::Pool;
use crate::vector::{Bits, Vector};

/// Up to 512 halves. The strict ones fill whole words of the slices, and the tied ones follow, so
/// that counting clashes word by word tells the two apart.
#[derive(Clone, Debug)]
pub(super) struct Block {
    index: usize,
    /// The diagonals that all of them hold.
    pub(super) shared: u64,
    pub(super) strict: usize,
    pub(super) tied: usize,
}

#[derive(Debug, Default)]
pub(super) struct Cover {
    pool: Pool,
    /// Each block's masks, with empty ones in any gaps. It never shrinks.
    members: Vec<[u64; Bits::LEN]>,
}

impl Cover {
    pub(super) fn members(&self, block: &Block) -> &[u64] {
        &self.members[block.index]
    }

    /// Blocks that hold each of `halves` once, chosen to turn away as many `probes` as possible.
    pub(super) fn blocks<V: Vector>(
        &mut self,
        vector: V,
        halves: &HalvesMut,
        probes: &[u64],
    ) -> Vec<Block> {
        let most = halves.len() / Bits::LEN + 2;
        self.members
            .resize(self.members.len().max(most), [0; Bits::LEN]);
        let mut blocks = Vec::with_capacity(most);
        let mut leftovers = [[0; Bits::LEN]; 2];
        let [strict, tied] = &mut leftovers;
        let strict =
            self.fill_whole_blocks(vector, halves.strict, probes, false, &mut blocks, strict);
        let tied = self.fill_whole_blocks(vector, halves.tied, probes, true, &mut blocks, tied);

        // Leftovers share next to nothing, so every block of them costs a scan of all the probes.
        if strict.len().div_ceil(64) + tied.len().div_ceil(64) <= Bits::WORDS {
            self.add_partial_block(strict, tied, &mut blocks);
        } else {
            self.add_partial_block(strict, &[], &mut blocks);
            self.add_partial_block(&[], tied, &mut blocks);
        }
        blocks
    }

    /// Returns the masks that are left over.
    fn fill_whole_blocks<'a, V: Vector>(
        &mut self,
        vector: V,
        masks: &'a [u64],
        probes: &[u64],
        are_tied: bool,
        blocks: &mut Vec<Block>,
        leftovers: &'a mut [u64],
    ) -> &'a [u64] {
        if masks.len() < Bits::LEN {
            return masks;
        }
        self.pool.fill(vector, masks, probes);
        let (strict, tied) = if are_tied {
            (0, Bits::LEN)
        } else {
            (Bits::LEN, 0)
        };
        for index in (blocks.len()..).take(masks.len() / Bits::LEN) {
            let shared = self.pool.take(vector, masks, &mut self.members[index]);
            blocks.push(Block {
                index,
                shared,
                strict,
                tied,
            });
        }
        let leftovers = &mut leftovers[..masks.len() % Bits::LEN];
        self.pool.take(vector, masks, leftovers);
        leftovers
    }

    fn add_partial_block(&mut self, strict: &[u64], tied: &[u64], blocks: &mut Vec<Block>) {
        if strict.is_empty() && tied.is_empty() {
            return;
        }
        let (index, mut shared) = (blocks.len(), u64::MAX);
        self.members[index].fill(0);
        for (word, masks) in strict.chunks(64).chain(tied.chunks(64)).enumerate() {
            for (line, &mask) in self.members[index]
                .as_chunks_mut::<{ Bits::WORDS }>()
                .0
                .iter_mut()
                .zip(masks)
            {
                line[word] = mask;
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
