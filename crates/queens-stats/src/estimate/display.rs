//! Estimates in words.

use std::fmt;

use super::{Estimate, Quantity};

/// `9.200e1 (95% interval 9.100e1 to 9.300e1)`, and `, unreliable` if it is not trusted.
impl fmt::Display for Quantity {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.write_str(&scientific(self.log10))?;
        if let Some((low, high)) = self.interval {
            write!(
                f,
                " (95% interval {} to {})",
                scientific(low),
                scientific(high)
            )?;
        }
        f.write_str(if self.trusted { "" } else { ", unreliable" })
    }
}

/// A line each for the solutions, the nodes and the probes.
impl fmt::Display for Estimate {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        let Self {
            solutions,
            nodes,
            probes,
        } = self;
        write!(
            f,
            "solutions: {solutions}\nnodes: {nodes}\nprobes: {probes}"
        )
    }
}

/// Four digits of a number that may be far past the largest `f64`.
fn scientific(log10: f64) -> String {
    if log10 == f64::NEG_INFINITY {
        return "0".into();
    }
    // Formatting the mantissa as a float carries 9.9996 over to 1.000e1.
    let rounded = format!("{:.3e}", libm::pow(10.0, log10 - log10.floor()));
    let (digits, carry) = rounded.split_once('e').unwrap_or((&rounded, "0"));
    format!(
        "{digits}e{}",
        log10.floor() as i64 + i64::from(carry == "1")
    )
}

#[cfg(test)]
mod tests {
    use super::scientific;

    #[test]
    fn numbers_of_any_size_get_four_digits() {
        let shown = [
            libm::log10(92.0),
            libm::log10(9_999.9),
            2500.5,
            libm::log10(0.5),
            f64::NEG_INFINITY,
        ]
        .map(scientific);
        assert_eq!(shown, ["9.200e1", "1.000e4", "3.162e2500", "5.000e-1", "0"]);
    }
}
