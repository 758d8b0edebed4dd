//! Running a count: threads take units in order, and the calling thread watches. With one thread,
//! or none to be had, the calling thread counts, and watches between units.

use std::num::NonZeroUsize;
use std::ops::ControlFlow;
use std::sync::mpsc::{self, RecvTimeoutError};
use std::sync::{Mutex, MutexGuard};
use std::thread;
use std::time::{Duration, Instant};

use queens_core::{Budget, Cancel, Limits, Stop, Topology, memory, threads};

use crate::scheme::Scheme;
use crate::worker::{SharedTables, Worker};
use crate::{Backend, CountError, Problem, Shard, Tally, join};

const WATCH_INTERVAL: Duration = Duration::from_millis(100);

/// The number of solutions of the planar `n` × `n` board, counted on every core.
///
/// ```
/// assert_eq!(queens_count::count(8), Ok(92));
/// ```
///
/// # Errors
/// If `n` is above [`MAX_N`](crate::MAX_N), or the machine lacks the memory.
pub fn count(n: u32) -> Result<u128, CountError> {
    Counter::new().count(Problem::new(n)?)
}

/// The resources that a count may use. None of them changes its result.
///
/// ```
/// use std::num::NonZeroUsize;
///
/// use queens_core::Topology;
/// use queens_count::{Counter, Problem};
///
/// let torus = Problem::new(13)?.with_topology(Topology::Toroidal);
/// assert_eq!(Counter::new().with_threads(NonZeroUsize::MIN).count(torus)?, 4_524);
/// # Ok::<(), queens_count::CountError>(())
/// ```
#[derive(Clone, Debug)]
#[must_use]
pub struct Counter {
    threads: NonZeroUsize,
    backend: Backend,
    limits: Limits,
}

impl Default for Counter {
    fn default() -> Self {
        Self {
            threads: threads::cores_now(),
            backend: Backend::fastest(),
            limits: Limits::none(),
        }
    }
}

impl Counter {
    /// Every core, the fastest back end and no limits.
    pub fn new() -> Self {
        Self::default()
    }

    /// Uses at most this many threads, and fewer if the memory would not hold their lists.
    pub fn with_threads(self, threads: NonZeroUsize) -> Self {
        Self { threads, ..self }
    }

    /// Uses this instruction set.
    pub fn with_backend(self, backend: Backend) -> Self {
        Self { backend, ..self }
    }

    /// Stops at these limits. A node is one unit of work.
    pub fn with_limits(self, limits: Limits) -> Self {
        Self { limits, ..self }
    }

    /// The number of solutions.
    ///
    /// # Errors
    /// As for [`Counter::finish`].
    pub fn count(&self, problem: Problem) -> Result<u128, CountError> {
        let mut tally = Tally::new(problem, Shard::WHOLE);
        self.finish(&mut tally)?;
        tally.total().ok_or(CountError::ImpossibleSum)
    }

    /// Does the units that `tally` still lacks.
    ///
    /// ```
    /// use queens_core::Limits;
    /// use queens_count::{Counter, Problem, Shard, Tally};
    ///
    /// let mut tally = Tally::new(Problem::new(10)?, Shard::WHOLE);
    /// let hurried = Counter::new().with_limits(Limits::none().with_nodes(5));
    /// assert!(hurried.finish(&mut tally).is_err() && tally.units_done() == 5);
    /// Counter::new().finish(&mut tally)?;
    /// assert_eq!(tally.total(), Some(724));
    /// # Ok::<(), queens_count::CountError>(())
    /// ```
    ///
    /// # Errors
    /// If a limit is reached, or the machine lacks the back end or the memory. The tally keeps all
    /// the work that was finished.
    pub fn finish(&self, tally: &mut Tally) -> Result<(), CountError> {
        self.finish_watched(tally, |_| ControlFlow::Continue(()))
    }

    /// [`Counter::finish`], showing the work so far to `watch` about ten times a second, on the
    /// calling thread. Other threads go on counting meanwhile. A count on one thread is shown
    /// between its units, which on the largest boards take seconds.
    ///
    /// # Errors
    /// As for [`Counter::finish`]. If `watch` breaks, the count stops as cancelled.
    pub fn finish_watched(
        &self,
        tally: &mut Tally,
        mut watch: impl FnMut(&Tally) -> ControlFlow<()>,
    ) -> Result<(), CountError> {
        if !self.backend.is_available() {
            return Err(CountError::Unsupported(self.backend));
        }
        let threads = self.threads_for(tally)?;
        let counting = Counting::new(self, tally);
        if threads > 1 {
            counting.count_on_threads(threads, &mut watch);
        }
        // If any thread could be started, this finds nothing left to do.
        counting.count_here(&mut watch);
        let failure = counting.ledger().failure.take();
        drop(counting);
        failure.filter(|_| !tally.is_finished()).map_or(Ok(()), Err)
    }

