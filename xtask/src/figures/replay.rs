//! The small replays that the report links to, as `queens watch` makes them.

use anyhow::Result;
use queens::{Method, Solver};

use super::catalog::Paper;
use super::judged::Judged;
use super::papers::PAPERS;

pub(super) struct ReplayPlan {
    pub(super) n: u32,
    pub(super) methods: &'static [Method],
    /// A sentence on what there is to see.
    pub(super) shows: &'static str,
}

impl ReplayPlan {
    pub(super) fn command(&self) -> String {
        let names = Vec::from_iter(self.methods.iter().map(|method| method.name()));
        format!("queens watch {} --method {}", self.n, names.join(","))
    }
}

pub(super) fn file_name(paper: &Paper) -> String {
    format!("{}-replay.html", paper.id)
}

/// The name and the page of each replay whose paper is among the `results`.
pub(super) fn pages(results: &[Judged]) -> Result<Vec<(String, String)>> {
    let mut pages = Vec::new();
    for paper in PAPERS
        .iter()
        .filter(|paper| results.iter().any(|it| it.paper.id == paper.id))
    {
        if let Some(ReplayPlan { n, methods, .. }) = paper.replay {
            let replay = Solver::new().with_race(methods.iter().copied()).record(n)?;
            pages.push((file_name(paper), replay.to_html(None)));
        }
    }
    Ok(pages)
}
