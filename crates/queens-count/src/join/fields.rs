//! Probes: masks rearranged so that each byte is ready to index a table.
//!
//! Only the diagonals that both lists use matter. They are dealt into fields of six, and a field
//! fills the upper six bits of its byte, which makes the byte four times the field's value.

use crate::vector::{Bits, Vector};

pub(super) const FIELD_BITS: usize = 6;
pub(super) const MAX_FIELDS: usize = 8;
/// The most diagonals that a probe can hold.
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

    /// The value of one field of a probe.
    pub(super) fn value(probe: u64, field: usize) -> usize {
        usize::from(probe.to_le_bytes()[field]) >> LOWEST_BIT
    }

    pub(super) fn probe(&self, mask: u64) -> u64 {
        self.moves.iter().fold(0, |probe, &(run, rotation)| {
            probe | (mask & run).rotate_left(rotation)
        })
    }

    /// Appends [`Fields::probe`] of each mask.
    #[inline(always)]
    pub(super) fn probes<V: Vector>(&self, vector: V, masks: &[u64], out: &mut Vec<u64>) {
        let (lines, _) = masks.as_chunks();
        let (pairs, _) = lines.as_chunks::<2>();
        for pair in pairs {
            let masks = [vector.load(&Bits(pair[0])), vector.load(&Bits(pair[1]))];
            let mut probes = [vector.splat(0); 2];
            for &(run, rotation) in &self.moves {
                for (probes, masks) in probes.iter_mut().zip(masks) {
                    let run = vector.and(masks, vector.splat(run));
                    *probes = vector.or(*probes, vector.rotate_left(run, rotation));
                }
            }
            out.extend_from_slice(
                [vector.store(probes[0]).0, vector.store(probes[1]).0].as_flattened(),
            );
        }
        out.extend(
            masks[pairs.len() * 2 * Bits::WORDS..]
                .iter()
                .map(|&mask| self.probe(mask)),
        );
    }
}
