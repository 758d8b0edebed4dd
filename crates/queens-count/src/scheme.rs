//! How a count is divided into numbered units, and what each unit is worth.
//!
//! Checkpoints and shard results hold unit numbers and sums, so nothing here or in the modules
//! below may ever change its meaning. A counter that wants other units adds a scheme with a new
//! name, and keeps these to finish old runs. How a unit is computed is free to change.
//!
//! The join divides the plane by [`side_words`], and the colour split by [`colour_sets`]. The other
//! units are the same in both schemes.

mod colour_sets;
mod families;
pub(crate) mod side_words;

use queens_core::{PartialBoard, Topology};

use self::colour_sets::Sections;
use self::side_words::{Cut, Cuts};
use crate::colours::{ColouredBoard, Section};
use crate::{Method, Problem};

/// Boards below this size are one unit.
const LEAST_DIVIDED: u32 = 4;

/// The name that files record for a method's scheme.
pub(crate) fn name(method: Method) -> &'static str {
    match method {
        Method::Join => "side-words-1",
        Method::Colours => "colour-sets-1",
    }
}

/// One piece of work.
#[derive(Clone, Debug, PartialEq, Eq)]
pub(crate) enum Unit {
    /// The whole of a tiny problem, worth its answer.
    Whole,
    Cut(Cut),
    Section(Section),
    /// The toroidal solutions that begin with these columns. One is worth the size of its class
    /// under shifts, scalings and mirroring if it is the first of the class, and otherwise 0.
    Torus([u32; 5]),
    /// The solutions that begin with these columns and that a half turn leaves unchanged. Each is
    /// worth 1, or 3 if a quarter turn does too.
    HalfTurn([u32; 2]),
}

/// The units that add up to all solutions.
#[derive(Debug)]
enum Solutions {
    Whole,
    Cuts(Cuts),
    Sections(Sections),
    Torus,
}

#[derive(Debug)]
pub(crate) struct Scheme {
    n: u32,
    solutions: Solutions,
    /// The position of the first [`Unit::HalfTurn`], which follow the others.
    first_turn: u32,
    order: Order,
}

impl Scheme {
    /// `method` must suit `problem`.
    pub(crate) fn new(problem: Problem, method: Method) -> Self {
        let n = problem.n();
        let solutions = match (problem.topology(), method) {
            _ if n < LEAST_DIVIDED => Solutions::Whole,
            (Topology::Toroidal, _) => Solutions::Torus,
            (Topology::Planar, Method::Join) => Solutions::Cuts(Cuts::new(n)),
            (Topology::Planar, Method::Colours) => {
                let board = ColouredBoard::new(&PartialBoard::new(n));
                Solutions::Sections(Sections::up_to_symmetry(&board))
            }
        };
        Self::of(problem, solutions)
    }

    /// For the completions of a planar `board`. Nothing stores these units.
    pub(crate) fn of_completions(problem: Problem, board: &ColouredBoard) -> Self {
        if problem.n() < LEAST_DIVIDED {
            return Self::of(problem, Solutions::Whole);
        }
        Self::of(problem, Solutions::Sections(Sections::all(board)))
    }

    fn of(problem: Problem, solutions: Solutions) -> Self {
        let n = problem.n();
        let first_turn = match &solutions {
            Solutions::Whole => 1,
            Solutions::Cuts(cuts) => cuts.len(),
            Solutions::Sections(sections) => sections.len(),
            Solutions::Torus if Topology::Toroidal.fails_polya(n.into()) => 0,
            Solutions::Torus => (n / 2 - 1) * n.pow(3),
        };
        let has_turns = Self::divisor(problem) > 1 && first_turn > 0;
        Self {
            n,
            solutions,
            first_turn,
            order: Order::new(first_turn + if has_turns { n * n } else { 0 }),
        }
    }

    /// The sum of all units, over this, is the answer. For unique counts that is Burnside's lemma:
    /// no reflection leaves a solution unchanged, and the [`Unit::HalfTurn`]s add those that turns do.
    pub(crate) fn divisor(problem: Problem) -> u128 {
        if problem.is_unique() && problem.n() >= LEAST_DIVIDED {
            8
        } else {
            1
        }
    }

    pub(crate) fn units(&self) -> u32 {
        self.order.units
    }

    /// The unit with this number, which must be below [`Scheme::units`].
    pub(crate) fn unit(&self, number: u32) -> Unit {
        let (position, n) = (self.order.position(number), self.n);
        if let Some(offset) = position.checked_sub(self.first_turn) {
            return Unit::HalfTurn([offset / n, offset % n]);
        }
        match &self.solutions {
            Solutions::Whole => Unit::Whole,
            Solutions::Cuts(cuts) => Unit::Cut(cuts.get(position)),
            Solutions::Sections(sections) => Unit::Section(sections.get(position)),
            Solutions::Torus => Unit::Torus([
                0,
                2 + position / n.pow(3),
                position / n.pow(2) % n,
                position / n % n,
                position % n,
            ]),
        }
    }
}

/// Numbers units by steps of the golden section, which makes every range of numbers a fair sample
/// of the work.
#[derive(Clone, Copy, Debug)]
struct Order {
    units: u32,
    stride: u32,
}

impl Order {
    fn new(units: u32) -> Self {
        let golden = (u64::from(units) * 618_034 / 1_000_000) as u32;
        let stride = (golden..).find(|&stride| gcd(stride, units) == 1);
        Self {
            units,
            stride: stride.unwrap_or(1),
        }
    }

    fn position(self, number: u32) -> u32 {
        debug_assert!(number < self.units);
        (u64::from(number) * u64::from(self.stride) % u64::from(self.units)) as u32
    }
}

/// Runs of like units, back to back.
#[derive(Debug)]
struct Series<T> {
    /// Each with the position of its first unit.
    runs: Vec<(u32, T)>,
    len: u32,
}

impl<T> Series<T> {
    fn new() -> Self {
        Self {
            runs: Vec::new(),
            len: 0,
        }
    }

    fn push(&mut self, run: T, units: u32) {
        self.runs.push((self.len, run));
        self.len += units;
    }

    fn len(&self) -> u32 {
        self.len
    }

    /// The run that holds `position`, and how far into it that is.
    fn find(&self, position: u32) -> (&T, u32) {
        let after = self.runs.partition_point(|&(first, _)| first <= position);
        let (first, run) = &self.runs[after - 1];
        (run, position - first)
    }
}

pub(crate) fn gcd(mut a: u32, mut b: u32) -> u32 {
    while b != 0 {
        (a, b) = (b, a % b);
    }
    a
}
