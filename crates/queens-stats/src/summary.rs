//! Summaries of repeated measurements, and least-squares lines through them.

/// The usual statistics of a sample.
#[derive(Clone, Copy, Debug, PartialEq)]
#[non_exhaustive]
pub struct Summary {
    /// How many values there were.
    pub count: usize,
    /// Their arithmetic mean.
    pub mean: f64,
    /// The middle value, or the mean of the middle two.
    pub median: f64,
    /// The least.
    pub min: f64,
    /// The greatest.
    pub max: f64,
    /// The sample standard deviation, or 0 for a single value.
    pub standard_deviation: f64,
}

impl Summary {
    /// Summarises `values`, unless there are none.
    pub fn of(values: impl IntoIterator<Item = f64>) -> Option<Self> {
        let mut sorted: Vec<f64> = values.into_iter().collect();
        sorted.sort_by(f64::total_cmp);
        let (&min, &max, count) = (sorted.first()?, sorted.last()?, sorted.len());
        let mean = sorted.iter().sum::<f64>() / count as f64;
        let squares: f64 = sorted
            .iter()
            .map(|value| (value - mean) * (value - mean))
            .sum();
        Some(Self {
            count,
            mean,
            median: sorted[(count - 1) / 2].midpoint(sorted[count / 2]),
            min,
            max,
            standard_deviation: (squares / (count - 1).max(1) as f64).sqrt(),
        })
    }

    /// The standard error of the mean.
    pub fn standard_error(&self) -> f64 {
        self.standard_deviation / (self.count as f64).sqrt()
    }
}

/// The least-squares line y = intercept + slope × x.
///
/// Fit `(x, ln y)` for an exponential curve, and `(ln x, ln y)` for a power law.
#[derive(Clone, Copy, Debug, PartialEq)]
#[non_exhaustive]
pub struct Fit {
    /// The line's height at x = 0.
    pub intercept: f64,
    /// Its rise for each unit of x.
    pub slope: f64,
    /// Pearson's correlation of x and y, or 0 if y is constant.
    pub correlation: f64,
}

impl Fit {
    /// The line through `points`, if they are finite and have two different values of x.
    pub fn of(points: impl IntoIterator<Item = (f64, f64)>) -> Option<Self> {
        let points: Vec<(f64, f64)> = points.into_iter().collect();
        let xs = Summary::of(points.iter().map(|point| point.0))?;
        let ys = Summary::of(points.iter().map(|point| point.1))?;
        let products = points.iter().map(|(x, y)| (x - xs.mean) * (y - ys.mean));
        let covariance = products.sum::<f64>() / (points.len() - 1) as f64;
        let slope = covariance / (xs.standard_deviation * xs.standard_deviation);
        let spread = xs.standard_deviation * ys.standard_deviation;
        (xs.min < xs.max && slope.is_finite()).then(|| Self {
            intercept: ys.mean - slope * xs.mean,
            slope,
            correlation: if ys.min < ys.max {
                covariance / spread
            } else {
                0.0
            },
        })
    }

    /// The line's height at `x`.
    pub fn at(&self, x: f64) -> f64 {
        self.intercept + self.slope * x
    }
}
