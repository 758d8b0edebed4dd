//! Sharing one tree among many subsearches, with the same result on any number of threads.
//!
//! A round gives every subsearch a quantum of a fixed number of steps. Between rounds, new ones are
//! split from the top of the tree. Each is a restart that repeats no work, so one barren subtree
//! cannot hold up the search. Quanta do not affect each other, and their results are taken in
//! order, so threads change only how long a round lasts.

use std::num::NonZeroUsize;
use std::sync::atomic::{AtomicUsize, Ordering};

use queens_core::{Stop, threads};

use super::{Branching, Domains, Ending, Findings, Goal, Order, Subsearch};
use crate::Stats;
use crate::meter::Meter;

/// The subsearches that look for one solution. It is fixed because it decides which one they find.
const SUBSEARCHES: usize = 32;
/// A quantum has this many steps, and enough more to fill the board once.
const QUANTUM_STEPS: u64 = 1_000_000;
const COUNTING_SUBSEARCHES_PER_THREAD: usize = 16;
const MOST_SUBSEARCHES: usize = 4096;

struct Task<'a> {
    subsearch: Subsearch<'a>,
    /// A fresh start that is dropped after one quantum, since others search its tree.
    is_scout: bool,
    /// `None` if its quantum was skipped, because an earlier one had found a solution.
    result: Option<QuantumResult>,
}

/// What a subsearch did in one quantum.
struct QuantumResult {
    ending: Result<Ending, Stop>,
    stats: Stats,
    findings: Findings,
}

impl<'a> Task<'a> {
    fn new(subsearch: Subsearch<'a>) -> Self {
        Self {
            subsearch,
            is_scout: false,
            result: None,
        }
    }

    /// Only the first start, number 0, has to search its whole tree.
    fn start(root: &Domains<'a>, number: u64) -> Self {
        let subsearch = Subsearch::new(
            root,
            Branching::LookAhead,
            Order::EdgeFirst { salt: number },
        );
        Self {
            is_scout: number > 0,
            ..Self::new(subsearch)
        }
    }
}

/// A search of the tree under one node, which can pause between rounds.
pub(crate) struct Scheduler<'r, 'a> {
    root: &'r Domains<'a>,
    goal: Goal,
    threads: NonZeroUsize,
    tasks: Vec<Task<'a>>,
    total: Findings,
}

impl<'r, 'a> Scheduler<'r, 'a> {
    pub(crate) fn new(root: &'r Domains<'a>, goal: Goal, threads: NonZeroUsize) -> Self {
        Self {
            root,
            goal,
            threads,
            tasks: vec![Task::start(root, 0)],
            total: Findings::new(goal),
        }
    }

    /// Searches to the end.
    pub(crate) fn finish(mut self, meter: &mut Meter, stats: &mut Stats) -> Result<Findings, Stop> {
        loop {
            if let Some(findings) = self.round(meter, stats)? {
                return Ok(findings);
            }
        }
    }

    /// Searches for so many rounds, and returns the findings if that ends it.
    pub(crate) fn run(
        &mut self,
        rounds: usize,
        meter: &mut Meter,
        stats: &mut Stats,
    ) -> Result<Option<Findings>, Stop> {
        (0..rounds)
            .find_map(|_| self.round(meter, stats).transpose())
            .transpose()
    }

    fn round(&mut self, meter: &mut Meter, stats: &mut Stats) -> Result<Option<Findings>, Stop> {
        let (root, goal) = (self.root, self.goal);
        let steps = Subsearch::dive_steps(root).saturating_add(QUANTUM_STEPS);
        run_round(&mut self.tasks, goal, steps, meter, self.threads);
        let mut is_stalled = true;
        for mut task in std::mem::take(&mut self.tasks) {
            let result = task
                .result
                .take()
                .expect("only quanta after a solution are skipped");
            meter.settle(result.stats.placed);
            stats.absorb(result.stats);
            self.total.count += result.findings.count;
            is_stalled &= result.stats.placed == 0 && result.ending == Err(Stop::Nodes);
            match result.ending {
                Ok(Ending::Found) => return Ok(Some(result.findings)),
                Err(stop) if stop != Stop::Nodes => return Err(stop),
                Ok(Ending::Exhausted) => {}
                _ if task.is_scout => {}
                _ => self.tasks.push(task),
            }
        }
        if is_stalled {
            return Err(Stop::Nodes);
        } else if self.tasks.is_empty() {
            return Ok(Some(std::mem::replace(
                &mut self.total,
                Findings::new(goal),
            )));
        }
        let subsearches = match goal {
            Goal::First => SUBSEARCHES,
            _ => (self.threads.get())
                .saturating_mul(COUNTING_SUBSEARCHES_PER_THREAD)
                .min(MOST_SUBSEARCHES),
        };
        share_out(&mut self.tasks, root, subsearches);
        // Once the tree is shared out, each round also has a fresh start that gets one quantum.
        if goal == Goal::First && self.tasks.len() == subsearches {
            stats.restarts += 1;
            stats.generated += 1;
            self.tasks.push(Task::start(root, stats.restarts));
        }
        Ok(None)
    }
}

/// Splits subsearches, nearest the root first, until there are `wanted` or twice as many as before.
fn share_out<'a>(tasks: &mut Vec<Task<'a>>, root: &Domains<'a>, wanted: usize) {
    for _ in tasks.len()..wanted.min(2 * tasks.len()) {
        let spare = tasks
            .iter_mut()
            .filter_map(|task| Some((task.subsearch.spare_depth()?, task)));
        let Some((depth, task)) = spare.min_by_key(|(depth, _)| *depth) else {
            return;
        };
        let subsearch = task.subsearch.split(root, depth);
        tasks.push(Task::new(subsearch));
    }
}

fn run_round(tasks: &mut [Task], goal: Goal, steps: u64, meter: &Meter, threads: NonZeroUsize) {
    let limits = meter.share(tasks.len());
    let winner = AtomicUsize::new(usize::MAX);
    let numbered = tasks.iter_mut().enumerate();
    threads::for_each(threads.get(), numbered, |(index, task)| {
        if index > winner.load(Ordering::Relaxed) {
            return;
        }
        let (mut stats, mut findings) =
            (Stats::default(), Findings::new(goal).with_limits(&limits));
        let meter = &mut Meter::new(&limits);
        let ending = task
            .subsearch
            .run(steps, meter, &mut stats, &mut findings, &mut ());
        if ending == Ok(Ending::Found) {
            winner.fetch_min(index, Ordering::Relaxed);
        }
        task.result = Some(QuantumResult {
            ending: findings.stop.map_or(ending, Err),
            stats,
            findings,
        });
    });
}
