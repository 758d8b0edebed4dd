//! Estimating the number of solutions.

use queens_stats::{EstimateError, Estimator};

use super::Solver;
use crate::method::Engine;
use crate::report::{counters, timed};
use crate::{Error, Estimate, Job, Method, Outcome, Report};

impl Solver {
    /// Estimates the number of solutions of size `n`, and the size of the lexicographic tree.
    ///
    /// The default method is `smc`, or past [`SMC_MAX_N`](crate::stats::SMC_MAX_N) `sampling`.
    ///
    /// It probes until a limit is reached, and the node limit is the number of probes. With neither
    /// that nor a timeout, it makes a fixed number, a few seconds' worth. The outcome is `Stopped`
    /// only if not one probe finished.
    ///
    /// ```
    /// use queens::{Limits, Solver};
    ///
    /// let solver = Solver::new().with_limits(Limits::none().with_nodes(5000));
    /// let estimate = solver.estimate(12)?.outcome.found().expect("every probe finishes");
    /// assert!((estimate.solutions.value() / 14_200.0 - 1.0).abs() < 0.1);
    /// # Ok::<(), queens::Error>(())
    /// ```
    ///
    /// # Errors
    /// If the method is no estimator, a setting cannot be honoured, or the board is too large for
    /// the method or for memory.
    pub fn estimate(&self, n: u32) -> Result<Report<Estimate>, Error> {
        let (job, estimator) = (Job::Estimate, Estimator::new(n));
        let method = match (self.method, estimator.method()) {
            (Method::Auto, queens_stats::Method::Sampling) => Method::Sampling,
            _ => self.method_for(job),
        };
        let Engine::Estimator(kind) = method.engine() else {
            return Err(Error::WrongJob { job, method });
        };
        self.check(job, method, &[])?;
        let estimator = estimator
            .with_method(kind)
            .with_seed(self.seed)
            .with_threads(self.threads())
            .with_backend(self.backend);
        let limits = match (self.limits.nodes(), self.limits.deadline()) {
            (None, None) => estimator.usual_effort(self.limits.clone()),
            _ => self.limits.clone(),
        };
        timed(|| {
            let (outcome, counters) = match estimator.run(&limits) {
                Ok(estimate) => (Outcome::Found(estimate), counters!(estimate => probes)),
                Err(EstimateError::NoProbe(stop)) => (Outcome::Stopped(stop), vec![("probes", 0)]),
                Err(error) => return Err(error.into()),
            };
            Ok(Report::new(method, outcome, counters))
        })
    }
}
