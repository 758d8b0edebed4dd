//! Writing a solution down from a formula.

use queens_construct::{Error as Refusal, Method as Parameterised};

use super::Solver;
use crate::method::{Engine, Formula};
use crate::report::timed;
use crate::{Construction, Error, Job, Outcome, Report};

impl Solver {
    /// A solution of size `n` from a formula, for `n` up to 10¹⁸. It takes no search and no memory.
    ///
    /// ```
    /// use queens::{Method, Solver};
    ///
    /// let solver = Solver::new().with_method(Method::Regular).with_multiplier(3).with_offset(1);
    /// let regular = solver.construct(5)?.outcome.found().expect("5 has no factor 2 or 3");
    /// assert_eq!(regular.to_board()?.columns(), [1, 4, 2, 0, 3]);
    /// # Ok::<(), queens::Error>(())
    /// ```
    ///
    /// # Errors
    /// If the board has solutions, but the method or its parameters give none of them.
    pub fn construct(&self, n: u64) -> Result<Report<Construction>, Error> {
        let (job, method) = (Job::Construct, self.method_for(Job::Construct));
        let Engine::Formula(formula) = method.engine() else {
            return Err(Error::WrongJob { job, method });
        };
        self.check(job, method, &[])?;
        timed(|| {
            let made = Construction::new(n, &self.parameterised(formula), self.topology);
            let outcome = match (made, &self.parameters.tiles) {
                (Err(refusal), _) if refusal.is_no_solution() => Outcome::NoSolution,
                (Ok(_), Some([outer, inner])) => Outcome::Found(tiled(n, outer, inner)?),
                (made, _) => Outcome::Found(made?),
            };
            Ok(Report::new(method, outcome, Vec::new()))
        })
    }

    fn parameterised(&self, formula: Formula) -> Parameterised {
        let parameters = &self.parameters;
        match formula {
            Formula::AbramsonYung => Parameterised::AbramsonYung {
                scheme: parameters.scheme,
            },
            Formula::Yaglom => Parameterised::Yaglom,
            Formula::KnightWalk => Parameterised::KnightWalk,
            Formula::Regular => Parameterised::Regular {
                multiplier: parameters.multiplier,
                offset: parameters.offset.unwrap_or(0),
            },
            Formula::Decomposition => Parameterised::Decomposition {
                factors: parameters.factors.clone(),
            },
        }
    }
}

fn tiled(n: u64, outer: &Construction, inner: &Construction) -> Result<Construction, Refusal> {
    let composed = Construction::compose(outer, inner)?;
    match composed.n() {
        size if size == n => Ok(composed),
        size if size == n + 1 => composed.without_corner(),
        size => Err(Refusal::NotApplicable(format!(
            "the two boards make one of size {size}, so N must be {size} or {}",
            size - 1
        ))),
    }
}
