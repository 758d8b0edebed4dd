//! The on-the-fly estimator of Stone and Stone (1987), section 4.
//!
//! It supposes that a node's unvisited children are like its visited ones: size = 1 + choices ×
//! the mean size of the children so far. Only the nodes on the current path have unvisited
//! children, so watching takes two counters, and the arithmetic waits until an estimate is wanted.

use queens_backtrack::Observer;

use crate::logarithm::{self, ZERO};

/// A node on the current path.
#[derive(Clone, Copy, Debug)]
struct Visit {
    choices: u32,
    children_visited: u32,
    /// The totals before the search came to this node.
    nodes: u64,
    solutions: u64,
}

/// An observer that estimates a whole tree from the part that a depth-first search has seen.
///
/// The estimates are exact after a full search. Before that they are biased by the corner of the
/// tree in which the search began, and come with no interval.
#[derive(Clone, Debug, Default)]
pub struct StoneEstimator {
    path: Vec<Visit>,
    nodes: u64,
    solutions: u64,
}

impl StoneEstimator {
    /// An estimator that has seen nothing.
    pub fn new() -> Self {
        Self::default()
    }

    /// The base-10 logarithm of the estimated size of the tree being searched, with its root.
    pub fn log10_nodes(&self) -> f64 {
        self.fold_path(0.0, |visit| visit.nodes, self.nodes)
    }

    /// The base-10 logarithm of the estimated number of solutions: −∞ until one is found.
    pub fn log10_solutions(&self) -> f64 {
        self.fold_path(ZERO, |visit| visit.solutions, self.solutions)
    }

    /// Works up the path. Each node counts for `exp(own)`, and `before` reads the running total
    /// that came before it.
    fn fold_path(&self, own: f64, before: impl Fn(&Visit) -> u64, total: u64) -> f64 {
        let Some((last, ancestors)) = self.path.split_last() else {
            return ZERO;
        };
        let unvisited = own + libm::log(f64::from(last.choices));
        let mut size = logarithm::add(libm::log((total - before(last)) as f64), unvisited);
        let mut child = last;
        for visit in ancestors.iter().rev() {
            let finished = (before(child) - before(visit)) as f64 - libm::exp(own);
            let scale = f64::from(visit.choices) / f64::from(visit.children_visited);
            size = logarithm::add(
                own,
                logarithm::add(libm::log(finished), size) + libm::log(scale),
            );
            child = visit;
        }
        logarithm::to_log10(size)
    }

    #[inline]
    fn visit(&mut self, depth: u32, choices: u32) {
        self.path.truncate(depth as usize);
        if let Some(parent) = self.path.last_mut() {
            parent.children_visited = parent.children_visited.saturating_add(1);
        }
        self.path.push(Visit {
            choices,
            children_visited: 0,
            nodes: self.nodes,
            solutions: self.solutions,
        });
        self.nodes += 1;
    }
}

impl Observer for StoneEstimator {
    #[inline]
    fn expand(&mut self, depth: u32, choices: u32) {
        self.visit(depth, choices);
    }

    #[inline]
    fn solution(&mut self, depth: u32) {
        self.visit(depth, 0);
        self.solutions += 1;
    }
}
