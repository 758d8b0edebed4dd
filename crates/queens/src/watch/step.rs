//! One step of a watched search.

use std::hash::{Hash, Hasher};

use crate::{Line, Method, Outcome, Square};

/// What a search did in one step, as [`Solver::watch`](crate::Solver::watch) tells it.
///
/// To follow any method's board, take off the queens that are `lifted`, and then add those that are
/// `put`. A puzzle's given queens are in neither.
#[derive(Clone, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub struct Step {
    /// The search that made it.
    pub method: Method,
    /// Its place in that search, from 0. This is the clock of a race.
    pub number: u64,
    /// What kind of step it is.
    pub action: Action,
    /// The queens that leave their squares.
    pub lifted: Vec<Square>,
    /// The queens that are put down.
    pub put: Vec<Square>,
    /// For [`Action::Reject`]: the squares that were tried.
    pub refused: Vec<Square>,
    /// The search's own queens on the board afterwards.
    pub depth: u32,
    /// For a tree search at a new node that is no solution: where its next queen must go.
    pub next: Option<Branch>,
    /// For a local search with a full board: the queens on each line beyond the first.
    pub collisions: Option<u64>,
    /// The method's counters so far, named as in its [`Report`](crate::Report).
    pub counters: Vec<(&'static str, u64)>,
    /// What was done and why, counting from 1. The words may change between versions.
    pub sentence: String,
    /// For [`Action::End`]: how the search ended.
    pub outcome: Option<Outcome>,
}

impl Step {
    /// The largest board that can be watched. A node of some tree searches reads every square.
    pub const MAX_N: u32 = 10_000;
}

/// The other fields seldom tell two steps apart.
impl Hash for Step {
    fn hash<H: Hasher>(&self, state: &mut H) {
        self.sentence.hash(state);
        self.put.hash(state);
        self.next.hash(state);
        self.collisions.hash(state);
        self.counters.iter().for_each(|it| it.1.hash(state));
    }
}

/// The kinds of [`Step`].
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
#[non_exhaustive]
pub enum Action {
    /// Step 0, with none of the search's queens on the board.
    Begin,
    /// A queen is added. A breadth-first search also changes those above her.
    Place,
    /// A tree search takes its last queen back.
    Backtrack,
    /// The board is cleared for another attempt.
    Restart,
    /// A local search has its starting board. Any queens that it lacked are put down at once.
    Start,
    /// A queen is lifted and put down in her row, perhaps where she stood.
    Move,
    /// Two queens exchange their columns.
    Swap,
    /// A square or a swap is tried, and refused.
    Reject,
    /// The last step, which changes no queen.
    End,
}

impl Action {
    /// The stable name, which is the `event` of the command's JSON.
    pub const fn name(self) -> &'static str {
        match self {
            Self::Begin => "begin",
            Self::Place => "place",
            Self::Backtrack => "backtrack",
            Self::Restart => "restart",
            Self::Start => "start",
            Self::Move => "move",
            Self::Swap => "swap",
            Self::Reject => "reject",
            Self::End => "end",
        }
    }
}

/// The row or column whose open squares are a node's children.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
#[non_exhaustive]
pub struct Branch {
    /// [`Line::Row`], or for `middle-out` perhaps [`Line::Column`].
    pub line: Line,
    /// Which one, from 0.
    pub index: u32,
    /// Its open squares. A dead end has none.
    pub choices: u32,
}
