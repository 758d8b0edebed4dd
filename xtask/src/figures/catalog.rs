//! The kinds of thing that a paper has to reproduce.

use anyhow::Result;

use super::finding::Finding;
use super::lab::Lab;
use super::plot::Panel;
use super::quantity::Quantity;
use super::replay::ReplayPlan;
use super::table::Table;

pub(super) struct Paper {
    pub(super) id: &'static str,
    pub(super) authors: &'static str,
    pub(super) title: &'static str,
    pub(super) question: &'static str,
    pub(super) method: &'static str,
    /// The words that its entries use, each with its meaning.
    pub(super) terms: &'static [(&'static str, &'static str)],
    /// What the authors found.
    pub(super) result: &'static str,
    /// What the stored run found, in words that need no term.
    pub(super) outcome: &'static str,
    /// Commands that try its method, each with what it shows.
    pub(super) commands: &'static [(&'static str, &'static str)],
    /// Its searches at work, if it has any.
    pub(super) replay: Option<ReplayPlan>,
    pub(super) figures: &'static [Entry],
    /// The results that stand only in its prose. Each has a row in `data/published/prose.csv`.
    pub(super) claims: &'static [Entry],
    pub(super) listings: &'static [Listing],
}

impl Paper {
    pub(super) fn entries(&self) -> impl Iterator<Item = &'static Entry> + use<> {
        self.figures.iter().chain(self.claims)
    }

    pub(super) fn has_claim(&self, id: &str) -> bool {
        self.claims.iter().any(|claim| claim.id == id)
    }
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(super) enum Cost {
    /// Quick and free of timings. It always runs at the paper's own scale.
    Light,
    /// Long or timed. `--quick` shrinks it.
    Heavy,
}

pub(super) type Draw = fn(&Table) -> Result<Vec<Panel>>;

/// A figure, table or claim of a paper.
///
/// Only `measure` runs experiments. The verdict and the picture follow from its table alone, so a
/// stored table can be judged again, and a test can feed the rules a wrong one.
pub(super) struct Entry {
    pub(super) id: &'static str,
    pub(super) title: &'static str,
    /// A sentence or two on what it shows.
    pub(super) about: &'static str,
    pub(super) cost: Cost,
    pub(super) measure: fn(&Lab) -> Result<Table>,
    pub(super) judge: fn(&Table) -> Result<Finding>,
    pub(super) draw: Option<Draw>,
    /// What the report shows as numbers, in a small table each.
    pub(super) shown: &'static [Quantity],
}

/// A figure that is program text, and the function that stands for it.
pub(super) struct Listing {
    pub(super) id: &'static str,
    pub(super) title: &'static str,
    pub(super) file: &'static str,
    pub(super) function: &'static str,
}
