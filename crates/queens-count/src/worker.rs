//! Computing the worth of any unit.

use std::sync::OnceLock;

use queens_core::{Limits, Stop, with_cpu};

use crate::forward_check::ForwardCheck;
use crate::join::{Joiner, QuadrantTables};
use crate::scheme::Unit;
use crate::simd::Simd;
use crate::{Backend, MAX_N, Problem, torus, turns};

/// What all threads of a count share. Each table is made when it is first needed.
#[derive(Debug)]
pub(crate) struct SharedTables {
    problem: Problem,
    quadrants: OnceLock<QuadrantTables>,
    turn: OnceLock<ForwardCheck>,
    /// By least slope.
    torus: [OnceLock<ForwardCheck>; MAX_N as usize / 2 + 1],
}

impl SharedTables {
    pub(crate) fn new(problem: Problem) -> Self {
        Self {
            problem,
            quadrants: OnceLock::new(),
            turn: OnceLock::new(),
            torus: Default::default(),
        }
    }
}

/// One thread's means of counting.
#[derive(Debug)]
pub(crate) struct Worker<'a> {
    tables: &'a SharedTables,
    backend: Backend,
    joiner: Box<Joiner>,
}

impl<'a> Worker<'a> {
    pub(crate) fn new(tables: &'a SharedTables, backend: Backend) -> Self {
        Self {
            tables,
            backend,
            joiner: Joiner::new(),
        }
    }

    pub(crate) fn worth(&mut self, unit: Unit, limits: &Limits) -> Result<u128, Stop> {
        with_cpu!(self.backend, [Avx512, Avx2], |cpu| self
            .worth_with(cpu, unit, limits))
    }

    fn worth_with<C: Simd>(&mut self, cpu: C, unit: Unit, limits: &Limits) -> Result<u128, Stop> {
        let SharedTables {
            problem,
            quadrants,
            turn,
            torus,
        } = self.tables;
        let (n, topology) = (problem.n(), problem.topology());
        match unit {
            // Boards this small have at most one solution, so unique counts are no different.
            Unit::Whole => ForwardCheck::new(
                n,
                n,
                |_| true,
                |a, b| turns::attack(a, b, n, topology),
            )
            .weigh(cpu, &[], limits, &|_| 1),
            Unit::Cut(cut) => self.joiner.count(
                cpu,
                quadrants.get_or_init(|| QuadrantTables::new(n)),
                cut,
                limits,
            ),
            Unit::Torus(prefix) => {
                let search = torus[prefix[1] as usize].get_or_init(|| torus::search(n, prefix[1]));
                search.weigh(cpu, &prefix, limits, &torus::class_size)
            }
            Unit::HalfTurn(prefix) => {
                let search = turn.get_or_init(|| turns::search(n, topology));
                search.weigh(cpu, &prefix, limits, &|top| turns::fixing_turns(top, n))
            }
        }
    }
}
