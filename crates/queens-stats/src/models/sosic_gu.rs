//! The analysis of Sosič and Gu (1994), section IV, integrated numerically.
//!
//! The board is the unit square, filled from x = 0 to x = 1. A stretch of diagonal holds a queen
//! with a probability equal to its length along x, and two diagonals are independent. Everything
//! here follows from those two assumptions. Coordinates are clamped to the square.

/// The pairs of intervals in Simpson's rule, on each smooth piece.
const PANELS: u32 = 128;

/// Equation 1: the probability that either of two crossing diagonals holds a queen.
fn either(a: f64, b: f64) -> f64 {
    a + b - a * b
}

/// Figures 8 and 9: the probability p(x, y) that a queen to its left attacks a point.
pub fn attack_from_left(x: f64, y: f64) -> f64 {
    let (x, y) = (x.clamp(0.0, 1.0), y.clamp(0.0, 1.0));
    either(x.min(y), x.min(1.0 - y))
}

/// Figure 11: the probability p(x, y) that a point of a full board is attacked along a diagonal.
pub fn attack_on_full_board(x: f64, y: f64) -> f64 {
    let (x, y) = (x.clamp(0.0, 1.0), y.clamp(0.0, 1.0));
    either(1.0 - (x - y).abs(), 1.0 - (x + y - 1.0).abs())
}

/// The probability that a queen to its left attacks a random point of column `x`: p₁(x) up to 0.5
/// (equation 3), and p₂(x) from there (equation 4).
pub fn column_attack(x: f64) -> f64 {
    column_mean(x.clamp(0.0, 1.0), attack_from_left)
}

/// f(x) of equation 2 and figure 10: the steps, over n, that place the first xn queens.
pub fn initial_steps(x: f64) -> f64 {
    let x = x.clamp(0.0, 1.0);
    integrate(&[0.0, x.min(0.5), x], |x| 1.0 / (1.0 - column_attack(x)))
}

/// F: the probability that a point of the last column is attacked.
pub fn last_column_attack() -> f64 {
    column_attack(1.0)
}

/// P of equation 6: the probability that a random point of a full board is attacked.
pub fn board_attack() -> f64 {
    integrate(&[0.0, 0.5, 1.0], |x| column_mean(x, attack_on_full_board))
}

/// A of equation 5 and figure 12: the attempts that one swap of the final search takes.
pub fn swap_attempts() -> f64 {
    1.0 / ((1.0 - last_column_attack()) * (1.0 - board_attack()))
}

/// The collisions, over n, in a large random permutation. The paper gives this as an observation.
///
/// A diagonal of length t holds a Poisson number of queens with mean t, of which all but the first
/// collide, and there are four diagonals of each length.
pub fn random_collisions() -> f64 {
    4.0 * integrate(&[0.0, 1.0], |t| t + libm::expm1(-t))
}

/// The mean of `p` over a column. It has kinks where the column meets the main diagonals.
fn column_mean(x: f64, p: impl Fn(f64, f64) -> f64) -> f64 {
    let kink = x.min(1.0 - x);
    integrate(&[0.0, kink, 1.0 - kink, 1.0], |y| p(x, y))
}

/// Simpson's rule between each two neighbouring `bounds`.
fn integrate(bounds: &[f64], f: impl Fn(f64) -> f64) -> f64 {
    let mut total = 0.0;
    for piece in bounds.windows(2) {
        let width = (piece[1] - piece[0]) / f64::from(PANELS);
        for left in (0..PANELS).map(|panel| piece[0] + f64::from(panel) * width) {
            total += (f(left) + 4.0 * f(left + width / 2.0) + f(left + width)) * width / 6.0;
        }
    }
    total
}
