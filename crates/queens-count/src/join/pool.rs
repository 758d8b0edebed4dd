//! Drawing masks that share popular diagonals out of a list.
//!
//! Each draw starts from all the masks that are left and narrows them, one diagonal at a time, for
//! as long as enough remain. The list is bit-sliced, so narrowing is an AND.

use super::slices::Slices;
use crate::vector::{Bits, Vector};

/// The masks that are looked at to judge a diagonal, and the most lines that they may come from.
const SAMPLE: usize = 160;
const MOST_SAMPLE_LINES: usize = 32;
/// Diagonals that are candidates for sharing.
const CANDIDATES: usize = 14;

/// A diagonal that is worth sharing.
#[derive(Clone, Copy, Debug)]
struct Candidate {
    diagonal: usize,
    /// Minus the logarithm of the share of probes that avoid it.
    gain: f32,
}

#[derive(Debug, Default)]
pub(super) struct Pool {
    slices: Slices,
    candidates: Vec<Candidate>,
    /// For each line of 512 masks and each candidate, the masks that hold it.
    holders: Vec<[Bits; CANDIDATES]>,
    /// The masks that have not been drawn, and their number.
    left: Vec<Bits>,
    left_count: usize,
    /// The masks that this draw may still take, and a trial narrowing of them.
    chosen: Vec<Bits>,
    trial: Vec<Bits>,
    /// The words of `chosen` that are not zero, each with the index of its first mask.
    words: Vec<(u64, usize)>,
}

impl Pool {
    /// Starts afresh with `masks`, whose draws should turn away as many `probes` as possible.
    pub(super) fn fill<V: Vector>(&mut self, vector: V, masks: &[u64], probes: &[u64]) {
        self.pick_candidates(vector, masks, probes);
        let lines = masks.len().div_ceil(Bits::LEN);
        self.holders
            .resize(self.holders.len().max(lines), Default::default());
        self.trial.resize(lines, Bits::default());
        self.words.resize(lines * Bits::WORDS, (0, 0));
        self.left.clear();
        self.left_count = masks.len();
        for (holders, chunk) in self.holders.iter_mut().zip(masks.chunks(Bits::LEN)) {
            let slices = self.slices.fill(vector, chunk);
            for (holders, candidate) in holders.iter_mut().zip(&self.candidates) {
                *holders = slices[candidate.diagonal];
            }
            self.left.push(Slices::first(chunk.len()));
        }
    }

    /// Fills `out` with masks that have not been drawn yet, of which there must be enough, and
    /// returns the diagonals that they share.
    pub(super) fn take<V: Vector>(&mut self, vector: V, masks: &[u64], out: &mut [u64]) -> u64 {
        vector.run(
            #[inline(always)]
            || self.narrow(vector),
        );
        self.left_count -= out.len();
        vector.run(
            #[inline(always)]
            || {
                self.take_chosen(masks, out);
                out.iter().fold(u64::MAX, |all, mask| all & mask)
            },
        )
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
        self.candidates.sort_unstable_by_key(|candidate| {
            !(candidate.gain * held[candidate.diagonal]).to_bits()
        });
        self.candidates.truncate(CANDIDATES);
    }

    /// Chooses a block's worth of the masks that are left, or a little more.
    #[inline(always)]
    fn narrow<V: Vector>(&mut self, vector: V) {
        self.chosen.clone_from(&self.left);
        let mut untried: u32 = (1 << self.candidates.len()) - 1;
        let (mut count, mut misses) = (self.left_count, 0);
        while misses < 2
            && let Some(place) = self.best_candidate(vector, untried, count)
        {
            untried &= !(1 << place);
            let mut holding = vector.splat(0);
            for ((trial, chosen), holders) in
                self.trial.iter_mut().zip(&self.chosen).zip(&self.holders)
            {
                let both = vector.and(vector.load(chosen), vector.load(&holders[place]));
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
        // About the same number of chosen masks is looked at, however thinly they lie.
        let lines = self.left.len();
        let sample_lines = (SAMPLE * lines).div_ceil(count).min(lines);
        let mut sampled = vector.splat(0);
        // Four 16-bit counts share a word.
        let mut holding = [vector.splat(0); CANDIDATES.div_ceil(4)];
        for line in (0..lines)
            .step_by(lines / sample_lines)
            .take(MOST_SAMPLE_LINES)
        {
            let chosen = vector.load(&self.chosen[line]);
            sampled = vector.add(sampled, vector.count_ones(chosen));
            for (place, holders) in self.holders[line].iter().enumerate() {
                let count = vector.count_ones(vector.and(chosen, vector.load(holders)));
                holding[place / 4] = vector.add(
                    holding[place / 4],
                    vector.shift_left(count, 16 * (place % 4) as u32),
                );
            }
        }
        let mut counts = [0; CANDIDATES.div_ceil(4)];
        for (counts, holding) in counts.iter_mut().zip(holding) {
            *counts = vector.sum(holding);
        }
        let per_mask = 1.0 / (vector.sum(sampled) as f32 + 1.0);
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
        for (line, (chosen, left)) in self.chosen.iter().zip(&mut self.left).enumerate() {
            for (word, &bits) in chosen.0.iter().enumerate() {
                words[live] = (bits, line * Bits::LEN + word);
                live += usize::from(bits != 0);
            }
            *left = Bits(std::array::from_fn(|word| left.0[word] ^ chosen.0[word]));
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
            self.left[first / Bits::LEN].0[first % Bits::WORDS] |= bits;
        }
    }
}

/// Close to `-ln(share)`, finite and above zero, for any share from 0 to 1.
#[inline(always)]
fn minus_ln(share: f32) -> f32 {
    (1.001 - share) / (share + 0.001).sqrt()
}
