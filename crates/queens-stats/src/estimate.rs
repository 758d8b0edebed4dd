//! Estimates of the number of solutions, and of the lexicographic tree's size, at any n.

mod display;
mod guided;
mod mean;
mod probes;

use std::num::NonZeroUsize;
use std::time::Duration;

use queens_backtrack::{Cursor, DepthFirst, Problem, Strategy};
use queens_core::{Backend, Budget, Limits, Stop, memory};

use crate::logarithm::Estimates;
use crate::random::Random;
use crate::rounds::Rounds;
use crate::{SMC_MAX_N, StoneEstimator, smc};
use guided::Guided;
pub use mean::FEWEST_POPULATIONS;
use mean::Mean;
use probes::{Partial, Population};

/// The most memory that one thread's probes take for each row.
const BYTES_PER_ROW: u64 = 1024;
/// When the usual number of probes is given up, on a board so large that it is still too many.
const USUAL_TIMEOUT: Duration = Duration::from_secs(60);
/// Enough for a trusted interval, with some to spare.
const USUAL_POPULATIONS: u64 = FEWEST_POPULATIONS + 2;
/// The largest lexicographic tree that can be searched to its end within the hour.
const LARGEST_WHOLE_TREE: u32 = 18;

/// How to estimate. All but [`Method::Stone`] are unbiased, and average independent probes.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, Hash)]
#[non_exhaustive]
pub enum Method {
    /// Importance sampling, good to about n = 100. For solutions, a probe fills the row or column
    /// with the fewest choices and favours squares that attack little. For nodes, it follows a
    /// small population down the lexicographic tree (Rubinstein's stochastic enumeration).
    Sampling,
    /// Knuth (1975): a probe is one uniformly random path down the lexicographic tree.
    Knuth,
    /// Purdom's partial backtracking: Knuth's probe, but at up to six levels in the tree's lower
    /// half it follows two children.
    Purdom,
    /// Stone and Stone (1987): a [`StoneEstimator`] on one lexicographic search. A probe is one
    /// queen placed. It uses no seed and one thread.
    Stone,
    /// Sequential Monte Carlo, by far the most accurate, up to n = [`SMC_MAX_N`]. A probe is a
    /// population of boards that are filled together, and resampled every few rows.
    #[default]
    Smc,
}

/// One estimated number.
#[derive(Clone, Copy, Debug, PartialEq)]
#[non_exhaustive]
pub struct Quantity {
    /// Its base-10 logarithm, or −∞ for zero.
    pub log10: f64,
    /// The base-10 logarithms of the ends of its 95% interval. There is none for
    /// [`Method::Stone`], for a single probe, or if no probe found anything.
    pub interval: Option<(f64, f64)>,
    /// Whether to believe the interval. When a few probes carry most of the weight, heavier ones
    /// have probably been missed, and the truth may lie far above. [`Method::Stone`] is trusted
    /// only when it has searched the whole tree.
    pub trusted: bool,
    /// How many equally weighted probes the sample is worth: (Σw)² / Σw². It is 0 for
    /// [`Method::Stone`].
    pub effective_probes: f64,
}

impl Quantity {
    /// The number itself, which is infinite past 10^308.
    pub fn value(&self) -> f64 {
        libm::pow(10.0, self.log10)
    }

    fn without_interval(log10: f64, trusted: bool) -> Self {
        Self {
            log10,
            interval: None,
            trusted,
            effective_probes: 0.0,
        }
    }
}

/// What an [`Estimator`] found.
#[derive(Clone, Copy, Debug, PartialEq)]
#[non_exhaustive]
pub struct Estimate {
    /// The number of solutions.
    pub solutions: Quantity,
    /// The size of the lexicographic tree, whatever the method: the ways to put non-attacking
    /// queens in the first k rows, summed over k = 0 to n (OEIS A319283).
    pub nodes: Quantity,
    /// The probes behind it. Asking for this many, with the same seed, gives the same estimate.
    pub probes: u64,
}

