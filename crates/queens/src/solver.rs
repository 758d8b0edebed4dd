//! The builder: its settings, and the check that a job can honour them. Each job has a file.

mod construct;
mod count;
mod estimate;
mod first;
mod list;
mod profile;
mod sample;
mod solve;
mod tree;
mod watch;

use std::num::NonZeroUsize;
use std::path::PathBuf;
use std::sync::Arc;

use queens_backtrack::Problem;
use queens_core::threads;

use crate::progress::OnProgress;
use crate::{
    Backend, Construction, Error, Job, Limits, Method, PartialBoard, Progress, Scheme, Setting,
    Shard, Start, Topology,
};

/// Settings for any job: [`solve`](Self::solve), [`count`](Self::count), [`list`](Self::list),
/// [`first`](Self::first), [`construct`](Self::construct), [`estimate`](Self::estimate),
/// [`sample`](Self::sample), [`profile`](Self::profile) and [`watch`](Self::watch).
///
/// They are the options of the `queens` command, with the same defaults, and give the same results.
/// A job refuses a [`Setting`] that it would have to ignore.
///
/// ```
/// use queens::{Limits, Method, Outcome, Solver, Stop};
///
/// let solver = Solver::new()
///     .with_method(Method::Lex)
///     .with_limits(Limits::none().with_nodes(1000));
/// assert!(solver.solve(8)?.outcome.found().is_some());
/// assert_eq!(solver.solve(30)?.outcome, Outcome::Stopped(Stop::Nodes));
/// # Ok::<(), queens::Error>(())
/// ```
#[derive(Clone, Debug)]
#[must_use]
pub struct Solver {
    method: Method,
    seed: u64,
    /// `None` is every core.
    threads: Option<NonZeroUsize>,
    backend: Backend,
    limits: Limits,
    on_progress: Option<OnProgress>,
    topology: Topology,
    unique: bool,
    max_solutions: Option<u64>,
    checkpoint: Option<PathBuf>,
    shard: Option<Shard>,
    race: Vec<Method>,
    parameters: Parameters,
}

/// The settings that belong to one method each.
#[derive(Clone, Debug, Default)]
struct Parameters {
    start: Option<Start>,
    max_memory: Option<u64>,
    multiplier: Option<u64>,
    offset: Option<u64>,
    factors: Option<Vec<u64>>,
    tiles: Option<[Construction; 2]>,
    scheme: Option<Scheme>,
}

impl Default for Solver {
    fn default() -> Self {
        Self::new()
    }
}

impl Solver {
    /// Each job's default method on the plane, with seed 1, every core and no limits.
    pub fn new() -> Self {
        Self {
            method: Method::Auto,
            seed: 1,
            threads: None,
            backend: Backend::fastest(),
            limits: Limits::none(),
            on_progress: None,
            topology: Topology::Planar,
            unique: false,
            max_solutions: None,
            checkpoint: None,
            shard: None,
            race: Vec::new(),
            parameters: Parameters::default(),
        }
    }

    /// Uses this method, which must be one of the [job's](Job::methods).
    pub fn with_method(mut self, method: Method) -> Self {
        self.method = method;
        self
    }

    /// Sets the seed, which alone decides every random choice.
    pub fn with_seed(mut self, seed: u64) -> Self {
        self.seed = seed;
        self
    }

    /// Uses this many threads, or every core for 0. The result is the same for any number. The
    /// cores are counted once in a process.
    pub fn with_threads(mut self, threads: usize) -> Self {
        self.threads = NonZeroUsize::new(threads);
        self
    }

    /// Has the counter, the complete and weighted searches, the listing and sequential Monte Carlo
    /// use this instruction set, and not the fastest. The result is the same for each.
    pub fn with_backend(mut self, backend: Backend) -> Self {
        self.backend = backend;
        self
    }

    /// Stops at these limits, with [`Outcome::Stopped`](crate::Outcome::Stopped).
    ///
    /// A node is a queen placed, a step of a local search, a probe of an estimate, a population of
    /// a sample, or a unit of an empty board's count. Each search that `auto` tries has the whole
    /// node limit. A timeout runs from when the limits were made, across all jobs. An
    /// [estimate](Self::estimate) uses all that its limits allow.
    pub fn with_limits(mut self, limits: Limits) -> Self {
        self.limits = limits;
        self
    }

    /// Calls `on_progress` at the start and end of a job whose length is known, and up to ten times
    /// a second between, on the thread that began it. That job is a sample of so many boards, or a
    /// count, unless it visits each completion of a partial board. [`first`](Self::first) calls it
    /// for each queen that it tries.
    ///
    /// ```
    /// let (sender, seen) = std::sync::mpsc::channel();
    /// let solver = queens::Solver::new().with_progress(move |progress| _ = sender.send(progress));
    /// solver.count(10)?;
    /// assert!(seen.try_iter().last().is_some_and(|last| last.done == last.total));
    /// # Ok::<(), queens::Error>(())
    /// ```
    pub fn with_progress(mut self, on_progress: impl Fn(Progress) + Send + Sync + 'static) -> Self {
        self.on_progress = Some(OnProgress(Arc::new(on_progress)));
        self
    }

    /// Works on the plane or on the torus.
    pub fn with_topology(mut self, topology: Topology) -> Self {
        self.topology = topology;
        self
    }

