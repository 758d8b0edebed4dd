//! The innermost loop: one probe against a block of 512, in a few table reads and no branch.
//!
//! A table for each field holds, for every value of the field, the block's masks that meet it.
//! The OR of a probe's entries marks all that clash with it.

use super::fields::{Fields, MAX_FIELDS};
use super::slices::Slices;
use crate::vector::{Bits, Table, Vector};

/// The lookup tables of one block.
#[derive(Debug, Default)]
pub(super) struct Scanner {
    slices: Slices,
    tables: [Table; MAX_FIELDS],
    fields: usize,
}

impl Scanner {
    /// Prepares at most 512 masks, for probes that have no bit outside `probed`.
    pub(super) fn load<V: Vector>(
        &mut self,
        vector: V,
        block: &[u64],
        fields: &Fields,
        probed: u64,
    ) {
        self.fields = fields.diagonals().len();
        let slices = self.slices.fill(vector, block);
        vector.run(
            #[inline(always)]
            || {
                for (field, (table, diagonals)) in
                    self.tables.iter_mut().zip(fields.diagonals()).enumerate()
                {
                    // No probe reaches the entries for bits that a short field lacks.
                    let holders =
                        std::array::from_fn(|bit| &slices[diagonals[bit.min(diagonals.len() - 1)]]);
                    fill_table(vector, table, holders, Fields::value(probed, field));
                }
            },
        );
    }

    /// For each word of the block, how many pairs of a probe and one of its masks clash.
    pub(super) fn count_clashes<V: Vector>(&self, vector: V, probes: &[u64]) -> Bits {
        // Entry 0 of every table is always empty, so reading too many fields is harmless.
        match self.fields {
            ..=4 => self.count_with::<V, 4>(vector, probes),
            5 => self.count_with::<V, 5>(vector, probes),
            6 => self.count_with::<V, 6>(vector, probes),
            7 => self.count_with::<V, 7>(vector, probes),
            _ => self.count_with::<V, MAX_FIELDS>(vector, probes),
        }
    }

    fn count_with<V: Vector, const FIELDS: usize>(&self, vector: V, probes: &[u64]) -> Bits {
        vector.run(
            #[inline(always)]
            || {
                let zero = vector.splat(0);
                let (mut total, mut rest) = (zero, probes);
                if !V::COUNTS_CHEAPLY {
                    // Harley and Seal's carry-save adders leave one count for every four probes.
                    let (mut ones, mut twos, fours);
                    (ones, twos, (fours, rest)) = (zero, zero, probes.as_chunks());
                    for [a, b, c, d] in fours {
                        let first = self.add_clashes::<V, FIELDS>(vector, &mut ones, a, b);
                        let second = self.add_clashes::<V, FIELDS>(vector, &mut ones, c, d);
                        let carry = add_with_carry(vector, &mut twos, first, second);
                        total = vector.add(total, vector.count_ones(carry));
                    }
                    total = vector.add(vector.add(total, total), vector.count_ones(twos));
                    total = vector.add(vector.add(total, total), vector.count_ones(ones));
                }
                for probe in rest {
                    total = vector.add(
                        total,
                        vector.count_ones(self.clashes::<V, FIELDS>(vector, probe)),
                    );
                }
                vector.store(total)
            },
        )
    }

    #[inline(always)]
    fn add_clashes<V: Vector, const FIELDS: usize>(
        &self,
        vector: V,
        sum: &mut V::Wide,
        a: &u64,
        b: &u64,
    ) -> V::Wide {
        add_with_carry(
            vector,
            sum,
            self.clashes::<V, FIELDS>(vector, a),
            self.clashes::<V, FIELDS>(vector, b),
        )
    }

    #[inline(always)]
    fn clashes<V: Vector, const FIELDS: usize>(&self, vector: V, probe: &u64) -> V::Wide {
        let mut clashes = vector.splat(0);
        for field in 0..FIELDS {
            clashes = vector.or(
                clashes,
                self.tables[field].get(vector, crate::vector::byte_of(probe, field)),
            );
        }
        clashes
    }
}

/// Fills the entries that a probe can reach, eight at a time: those whose upper bits lie in `probed`.
#[inline(always)]
fn fill_table<V: Vector>(vector: V, table: &mut Table, holders: [&Bits; 6], probed: usize) {
    let (low, middle, high) = (
        vector.load(holders[0]),
        vector.load(holders[1]),
        vector.load(holders[2]),
    );
    let upper_bits = probed as u8 & !7;
    let (mut upper, mut base) = (0, vector.splat(0));
    loop {
        for (value, entry) in [(upper, base), (upper + 4, vector.or(base, high))] {
            for (value, entry) in [(value, entry), (value + 2, vector.or(entry, middle))] {
                table.set(vector, 4 * value, entry);
                table.set(vector, 4 * (value + 1), vector.or(entry, low));
            }
        }
        // The next larger subset of `upper_bits` is an earlier one and one more bit.
        upper = upper.wrapping_sub(upper_bits) & upper_bits;
        if upper == 0 {
            break;
        }
        let earlier = table.get(vector, 4 * (upper & (upper - 1)));
        base = vector.or(
            earlier,
            vector.load(holders[upper.trailing_zeros() as usize]),
        );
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