/// Why there is no estimate.
#[derive(Clone, Debug, PartialEq, Eq, thiserror::Error)]
#[non_exhaustive]
pub enum EstimateError {
    /// The board is too large for memory.
    #[error(transparent)]
    Search(#[from] queens_backtrack::Error),
    /// A limit came before the end of the first probe.
    #[error("{0} before one probe had finished")]
    NoProbe(Stop),
    /// A board of this size is past the limit of [`Method::Smc`].
    #[error("sequential Monte Carlo goes up to n = {SMC_MAX_N}")]
    TooLarge(u32),
}

/// Estimates for the empty planar board of one size.
#[derive(Clone, Copy, Debug)]
#[must_use]
pub struct Estimator {
    n: u32,
    method: Method,
    seed: u64,
    threads: NonZeroUsize,
    backend: Backend,
}

impl Estimator {
    /// [`Method::Smc`], or past [`SMC_MAX_N`] [`Method::Sampling`], with seed 0 on one thread.
    pub fn new(n: u32) -> Self {
        Self {
            n,
            method: match n {
                ..=SMC_MAX_N => Method::Smc,
                // The other methods' probes never reach a solution of such a size.
                _ => Method::Sampling,
            },
            seed: 0,
            threads: NonZeroUsize::MIN,
            backend: Backend::fastest(),
        }
    }

    /// Sets the method.
    pub fn with_method(self, method: Method) -> Self {
        Self { method, ..self }
    }

    /// The method that is set.
    pub fn method(&self) -> Method {
        self.method
    }

    /// Sets the seed.
    pub fn with_seed(self, seed: u64) -> Self {
        Self { seed, ..self }
    }

    /// Sets the number of threads, which changes only how soon the probes are done.
    pub fn with_threads(self, threads: NonZeroUsize) -> Self {
        Self { threads, ..self }
    }

    /// Has [`Method::Smc`] use no instruction set above this one, which changes only the speed.
    pub fn with_backend(self, backend: Backend) -> Self {
        Self { backend, ..self }
    }

    /// `limits` with the usual effort as their node limit and deadline: a few seconds' worth of
    /// probes, and a minute at most. The number is fixed, so that the seed decides the result.
    pub fn usual_effort(&self, limits: Limits) -> Limits {
        let n = u64::from(self.n).max(1);
        let few_seconds = match self.method {
            Method::Smc => (1_000_000_000 / n / (n / 4 + 1200)).max(USUAL_POPULATIONS),
            Method::Sampling => 300_000_000 / n / (n + 10),
            Method::Knuth => 50_000_000 / n / n.div_ceil(64),
            Method::Purdom => 20_000_000 / n / n.div_ceil(64),
            Method::Stone => 20_000_000 / n.div_ceil(64),
        };
        let enough_for_tiny_boards = 100 * n.clamp(4, 100).pow(4);
        limits
            .with_nodes(few_seconds.clamp(2, enough_for_tiny_boards))
            .with_timeout(USUAL_TIMEOUT)
    }

    /// Probes until a limit is reached. The node limit is the number of probes.
    ///
    /// Without any limit it makes the [usual effort](Self::usual_effort), except that
    /// [`Method::Stone`] searches a tree of up to 18 rows to its end.
    ///
    /// ```
    /// use queens_core::Limits;
    /// use queens_stats::{Estimator, Method};
    ///
    /// let estimate = Estimator::new(6).with_method(Method::Knuth).run(&Limits::none())?;
    /// assert_eq!(estimate.solutions.value().round(), 4.0);
    /// # Ok::<(), queens_stats::EstimateError>(())
    /// ```
    ///
    /// # Errors
    /// If the board is too large for the method or for memory, or not even one probe finished.
    pub fn run(&self, limits: &Limits) -> Result<Estimate, EstimateError> {
        let ends_by_itself = self.method == Method::Stone && self.n <= LARGEST_WHOLE_TREE;
        if limits.is_none() && !ends_by_itself {
            return self.run(&self.usual_effort(Limits::none()));
        }
        let estimate = match self.method {
            Method::Smc => return self.by_populations(limits),
            Method::Sampling => self.by_sampling(&self.problem()?, limits),
            Method::Knuth => self.by_paths(&self.problem()?, Partial::knuth, limits),
            Method::Purdom => self.by_paths(&self.problem()?, Partial::purdom, limits),
            Method::Stone => stone(&self.problem()?, limits),
        };
        estimate.map_err(EstimateError::NoProbe)
    }

