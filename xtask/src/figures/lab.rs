//! What experiments share: their scale, their seeds, and runs that feed several figures.

use std::any::{Any, TypeId};
use std::cell::RefCell;
use std::collections::HashMap;
use std::rc::Rc;

use anyhow::{Context, Result};
use queens_core::{Board, Outcome, Topology};
use queens_stats::{Fit, Summary};
use rand::SeedableRng;
use rand_xoshiro::Xoshiro256PlusPlus;
use rayon::prelude::*;

use super::table::{Row, row};
use crate::clock::thread_seconds;

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(super) enum Scale {
    /// The papers' own sizes and repetitions.
    Full,
    Quick,
}

impl Scale {
    pub(super) fn name(self) -> &'static str {
        match self {
            Self::Full => "full",
            Self::Quick => "quick",
        }
    }
}

pub(super) struct Lab {
    scale: Scale,
    finished: RefCell<HashMap<TypeId, Rc<dyn Any>>>,
}

/// An experiment that runs once, however many figures read it.
pub(super) trait Experiment: Sized + 'static {
    fn run(lab: &Lab) -> Result<Self>;
}

impl Lab {
    pub(super) fn new(scale: Scale) -> Self {
        let finished = RefCell::default();
        Self { scale, finished }
    }

    pub(super) fn scale(&self) -> Scale {
        self.scale
    }

    pub(super) fn pick<T>(&self, full: T, quick: T) -> T {
        match self.scale {
            Scale::Full => full,
            Scale::Quick => quick,
        }
    }

    pub(super) fn shared<E: Experiment>(&self) -> Result<Rc<E>> {
        let known = self.finished.borrow().get(&TypeId::of::<E>()).cloned();
        if let Some(result) = known.and_then(|any| any.downcast().ok()) {
            return Ok(result);
        }
        let result = Rc::new(E::run(self)?);
        (self.finished.borrow_mut()).insert(TypeId::of::<E>(), result.clone());
        Ok(result)
    }
}

/// Consecutive seeds, one for each run, so that no result depends on the threads.
#[derive(Clone, Copy, Debug)]
pub(super) struct Seeds {
    pub(super) first: u64,
    pub(super) runs: u64,
}

impl Seeds {
    /// Seeds from a million times `n`, which keeps the rows of a table independent.
    pub(super) fn new(n: u32, runs: u64) -> Self {
        let first = 1_000_000 * u64::from(n);
        Self { first, runs }
    }

    pub(super) fn cells(self) -> Row {
        row!["runs" => self.runs, "first_seed" => self.first]
    }

    pub(super) fn all(self) -> std::ops::Range<u64> {
        self.first..self.first + self.runs
    }

    /// Every run's result in order, on all threads.
    pub(super) fn map<T: Send>(self, run: impl Fn(u64) -> Result<T> + Sync) -> Result<Vec<T>> {
        self.all().into_par_iter().map(&run).collect()
    }
}

pub(super) fn rng(seed: u64) -> Xoshiro256PlusPlus {
    Xoshiro256PlusPlus::seed_from_u64(seed)
}

/// What `work` returns, and its seconds of processor time.
pub(super) fn timed<T>(work: impl FnOnce() -> T) -> (T, f64) {
    let start = thread_seconds();
    (work(), thread_seconds() - start)
}

/// The board of a search that must have succeeded. No number is taken from an unverified run.
pub(super) fn verified(outcome: Outcome) -> Result<Board> {
    let board = outcome.found().context("a search found no solution")?;
    board.verify(Topology::Planar)?;
    Ok(board)
}

pub(super) fn summary(values: impl IntoIterator<Item = f64>) -> Summary {
    Summary::of(values).expect("every experiment has a run")
}

pub(super) fn fit(points: impl IntoIterator<Item = (f64, f64)>) -> Result<Fit> {
    Fit::of(points).context("no line fits the points")
}

/// The line through (ln x, ln y), whose slope is the exponent of a power law.
pub(super) fn power_fit(points: &[(f64, f64)]) -> Result<Fit> {
    fit(points.iter().map(|&(x, y)| (libm::log(x), libm::log(y))))
}

/// The line through (x, ln y), whose slope is the rate of an exponential.
pub(super) fn exponential_fit(points: &[(f64, f64)]) -> Result<Fit> {
    fit(points.iter().map(|&(x, y)| (x, libm::log(y))))
}

/// Numbers with spaces between them, as the published lists are written.
pub(super) fn spaced(numbers: impl IntoIterator<Item = impl ToString>) -> String {
    let words: Vec<String> = numbers.into_iter().map(|n| n.to_string()).collect();
    words.join(" ")
}
