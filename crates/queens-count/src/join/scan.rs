//! The innermost loop: one query against a block of 512, in a few table reads and no branch.
//!
//! A table for each field holds, for every value of the field, the block's masks that meet it.
//! The OR of a query's entries marks all that clash with it.

use super::fields::{Fields, MAX_FIELDS};
use super::slices::Slices;
use crate::simd::{Bits, LookupTable, Simd};

/// The lookup tables of one block.
#[derive(Debug, Default)]
pub(super) struct BlockScanner {
    slices: Slices,
    tables: [LookupTable; MAX_FIELDS],
    fields: usize,
}

impl BlockScanner {
    /// Prepares at most 512 masks, for queries that have no bit outside `queried`.
    pub(super) fn load<C: Simd>(&mut self, cpu: C, block: &[u64], fields: &Fields, queried: u64) {
        self.fields = fields.diagonals().len();
        let slices = self.slices.fill(cpu, block);
        cpu.run(
            #[inline(always)]
            || {
                for (field, (table, diagonals)) in
                    self.tables.iter_mut().zip(fields.diagonals()).enumerate()
                {
                    // No query reaches the entries for bits that a short field lacks.
                    let holders =
                        std::array::from_fn(|bit| &slices[diagonals[bit.min(diagonals.len() - 1)]]);
                    fill_table(cpu, table, holders, Fields::value(queried, field));
                }
            },
        );
    }

    /// For each word of the block, how many pairs of a query and one of its masks clash.
    pub(super) fn count_clashes<C: Simd>(&self, cpu: C, queries: &[u64]) -> Bits {
        // Entry 0 of every table is always empty, so reading too many fields is harmless.
        match self.fields {
            ..=4 => self.count_with::<C, 4>(cpu, queries),
            5 => self.count_with::<C, 5>(cpu, queries),
            6 => self.count_with::<C, 6>(cpu, queries),
            7 => self.count_with::<C, 7>(cpu, queries),
            _ => self.count_with::<C, MAX_FIELDS>(cpu, queries),
        }
    }

    fn count_with<C: Simd, const FIELDS: usize>(&self, cpu: C, queries: &[u64]) -> Bits {
        cpu.run(
            #[inline(always)]
            || {
                let zero = cpu.splat(0);
                let (mut total, mut rest) = (zero, queries);
                if !C::COUNTS_CHEAPLY {
                    // Harley and Seal's carry-save adders leave one count for every four queries.
                    let (mut ones, mut twos, fours);
                    (ones, twos, (fours, rest)) = (zero, zero, queries.as_chunks());
                    for [a, b, c, d] in fours {
                        let first = self.add_clashes::<C, FIELDS>(cpu, &mut ones, a, b);
                        let second = self.add_clashes::<C, FIELDS>(cpu, &mut ones, c, d);
                        let carry = add_with_carry(cpu, &mut twos, first, second);
                        total = cpu.add(total, cpu.count_ones(carry));
                    }
                    total = cpu.add(cpu.add(total, total), cpu.count_ones(twos));
                    total = cpu.add(cpu.add(total, total), cpu.count_ones(ones));
                }
                for query in rest {
                    total = cpu.add(total, cpu.count_ones(self.clashes::<C, FIELDS>(cpu, query)));
                }
                cpu.store(total)
            },
        )
    }

    #[inline(always)]
    fn add_clashes<C: Simd, const FIELDS: usize>(
        &self,
        cpu: C,
        sum: &mut C::Wide,
        a: &u64,
        b: &u64,
    ) -> C::Wide {
        add_with_carry(
            cpu,
            sum,
            self.clashes::<C, FIELDS>(cpu, a),
            self.clashes::<C, FIELDS>(cpu, b),
        )
    }

    #[inline(always)]
    fn clashes<C: Simd, const FIELDS: usize>(&self, cpu: C, query: &u64) -> C::Wide {
        let mut clashes = cpu.splat(0);
        for field in 0..FIELDS {
            clashes = cpu.or(
                clashes,
                self.tables[field].get(cpu, crate::simd::byte_of(query, field)),
            );
        }
        clashes
    }
}

/// Fills the entries that a query can reach, eight at a time: those whose upper bits lie in `queried`.
#[inline(always)]
fn fill_table<C: Simd>(cpu: C, table: &mut LookupTable, holders: [&Bits; 6], queried: usize) {
    let (low, middle, high) = (
        cpu.load(holders[0]),
        cpu.load(holders[1]),
        cpu.load(holders[2]),
    );
    let upper_bits = queried as u8 & !7;
    let (mut upper, mut base) = (0, cpu.splat(0));
    loop {
        for (value, entry) in [(upper, base), (upper + 4, cpu.or(base, high))] {
            for (value, entry) in [(value, entry), (value + 2, cpu.or(entry, middle))] {
                table.set(cpu, 4 * value, entry);
                table.set(cpu, 4 * (value + 1), cpu.or(entry, low));
            }
        }
        // The next larger subset of `upper_bits` is an earlier one and one more bit.
        upper = upper.wrapping_sub(upper_bits) & upper_bits;
        if upper == 0 {
            break;
        }
        let earlier = table.get(cpu, 4 * (upper & (upper - 1)));
        base = cpu.or(earlier, cpu.load(holders[upper.trailing_zeros() as usize]));
    }
}

/// Adds two bits to `sum` in every position, and returns the carries.
#[inline(always)]
fn add_with_carry<C: Simd>(cpu: C, sum: &mut C::Wide, a: C::Wide, b: C::Wide) -> C::Wide {
    let odd = cpu.xor(a, b);
    let carry = cpu.or(cpu.and(a, b), cpu.and(odd, *sum));
    *sum = cpu.xor(odd, *sum);
    carry
}
