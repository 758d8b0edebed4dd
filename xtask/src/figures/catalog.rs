//! The kinds of thing that a paper has to reproduce, and what reproducing one gives.

use anyhow::Result;

use super::lab::Lab;
use super::plot::Panel;
use super::published::Prose;
use super::table::Table;
use super::verdict::Finding;

pub(super) struct Paper {
    pub(super) id: &'static str,
    pub(super) authors: &'static str,
    pub(super) title: &'static str,
    pub(super) figures: &'static [Figure],
    pub(super) claims: &'static [Claim],
    pub(super) listings: &'static [Listing],
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(super) enum Cost {
    /// Quick and free of timings. It always runs at the paper's own scale.
    Light,
    /// Long or timed. `--quick` shrinks it.
    Heavy,
}

/// A figure or table of a paper.
pub(super) struct Figure {
    pub(super) id: &'static str,
    pub(super) title: &'static str,
    /// Two sentences on what it shows.
    pub(super) about: &'static str,
    pub(super) cost: Cost,
    pub(super) run: fn(&Lab) -> Result<Reproduction>,
}

pub(super) struct Reproduction {
    pub(super) table: Table,
    pub(super) finding: Finding,
    /// The picture. A plain table has none.
    pub(super) panels: Vec<Panel>,
}

impl Reproduction {
    pub(super) fn new(table: Table, finding: Finding) -> Self {
        Self {
            table,
            finding,
            panels: Vec::new(),
        }
    }

    pub(super) fn showing(mut self, panel: impl Into<Panel>) -> Self {
        self.panels.push(panel.into());
        self
    }
}

/// A result that stands only in a paper's prose.
pub(super) struct Claim {
    pub(super) id: &'static str,
    pub(super) statement: &'static str,
    pub(super) cost: Cost,
    pub(super) run: fn(&Lab, &Prose) -> Result<Tested>,
}

pub(super) struct Tested {
    /// Our value, in the form of the printed one.
    pub(super) ours: String,
    pub(super) finding: Finding,
    /// The seeds of a random experiment.
    pub(super) seeds: Option<super::lab::Seeds>,
}

impl Tested {
    pub(super) fn new(ours: impl ToString, finding: Finding) -> Self {
        Self {
            ours: ours.to_string(),
            finding,
            seeds: None,
        }
    }

    pub(super) fn with_seeds(mut self, seeds: super::lab::Seeds) -> Self {
        self.seeds = Some(seeds);
        self
    }
}

/// A figure that is program text, and the function that stands for it.
pub(super) struct Listing {
    pub(super) id: &'static str,
    pub(super) title: &'static str,
    pub(super) file: &'static str,
    pub(super) function: &'static str,
}