    /// The lexicographic tree, if there is room to probe it.
    fn problem(&self) -> Result<Problem, queens_backtrack::Error> {
        let problem = Problem::empty(self.n)?;
        let bytes = (u64::from(self.n) * BYTES_PER_ROW).saturating_mul(self.threads.get() as u64);
        memory::ensure(bytes)?;
        Ok(problem)
    }

    fn by_sampling(&self, problem: &Problem, limits: &Limits) -> Result<Estimate, Stop> {
        let root = Cursor::new(problem);
        self.average(limits, || {
            let (mut solutions, mut nodes) = (Guided::new(self.n), Population::new(&root, self.n));
            move |rng, budget| {
                Ok(Estimates {
                    solutions: solutions.probe(rng, budget)?,
                    nodes: nodes.probe(rng, budget)?,
                })
            }
        })
    }

    fn by_paths<'a>(
        &self,
        problem: &'a Problem,
        new_path: fn(&Cursor<'a>, u32) -> Partial<'a>,
        limits: &Limits,
    ) -> Result<Estimate, Stop> {
        let root = Cursor::new(problem);
        self.average(limits, || {
            let mut path = new_path(&root, self.n);
            move |rng, budget| path.probe(rng, budget)
        })
    }

    fn by_populations(&self, limits: &Limits) -> Result<Estimate, EstimateError> {
        if self.n > SMC_MAX_N {
            return Err(EstimateError::TooLarge(self.n));
        }
        let threads =
            smc::threads_that_fit(self.n, self.threads).map_err(queens_backtrack::Error::from)?;
        let estimate = smc::Plan::new(self.n, &mut limits.budget()).and_then(|plan| {
            self.with_threads(threads).average(limits, || {
                let mut population = smc::Population::new(&plan, self.backend);
                move |rng, budget| population.estimate(rng, budget)
            })
        });
        estimate.map_err(EstimateError::NoProbe)
    }

    /// The mean of as many probes as `limits` allow.
    fn average<P: FnMut(&mut Random, &mut Budget) -> Result<Estimates, Stop>>(
        &self,
        limits: &Limits,
        new_probe: impl Fn() -> P + Sync,
    ) -> Result<Estimate, Stop> {
        let wanted = limits.nodes().unwrap_or(u64::MAX);
        let (mut solutions, mut nodes, mut probes) = (Mean::EMPTY, Mean::EMPTY, 0);
        let mut rounds = Rounds::new(self.seed, 0, self.threads);
        let stop = loop {
            if probes == wanted {
                break Stop::Nodes;
            }
            let round = match rounds.next(wanted - probes, limits, &new_probe) {
                Ok(round) => round,
                Err(stop) => break stop,
            };
            for estimates in round {
                solutions.add(estimates.solutions);
                nodes.add(estimates.nodes);
                probes += 1;
            }
        };
        let estimate = (probes > 0).then(|| Estimate {
            solutions: solutions.quantity(probes, self.method),
            nodes: nodes.quantity(probes, self.method),
            probes,
        });
        estimate.ok_or(stop)
    }
}

fn stone(problem: &Problem, limits: &Limits) -> Result<Estimate, Stop> {
    let mut search = DepthFirst::new(problem, Strategy::Lexicographic)
        .with_observer(StoneEstimator::new())
        .with_limits(limits);
    let ending = search.count_rest();
    let (seen, probes) = (search.observer(), search.stats().placed);
    if probes == 0 {
        ending?;
    }
    Ok(Estimate {
        solutions: Quantity::without_interval(seen.log10_solutions(), ending.is_ok()),
        nodes: Quantity::without_interval(seen.log10_nodes(), ending.is_ok()),
        probes,
    })
}
