//! Arithmetic on numbers that are held as their natural logarithms, and so pass 10^308.

/// The logarithm of zero.
pub(crate) const ZERO: f64 = f64::NEG_INFINITY;

/// The logarithms of one probe's estimates.
#[derive(Clone, Copy, Debug)]
pub(crate) struct Estimates {
    pub(crate) solutions: f64,
    pub(crate) nodes: f64,
}

/// The logarithm of `exp(a) + exp(b)`.
#[inline]
pub(crate) fn add(a: f64, b: f64) -> f64 {
    let (larger, smaller) = (a.max(b), a.min(b));
    if smaller == ZERO {
        return larger;
    }
    larger + libm::log1p(libm::exp(smaller - larger))
}

pub(crate) fn to_log10(ln: f64) -> f64 {
    ln * std::f64::consts::LOG10_E
}
