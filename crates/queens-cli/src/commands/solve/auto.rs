//! How `--method auto` chooses: the cheapest thing that might work comes first.

use anyhow::Result;
use queens_construct::{Construction, Method as Formula};
use queens_core::{Outcome, Symmetry, Topology};
use rand::{RngExt, SeedableRng};
use rand_xoshiro::Xoshiro256PlusPlus;

use super::methods::{Job, Method, Run};

/// With at most this many rows to fill, the complete search is quick or nothing is.
const FEW_ROWS: u64 = 100;
/// The local search, whose boards vary with the seed, first gets this many steps for each of those
/// rows, and a tenth as many for each further one.
const TRIAL_STEPS: u64 = 200;

impl Job<'_> {
    pub(super) fn auto(&self) -> Result<Run> {
        match (self.is_completion, self.topology) {
            (false, Topology::Planar) => self.search(Method::Local, &self.limits),
            (false, Topology::Toroidal) => self.random_regular(),
            (true, Topology::Planar) => self.planar_completion(),
            (true, Topology::Toroidal) => self.search(Method::Complete, &self.limits),
        }
    }

    fn planar_completion(&self) -> Result<Run> {
        let open_rows = u64::from(self.given.n()).saturating_sub(self.given.queens().len() as u64);
        let trial =
            TRIAL_STEPS * (open_rows.min(FEW_ROWS) + open_rows.saturating_sub(FEW_ROWS) / 10);
        let is_settled =
            |run: &Run| !matches!(run.outcome, Outcome::Stopped(_)) || self.limits.poll().is_err();

        let trial = self
            .limits
            .clone()
            .with_nodes(trial.min(self.limits.nodes().unwrap_or(u64::MAX)));
        let mut run = self.search(Method::Local, &trial)?;
        if !is_settled(&run) && open_rows > FEW_ROWS {
            run = match self.fitting_construction()? {
                Some(run) => run,
                None => self.search(Method::Local, &self.limits)?,
            };
        }
        if is_settled(&run) {
            Ok(run)
        } else {
            self.search(Method::Complete, &self.limits)
        }
    }

    /// Part of a patterned board can leave next to no freedom, so that only its pattern finishes it.
    fn fitting_construction(&self) -> Result<Option<Run>> {
        for formula in [Formula::default(), Formula::Yaglom] {
            let board =
                Construction::new(self.given.n().into(), &formula, Topology::Planar)?.to_board()?;
            let mut images = Symmetry::ALL
                .into_iter()
                .flat_map(|symmetry| board.transformed(symmetry));
            if let Some(image) = images.find(|image| self.given.admits(image)) {
                return Ok(Some(Run {
                    method: "construction".into(),
                    outcome: Outcome::Found(image),
                    counters: Vec::new(),
                }));
            }
        }
        Ok(None)
    }

    /// No search reaches far on the torus, so the seed picks A and B for the solution Ai + B.
    fn random_regular(&self) -> Result<Run> {
        let (n, mut rng) = (
            u64::from(self.given.n()),
            Xoshiro256PlusPlus::seed_from_u64(self.seed),
        );
        loop {
            let [multiplier, offset] = [(); 2].map(|()| rng.random_range(0..n.max(1)));
            let method = Formula::Regular {
                multiplier: Some(multiplier),
                offset,
            };
            let (outcome, counters) = match Construction::new(n, &method, Topology::Toroidal) {
                Ok(construction) => (
                    Outcome::Found(construction.to_board()?),
                    vec![("multiplier", multiplier), ("offset", offset)],
                ),
                Err(error) if error.is_no_solution() => (Outcome::NoSolution, Vec::new()),
                // Some multiplier suits every size that has a solution.
                Err(_) => continue,
            };
            return Ok(Run {
                method: "regular".into(),
                outcome,
                counters,
            });
        }
    }
}
