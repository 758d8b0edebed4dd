//! Turning a list of placements on its side.
//!
//! The placements are dealt to their lanes, 32 to a *layer*. A layer is then transposed into one
//! *slice* for each diagonal: a pack with a 32-bit word for each lane, and in it a bit for each
//! placement that takes the diagonal.

use std::array::from_fn;

use super::LANES;
use super::lists::LANE_SHIFT;
use super::vector::{Pack, Vector};

/// The most placements that are dealt at once.
pub(super) const MOST_DEALT: usize = 8192;
/// A lane's placements in one layer.
pub(super) const LAYER: u32 = 32;
/// The packs of a layer, before and after it is transposed.
const LAYER_PACKS: usize = 64;
/// The number of a slice that is all ones, as if every placement took it.
pub(super) const ALWAYS_TAKEN: u8 = LAYER_PACKS as u8;

#[derive(Debug)]
pub(super) struct Slicer {
    /// The i-th placement of a lane is word 16i + lane. Words beyond a lane's count are stale.
    dealt: Box<[Pack; MOST_DEALT * LANES / Pack::WORDS]>,
    counts: [u32; LANES],
    /// Longer than is needed, so that any byte may index it.
    slices: [Pack; 256],
}

impl Default for Slicer {
    fn default() -> Self {
        let dealt = vec![Pack::default(); MOST_DEALT * LANES / Pack::WORDS];
        Self {
            dealt: dealt.try_into().expect("it has that length"),
            counts: [0; LANES],
            slices: [Pack([u64::MAX; Pack::WORDS]); 256],
        }
    }
}

impl Slicer {
    /// Deals up to [`MOST_DEALT`] placements, in place of the last ones.
    #[inline(always)]
    pub(super) fn deal(&mut self, placements: &[u64]) {
        debug_assert!(placements.len() <= MOST_DEALT);
        let mut next: [u32; LANES] = from_fn(|lane| lane as u32);
        let dealt = Pack::words_mut(&mut self.dealt[..]);
        let mut place_of = |placement: u64| {
            let next = &mut next[(placement >> LANE_SHIFT) as usize];
            let place = *next as usize % (MOST_DEALT * LANES);
            *next += LANES as u32;
            place
        };
        // Neighbours are often of one lane, and would wait for each other, so take them from afar.
        // A counter also waits for the address of any store before it, so the stores go together.
        let (pairs, _) = placements.as_chunks::<2>();
        let quarter = pairs.len() / 4;
        let quarters: [_; 4] = from_fn(|i| &pairs[i * quarter..][..quarter]);
        let hand = |i: usize| -> [u64; 8] { from_fn(|k| quarters[k % 4][i][k / 4]) };
        for hand in (0..quarter).map(hand) {
            let places: [usize; 8] = from_fn(|k| place_of(hand[k]));
            for (place, placement) in places.into_iter().zip(hand) {
                dealt[place] = placement;
            }
        }
        for &placement in &placements[8 * quarter..] {
            dealt[place_of(placement)] = placement;
        }
        self.counts = next.map(|next| next / LANES as u32);
    }

    /// The layers that the longest lane needs.
    #[inline(always)]
    pub(super) fn layers(&self) -> u32 {
        self.counts.into_iter().fold(0, u32::max).div_ceil(LAYER)
    }

    /// Makes the slices of a layer, for at least the first `diagonals` diagonals.
    #[inline(always)]
    pub(super) fn transpose<C: Vector>(&mut self, cpu: C, layer: u32, diagonals: u32) {
        let dealt = &self.dealt.as_chunks::<LAYER_PACKS>().0[layer as usize];
        for part in 0..C::PARTS {
            for low in 0..8 {
                // Two packs hold one placement of every lane, and end up in the halves of a word.
                let rows = from_fn(|i| cpu.load(&dealt[2 * (low + 8 * (i % 4)) + i / 4], part));
                for (byte, row) in butterfly(cpu, rows, 8).into_iter().enumerate() {
                    cpu.store(&mut self.slices[8 * byte + low], part, row);
                }
            }
            let bytes = self.slices.as_chunks_mut::<8>().0;
            for byte in bytes.iter_mut().take(diagonals.div_ceil(8) as usize) {
                let rows = from_fn(|i| cpu.load(&byte[i], part));
                for (slice, row) in byte.iter_mut().zip(butterfly(cpu, rows, 1)) {
                    cpu.store(slice, part, row);
                }
            }
        }
    }

    /// The bits of a layer that are placements.
    #[inline(always)]
    pub(super) fn present(&self, layer: u32) -> Pack {
        let bits = |lane: usize| {
            let count = self.counts[lane].saturating_sub(layer * LAYER);
            (1_u64 << count.min(LAYER)) - 1
        };
        Pack(from_fn(|word| bits(word) | bits(word + Pack::WORDS) << 32))
    }

    /// Writes which of the `present` placements take neither of two diagonals.
    #[inline(always)]
    pub(super) fn write_free<C: Vector>(
        &self,
        cpu: C,
        present: &Pack,
        diagonals: [u8; 2],
        free: &mut Pack,
    ) {
        let [rising, falling] = diagonals.map(|diagonal| &self.slices[usize::from(diagonal)]);
        for part in 0..C::PARTS {
            let taken = cpu.or(cpu.load(rising, part), cpu.load(falling, part));
            cpu.store(free, part, cpu.and_not(cpu.load(present, part), taken));
        }
    }
}

/// Transposes each 8 × 8 matrix whose cells are `cell` bits wide. It has no loop, which the compiler
/// might leave rolled.
#[inline(always)]
fn butterfly<C: Vector>(cpu: C, rows: [C::Register; 8], cell: u32) -> [C::Register; 8] {
    stage(cpu, stage(cpu, stage(cpu, rows, 4 * cell), 2 * cell), cell)
}

/// Exchanges between the two halves of `rows`, and interleaves them. Three interleavings restore
/// the order.
#[inline(always)]
fn stage<C: Vector>(cpu: C, rows: [C::Register; 8], width: u32) -> [C::Register; 8] {
    let (a, b) = cpu.exchange(rows[0], rows[4], width);
    let (c, d) = cpu.exchange(rows[1], rows[5], width);
    let (e, f) = cpu.exchange(rows[2], rows[6], width);
    let (g, h) = cpu.exchange(rows[3], rows[7], width);
    [a, b, c, d, e, f, g, h]
}
