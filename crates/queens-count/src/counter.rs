//! Running a count: threads take units in order, and the calling thread watches.

use std::num::NonZeroUsize;
use std::ops::ControlFlow;
use std::sync::mpsc::{self, RecvTimeoutError};
use std::sync::{Mutex, MutexGuard, PoisonError};
use std::thread;
use std::time::Duration;

use queens_core::{Budget, Cancel, Limits, Stop, Topology, memory};

use crate::scheme::Scheme;
use crate::worker::{Tables, Worker};
use crate::{Backend, CountError, Problem, Shard, Tally, join};

const WATCH_INTERVAL: Duration = Duration::from_millis(100);

/// The number of solutions of the planar `n` × `n` board, counted on every core.
///
/// # Errors
/// If `n` is above [`MAX_N`](crate::MAX_N), or the machine lacks the memory.
pub fn count(n: u32) -> Result<u128, CountError> {
    Counter::new().count(Problem::new(n)?)
}

/// The resources that a count may use. None of them changes its result.
#[derive(Clone, Debug)]
#[must_use]
pub struct Counter {
    threads: NonZeroUsize,
    backend: Backend,
    limits: Limits,
}

impl Default for Counter {
    fn default() -> Self {
        let threads = thread::available_parallelism().unwrap_or(NonZeroUsize::MIN);
        Self {
            threads,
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
    /// # Errors
    /// If a limit is reached, or the machine lacks the back end or the memory. The tally keeps all
    /// the work that was finished.
    pub fn finish(&self, tally: &mut Tally) -> Result<(), CountError> {
        self.finish_watched(tally, |_| ControlFlow::Continue(()))
    }

    /// [`Counter::finish`], showing the work so far to `watch` about ten times a second, on the
    /// calling thread. The count goes on meanwhile.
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
        let run = Run::new(self, tally);
        thread::scope(|scope| {
            // Nothing is sent: the channel closes when the last thread drops its end.
            let (alive, all_ended) = mpsc::channel::<()>();
            for _ in 0..threads {
                let (run, alive) = (&run, alive.clone());
                let work = move || {
                    let _alive = alive;
                    run.work();
                };
                if thread::Builder::new().spawn_scoped(scope, work).is_err() {
                    break;
                }
            }
            drop(alive);
            while all_ended.recv_timeout(WATCH_INTERVAL) == Err(RecvTimeoutError::Timeout) {
                let so_far = run.state().tally.clone();
                let wish = if watch(&so_far).is_break() {
                    Err(Stop::Cancelled)
                } else {
                    self.limits.poll()
                };
                if let Err(stop) = wish {
                    run.abandon(stop.into());
                }
            }
        });
        let failure = run.state().failure.take();
        drop(run);
        if tally.is_finished() {
            Ok(())
        } else {
            Err(failure.unwrap_or(CountError::NoThread))
        }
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

/// What the threads of one count share.
struct Run<'a> {
    counter: &'a Counter,
    scheme: Scheme,
    tables: Tables,
    /// Makes threads drop the units that they are working on.
    abandoned: Cancel,
    state: Mutex<State<'a>>,
}

struct State<'a> {
    tally: &'a mut Tally,
    pending: Box<dyn Iterator<Item = u32> + Send>,
    budget: Budget,
    failure: Option<CountError>,
}

impl<'a> Run<'a> {
    fn new(counter: &'a Counter, tally: &'a mut Tally) -> Self {
        let (scheme, tables) = (Scheme::new(tally.problem), Tables::new(tally.problem));
        let state = State {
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
            state: Mutex::new(state),
        }
    }

    fn state(&self) -> MutexGuard<'_, State<'a>> {
        self.state.lock().unwrap_or_else(PoisonError::into_inner)
    }

    fn work(&self) {
        let mut worker = Worker::new(&self.tables, self.counter.backend);
        let until_abandoned = Limits::none().with_cancel(self.abandoned.clone());
        while let Some(unit) = self.claim() {
            let worth = worker
                .worth(self.scheme.unit(unit), &until_abandoned)
                .map_err(CountError::from);
            if let Err(failure) = worth.and_then(|worth| self.state().tally.record(unit, worth)) {
                self.abandon(failure);
            }
        }
    }

    fn claim(&self) -> Option<u32> {
        let mut state = self.state();
        if state.failure.is_none() {
            // A unit is long enough to read the clock for.
            state.failure = state.budget.spend(1, u64::MAX).err().map(CountError::from);
        }
        if state.failure.is_none() {
            state.pending.next()
        } else {
            None
        }
    }

    fn abandon(&self, failure: CountError) {
        self.state().failure.get_or_insert(failure);
        self.abandoned.cancel();
    }
}
