//! The one place that starts threads.
//!
//! A thread only ever adds speed. If the system refuses one, the calling thread does its work, so
//! no job fails for want of a thread.

use std::num::NonZeroUsize;
use std::sync::{LazyLock, Mutex, MutexGuard, PoisonError};
use std::thread::{self, Builder, JoinHandle, Scope};

/// As many threads as the process could run at once when this was first asked. Finding out reads
/// the system's files, which takes far longer than a small job does.
pub fn all_cores() -> NonZeroUsize {
    static CORES: LazyLock<NonZeroUsize> = LazyLock::new(cores_now);
    *CORES
}

/// As many threads as the calling one can run at once now.
pub fn cores_now() -> NonZeroUsize {
    thread::available_parallelism().unwrap_or(NonZeroUsize::MIN)
}

/// Starts `work` on a thread of its own, if there is one to be had.
pub fn spawn(work: Box<dyn FnOnce() + Send>) -> Option<JoinHandle<()>> {
    Builder::new().spawn(work).ok()
}

/// Starts `work` on a thread of `scope`. If this returns false, `work` was dropped.
#[must_use]
pub fn spawn_in<'s>(scope: &'s Scope<'s, '_>, work: Box<dyn FnOnce() + Send + 's>) -> bool {
    Builder::new().spawn_scoped(scope, work).is_ok()
}

/// Calls `work` on the calling thread, and at the same time on up to `threads - 1` others. Each
/// call should take tasks from a [`Queue`] until there are none, so that one is enough.
pub fn share(threads: usize, work: &(dyn Fn() + Sync)) {
    if threads <= 1 {
        return work();
    }
    thread::scope(|scope| {
        let _ = (1..threads).all(|_| spawn_in(scope, Box::new(work)));
        work();
    });
}

/// Calls `work` for each task, on up to `threads` threads.
pub fn for_each<I>(threads: usize, tasks: I, work: impl Fn(I::Item) + Sync)
where
    I: ExactSizeIterator + Send,
{
    let threads = threads.min(tasks.len());
    let queue = Queue::new(tasks);
    share(threads, &|| queue.tasks().for_each(&work));
}

/// Tasks that several threads take in order, each task once.
#[derive(Debug)]
pub struct Queue<I>(Mutex<I>);

impl<I: Iterator> Queue<I> {
    /// A queue of `tasks`.
    pub fn new(tasks: I) -> Self {
        Self(Mutex::new(tasks))
    }

    /// One thread's share, taken as it is asked for.
    pub fn tasks(&self) -> impl Iterator<Item = I::Item> {
        std::iter::from_fn(|| lock(&self.0).next())
    }
}

/// Locks `mutex` even if a thread has panicked with it, since that panic is passed on anyway.
pub fn lock<T>(mutex: &Mutex<T>) -> MutexGuard<'_, T> {
    mutex.lock().unwrap_or_else(PoisonError::into_inner)
}
