//! Choosing the variable to branch on by what its queens would do to the rest of the board.
//!
//! Fewest choices is a fair rule, but the size of a subtree also depends on how much its queen
//! destroys. Each open square is worth more the fewer its row and column have, a queen's damage is
//! the worth of her diagonals, and a subtree is taken to shrink exponentially with the damage.
//! The best variable is the one whose subtrees add up to least. These guesses only order the search.

use queens_core::Topology;

use super::domains::Variable;
use super::open_squares::{OpenLine, OpenSquare, OpenSquares};
use super::{Domains, kernel};

/// The most free rows and open squares that are worth listing.
const MOST_ROWS: usize = 256;
const MOST_SQUARES: u32 = 2048;
/// The steps that a plan costs for each open square.
const STEPS_PER_SQUARE: u64 = 64;
/// The kernel takes a node whose freedom is at most this. Above it, a better branch saves more
/// than the plan costs.
const KERNEL_FREEDOM: f32 = 42.0;
/// How fast a subtree shrinks with damage. Like the last, it was tuned on CSPLib problem 080.
const SHRINKAGE: f32 = 0.5;

pub(super) enum Plan {
    Branch(Variable),
    DeadEnd,
    /// The subtree is small, and fits the kernel.
    Kernel,
}

/// The steps that a plan would take, if it is worth making.
pub(super) fn cost(domains: &Domains) -> Option<u64> {
    let squares = (domains.free_rows().len() <= MOST_ROWS).then(|| domains.open_squares())?;
    (squares <= MOST_SQUARES).then_some(u64::from(squares) * STEPS_PER_SQUARE)
}

/// Decides how to go on from a node where every variable has two choices or more. It leaves the
/// node's squares in `open`.
pub(super) fn plan(domains: &Domains, open: &mut OpenSquares) -> Plan {
    let rows = domains.free_rows().len();
    if open.list(domains).iter().any(|&diagonals| diagonals < rows) {
        return Plan::DeadEnd;
    }
    // On the torus every free diagonal needs a queen too.
    let wraps = domains.problem.topology == Topology::Toroidal;
    let all_required = wraps && open.lines.len() <= kernel::MOST_LINES;
    open.required = if all_required {
        open.lines.len()
    } else {
        2 * rows
    };
    weigh(open);

    let variables = &open.lines[..2 * rows];
    // Roughly the logarithm of the number of ways to place rooks.
    let freedom = variables
        .iter()
        .map(|line| libm::logf(line.size as f32))
        .sum::<f32>()
        / 2.0
        - rows as f32;
    if freedom <= KERNEL_FREEDOM && kernel::fits(&open.lines[..open.required]) {
        return Plan::Kernel;
    }
    let best = domains
        .variables()
        .zip(variables)
        .min_by(|a, b| a.1.cost.total_cmp(&b.1.cost));
    best.map_or(Plan::DeadEnd, |(variable, _)| Plan::Branch(variable))
}

/// Sets the worth and the cost of each line.
fn weigh(open: &mut OpenSquares) {
    let lines = &mut open.lines;
    let worth = |square: &OpenSquare, lines: &[OpenLine]| {
        let share = |kind: usize| 1.0 / (lines[usize::from(square.lines[kind])].size as f32 - 0.5);
        share(0) + share(1)
    };
    for square in &open.squares {
        let own = worth(square, lines);
        square.lines[2..]
            .iter()
            .for_each(|&diagonal| lines[usize::from(diagonal)].worth += own);
    }
    for square in &open.squares {
        let own = worth(square, lines);
        let others = |&diagonal: &u16| lines[usize::from(diagonal)].worth - own;
        let subtree = libm::expf(-SHRINKAGE * square.lines[2..].iter().map(others).sum::<f32>());
        square
            .lines
            .iter()
            .for_each(|&line| lines[usize::from(line)].cost += subtree);
    }
}