    fn threads_for(&self, tally: &Tally) -> Result<u64, CountError> {
        let wanted = (tally.units() - tally.units_done()).min(self.threads.get() as u64);
        if tally.problem.topology() == Topology::Toroidal || wanted == 0 {
            return Ok(wanted);
        }
        let fits = |threads| memory::ensure(join::peak_bytes(tally.problem.n(), threads));
        fits(1)?;
        Ok((2..=wanted)
            .rev()
            .find(|&threads| fits(threads).is_ok())
            .unwrap_or(1))
    }
}

type Watch<'w> = &'w mut dyn FnMut(&Tally) -> ControlFlow<()>;

/// Stops the threads if the watcher panics. Otherwise the panic would wait for the whole count.
struct AbandonOnPanic<'c, 'a>(&'c Counting<'a>);

impl Drop for AbandonOnPanic<'_, '_> {
    fn drop(&mut self) {
        if thread::panicking() {
            self.0.abandon(Stop::Cancelled.into());
        }
    }
}

/// What the threads of one count share.
struct Counting<'a> {
    counter: &'a Counter,
    scheme: Scheme,
    tables: SharedTables,
    /// Makes threads drop the units that they are working on.
    abandoned: Cancel,
    ledger: Mutex<Ledger<'a>>,
}

struct Ledger<'a> {
    tally: &'a mut Tally,
    pending: Box<dyn Iterator<Item = u32> + Send>,
    budget: Budget,
    failure: Option<CountError>,
}

impl<'a> Counting<'a> {
    fn new(counter: &'a Counter, tally: &'a mut Tally) -> Self {
        let (scheme, tables) = (Scheme::new(tally.problem), SharedTables::new(tally.problem));
        let ledger = Ledger {
            pending: Box::new(tally.pending()),
            tally,
            budget: counter.limits.budget(),
            failure: None,
        };
        Self {
            counter,
            scheme,
            tables,
            abandoned: Cancel::new(),
            ledger: Mutex::new(ledger),
        }
    }

    fn ledger(&self) -> MutexGuard<'_, Ledger<'a>> {
        threads::lock(&self.ledger)
    }

    fn count_on_threads(&self, threads: u64, watch: Watch<'_>) {
        let until_abandoned = &Limits::none().with_cancel(self.abandoned.clone());
        thread::scope(|scope| {
            // Nothing is sent: the channel closes when the last thread drops its end.
            let (alive, all_ended) = mpsc::channel::<()>();
            for _ in 0..threads {
                let alive = alive.clone();
                let work = move || {
                    let _alive = alive;
                    self.work(until_abandoned, &mut || {});
                };
                if !threads::spawn_in(scope, Box::new(work)) {
                    break;
                }
            }
            drop(alive);
            let _guard = AbandonOnPanic(self);
            while all_ended.recv_timeout(WATCH_INTERVAL) == Err(RecvTimeoutError::Timeout) {
                self.show(watch);
            }
        });
    }

    fn count_here(&self, watch: Watch<'_>) {
        // The node limit counts units, and not what happens inside one.
        let limits = self.counter.limits.clone().with_nodes(u64::MAX);
        let mut shown = Instant::now();
        self.work(&limits, &mut || {
            if shown.elapsed() >= WATCH_INTERVAL {
                self.show(watch);
                shown = Instant::now();
            }
        });
    }

    fn show(&self, watch: Watch<'_>) {
        let so_far = self.ledger().tally.clone();
        let wish = match watch(&so_far) {
            ControlFlow::Continue(()) => self.counter.limits.poll(),
            ControlFlow::Break(()) => Err(Stop::Cancelled),
        };
        if let Err(stop) = wish {
            self.abandon(stop.into());
        }
    }

    /// Counts units until there are none. Reaching one of `limits` drops the unit in hand.
    fn work(&self, limits: &Limits, after_unit: &mut dyn FnMut()) {
        let mut worker = None;
        while let Some(unit) = self.claim() {
            let worth = worker
                .get_or_insert_with(|| Worker::new(&self.tables, self.counter.backend))
                .worth(self.scheme.unit(unit), limits)
                .map_err(CountError::from);
            if let Err(failure) = worth.and_then(|worth| self.ledger().tally.record(unit, worth)) {
                self.abandon(failure);
            }
            after_unit();
        }
    }

    fn claim(&self) -> Option<u32> {
        let mut ledger = self.ledger();
        if ledger.failure.is_none() {
            // A unit is long enough to read the clock for.
            ledger.failure = ledger.budget.spend(1, u64::MAX).err().map(CountError::from);
        }
        if ledger.failure.is_none() {
            ledger.pending.next()
        } else {
            None
        }
    }

    fn abandon(&self, failure: CountError) {
        self.ledger().failure.get_or_insert(failure);
        self.abandoned.cancel();
    }
}
