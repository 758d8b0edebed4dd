//! One population's way down the board.
//!
//! Most of the lexicographic tree's nodes are within a few rows of the bottom, where they look
//! much like solutions. So one population serves for both as far as the *fork*, and a copy of it
//! goes on from there to count nodes.

use std::ops::Range;

use queens_core::cpu::Cpu;
use queens_core::{Backend, Budget, Stop, with_cpu};
use rand::RngExt;

use super::finish;
use super::generation::Generation;
use super::history::History;
use super::particle::Particle;
use super::plan::Plan;
use super::simd::VectorOps;
use super::strip::Filler;
use crate::logarithm::{self, Estimates, ZERO};
use crate::random::Random;

/// What the particles are steered towards.
#[derive(Clone, Copy, PartialEq, Eq)]
enum Goal {
    Solutions,
    Nodes,
    /// Solutions, but without ruling out a node of the tree.
    Both,
}

/// One thread's working space. A result depends on its generator alone.
pub(crate) struct Population<'a> {
    plan: &'a Plan,
    backend: Backend,
    empty_board: Particle,
    living: Generation,
    at_fork: Generation,
    filler: Filler,
    history: History,
    ln_nodes: f64,
}

impl<'a> Population<'a> {
    pub(crate) fn new(plan: &'a Plan, backend: Backend) -> Self {
        Self {
            plan,
            backend,
            empty_board: Particle::empty_board(plan.n),
            living: Generation::default(),
            at_fork: Generation::default(),
            filler: Filler::new(plan.n),
            history: History::default(),
            ln_nodes: ZERO,
        }
    }

    pub(crate) fn estimate(
        &mut self,
        rng: &mut Random,
        budget: &mut Budget,
    ) -> Result<Estimates, Stop> {
        let plan = self.plan;
        self.start();
        self.descend(0..plan.fork, Goal::Both, rng, budget)?;
        self.at_fork.copy_from(&self.living.particles);
        let weights = self.living.particles.iter().map(|it| it.ln_weight);
        self.ln_nodes = weights.fold(ZERO, logarithm::add);
        self.descend(plan.fork..plan.stages.len(), Goal::Nodes, rng, budget)?;
        std::mem::swap(&mut self.living, &mut self.at_fork);
        self.descend(plan.fork..plan.search, Goal::Solutions, rng, budget)?;
        Ok(Estimates {
            solutions: self.living.weigh(),
            nodes: self.ln_nodes,
        })
    }

    /// The logarithm of an estimate of the solutions alone, after which one can be drawn.
    pub(crate) fn solve(&mut self, rng: &mut Random, budget: &mut Budget) -> Result<f64, Stop> {
        self.start();
        self.descend(0..self.plan.search, Goal::Solutions, rng, budget)?;
        Ok(self.living.weigh())
    }

    /// The columns of one of the solutions that were just found, with a chance in proportion to its
    /// weight. There is none if the estimate was zero.
    pub(crate) fn draw(&mut self, rng: &mut Random) -> Option<Vec<u32>> {
        let particle = self
            .living
            .resample(1, rng)
            .then(|| &self.living.particles[0])?;
        let mut columns = self.history.columns(particle.entry);
        let top = columns.len();
        let rank = rng.random_range(0..finish::count(particle, top));
        columns.extend(finish::completion(particle, top, rank));
        Some(columns)
    }

    fn start(&mut self) {
        self.living
            .copy_from(std::slice::from_ref(&self.empty_board));
        self.history.clear();
    }

    fn descend(
        &mut self,
        stages: Range<usize>,
        goal: Goal,
        rng: &mut Random,
        budget: &mut Budget,
    ) -> Result<(), Stop> {
        for stage in stages {
            let particles = match (self.plan.stages[stage].particles, goal) {
                // The tree's size is the lesser result, and gets the lesser share of the time.
                (particles, Goal::Nodes) => particles.div_ceil(2),
                (particles, _) => particles,
            };
            if !self.living.resample(particles, rng) {
                break;
            }
            with_cpu!(self.backend, [Avx512, Avx2], |cpu| cpu.run(
                #[inline(always)]
                || self.advance(cpu, stage, goal, rng, budget)
            ))?;
        }
        Ok(())
    }

    /// Takes every particle through one stage, and gives it its twist.
    #[inline(always)]
    fn advance(
        &mut self,
        cpu: impl VectorOps,
        stage: usize,
        goal: Goal,
        rng: &mut Random,
        budget: &mut Budget,
    ) -> Result<(), Stop> {
        let plan = self.plan;
        let is_search_next = goal == Goal::Solutions && stage + 1 == plan.search;
        let stage = &plan.stages[stage];
        let (free, bottom) = (plan.n - stage.rows.start, stage.rows.end);
        for group in self.living.particles.chunks_mut(Filler::group_size(free)) {
            for strip in &stage.strips {
                budget.spend(0, free as u64)?;
                let fillings = self
                    .filler
                    .fill(cpu, group, strip, goal == Goal::Nodes, rng);
                for (particle, filling) in group.iter_mut().zip(fillings) {
                    if goal == Goal::Nodes {
                        let ln_nodes = particle.ln_weight + libm::log(filling.nodes);
                        self.ln_nodes = logarithm::add(self.ln_nodes, ln_nodes);
                    } else {
                        let queens = &filling.queens[..strip.rows.len()];
                        particle.entry = Some(self.history.add(particle.entry, queens));
                    }
                    particle.ln_weight += libm::log(filling.factor);
                }
            }
            for particle in group.iter_mut().filter(|it| !it.is_dead()) {
                particle.ln_twist = cpu.run(
                    #[inline(always)]
                    || match &stage.worths {
                        _ if is_search_next => {
                            libm::log(f64::from(finish::count(particle, bottom)))
                        }
                        None => 0.0,
                        Some(worths)
                            if particle.recount(cpu, bottom) || goal != Goal::Solutions =>
                        {
                            particle.twist(cpu, worths, &plan.ln_counts)
                        }
                        Some(_) => ZERO,
                    },
                );
            }
        }
        Ok(())
    }
}
