//! A small search tree, with a board at every node.

use anyhow::Result;
use plotters::prelude::*;
use queens_core::Square;

use super::{Area, Diagram, GREY, INK, Panel, TEXT, centred, flush_left};

pub(super) const HEIGHT: u32 = 1060;
const LEVEL_HEIGHT: i32 = 205;
const CELL: i32 = 32;
const LEFT: i32 = 190;

pub(in crate::figures) struct Tree {
    pub(in crate::figures) n: u32,
    /// Each node's queens and its label, in depth-first order.
    pub(in crate::figures) nodes: Vec<(Vec<Square>, String)>,
    pub(in crate::figures) caption: &'static str,
}

impl From<Tree> for Panel {
    fn from(tree: Tree) -> Self {
        Self::Tree(tree)
    }
}

impl Tree {
    pub(super) fn draw(&self, area: &Area) -> Result<()> {
        let paths = || self.nodes.iter().map(|(path, _)| path.as_slice());
        let is_leaf = |path: &&[Square]| paths().filter(|p| p.starts_with(path)).count() == 1;
        let leaves: Vec<&[Square]> = paths().filter(is_leaf).collect();
        let (width, side) = (area.dim_in_pixel().0 as i32, CELL * self.n as i32);
        // A node stands over the middle of its leaves.
        let top_of = |path: &[Square]| {
            let slots = (0..)
                .zip(&leaves)
                .filter(|(_, leaf)| leaf.starts_with(path));
            let slots: Vec<i32> = slots.map(|(slot, _)| 2 * slot + 1).collect();
            let slot = slots.iter().sum::<i32>() * (width - LEFT - 30) / slots.len() as i32;
            (
                LEFT + slot / (2 * leaves.len() as i32),
                10 + path.len() as i32 * LEVEL_HEIGHT,
            )
        };
        for (path, label) in &self.nodes {
            let (x, y) = top_of(path);
            if let Some((_, parent)) = path.split_last() {
                let (from_x, from_y) = top_of(parent);
                let edge = [(from_x, from_y + side), (x, y)];
                area.draw(&PathElement::new(edge, GREY.stroke_width(3)))?;
            }
            let solved = path.iter().copied().filter(|_| path.len() as u32 == self.n);
            let board = Diagram::new(self.n, "").tint(2, solved);
            (board.queens(path.iter().copied())).draw_at(area, (x - side / 2, y), CELL)?;
            area.draw_text(
                label,
                &flush_left(TEXT, INK),
                (x + side / 2 + 12, y + side / 2),
            )?;
        }
        for depth in 0..=self.n as i32 {
            let at = (30, 10 + depth * LEVEL_HEIGHT + side / 2);
            area.draw_text(&format!("depth {depth}"), &flush_left(TEXT - 2, GREY), at)?;
        }
        let below = (width / 2, HEIGHT as i32 - 50);
        Ok(area.draw_text(self.caption, &centred(TEXT - 2, INK), below)?)
    }
}
