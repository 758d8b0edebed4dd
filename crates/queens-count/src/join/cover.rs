//! Grouping masks into blocks of 512 that share several diagonals.
//!
//! A probe that holds any shared diagonal clashes with the whole block and need not be scanned.
//! Each block starts from all the masks that are left and narrows them, one diagonal at a time,
//! for as long as 512 remain. The choices here decide only the speed, never the count.

use std::ops::Range;

use super::slices::Slices;
use crate::vector::{Bits, Vector};

/// Lines of 512 masks that are looked at to judge a diagonal.
const SAMPLE_LINES: usize = 4;
/// Diagonals that are candidates for sharing.
const CANDIDATES: usize = 14;

/// At most 512 masks.
#[derive(Clone, Debug)]
pub(super) struct Block {
    /// Where they lie in [`Cover::members`].
    pub(super) members: Range<usize>,
    /// The diagonals that all of them hold.
    pub(super) shared: u64,
    /// Whether they are tied halves.
    pub(super) tied: bool,
}

/// A diagonal that is worth sharing.
#[derive(Clone, Copy, Debug)]
struct Candidate {
    diagonal: usize,
    /// Minus the logarithm of the share of probes that avoid it.
    gain: f32,
}

#[derive(Debug, Default)]
pub(super) struct Cover {
    pub(super) blocks: Vec<Block>,
    pub(super) members: Vec<u64>,
    slices: Slices,
    candidates: Vec<Candidate>,
    /// For each candidate in turn, the masks that hold it.
    holders: Vec<Bits>,
    /// The masks that are in no block yet.
    left: Vec<Bits>,
    /// The masks that the next block may still take, and a trial narrowing of them.
    chosen: Vec<Bits>,
    trial: Vec<Bits>,
    /// The words of `chosen` that are not zero, each with the index of its first mask.
    words: Vec<(u64, usize)>,
}

impl Cover {
    pub(super) fn clear(&mut self) {
        self.blocks.clear();
        self.members.clear();
    }

    /// Adds blocks that hold each of `masks` once, chosen to turn away as many `probes` as possible.
    pub(super) fn add<V: Vector>(&mut self, vector: V, masks: &[u64], probes: &[u64], tied: bool) {
        if masks.len() <= Bits::LEN {
            self.members.extend_from_slice(masks);
            return self.close_block(masks.len(), tied);
        }
        self.pick_candidates(vector, masks, probes);
        self.slice(vector, masks);
        vector.run(
            #[inline(always)]
            || {
                for left in (1..=masks.len()).rev().step_by(Bits::LEN) {
                    vector.run(
                        #[inline(always)]
                        || self.narrow(vector, left),
                    );
                    vector.run(
                        #[inline(always)]
                        || self.take_chosen(masks, left.min(Bits::LEN)),
                    );
                    self.close_block(left.min(Bits::LEN), tied);
                }
            },
        );
    }

    #[inline(always)]
    fn close_block(&mut self, len: usize, tied: bool) {
        let members = self.members.len() - len..self.members.len();
        let shared = self.members[members.clone()]
            .iter()
            .fold(u64::MAX, |all, mask| all & mask);
        if len > 0 {
            self.blocks.push(Block {
                members,
                shared,
                tied,
            });
        }
    }

    fn pick_candidates<V: Vector>(&mut self, vector: V, masks: &[u64], probes: &[u64]) {
        let held = self.slices.shares(vector, masks);
        let probed = self.slices.shares(vector, probes);
        let useful = (0..64).filter(|&diagonal| held[diagonal] * probed[diagonal] > 0.0);
        self.candidates.clear();
        self.candidates.extend(useful.map(|diagonal| Candidate {
            diagonal,
            gain: minus_ln(1.0 - probed[diagonal]),
        }));
        let promise = |candidate: &Candidate| (candidate.gain * held[candidate.diagonal]).to_bits();
        self.candidates
            .sort_unstable_by_key(|candidate| !promise(candidate));
        self.candidates.truncate(CANDIDATES);
    }

    fn slice<V: Vector>(&mut self, vector: V, masks: &[u64]) {
        let lines = masks.len().div_ceil(Bits::LEN);
        self.holders.resize(lines * CANDIDATES, Bits::default());
        self.trial.resize(lines, Bits::default());
        self.words.resize(lines * Bits::WORDS, (0, 0));
        self.left.clear();
        for (line, chunk) in masks.chunks(Bits::LEN).enumerate() {
            let slices = self.slices.fill(vector, chunk);
            for (place, candidate) in self.candidates.iter().enumerate() {
                self.holders[place * lines + line] = slices[candidate.diagonal];
            }
            self.left.push(Slices::first(chunk.len()));
        }
    }

