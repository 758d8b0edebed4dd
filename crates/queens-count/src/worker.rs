//! Computing the worth of any unit.

use std::sync::OnceLock;

use queens_core::{Limits, Stop};

use crate::backend::with_vector;
use crate::join::{Joiner, Wings};
use crate::scheme::Unit;
use crate::search::Search;
use crate::vector::Vector;
use crate::{Backend, MAX_N, Problem, torus, turns};

/// What all threads of a count share. Each table is made when it is first needed.
#[derive(Debug)]
pub(crate) struct Tables {
    problem: Problem,
    wings: OnceLock<Wings>,
    turn: OnceLock<Search>,
    /// By least slope.
    torus: [OnceLock<Search>; MAX_N as usize / 2 + 1],
}

impl Tables {
    pub(crate) fn new(problem: Problem) -> Self {
        Self {
            problem,
            wings: OnceLock::new(),
            turn: OnceLock::new(),
            torus: Default::default(),
        }
    }
}

/// One thread's means of counting.
#[derive(Debug)]
pub(crate) struct Worker<'a> {
    tables: &'a Tables,
    backend: Backend,
    joiner: Box<Joiner>,
}

impl<'a> Worker<'a> {
    pub(crate) fn new(tables: &'a Tables, backend: Backend) -> Self {
        Self {
            tables,
            backend,
            joiner: Joiner::new(),
        }
    }

    pub(crate) fn worth(&mut self, unit: Unit, limits: &Limits) -> Result<u128, Stop> {
        with_vector!(self.backend, |vector| self.worth_with(vector, unit, limits))
    }

    fn worth_with<V: Vector>(
        &mut self,
        vector: V,
        unit: Unit,
        limits: &Limits,
    ) -> Result<u128, Stop> {
        let Tables {
            problem,
            wings,
            turn,
            torus,
        } = self.tables;
        let (n, topology) = (problem.n(), problem.topology());
        match unit {
            // Boards this small have at most one solution, so unique counts are no different.
            Unit::Whole => Search::new(n, n, |_| true, |a, b| turns::attack(a, b, n, topology))
                .weigh(vector, &[], limits, &|_| 1),
            Unit::Cut(cut) => {
                self.joiner
                    .count(vector, wings.get_or_init(|| Wings::new(n)), cut, limits)
            }
            Unit::Torus(prefix) => {
                let search = torus[prefix[1] as usize].get_or_init(|| torus::search(n, prefix[1]));
                search.weigh(vector, &prefix, limits, &torus::class_size)
            }
            Unit::Turn(prefix) => {
                let search = turn.get_or_init(|| turns::search(n, topology));
                search.weigh(vector, &prefix, limits, &|top| turns::fixing_turns(top, n))
            }
        }
    }
}
