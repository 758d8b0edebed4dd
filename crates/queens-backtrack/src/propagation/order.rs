//! Which of several equally tight variables a subsearch takes, and in what order it tries their squares.

use super::domains::Variable;

/// 2^64 over the golden ratio, whose multiples are well spread.
const SCRAMBLE: u64 = 0x9E37_79B9_7F4A_7C15;

/// A `salt` other than zero moves each square up to three places in the order.
#[derive(Clone, Copy, Debug)]
pub(crate) enum Order {
    /// The first variable, and its squares from the middle outwards.
    CentreFirst { salt: u64 },
    /// The most central variable, and its squares from the ends inwards. That saves the long diagonals,
    /// and stays reliable when queens are given.
    EdgeFirst { salt: u64 },
}

impl Order {
    /// Lower goes first. It is below 2^32.
    #[inline]
    pub(super) fn of_variable(self, variable: Variable, n: u32) -> u64 {
        match self {
            Self::CentreFirst { .. } => 0,
            Self::EdgeFirst { .. } => off_centre(variable.index, n),
        }
    }

    /// Lower goes first. The low half is `across`, the square's place along `variable`.
    #[inline]
    pub(super) fn of_square(self, variable: Variable, across: u32, n: u32) -> u64 {
        let (place, salt) = match self {
            Self::CentreFirst { salt } => (off_centre(across, n), salt),
            Self::EdgeFirst { salt } => (u64::from(n / 2) - off_centre(across, n), salt),
        };
        let square = u64::from(variable.index) << 32 | u64::from(across);
        let mixed = square.wrapping_mul(SCRAMBLE).wrapping_mul(salt);
        let noise = (mixed ^ mixed >> 32).wrapping_mul(SCRAMBLE) >> 62;
        (place + noise) << 32 | u64::from(across)
    }
}

/// The distance of a row or column from the middle one, or from the nearer of the middle two.
#[inline]
fn off_centre(index: u32, n: u32) -> u64 {
    (2 * u64::from(index) + 1).abs_diff(u64::from(n)) / 2
}
