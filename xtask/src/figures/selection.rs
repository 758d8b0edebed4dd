//! Which figures and claims the command line asks for.

use std::io::{self, Write};

use anyhow::{Result, ensure};

use super::catalog::{Claim, Cost, Figure, Paper};
use super::papers::PAPERS;

/// The name that selects every claim.
const ALL_CLAIMS: &str = "claims";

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
