//! The passages of the manual and the README that are generated from the stored run.

use std::collections::HashSet;
use std::fmt::Write;
use std::fs;
use std::path::Path;

use anyhow::{Context, Result, ensure};

use super::judged::Judged;
use super::papers::PAPERS;
use super::rules::RULES;
use super::summary;
use super::verdict::Verdict;
use super::wording::wrapped;
use crate::files::write_whole;

type Passage = fn(&[Judged]) -> Result<String>;

/// Each page with its passages, which stand between `<!-- generated: NAME -->` and [`END`].
const PAGES: [(&str, &[(&str, Passage)]); 2] = [
    ("README.md", &[("tally", tally)]),
    (
        "docs/reproduction.md",
        &[
            ("tally", tally),
            ("outcomes", outcomes),
            ("verdicts", verdicts),
            ("differences", differences),
            ("entries", entries),
        ],
    ),
];
const END: &str = "<!-- end -->";
const WIDTH: usize = 120;

pub(super) fn write(results: &[Judged]) -> Result<()> {
    let root = crate::workspace_root();
    stale(root, results)?
        .into_iter()
        .try_for_each(|(name, page)| write_whole(root, name, page.as_bytes()))
}

pub(super) fn check(root: &Path, results: &[Judged]) -> Result<()> {
    let names: Vec<&str> = stale(root, results)?.iter().map(|page| page.0).collect();
    let names = names.join(" and ");
    ensure!(names.is_empty(), "the stored run differs from {names}");
    Ok(())
}

/// The pages that do not say what `results` do, as they should be.
fn stale(root: &Path, results: &[Judged]) -> Result<Vec<(&'static str, String)>> {
    let mut pages = Vec::new();
    for (name, passages) in PAGES {
        let old = fs::read_to_string(root.join(name));
        let old = old.with_context(|| format!("cannot read {name}"))?;
        let old = old.replace("\r\n", "\n");
        let mut page = old.clone();
        for (passage, make) in passages {
            let start = format!("<!-- generated: {passage} -->\n");
            let ends = page.split_once(&start);
            let ends = ends.and_then(|(before, rest)| Some((before, rest.split_once(END)?.1)));
            let (before, after) = ends.with_context(|| format!("{name} lacks {start:?}"))?;
            page = format!("{before}{start}{}{END}{after}", make(results)?);
        }
        pages.extend((page != old).then_some((name, page)));
    }
    Ok(pages)
}

fn paragraph(text: &str) -> String {
    wrapped(text, WIDTH).join("\n") + "\n"
}

fn tally(results: &[Judged]) -> Result<String> {
    Ok(paragraph(&summary::tally(
        &results.iter().collect::<Vec<_>>(),
    )))
}

fn outcomes(_: &[Judged]) -> Result<String> {
    let mut text = String::from("| paper | outcome |\n| --- | --- |\n");
    for paper in &PAPERS {
        writeln!(text, "| {} | {} |", paper.authors, paper.outcome)?;
    }
    Ok(text)
}

fn verdicts(results: &[Judged]) -> Result<String> {
    let mut text = String::from("| verdict | entries | meaning |\n| --- | --- | --- |\n");
    for verdict in Verdict::ALL {
        let (name, count) = (verdict.name(), summary::count_of(results, verdict));
        writeln!(text, "| {name} | {count} | {} |", verdict.meaning())?;
    }
    text += "\n| kind of data | rule |\n| --- | --- |\n";
    for (kind, rule) in RULES {
        writeln!(text, "| {kind} | {rule} |")?;
    }
    Ok(text)
}

/// Each part with a difference or a misprint, but not again where a second entry repeats it.
fn differences(results: &[Judged]) -> Result<String> {
    let mut text = String::from("| entry | part | what we found |\n| --- | --- | --- |\n");
    let mut seen = HashSet::new();
    for Judged { entry, finding, .. } in results {
        for part in &finding.parts {
            let (tally, found) = (part.tally(), part.found.join(" "));
            let found = if found.is_empty() {
                "It is not so."
            } else {
                &found
            };
            if tally.differing + tally.misprinted > 0
                && seen.insert((part.subject.as_str(), found.to_owned()))
            {
                let (id, title, subject) = (entry.id, entry.title, &part.subject);
                writeln!(text, "| {title} (`{id}`) | {subject} | {found} |")?;
            }
        }
    }
    Ok(text)
}

fn entries(results: &[Judged]) -> Result<String> {
    let mut sections = Vec::new();
    for paper in &PAPERS {
        let mut text = format!("### {}\n\n", paper.authors);
        text += &paragraph(&format!(
            "`{}`: {}. To try its method:",
            paper.id, paper.title
        ));
        text += "\n```sh\n";
        for (command, _) in paper.commands {
            writeln!(text, "{command}")?;
        }
        if let Some(replay) = &paper.replay {
            writeln!(
                text,
                "{} -o {}",
                replay.command(),
                super::replay::file_name(paper)
            )?;
        }
        text += "```\n\n| term | meaning |\n| --- | --- |\n";
        for (term, meaning) in paper.terms {
            writeln!(text, "| {term} | {meaning} |")?;
        }
        text += "\n| id | content | comparisons | verdict |\n| --- | --- | --- | --- |\n";
        for Judged { entry, finding, .. } in results.iter().filter(|it| it.paper.id == paper.id) {
            let (id, title, verdict) = (entry.id, entry.title, finding.verdict().name());
            writeln!(
                text,
                "| `{id}` | {title} | {} | {verdict} |",
                finding.count()
            )?;
        }
        sections.push(text);
    }
    Ok(sections.join("\n"))
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::figures::stored;

    #[test]
    fn the_manual_says_what_the_stored_run_does_and_would_not_of_another() {
        let mut results = stored::load(&stored::folder()).unwrap();
        check(crate::workspace_root(), &results).unwrap();
        results[0].finding.parts.clear();
        let error = check(crate::workspace_root(), &results).unwrap_err();
        assert!(
            error
                .to_string()
                .ends_with("README.md and docs/reproduction.md")
        );
    }
}