    /// For a count or a list: takes a solution's turns and reflections as one.
    pub fn with_unique(mut self, unique: bool) -> Self {
        self.unique = unique;
        self
    }

    /// For a list, a sample or a profile: ends at this many solutions. A profile goes at least to
    /// the first.
    pub fn with_max_solutions(mut self, solutions: u64) -> Self {
        self.max_solutions = Some(solutions);
        self
    }

    /// For the count of an empty board: saves the work to this file every second, and resumes from
    /// it. The process may be killed at any moment.
    pub fn with_checkpoint(mut self, path: impl Into<PathBuf>) -> Self {
        self.checkpoint = Some(path.into());
        self
    }

    /// For [`tally`](Self::tally): counts only this part.
    pub fn with_shard(mut self, shard: Shard) -> Self {
        self.shard = Some(shard);
        self
    }

    /// For [`watch`](Self::watch) and [`record`](Self::record): runs each of these methods once, in
    /// place of the one that is set. A parameter such as a start goes to the method that takes it.
    pub fn with_race(mut self, methods: impl IntoIterator<Item = Method>) -> Self {
        self.race = methods.into_iter().collect();
        self
    }

    /// For [`Method::MinConflicts`]: the board to start from. The default is a permutation.
    pub fn with_start(mut self, start: Start) -> Self {
        self.parameters.start = Some(start);
        self
    }

    /// For [`Method::Bfs`]: stops before the queue takes this many bytes. The default is 1 GiB.
    pub fn with_max_memory(mut self, bytes: u64) -> Self {
        self.parameters.max_memory = Some(bytes);
        self
    }

    /// For [`Method::Regular`]: A in Ai + B. The default is 3.
    pub fn with_multiplier(mut self, multiplier: u64) -> Self {
        self.parameters.multiplier = Some(multiplier);
        self
    }

    /// For [`Method::Regular`]: B in Ai + B. The default is 0.
    pub fn with_offset(mut self, offset: u64) -> Self {
        self.parameters.offset = Some(offset);
        self
    }

    /// For [`Method::Decomposition`]: the factors of n, or of n + 1 if n is even, outermost first.
    /// It replaces any tiles.
    pub fn with_factors(mut self, factors: impl Into<Vec<u64>>) -> Self {
        (self.parameters.factors, self.parameters.tiles) = (Some(factors.into()), None);
        self
    }

    /// For [`Method::Decomposition`]: any two toroidal solutions, as from
    /// [`Construction::from_toroidal`]. `outer` chooses the tiles, and `inner` fills each. It
    /// replaces any factors.
    pub fn with_tiles(mut self, outer: Construction, inner: Construction) -> Self {
        (self.parameters.factors, self.parameters.tiles) = (None, Some([outer, inner]));
        self
    }

    /// For [`Method::AbramsonYung`]: the general scheme to use.
    pub fn with_scheme(mut self, scheme: Scheme) -> Self {
        self.parameters.scheme = Some(scheme);
        self
    }
}

impl Solver {
    /// The method that is set, or for `auto` the job's default.
    fn method_for(&self, job: Job) -> Method {
        match self.method {
            Method::Auto => job.default_method(),
            chosen => chosen,
        }
    }

    /// Refuses whatever `method` would have to ignore. `more` is what came as arguments.
    fn check(&self, job: Job, method: Method, more: &[Option<Setting>]) -> Result<(), Error> {
        if !job.has(method) {
            return Err(Error::WrongJob { job, method });
        }
        if !self.backend.is_available() {
            return Err(Error::Unavailable(self.backend));
        }
        for setting in self.settings().chain(more.iter().flatten().copied()) {
            if !setting.suits_job(job) {
                return Err(Error::NotForJob { job, setting });
            } else if !setting.suits_method(method) {
                return Err(Error::NotForMethod {
                    job,
                    method,
                    setting,
                });
            }
        }
        Ok(())
    }

    fn settings(&self) -> impl Iterator<Item = Setting> {
        let parameters = &self.parameters;
        let all = [
            (Setting::Start, parameters.start.is_some()),
            (Setting::MaxMemory, parameters.max_memory.is_some()),
            (Setting::Multiplier, parameters.multiplier.is_some()),
            (Setting::Offset, parameters.offset.is_some()),
            (Setting::Factors, parameters.factors.is_some()),
            (Setting::Tiles, parameters.tiles.is_some()),
            (Setting::Scheme, parameters.scheme.is_some()),
            (Setting::Torus, self.topology == Topology::Toroidal),
            (Setting::Unique, self.unique),
            (Setting::MaxSolutions, self.max_solutions.is_some()),
            (Setting::Checkpoint, self.checkpoint.is_some()),
            (Setting::Shard, self.shard.is_some()),
            (Setting::Race, !self.race.is_empty()),
        ];
        all.into_iter()
            .filter_map(|(setting, is_set)| is_set.then_some(setting))
    }

    fn threads(&self) -> NonZeroUsize {
        self.threads.unwrap_or_else(threads::all_cores)
    }

    /// The tree searches' view of `given`, or `None` if its queens already break a rule.
    fn problem(&self, given: &PartialBoard) -> Result<Option<Problem>, Error> {
        match Problem::new(given, self.topology) {
            Err(queens_backtrack::Error::Violation(_)) => Ok(None),
            made => Ok(Some(made?.with_backend(self.backend)?)),
        }
    }
}
