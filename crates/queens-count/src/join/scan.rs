//! The innermost loop: one mask against a block of 512, in a few table reads and no branch.
//!
//! The diagonals are cut into fields. A table for each field holds, for every value of the field,
//! the block's masks that meet it. The OR of a mask's entries marks all that clash with it.

use super::slices::Slices;
use crate::vector::{Bits, Vector};

const FIELD_BITS: usize = 6;
const ENTRIES: usize = 1 << FIELD_BITS;
/// Enough for the 54 diagonals that cross the middle of the largest board.
const MAX_FIELDS: usize = 9;

/// The lookup tables of one block.
#[derive(Debug)]
pub(super) struct Scanner {
    slices: Slices,
    tables: [[Bits; ENTRIES]; MAX_FIELDS],
    fields: usize,
    block_len: u64,
}

impl Default for Scanner {
    fn default() -> Self {
        let tables = [[Bits::default(); ENTRIES]; MAX_FIELDS];
        Self {
            slices: Slices::default(),
            tables,
            fields: 0,
            block_len: 0,
        }
    }
}

impl Scanner {
    /// Prepares at most 512 masks, for probes that hold no diagonal outside `probed`.
    pub(super) fn load<V: Vector>(&mut self, vector: V, block: &[u64], probed: u64) {
        let width = (u64::BITS - probed.leading_zeros()) as usize;
        assert!(
            width <= MAX_FIELDS * FIELD_BITS,
            "masks are packed before they are scanned"
        );
        self.fields = width.div_ceil(FIELD_BITS);
        self.block_len = block.len() as u64;
        let slices = self.slices.fill(vector, block);
        vector.run(
            #[inline(always)]
            || {
                for (field, table) in self.tables[..self.fields].iter_mut().enumerate() {
                    let first = field * FIELD_BITS;
                    fill_table(
                        vector,
                        table,
                        &slices[first..][..FIELD_BITS],
                        (probed >> first) as usize,
                    );
                }
            },
        );
    }

    /// How many pairs of a probe and a mask of the block are disjoint.
    pub(super) fn count_disjoint<V: Vector>(&self, vector: V, probes: &[u64]) -> u64 {
        // Entry 0 of every table is always empty, so reading too many fields is harmless.
        let clashes = match self.fields {
            ..=4 => self.count_clashes::<V, 4>(vector, probes),
            5 => self.count_clashes::<V, 5>(vector, probes),
            6 => self.count_clashes::<V, 6>(vector, probes),
            7 => self.count_clashes::<V, 7>(vector, probes),
            8 => self.count_clashes::<V, 8>(vector, probes),
            _ => self.count_clashes::<V, MAX_FIELDS>(vector, probes),
        };
        self.block_len * probes.len() as u64 - clashes
    }

    fn count_clashes<V: Vector, const FIELDS: usize>(&self, vector: V, probes: &[u64]) -> u64 {
        vector.run(
            #[inline(always)]
            || {
                let zero = vector.splat(0);
                let (mut total, mut rest) = (zero, probes);
                if !V::COUNTS_CHEAPLY {
                    // Harley and Seal's carry-save adders leave one count for every four probes.
                    let (mut ones, mut twos, fours);
                    (ones, twos, (fours, rest)) = (zero, zero, probes.as_chunks());
                    for &[a, b, c, d] in fours {
                        let (a, b) = (
                            self.clashes::<V, FIELDS>(vector, a),
                            self.clashes::<V, FIELDS>(vector, b),
                        );
                        let first = add_with_carry(vector, &mut ones, a, b);
                        let (c, d) = (
                            self.clashes::<V, FIELDS>(vector, c),
                            self.clashes::<V, FIELDS>(vector, d),
                        );
                        let second = add_with_carry(vector, &mut ones, c, d);
                        let carry = add_with_carry(vector, &mut twos, first, second);
                        total = vector.add(total, vector.count_ones(carry));
                    }
                    total = vector.add(vector.shift_left(total, 1), vector.count_ones(twos));
                    total = vector.add(vector.shift_left(total, 1), vector.count_ones(ones));
                }
                for &probe in rest {
                    total = vector.add(
                        total,
                        vector.count_ones(self.clashes::<V, FIELDS>(vector, probe)),
                    );
                }
                vector.sum(total)
            },
        )
    }

    #[inline(always)]
    fn clashes<V: Vector, const FIELDS: usize>(&self, vector: V, probe: u64) -> V::Wide {
        let mut clashes = vector.splat(0);
        for field in 0..FIELDS {
            let value = (probe >> (field * FIELD_BITS)) as usize % ENTRIES;
            clashes = vector.or(clashes, vector.load(&self.tables[field][value]));
        }
        clashes
    }
}

/// Fills the entries that a probe can reach: those whose bits all lie in `probed`.
#[inline(always)]
fn fill_table<V: Vector>(vector: V, table: &mut [Bits; ENTRIES], slices: &[Bits], probed: usize) {
    let (low, middle, high) = (
        vector.load(&slices[0]),
        vector.load(&slices[1]),
        vector.load(&slices[2]),
    );
    let upper_bits = (probed % ENTRIES) & !7;
    let mut upper = 0;
    loop {
        let base = match upper {
            0 => vector.splat(0),
            _ => {
                let lowest = vector.load(&slices[usize::trailing_zeros(upper) as usize]);
                vector.or(vector.load(&table[upper & (upper - 1)]), lowest)
            }
        };
        for (offset, entry) in [(0, base), (4, vector.or(base, high))] {
            for (offset, entry) in [(offset, entry), (offset + 2, vector.or(entry, middle))] {
                table[upper + offset] = vector.store(entry);
                table[upper + offset + 1] = vector.store(vector.or(entry, low));
            }
        }
        // The next larger subset of `upper_bits`.
        upper = upper.wrapping_sub(upper_bits) & upper_bits;
        if upper == 0 {
            break;
        }
    }
}

/// Adds two bits to `sum` in every position, and returns the carries.
#[inline(always)]
fn add_with_carry<V: Vector>(vector: V, sum: &mut V::Wide, a: V::Wide, b: V::Wide) -> V::Wide {
    let odd = vector.xor(a, b);
    let carry = vector.or(vector.and(a, b), vector.and(odd, *sum));
    *sum = vector.xor(odd, *sum);
    carry
}
