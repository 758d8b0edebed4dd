//! What can be reproduced, and which of it the command line asks for.

use std::io::{self, Write};

use anyhow::{Result, ensure};

use super::lab::Lab;
use super::papers::PAPERS;
use super::plot::Panel;
use super::published::Prose;
use super::table::Table;
use super::verdict::Finding;

/// The name that selects every claim.
const ALL_CLAIMS: &str = "claims";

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

pub(super) struct Selection {
    pub(super) figures: Vec<(&'static Paper, &'static Figure)>,
    pub(super) claims: Vec<(&'static Paper, &'static Claim)>,
}

impl Selection {
    /// What `names` select. No name selects everything.
    pub(super) fn of(names: &[String]) -> Result<Self> {
        let papers = || PAPERS.iter();
        let mut all = Self {
            figures: (papers().flat_map(|p| p.figures.iter().map(move |f| (p, f)))).collect(),
            claims: (papers().flat_map(|p| p.claims.iter().map(move |c| (p, c)))).collect(),
        };
        let valid: Vec<&str> = (papers().map(|paper| paper.id))
            .chain([ALL_CLAIMS])
            .chain(all.titles().map(|(id, _)| id))
            .collect();
        for name in names {
            ensure!(
                valid.contains(&name.as_str()),
                "there is no figure, claim or paper {name:?}; the names are {}",
                valid.join(", ")
            );
        }
        let asked = |ids: &[&str]| names.is_empty() || names.iter().any(|n| ids.contains(&&**n));
        all.figures.retain(|(p, figure)| asked(&[p.id, figure.id]));
        (all.claims).retain(|(p, claim)| asked(&[p.id, claim.id, ALL_CLAIMS]));
        Ok(all)
    }

    pub(super) fn keep_light(&mut self) -> Result<()> {
        (self.figures).retain(|(_, figure)| figure.cost == Cost::Light);
        self.claims.retain(|(_, claim)| claim.cost == Cost::Light);
        ensure!(
            self.titles().next().is_some(),
            "nothing that is selected can be checked with --quick"
        );
        Ok(())
    }

    pub(super) fn list(&self) -> Result<()> {
        let mut out = io::stdout().lock();
        let mut lines = self.titles();
        match lines.try_for_each(|(id, title)| writeln!(out, "{id:34}{title}")) {
            Err(error) if error.kind() != io::ErrorKind::BrokenPipe => Err(error.into()),
            _ => Ok(()),
        }
    }

    fn titles(&self) -> impl Iterator<Item = (&'static str, &'static str)> {
        let figures = self.figures.iter().map(|(_, f)| (f.id, f.title));
        figures.chain(self.claims.iter().map(|(_, c)| (c.id, c.statement)))
    }
}
