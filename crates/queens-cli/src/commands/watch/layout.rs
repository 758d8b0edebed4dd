//! Fitting the boards of a race, and their text, into the terminal.

use super::board::Zoom;
use crate::screen::Size;

/// The columns between a board and what stands at its right.
pub(super) const GAP: usize = 2;
/// About the characters of a pane's sentence and counters.
const TEXT_LENGTH: usize = 240;
const NARROWEST_TEXT: usize = 24;

/// A grid of panes, each with a board and its text.
#[derive(Clone, Copy, Debug)]
pub(super) struct Layout {
    /// The panes that stand side by side.
    pub(super) across: usize,
    pub(super) pane: Size,
    pub(super) zoom: Zoom,
    /// Whether the text is at the board's right, and not under it.
    pub(super) is_beside: bool,
}

impl Layout {
    /// The layout with the largest boards that leaves room for the text, or else for most of it.
    pub(super) fn new(n: u32, panes: usize, room: Size) -> Self {
        let grids = (1..=panes).rev().map(|across| {
            let width = ((room.width + GAP) / across).saturating_sub(GAP);
            (
                across,
                Size {
                    width,
                    height: room.height / panes.div_ceil(across),
                },
            )
        });
        let options = Zoom::all(n).flat_map(|zoom| {
            grids.clone().flat_map(move |(across, pane)| {
                [true, false].map(|is_beside| Self {
                    across,
                    pane,
                    zoom,
                    is_beside,
                })
            })
        });
        let options: Vec<Self> = options.collect();
        let with_room_for = |length| options.iter().find(|it| it.room_for_text(n) >= length);
        let found = [TEXT_LENGTH, TEXT_LENGTH / 2, 1]
            .into_iter()
            .find_map(with_room_for);
        *found
            .or(options.last())
            .expect("there is a pane, and a zoom")
    }

    /// The size of a pane's text, whose first line is its heading.
    pub(super) fn text(&self, n: u32) -> Size {
        let (pane, board) = (self.pane, self.zoom.size(n));
        match self.is_beside {
            true => Size {
                width: pane.width.saturating_sub(board.width + GAP),
                ..pane
            },
            false => Size {
                height: pane.height.saturating_sub(board.height),
                ..pane
            },
        }
    }

    fn room_for_text(&self, n: u32) -> usize {
        let (board, text) = (self.zoom.size(n), self.text(n));
        let fits = board.width <= self.pane.width && board.height <= self.pane.height;
        match fits && text.width >= NARROWEST_TEXT {
            true => text.width * text.height.saturating_sub(1),
            false => 0,
        }
    }
}
