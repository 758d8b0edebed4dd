//! Linear and logarithmic axes that start and end on round numbers.

use std::ops::Range;

use plotters::coord::ranged1d::{DefaultFormatting, KeyPointHint, Ranged};

#[derive(Clone, Copy)]
pub(in crate::figures) struct Axis {
    pub(super) title: &'static str,
    is_log: bool,
}

impl Axis {
    pub(in crate::figures) const fn linear(title: &'static str) -> Self {
        let is_log = false;
        Self { title, is_log }
    }

    pub(in crate::figures) const fn log(title: &'static str) -> Self {
        let is_log = true;
        Self { title, is_log }
    }

    /// Where a value lies along the axis. Zero has no place on a logarithmic one.
    pub(super) fn position(self, value: f64) -> Option<f64> {
        Some(if self.is_log {
            libm::log10(value)
        } else {
            value
        })
        .filter(|at| at.is_finite())
    }

    /// Round ticks that enclose `positions`, with about `intervals` between them at most.
    pub(super) fn ticks(self, positions: impl Iterator<Item = f64>, intervals: u32) -> Ticks {
        let span = (f64::INFINITY, f64::NEG_INFINITY);
        let (low, high) = positions.fold(span, |(low, high), at| (low.min(at), high.max(at)));
        let least = ((high - low) / f64::from(intervals)).max(if self.is_log { 1.0 } else { 1e-6 });
        let power = libm::pow(10.0, libm::log10(least).floor());
        let steps = [1.0, 2.0, 5.0].map(|factor| factor * power);
        let step = steps.into_iter().find(|&step| step >= least * 0.999);
        let step = step.unwrap_or(10.0 * power);
        let first = (low / step + 1e-6).floor() as i32;
        let last = ((high / step - 1e-6).ceil() as i32).max(first + 1);
        Ticks {
            first,
            last,
            step,
            is_log: self.is_log,
        }
    }
}

/// Ticks at the multiples of `step` from `first` to `last`.
#[derive(Clone, Copy)]
pub(super) struct Ticks {
    first: i32,
    last: i32,
    step: f64,
    is_log: bool,
}

impl Ticks {
    pub(super) fn label(self, position: f64) -> String {
        if !self.is_log {
            let decimals = (-libm::log10(self.step)).ceil().max(0.0) as usize;
            return match position.abs() >= 1e4 {
                true => format!("{}k", position / 1e3),
                false => format!("{position:.decimals$}"),
            };
        }
        let raised = |c: char| {
            let digit = c.to_digit(10).map(|digit| digit as usize);
            digit.and_then(|digit| "⁰¹²³⁴⁵⁶⁷⁸⁹".chars().nth(digit))
        };
        let exponent = (position.round() as i32).to_string();
        let exponent: String = exponent.chars().map(|c| raised(c).unwrap_or('⁻')).collect();
        format!("10{exponent}")
    }
}

impl Ranged for Ticks {
    type FormatOption = DefaultFormatting;
    type ValueType = f64;

    fn map(&self, position: &f64, (from, to): (i32, i32)) -> i32 {
        let Range { start, end } = self.range();
        // The nudge keeps a value that falls on half a pixel from depending on its last bit.
        from + (f64::from(to - from) * (position - start) / (end - start) + 1e-6).round() as i32
    }

    fn key_points<Hint: KeyPointHint>(&self, hint: Hint) -> Vec<f64> {
        let ticks = (self.first..=self.last).map(|tick| f64::from(tick) * self.step);
        ticks
            .filter(|_| !hint.weight().allow_light_points())
            .collect()
    }

    /// A little past the last ticks, so that markers there stay clear of the frame.
    fn range(&self) -> Range<f64> {
        let margin = 0.02 * f64::from(self.last - self.first);
        (f64::from(self.first) - margin) * self.step..(f64::from(self.last) + margin) * self.step
    }
}
