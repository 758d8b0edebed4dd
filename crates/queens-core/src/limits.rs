//! When a search must give up: after so many nodes, at a deadline, or on request.

use std::sync::Arc;
use std::sync::atomic::{AtomicBool, Ordering};
use std::time::{Duration, Instant};

/// Elementary steps between two readings of the clock.
const POLL_INTERVAL: u64 = 4096;

/// The limit that ended a search.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash, thiserror::Error)]
#[non_exhaustive]
pub enum Stop {
    /// The nodes or steps ran out.
    #[error("the node limit was reached")]
    Nodes,
    /// The deadline passed.
    #[error("the time limit was reached")]
    Time,
    /// The search would have outgrown its memory limit.
    #[error("the memory limit was reached")]
    Memory,
    /// [`Cancel::cancel`] was called.
    #[error("the search was cancelled")]
    Cancelled,
    /// A method that cannot prove "no solution" ran out of things to try.
    #[error("the method ran out of moves")]
    Stuck,
}

/// A switch that stops searches from another thread. Clones share one switch.
#[derive(Clone, Debug, Default)]
pub struct Cancel(Arc<AtomicBool>);

impl Cancel {
    /// A switch that is off.
    pub fn new() -> Self {
        Self::default()
    }

    /// Asks every search that holds this switch to stop.
    pub fn cancel(&self) {
        self.0.store(true, Ordering::Relaxed);
    }

    /// Whether [`Cancel::cancel`] has been called.
    pub fn is_cancelled(&self) -> bool {
        self.0.load(Ordering::Relaxed)
    }
}

/// The limits on a search. The default has none.
///
/// ```
/// use std::time::Duration;
///
/// use queens_core::{Cancel, Limits, Stop};
///
/// let cancel = Cancel::new();
/// let limits = Limits::none()
///     .with_timeout(Duration::from_secs(3600))
///     .with_cancel(cancel.clone());
/// cancel.cancel();
/// assert_eq!(limits.poll(), Err(Stop::Cancelled));
/// ```
#[derive(Clone, Debug, Default)]
#[must_use]
pub struct Limits {
    nodes: Option<u64>,
    deadline: Option<Instant>,
    cancel: Option<Cancel>,
}

impl Limits {
    /// No limit.
    pub fn none() -> Self {
        Self::default()
    }

    /// Allows each search this many nodes, or steps of a local search.
    pub fn with_nodes(mut self, nodes: u64) -> Self {
        self.nodes = Some(nodes);
        self
    }

    /// Sets a deadline this far from now, shared by every search that is given these limits.
    pub fn with_timeout(mut self, timeout: Duration) -> Self {
        self.deadline = Instant::now().checked_add(timeout);
        self
    }

    /// Stops when `cancel` is switched.
    pub fn with_cancel(mut self, cancel: Cancel) -> Self {
        self.cancel = Some(cancel);
        self
    }

    /// The node limit, if there is one.
    pub fn nodes(&self) -> Option<u64> {
        self.nodes
    }

    /// The deadline, if there is one.
    pub fn deadline(&self) -> Option<Instant> {
        self.deadline
    }

    /// Whether nothing can ever stop a search.
    pub fn is_none(&self) -> bool {
        self.nodes.is_none() && self.deadline.is_none() && self.cancel.is_none()
    }

    /// Reads the switch and the clock now.
    ///
    /// # Errors
    /// The limit that has been reached.
    pub fn poll(&self) -> Result<(), Stop> {
        if self.cancel.as_ref().is_some_and(Cancel::is_cancelled) {
            Err(Stop::Cancelled)
        } else if self
            .deadline
            .is_some_and(|deadline| Instant::now() >= deadline)
        {
            Err(Stop::Time)
        } else {
            Ok(())
        }
    }

    /// A fresh account against these limits, for one search.
    #[doc(hidden)]
    pub fn budget(&self) -> Budget {
        Budget {
            limits: self.clone(),
            nodes_left: self.nodes.unwrap_or(u64::MAX),
            steps_to_poll: 0,
        }
    }
}

/// One search's account against its [`Limits`]. It reads the clock rarely.
#[doc(hidden)]
#[derive(Clone, Debug)]
pub struct Budget {
    limits: Limits,
    nodes_left: u64,
    steps_to_poll: u64,
}

impl Budget {
    /// Asks to visit one cheap node.
    ///
    /// # Errors
    /// The limit that forbids it.
    #[inline]
    pub fn tick(&mut self) -> Result<(), Stop> {
        self.spend(1, 1)
    }

    /// Asks to visit `nodes` nodes that take about `steps` elementary steps in all, so that a
    /// search with costly nodes still meets its deadline. A refused request costs nothing.
    ///
    /// # Errors
    /// The limit that forbids it.
    #[inline]
    pub fn spend(&mut self, nodes: u64, steps: u64) -> Result<(), Stop> {
        let nodes_left = self.nodes_left.checked_sub(nodes).ok_or(Stop::Nodes)?;
        self.steps_to_poll = match self.steps_to_poll.checked_sub(steps) {
            Some(left) => left,
            None => self.limits.poll().map(|()| POLL_INTERVAL)?,
        };
        self.nodes_left = nodes_left;
        Ok(())
    }
}
