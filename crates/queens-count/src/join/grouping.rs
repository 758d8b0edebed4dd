//! Drawing masks that share popular diagonals out of a list.
//!
//! Each draw starts from all the masks that are left and narrows them, one diagonal at a time, for
//! as long as enough remain. The list is bit-sliced, so narrowing is an AND.

use super::slices::Slices;
use crate::simd::{Bits, Simd};

/// The masks that are looked at to judge a diagonal, and the most vectors that they may come from.
const SAMPLE: usize = 160;
const MOST_SAMPLE_VECTORS: usize = 32;
/// Diagonals that are candidates for sharing.
const CANDIDATES: usize = 14;

/// A diagonal that is worth sharing.
#[derive(Clone, Copy, Debug)]
struct Candidate {
    diagonal: usize,
    /// Minus the logarithm of the share of queries that avoid it.
    gain: f32,
}

#[derive(Debug, Default)]
pub(super) struct Grouper {
    slices: Slices,
    candidates: Vec<Candidate>,
    /// For each 512 masks and each candidate, the masks that hold it.
    holders: Vec<[Bits; CANDIDATES]>,
    /// The masks that have not been drawn, and their number.
    undrawn: Vec<Bits>,
    undrawn_count: usize,
    /// The masks that this draw may still take, and a trial narrowing of them.
    chosen: Vec<Bits>,
    trial: Vec<Bits>,
    /// The words of `chosen` that are not zero, each with the index of its first mask.
    words: Vec<(u64, usize)>,
}

impl Grouper {
    /// Starts afresh with `masks`, whose draws should turn away as many `queries` as possible.
    pub(super) fn fill<C: Simd>(&mut self, cpu: C, masks: &[u64], queries: &[u64]) {
        self.pick_candidates(cpu, masks, queries);
        let vectors = masks.len().div_ceil(Bits::LEN);
        self.holders
            .resize(self.holders.len().max(vectors), Default::default());
        self.trial.resize(vectors, Bits::default());
        self.words.resize(vectors * Bits::WORDS, (0, 0));
        self.undrawn.clear();
        self.undrawn_count = masks.len();
        for (holders, chunk) in self.holders.iter_mut().zip(masks.chunks(Bits::LEN)) {
            let slices = self.slices.fill(cpu, chunk);
            for (holders, candidate) in holders.iter_mut().zip(&self.candidates) {
                *holders = slices[candidate.diagonal];
            }
            self.undrawn.push(Slices::first(chunk.len()));
        }
    }

    /// Fills `out` with masks that have not been drawn yet, of which there must be enough, and
    /// returns the diagonals that they share.
    pub(super) fn take<C: Simd>(&mut self, cpu: C, masks: &[u64], out: &mut [u64]) -> u64 {
        debug_assert!(out.len() <= self.undrawn_count.min(Bits::LEN));
        debug_assert_eq!(
            (self.undrawn.iter().flat_map(|bits| bits.0))
                .map(|word| word.count_ones() as usize)
                .sum::<usize>(),
            self.undrawn_count,
            "each mask is drawn exactly once"
        );
        cpu.run(
            #[inline(always)]
            || self.narrow(cpu),
        );
        self.undrawn_count -= out.len();
        cpu.run(
            #[inline(always)]
            || {
                self.take_chosen(masks, out);
                out.iter().fold(u64::MAX, |all, mask| all & mask)
            },
        )
    }

    fn pick_candidates<C: Simd>(&mut self, cpu: C, masks: &[u64], queries: &[u64]) {
        let held = self.slices.shares(cpu, masks);
        let queried = self.slices.shares(cpu, queries);
        let useful = (0..64).filter(|&diagonal| held[diagonal] * queried[diagonal] > 0.0);
        self.candidates.clear();
        self.candidates.extend(useful.map(|diagonal| Candidate {
            diagonal,
            gain: minus_ln(1.0 - queried[diagonal]),
        }));
        self.candidates.sort_unstable_by_key(|candidate| {
            !(candidate.gain * held[candidate.diagonal]).to_bits()
        });
        self.candidates.truncate(CANDIDATES);
    }

