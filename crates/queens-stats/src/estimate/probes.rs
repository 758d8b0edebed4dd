//! Unbiased probes of the lexicographic tree.
//!
//! All rest on Knuth's (1975) idea: when a probe follows only some of the nodes in reach, each one
//! that it follows stands for the others too, and its weight grows by that ratio. Weights are
//! natural logarithms.

use queens_backtrack::Cursor;
use queens_core::{Budget, Stop};
use rand::RngExt;

use crate::logarithm::{self, Estimates, ZERO};
use crate::random::Random;

/// Purdom's probe follows two children at this many levels, at most.
const FORKS: u32 = 6;
/// The most nodes that a [`Population`] follows.
const POPULATION: usize = 8;

/// A child that a probe has chosen to visit.
struct Branch {
    parent_depth: usize,
    rank: u32,
    weight: f64,
}

/// Partial backtracking, which is Knuth's probe when it never forks.
pub(super) struct Partial<'a> {
    node: Cursor<'a>,
    row_cost: u64,
    fork_depths: Vec<usize>,
    waiting: Vec<Branch>,
}

impl<'a> Partial<'a> {
    pub(super) fn knuth(root: &Cursor<'a>, n: u32) -> Self {
        Self {
            node: root.clone(),
            row_cost: u64::from(n.div_ceil(64)),
            fork_depths: Vec::new(),
            waiting: Vec::new(),
        }
    }

    /// Forks in the lower half, where single paths die.
    pub(super) fn purdom(root: &Cursor<'a>, n: u32) -> Self {
        let spacing = n.div_ceil(2 * FORKS).max(1) as usize;
        Self {
            fork_depths: (n as usize / 2..n as usize).step_by(spacing).collect(),
            ..Self::knuth(root, n)
        }
    }

    fn choose_children(&mut self, weight: f64, rng: &mut Random) {
        let (parent_depth, choices) = (self.node.path().len(), self.node.choices());
        let followed = choices.min(1 + u32::from(self.fork_depths.contains(&parent_depth)));
        if followed == 0 {
            return;
        }
        let weight = weight + libm::log(f64::from(choices) / f64::from(followed));
        let branch = |rank| Branch {
            parent_depth,
            rank,
            weight,
        };
        let first = rng.random_range(0..choices);
        self.waiting.push(branch(first));
        if followed == 2 {
            let other = rng.random_range(0..choices - 1);
            self.waiting.push(branch(other + u32::from(other >= first)));
        }
    }

    fn climb_to(&mut self, depth: usize) {
        while self.node.path().len() > depth {
            self.node.ascend();
        }
    }

    pub(super) fn probe(
        &mut self,
        rng: &mut Random,
        budget: &mut Budget,
    ) -> Result<Estimates, Stop> {
        let (mut solutions, mut nodes, mut weight) = (ZERO, ZERO, 0.0);
        self.climb_to(0);
        loop {
            budget.spend(0, self.row_cost)?;
            nodes = logarithm::add(nodes, weight);
            if self.node.is_solution() {
                solutions = logarithm::add(solutions, weight);
            }
            self.choose_children(weight, rng);
            let Some(branch) = self.waiting.pop() else {
                return Ok(Estimates { solutions, nodes });
            };
            self.climb_to(branch.parent_depth);
            self.node.descend(branch.rank);
            weight = branch.weight;
        }
    }
}

/// Stochastic enumeration: a few nodes go down together, and the next level's are drawn evenly from
/// all their children. Nodes with many choices multiply, and take the place of dead ends.
pub(super) struct Population<'a> {
    root: Cursor<'a>,
    row_cost: u64,
    parents: Vec<Cursor<'a>>,
    children: Vec<Cursor<'a>>,
}

impl<'a> Population<'a> {
    pub(super) fn new(root: &Cursor<'a>, n: u32) -> Self {
        Self {
            root: root.clone(),
            row_cost: u64::from(n.div_ceil(64)),
            parents: vec![root.clone(); POPULATION],
            children: vec![root.clone(); POPULATION],
        }
    }

    /// The logarithm of one estimate of the tree's size.
    pub(super) fn probe(&mut self, rng: &mut Random, budget: &mut Budget) -> Result<f64, Stop> {
        self.parents[0].clone_from(&self.root);
        let (mut living, mut breadth, mut nodes) = (1, 0.0, 0.0);
        loop {
            budget.spend(0, self.row_cost * POPULATION as u64)?;
            let mut choices = [0; POPULATION];
            for (choices, parent) in choices.iter_mut().zip(&self.parents[..living]) {
                *choices = u64::from(parent.choices());
            }
            let total: u64 = choices.iter().sum();
            if total == 0 {
                return Ok(nodes);
            }
            breadth += libm::log(total as f64 / living as f64);
            nodes = logarithm::add(nodes, breadth);

            // One draw from each of `living` equal stretches gives every child the same chance.
            living = total.min(POPULATION as u64) as usize;
            let (mut parent, mut passed) = (0, 0);
            for (stretch, child) in (0..).zip(&mut self.children[..living]) {
                let drawn = (stretch * total + rng.random_range(0..total)) / living as u64;
                while drawn >= passed + choices[parent] {
                    passed += choices[parent];
                    parent += 1;
                }
                child.clone_from(&self.parents[parent]);
                child.descend((drawn - passed) as u32);
            }
            std::mem::swap(&mut self.parents, &mut self.children);
        }
    }
}
