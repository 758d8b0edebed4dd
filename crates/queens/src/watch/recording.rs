//! The steps of one search, kept so that they can be played in either direction.
//!
//! A search makes the same few moves again and again. So each distinct change is stored once, as a
//! step that has no number or depth, and whose counters are only what it adds.

use super::interner::Interner;
use crate::{Action, Report, Square, Step};

/// One search of a [`Replay`](crate::Replay).
#[derive(Clone, Debug)]
pub struct Recording {
    n: u32,
    report: Report,
    pub(super) changes: Vec<Step>,
    /// Each step's place in `changes`. It has at least a beginning and an end.
    pub(super) order: Vec<u32>,
}

impl Recording {
    /// How the search ended, as [`Solver::solve`](crate::Solver::solve) reports it.
    pub fn report(&self) -> &Report {
        &self.report
    }

    /// The number of the step that is the [`Action::End`].
    pub fn last_step(&self) -> u64 {
        self.order.len() as u64 - 1
    }

    /// The number of the first step after step `after` that is this `action`.
    pub fn find(&self, action: Action, after: u64) -> Option<u64> {
        let mut later = after.saturating_add(1)..=self.last_step();
        later.find(|&number| self.change(number).action == action)
    }

    /// A playback that stands at step 0.
    pub fn play(&self) -> Playback<'_> {
        Playback {
            recording: self,
            step: self.change(0).clone(),
            columns: vec![None; self.n as usize],
        }
    }

    fn change(&self, number: u64) -> &Step {
        &self.changes[self.order[number as usize] as usize]
    }
}

/// A place in a [`Recording`].
///
/// ```
/// let replay = queens::Solver::new().record(4)?;
/// let mut playback = replay.recordings()[0].play();
/// playback.seek(3);
/// assert_eq!(
///     playback.step().sentence,
///     "Row 3 had no free square left, so the queen on row 2, column 3 is taken back."
/// );
/// assert_eq!(playback.queens().count(), 1);
/// # Ok::<(), queens::Error>(())
/// ```
#[derive(Clone, Debug)]
pub struct Playback<'a> {
    recording: &'a Recording,
    step: Step,
    columns: Vec<Option<u32>>,
}

impl Playback<'_> {
    /// The step that was made last.
    pub fn step(&self) -> &Step {
        &self.step
    }

    /// The search's queens after that step, from the top.
    pub fn queens(&self) -> impl Iterator<Item = Square> {
        let rows = (0..).zip(&self.columns);
        rows.filter_map(|(row, &column)| Some(Square::new(row, column?)))
    }

    /// Goes forward or back to step `number`, or to the last step if there are not so many.
    pub fn seek(&mut self, number: u64) {
        let recording = self.recording;
        let (from, number) = (self.step.number, number.min(recording.last_step()));
        for change in (from + 1..=number).map(|it| recording.change(it)) {
            self.apply(&change.lifted, &change.put, change, u64::wrapping_add);
        }
        for change in (number + 1..=from).rev().map(|it| recording.change(it)) {
            self.apply(&change.put, &change.lifted, change, u64::wrapping_sub);
        }
        self.step = Step {
            number,
            depth: self.queens().count() as u32,
            counters: std::mem::take(&mut self.step.counters),
            ..recording.change(number).clone()
        };
    }

    fn apply(
        &mut self,
        off: &[Square],
        on: &[Square],
        change: &Step,
        count: impl Fn(u64, u64) -> u64,
    ) {
        for queen in off {
            self.columns[queen.row as usize] = None;
        }
        for queen in on {
            self.columns[queen.row as usize] = Some(queen.column);
        }
        for ((_, total), &(_, gain)) in self.step.counters.iter_mut().zip(&change.counters) {
            *total = count(*total, gain);
        }
    }
}

/// A recording in the making.
#[derive(Debug, Default)]
pub(crate) struct Recorder {
    changes: Interner<Step>,
    order: Vec<u32>,
    totals: Vec<u64>,
}

impl Recorder {
    pub(crate) fn take(&mut self, step: &Step) {
        let mut change = Step {
            number: 0,
            depth: 0,
            ..step.clone()
        };
        self.totals.resize(change.counters.len(), 0);
        for ((_, value), total) in change.counters.iter_mut().zip(&mut self.totals) {
            *value -= std::mem::replace(total, *value);
        }
        self.order.push(self.changes.place(change));
    }

    pub(crate) fn finish(self, n: u32, report: Report) -> Recording {
        let changes = self.changes.into_values();
        Recording {
            n,
            report,
            changes,
            order: self.order,
        }
    }
}
