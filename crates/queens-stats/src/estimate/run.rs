//! Spreads probes over threads without letting the threads change the result.
//!
//! Each probe's randomness comes from the seed and its own number. Probes run in rounds, and their
//! results are summed in order up to the first that did not finish. So an estimate is always that
//! of probes 0 to k − 1, however it was timed.

use std::time::{Duration, Instant};

use queens_core::threads::{self, Queue};
use queens_core::{Limits, Stop};
use rand::{Rng, SeedableRng};

use super::mean::Mean;
use super::probes::{Probe, Random, Sample};
use super::{Estimate, Estimator};

/// Rounds grow until they take this long, which hides the cost of starting threads.
const ROUND_TIME: Duration = Duration::from_millis(50);
const LARGEST_ROUND: u64 = 1 << 20;
/// Threads take a round in pieces, so that they end together.
const PIECES_PER_THREAD: usize = 32;

type Slot = Result<Sample, Stop>;

impl Estimator {
    pub(super) fn average<P: Probe>(
        &self,
        limits: &Limits,
        new_probe: impl Fn() -> P + Sync,
    ) -> Result<Estimate, Stop> {
        let wanted = limits.nodes().unwrap_or(u64::MAX);
        let (mut solutions, mut nodes, mut probes) = (Mean::EMPTY, Mean::EMPTY, 0);
        let mut size = (self.threads.get() as u64).min(LARGEST_ROUND);
        let stop = 'rounds: loop {
            if probes == wanted {
                break Stop::Nodes;
            }
            let started = Instant::now();
            for slot in self.round(probes, size.min(wanted - probes), limits, &new_probe) {
                let sample = match slot {
                    Ok(sample) => sample,
                    Err(stop) => break 'rounds stop,
                };
                solutions.add(sample.solutions);
                nodes.add(sample.nodes);
                probes += 1;
            }
            if started.elapsed() < ROUND_TIME {
                size = (2 * size).min(LARGEST_ROUND);
            }
        };
        let estimate = (probes > 0).then(|| Estimate {
            solutions: solutions.quantity(probes),
            nodes: nodes.quantity(probes),
            probes,
        });
        estimate.ok_or(stop)
    }

    /// The results of `count` probes, numbered from `first`.
    fn round<P: Probe>(
        &self,
        first: u64,
        count: u64,
        limits: &Limits,
        new_probe: &(impl Fn() -> P + Sync),
    ) -> Vec<Slot> {
        // A slot stays like this only behind one that holds the true reason.
        let mut slots: Vec<Slot> = vec![Err(Stop::Cancelled); count as usize];
        let threads = self.threads.get().min(slots.len());
        let piece = slots.len().div_ceil(threads * PIECES_PER_THREAD);
        let pieces = Queue::new((first..).step_by(piece).zip(slots.chunks_mut(piece)));
        // Scrambling the seed keeps the probes of neighbouring seeds apart.
        let stream = Random::seed_from_u64(self.seed).next_u64();
        let work = || {
            let (mut probe, mut budget) = (new_probe(), limits.budget());
            for (start, piece) in pieces.tasks() {
                for (number, slot) in (start..).zip(piece) {
                    let mut rng = Random::seed_from_u64(stream.wrapping_add(number));
                    *slot = budget
                        .spend(0, 1)
                        .and_then(|()| probe.run(&mut rng, &mut budget));
                    if slot.is_err() {
                        return;
                    }
                }
            }
        };
        threads::share(threads, &work);
        slots
    }
}
