//! One or more recorded searches of the same board.

use super::page;
use crate::{PartialBoard, Recording, Topology};

/// What [`Solver::record`](crate::Solver::record) makes: searches to play back side by side.
#[derive(Clone, Debug)]
pub struct Replay {
    pub(crate) puzzle: PartialBoard,
    pub(crate) topology: Topology,
    pub(crate) seed: u64,
    pub(crate) node_limit: u64,
    pub(crate) recordings: Vec<Recording>,
}

impl Replay {
    /// The largest board that is recorded, on which a phone still shows each queen.
    pub const MAX_N: u32 = 200;

    /// The board that the searches began with.
    pub fn puzzle(&self) -> &PartialBoard {
        &self.puzzle
    }

    /// The searches, in the order in which their methods were named.
    pub fn recordings(&self) -> &[Recording] {
        &self.recordings
    }

    /// The nodes that each search was allowed.
    pub fn node_limit(&self) -> u64 {
        self.node_limit
    }

    /// A page that plays the replay in a browser, and needs no other file and no network. A
    /// `caption`, such as the puzzle's name, is shown as plain text.
    pub fn to_html(&self, caption: Option<&str>) -> String {
        page::html(self, caption)
    }
}
