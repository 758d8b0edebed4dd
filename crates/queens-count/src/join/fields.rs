//! Queries: masks rearranged so that each byte is ready to index a table.
//!
//! Only the diagonals that both lists use matter. They are dealt into fields of six, and a field
//! fills the upper six bits of its byte, which makes the byte four times the field's value.

use crate::simd::{Bits, Simd};

pub(super) const FIELD_BITS: usize = 6;
pub(super) const MAX_FIELDS: usize = 8;
/// The most diagonals that a query can hold.
pub(super) const MAX_CONTESTED: u32 = (FIELD_BITS * MAX_FIELDS) as u32;
const LOWEST_BIT: usize = 8 - FIELD_BITS;

/// Where each contested diagonal goes.
#[derive(Debug, Default)]
pub(super) struct Fields {
    /// The diagonals, field by field.
    diagonals: Vec<usize>,
    /// Neighbouring diagonals that move together, and how far left they rotate.
    moves: Vec<(u64, u32)>,
}

impl Fields {
    /// Deals out at most [`MAX_CONTESTED`] diagonals.
    pub(super) fn deal(&mut self, contested: u64) {
        assert!(
            contested.count_ones() <= MAX_CONTESTED,
            "wider lists are split first"
        );
        self.diagonals.clear();
        self.diagonals
            .extend((0..64).filter(|diagonal| contested >> diagonal & 1 == 1));
        self.moves.clear();
        for (place, &diagonal) in self.diagonals.iter().enumerate() {
            let target = place / FIELD_BITS * 8 + LOWEST_BIT + place % FIELD_BITS;
            let rotation = ((64 + target - diagonal) % 64) as u32;
            match self.moves.last_mut() {
                Some((run, same)) if *same == rotation => *run |= 1 << diagonal,
                _ => self.moves.push((1 << diagonal, rotation)),
            }
        }
    }

    /// The diagonals of each field.
    pub(super) fn diagonals(&self) -> impl ExactSizeIterator<Item = &[usize]> {
        self.diagonals.chunks(FIELD_BITS)
    }

    /// The value of one field of a query.
    pub(super) fn value(query: u64, field: usize) -> usize {
        usize::from(query.to_le_bytes()[field]) >> LOWEST_BIT
    }

    pub(super) fn query(&self, mask: u64) -> u64 {
        self.moves.iter().fold(0, |query, &(run, rotation)| {
            query | (mask & run).rotate_left(rotation)
        })
    }

    /// Appends [`Fields::query`] of each mask.
    #[inline(always)]
    pub(super) fn queries<C: Simd>(&self, cpu: C, masks: &[u64], out: &mut Vec<u64>) {
        let (vectors, _) = masks.as_chunks();
        let (pairs, _) = vectors.as_chunks::<2>();
        for pair in pairs {
            let masks = [cpu.load(&Bits(pair[0])), cpu.load(&Bits(pair[1]))];
            let mut queries = [cpu.splat(0); 2];
            for &(run, rotation) in &self.moves {
                for (queries, masks) in queries.iter_mut().zip(masks) {
                    let run = cpu.and(masks, cpu.splat(run));
                    *queries = cpu.or(*queries, cpu.rotate_left(run, rotation));
                }
            }
            out.extend_from_slice(
                [cpu.store(queries[0]).0, cpu.store(queries[1]).0].as_flattened(),
            );
        }
        out.extend(
            masks[pairs.len() * 2 * Bits::WORDS..]
                .iter()
                .map(|&mask| self.query(mask)),
        );
    }
}