    /// Chooses a block's worth of the masks that are left, or a little more.
    #[inline(always)]
    fn narrow<C: Simd>(&mut self, cpu: C) {
        self.chosen.clone_from(&self.undrawn);
        let mut untried: u32 = (1 << self.candidates.len()) - 1;
        let (mut count, mut misses) = (self.undrawn_count, 0);
        while misses < 2
            && let Some(place) = self.best_candidate(cpu, untried, count)
        {
            untried &= !(1 << place);
            let mut holding = cpu.splat(0);
            for ((trial, chosen), holders) in
                self.trial.iter_mut().zip(&self.chosen).zip(&self.holders)
            {
                let both = cpu.and(cpu.load(chosen), cpu.load(&holders[place]));
                holding = cpu.add(holding, cpu.count_ones(both));
                *trial = cpu.store(both);
            }
            match cpu.sum(holding) as usize {
                ..Bits::LEN => misses += 1,
                enough => {
                    count = enough;
                    std::mem::swap(&mut self.chosen, &mut self.trial);
                }
            }
        }
    }

    /// The candidate that seems to turn away the most queries for the masks that it costs.
    #[inline(always)]
    fn best_candidate<C: Simd>(&self, cpu: C, untried: u32, count: usize) -> Option<usize> {
        if count < Bits::LEN * 5 / 4 {
            return None;
        }
        // About the same number of chosen masks is looked at, however thinly they lie.
        let vectors = self.undrawn.len();
        let sample_vectors = (SAMPLE * vectors).div_ceil(count).min(vectors);
        let mut sampled = cpu.splat(0);
        // Four 16-bit counts share a word.
        let mut holding = [cpu.splat(0); CANDIDATES.div_ceil(4)];
        for vector in (0..vectors)
            .step_by(vectors / sample_vectors)
            .take(MOST_SAMPLE_VECTORS)
        {
            let chosen = cpu.load(&self.chosen[vector]);
            sampled = cpu.add(sampled, cpu.count_ones(chosen));
            for (place, holders) in self.holders[vector].iter().enumerate() {
                let count = cpu.count_ones(cpu.and(chosen, cpu.load(holders)));
                holding[place / 4] = cpu.add(
                    holding[place / 4],
                    cpu.shift_left(count, 16 * (place % 4) as u32),
                );
            }
        }
        let mut counts = [0; CANDIDATES.div_ceil(4)];
        for (counts, holding) in counts.iter_mut().zip(holding) {
            *counts = cpu.sum(holding);
        }
        let per_mask = 1.0 / (cpu.sum(sampled) as f32 + 1.0);
        let least_share = Bits::LEN as f32 / count as f32;

        // A positive float orders like its bits, so the lowest ones can carry the place.
        let mut best = 0;
        for (place, candidate) in self.candidates.iter().enumerate() {
            let share =
                (f32::from((counts[place / 4] >> (16 * (place % 4))) as u16) + 0.5) * per_mask;
            let score = (candidate.gain / minus_ln(share)).to_bits() & !31 | place as u32;
            let eligible = (share >= least_share) & (untried >> place & 1 == 1);
            best = best.max(if eligible { score } else { 0 });
        }
        (best != 0).then_some(best as usize % 32)
    }

    /// Draws chosen masks until `room` is full. Each round takes one from every word that still
    /// has any, so no branch depends on a word, and the list thins evenly.
    #[inline(always)]
    fn take_chosen(&mut self, masks: &[u64], mut room: &mut [u64]) {
        let (mut live, words) = (0, &mut self.words[..]);
        for (vector, (chosen, undrawn)) in self.chosen.iter().zip(&mut self.undrawn).enumerate() {
            for (word, &bits) in chosen.0.iter().enumerate() {
                words[live] = (bits, vector * Bits::LEN + word);
                live += usize::from(bits != 0);
            }
            *undrawn = Bits(std::array::from_fn(|word| undrawn.0[word] ^ chosen.0[word]));
        }
        while !room.is_empty() {
            let round;
            (round, room) = room.split_at_mut(live.min(room.len()));
            let (taking, mut kept) = (&mut words[..round.len()], 0);
            for (index, member) in round.iter_mut().enumerate() {
                let (bits, first) = taking[index];
                *member = masks[first + Slices::mask_at(0, bits.trailing_zeros())];
                let rest = bits & bits.wrapping_sub(1);
                taking[kept] = (rest, first);
                kept += usize::from(rest != 0);
            }
            if round.len() < live {
                words.copy_within(round.len()..live, kept);
            }
            live -= round.len() - kept;
        }
        for &(bits, first) in &words[..live] {
            self.undrawn[first / Bits::LEN].0[first % Bits::WORDS] |= bits;
        }
    }
}

/// Close to `-ln(share)`, finite and above zero, for any share from 0 to 1.
#[inline(always)]
fn minus_ln(share: f32) -> f32 {
    (1.001 - share) / (share + 0.001).sqrt()
}
