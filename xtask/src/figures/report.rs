//! `report.html`: one self-contained page, made from the tables beside it.

mod entry;
mod numbers;
mod opening;

use std::fmt::Write;

use anyhow::Result;

use super::catalog::Paper;
use super::judged::Judged;
use super::papers::PAPERS;
use super::wording::escape;
use super::{plot, replay, summary};
use entry::badge;

const TITLE: &str = "Five N-Queens papers, recomputed";

pub(super) fn render(results: &[Judged]) -> Result<String> {
    let mut page = format!(
        "<!DOCTYPE html>\n<html lang=\"en\">\n<meta charset=\"utf-8\">\n\
         <meta name=\"viewport\" content=\"width=device-width, initial-scale=1\">\n\
         <title>{TITLE}</title>\n<style>\n{}{}</style>\n<main>\n<h1>{TITLE}</h1>\n",
        include_str!("report.css"),
        plot::dark_theme(),
    );
    opening::write(&mut page, results)?;
    for paper in &PAPERS {
        let own: Vec<&Judged> = results
            .iter()
            .filter(|it| it.paper.id == paper.id)
            .collect();
        if !own.is_empty() {
            introduction(&mut page, paper)?;
            overview(&mut page, paper, &own)?;
            own.iter()
                .try_for_each(|judged| entry::write(&mut page, judged))?;
        }
    }
    Ok(page + "</main>\n</html>\n")
}

fn introduction(page: &mut String, paper: &Paper) -> Result<()> {
    let [authors, title, question, method, result] = [
        paper.authors,
        paper.title,
        paper.question,
        paper.method,
        paper.result,
    ]
    .map(escape);
    writeln!(
        page,
        "<h2 id=\"{}\">{authors}</h2>\n<p><cite>{title}</cite></p>\n\
         <p><b>The question.</b> {question}</p>\n<p><b>The method.</b> {method}</p>\n<dl>",
        paper.id
    )?;
    for (term, meaning) in paper.terms {
        writeln!(
            page,
            "<dt><dfn>{}</dfn><dd>{}",
            escape(term),
            escape(meaning)
        )?;
    }
    writeln!(
        page,
        "</dl>\n<p><b>The finding.</b> {result}</p>\n<p><b>Try it.</b></p>\n<ul class=\"commands\">"
    )?;
    for (command, purpose) in paper.commands {
        // A line may break between words, but not at an option's hyphens.
        let words = escape(command).replace(' ', "</span> <span>");
        writeln!(
            page,
            "<li><code><span>{words}</span></code> {}",
            escape(purpose)
        )?;
    }
    writeln!(page, "</ul>")?;
    if let Some(replay) = &paper.replay {
        let (file, n, shows) = (replay::file_name(paper), replay.n, escape(replay.shows));
        writeln!(
            page,
            "<p><b>Watch it.</b> <a href=\"{file}\">A replay with {n} queens</a>. {shows}</p>"
        )?;
    }
    Ok(())
}

fn overview(page: &mut String, paper: &Paper, own: &[&Judged]) -> Result<()> {
    let tally = summary::tally(own);
    writeln!(
        page,
        "<p><b>Our verdicts.</b> {tally}</p>\n<ul class=\"overview\">"
    )?;
    for Judged { entry, finding, .. } in own {
        writeln!(
            page,
            "<li><a href=\"#{}\">{}</a> <span class=\"aside\">{}</span> {}",
            entry.id,
            escape(entry.title),
            finding.count(),
            badge(finding.verdict())
        )?;
    }
    writeln!(page, "</ul>")?;
    for listing in paper.listings {
        writeln!(
            page,
            "<p class=\"aside\">{} is program text. Ours is <code>{}</code> in \
             <code>{}</code>.</p>",
            listing.title, listing.function, listing.file
        )?;
    }
    Ok(())
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::figures::stored;

    /// The stored report's text, without its tags and styles.
    fn prose() -> String {
        let page = render(&stored::load(&stored::folder()).unwrap()).unwrap();
        let body = page.split_once("<main>").unwrap().1.replace("<dfn>", "§");
        let pieces = body
            .split('<')
            .map(|piece| piece.split_once('>').map_or(piece, |it| it.1));
        pieces.collect::<Vec<_>>().join(" ")
    }

    #[test]
    fn terms_are_defined_first_and_no_column_is_named() {
        let prose = prose();
        for (term, _) in PAPERS.iter().flat_map(|paper| paper.terms) {
            assert!(prose.contains(&format!("§{term} ")), "{term}");
        }
        for term in [
            "LEX",
            "MIN",
            "FC-MRV",
            "QS2",
            "knight walk",
            "equation 1",
            "min-conflicts",
        ] {
            let (before, _) = prose.split_once(term).unwrap();
            assert!(before.ends_with('§'), "{term} is used before it is defined");
        }
        let listings = PAPERS.iter().flat_map(|paper| paper.listings);
        let is_code = |word: &str| {
            listings
                .clone()
                .any(|it| word == it.function || word == it.file)
        };
        let names = prose
            .split_whitespace()
            .filter(|word| word.contains('_') && !is_code(word));
        assert_eq!(names.collect::<Vec<_>>(), [""; 0]);
        assert!(!prose.to_lowercase().contains("the report"));
    }
}