    /// Narrows the `count` masks that are left to a block's worth, or a little more.
    #[inline(always)]
    fn narrow<V: Vector>(&mut self, vector: V, mut count: usize) {
        self.chosen.clone_from(&self.left);
        let lines = self.left.len();
        let mut untried: u32 = (1 << self.candidates.len()) - 1;
        let mut misses = 0;
        while misses < 2
            && let Some(place) = vector.run(
                #[inline(always)]
                || self.best_candidate(vector, untried, count),
            )
        {
            untried &= !(1 << place);
            let mut holding = vector.splat(0);
            for ((trial, chosen), holders) in self
                .trial
                .iter_mut()
                .zip(&self.chosen)
                .zip(&self.holders[place * lines..])
            {
                let both = vector.and(vector.load(chosen), vector.load(holders));
                holding = vector.add(holding, vector.count_ones(both));
                *trial = vector.store(both);
            }
            match vector.sum(holding) as usize {
                ..Bits::LEN => misses += 1,
                enough => {
                    count = enough;
                    std::mem::swap(&mut self.chosen, &mut self.trial);
                }
            }
        }
    }

    /// The candidate that seems to turn away the most probes for the masks that it costs.
    #[inline(always)]
    fn best_candidate<V: Vector>(&self, vector: V, untried: u32, count: usize) -> Option<usize> {
        if count < Bits::LEN * 5 / 4 {
            return None;
        }
        let lines = self.left.len();
        let sample: [usize; SAMPLE_LINES] =
            std::array::from_fn(|i| (2 * i + 1) * lines / (2 * SAMPLE_LINES));
        let mut chosen = [vector.splat(0); SAMPLE_LINES];
        let mut sampled = vector.splat(0);
        for (chosen, line) in chosen.iter_mut().zip(sample) {
            *chosen = vector.load(&self.chosen[line]);
            sampled = vector.add(sampled, vector.count_ones(*chosen));
        }
        let per_mask = 1.0 / (vector.sum(sampled) as f32 + 1.0);
        let least_share = Bits::LEN as f32 / count as f32;

        // A positive float orders like its bits, so the lowest ones can carry the place.
        let mut best = 0;
        for (place, candidate) in self.candidates.iter().enumerate() {
            let holders = &self.holders[place * lines..][..lines];
            let mut holding = vector.splat(0);
            for (chosen, line) in chosen.into_iter().zip(sample) {
                holding = vector.add(
                    holding,
                    vector.count_ones(vector.and(chosen, vector.load(&holders[line]))),
                );
            }
            let share = (vector.sum(holding) as f32 + 0.5) * per_mask;
            let score = (candidate.gain / minus_ln(share)).to_bits() & !31 | place as u32;
            let eligible = (share >= least_share) & (untried >> place & 1 == 1);
            best = best.max(if eligible { score } else { 0 });
        }
        (best != 0).then_some(best as usize % 32)
    }

    /// Moves `wanted` of the chosen masks into the members. Each round takes one from every word
    /// that still has any, so no branch depends on a word, and the list thins evenly.
    #[inline(always)]
    fn take_chosen(&mut self, masks: &[u64], mut wanted: usize) {
        let mut live = 0;
        let words = &mut self.words[..];
        for (line, (chosen, left)) in self.chosen.iter().zip(&mut self.left).enumerate() {
            for (word, &bits) in chosen.0.iter().enumerate() {
                words[live] = (bits, line * Bits::LEN + word);
                live += usize::from(bits != 0);
            }
            *left = Bits(std::array::from_fn(|word| left.0[word] ^ chosen.0[word]));
        }
        while wanted > 0 {
            let taking = live.min(wanted);
            let mut kept = 0;
            self.members.extend((0..taking).map(|index| {
                let (bits, first) = words[index];
                let rest = bits & bits.wrapping_sub(1);
                words[kept] = (rest, first);
                kept += usize::from(rest != 0);
                masks[first + Slices::mask_at(0, bits.trailing_zeros())]
            }));
            words.copy_within(taking..live, kept);
            (live, wanted) = (kept + live - taking, wanted - taking);
        }
        for &(bits, first) in &words[..live] {
            self.left[first / Bits::LEN].0[first % Bits::WORDS] |= bits;
        }
    }
}

/// Close to `-ln(share)`, finite and above zero, for any share from 0 to 1.
#[inline(always)]
fn minus_ln(share: f32) -> f32 {
    (1.001 - share) / (share + 0.001).sqrt()
}
