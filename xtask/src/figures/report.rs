//! `report.html`: one self-contained page, made from the files beside it.

use std::fmt::Write;
use std::fs;
use std::path::Path;

use anyhow::{Context, Result};

use super::catalog::{Figure, Paper};
use super::papers::PAPERS;
use super::published::{CORRECTED, PUBLISHED};
use super::stored::{CLAIMS, INDEX, LISTING};
use super::table::{Row, Table};
use super::verdict::Verdict;

const TITLE: &str = "Five N-Queens papers, reproduced";

pub(super) fn render(directory: &Path) -> Result<String> {
    let index = Table::read(&directory.join(INDEX))?;
    let claims = Some(directory.join(CLAIMS)).filter(|path| path.exists());
    let claims = claims
        .map(|path| Table::read(&path))
        .transpose()?
        .unwrap_or_default();
    let mut page = format!(
        "<!DOCTYPE html>\n<html lang=\"en\">\n<meta charset=\"utf-8\">\n\
         <meta name=\"viewport\" content=\"width=device-width, initial-scale=1\">\n\
         <title>{TITLE}</title>\n<style>\n{}</style>\n<h1>{TITLE}</h1>\n\
         <p>Each figure, table and claim is recomputed by <code>cargo xtask reproduce-figures</code> \
         and judged by the rule under it. A verdict is the worst that any of its values earns, so one \
         misprinted cell marks every figure that shows it. Printed values are rings in the plots and tinted columns \
         in the tables. The CSV files have full precision, and the verdicts are in \
         <a href=\"{INDEX}\">{INDEX}</a> and <a href=\"{CLAIMS}\">{CLAIMS}</a>.</p>\n",
        include_str!("report.css")
    );
    let entries: Table = index.rows().iter().chain(claims.rows()).cloned().collect();
    let judged = entries.filter(|row| row.text("verdict") != LISTING);
    let papers = PAPERS.iter();
    let papers: Vec<&Paper> = papers
        .filter(|p| judged.find("paper", p.id).is_some())
        .collect();
    summary(&mut page, &papers, &judged)?;
    for paper in papers {
        let (id, authors, title) = (paper.id, paper.authors, paper.title);
        writeln!(
            page,
            "<h2 id=\"{id}\">{authors}</h2>\n<p><cite>{title}</cite></p>"
        )?;
        let own = index.filter(|row| row.text("paper") == id);
        overview(&mut page, &own)?;
        for figure in paper.figures {
            if let Some(entry) = own.find("id", figure.id) {
                section(&mut page, figure, entry, directory)?;
            }
        }
        prose(&mut page, &claims.filter(|row| row.text("paper") == id))?;
    }
    Ok(page + "</html>\n")
}

/// How many of each verdict each paper has.
fn summary(page: &mut String, papers: &[&Paper], judged: &Table) -> Result<()> {
    page.push_str("<div class=\"scroll prose\"><table>\n<tr><th class=\"text\">verdict");
    for paper in papers {
        write!(page, "<th><a href=\"#{}\">{}</a>", paper.id, paper.authors)?;
    }
    page.push_str("<th>all");
    for verdict in Verdict::ALL {
        let given = judged.filter(|row| row.text("verdict") == verdict.name());
        let label = if given.rows().is_empty() {
            verdict.name().into()
        } else {
            badge(verdict.name())
        };
        write!(page, "\n<tr><td class=\"text\">{label}")?;
        for paper in papers {
            let own = given.filter(|row| row.text("paper") == paper.id);
            write!(page, "<td>{}", own.rows().len())?;
        }
        write!(page, "<td><b>{}</b>", given.rows().len())?;
    }
    Ok(writeln!(page, "\n</table></div>")?)
}

fn overview(page: &mut String, entries: &Table) -> Result<()> {
    page.push_str("<div class=\"scroll prose\"><table>\n");
    for entry in entries.rows() {
        let [id, title, note] = ["id", "title", "note"].map(|column| escape(entry.text(column)));
        let name = match entry.text("verdict") {
            LISTING => format!("{title}. <span class=\"aside\">{note}</span>"),
            _ => format!("<a href=\"#{id}\">{title}</a>"),
        };
        writeln!(
            page,
            "<tr><td class=\"text\">{name}<td>{}",
            badge(entry.text("verdict"))
        )?;
    }
    Ok(writeln!(page, "</table></div>")?)
}

fn section(page: &mut String, figure: &Figure, entry: &Row, directory: &Path) -> Result<()> {
    let (id, title, about) = (figure.id, escape(figure.title), escape(figure.about));
    let verdict = badge(entry.text("verdict"));
    writeln!(
        page,
        "<section id=\"{id}\">\n<h3>{title} {verdict}</h3>\n<p>{about}</p>"
    )?;
    if !entry.text("svg").is_empty() {
        let path = directory.join(format!("{id}.svg"));
        let context = || format!("cannot read {}", path.display());
        *page += &fs::read_to_string(&path).with_context(context)?;
    }
    if entry.text("svg").is_empty() || figure.title.starts_with("Table") {
        grid(page, &Table::read(&directory.join(format!("{id}.csv")))?)?;
    }
    let (reasons, link) = (reasons(entry), format!("<a href=\"{id}.csv\">{id}.csv</a>"));
    Ok(writeln!(
        page,
        "{reasons}<p class=\"aside\">{link}</p>\n</section>"
    )?)
}

fn prose(page: &mut String, claims: &Table) -> Result<()> {
    for claim in claims.rows() {
        let [id, statement, source, printed, ours] =
            ["id", "claim", "source", "published", "ours"].map(|column| claim.text(column));
        let (verdict, reasons) = (badge(claim.text("verdict")), reasons(claim));
        let [id, statement, source, printed] = [id, statement, source, printed].map(escape);
        writeln!(
            page,
            "<section id=\"{id}\">\n<h3>Claim: {statement} {verdict}</h3>\n\
             <p>Printed: <b>{printed}</b> ({source}). Ours: <b>{}</b>.</p>\n{reasons}</section>",
            escape(&rounded(ours))
        )?;
    }
    Ok(())
}

fn reasons(entry: &Row) -> String {
    let [note, rule] = ["note", "rule"].map(|column| escape(entry.text(column)));
    let note = if note.is_empty() {
        note
    } else {
        format!("<p>{note}</p>\n")
    };
    let caveat = match entry.text("scale") {
        "quick" => " <b>This is a shortened run, not at the paper's scale.</b>",
        _ => "",
    };
    format!("{note}<p class=\"aside\"><b>Rule.</b> {rule}{caveat}</p>\n")
}

/// A CSV file as a table, without the columns that serve only the rules.
fn grid(page: &mut String, table: &Table) -> Result<()> {
    let is_shown = |name: &&String| {
        !["_sigma", "_expected", CORRECTED, "first_seed"]
            .iter()
            .any(|end| name.ends_with(end))
    };
    let columns: Vec<&String> = table.columns().iter().filter(is_shown).collect();
    let class = |column: &str| {
        let is_word = |row: &Row| !row.text(column).is_empty() && row.number(column).is_none();
        match (
            column.starts_with(PUBLISHED),
            table.rows().iter().any(is_word),
        ) {
            (true, true) => " class=\"published text\"",
            (true, false) => " class=\"published\"",
            (false, true) => " class=\"text\"",
            (false, false) => "",
        }
    };
    let classes: Vec<&str> = columns.iter().map(|column| class(column)).collect();
    page.push_str("<div class=\"scroll\"><table>\n<tr>");
    for (column, class) in columns.iter().zip(&classes) {
        let name = if column.starts_with(PUBLISHED) {
            "printed"
        } else {
            column
        };
        write!(page, "<th{class}>{}", escape(&name.replace('_', " ")))?;
    }
    for row in table.rows() {
        page.push_str("\n<tr>");
        for (column, class) in columns.iter().zip(&classes) {
            let text = row.text(column);
            let shown = if column.starts_with(PUBLISHED) {
                text.into()
            } else {
                rounded(text)
            };
            write!(page, "<td{class}>{}", escape(&shown))?;
        }
    }
    Ok(writeln!(page, "\n</table></div>")?)
}

/// A fraction to about four digits. Anything else stays as it is.
fn rounded(text: &str) -> String {
    match text.parse::<f64>() {
        Ok(value) if text.contains(['.', 'e']) => match value.abs() {
            size if size < 1e10 && size.fract() == 0.0 => format!("{value:.0}"),
            0.1..10.0 => format!("{value:.3}"),
            10.0..1e3 => format!("{value:.1}"),
            1e3..1e10 => format!("{value:.0}"),
            _ => format!("{value:.2e}"),
        },
        _ => text.into(),
    }
}

fn badge(verdict: &str) -> String {
    let verdict = escape(verdict);
    let class = verdict.split(' ').next().unwrap_or_default();
    format!("<span class=\"verdict {class}\">{verdict}</span>")
}

fn escape(text: &str) -> String {
    let entities = [
        ("&", "&amp;"),
        ("<", "&lt;"),
        (">", "&gt;"),
        ("\"", "&quot;"),
    ];
    (entities.iter()).fold(text.into(), |text, (raw, entity)| text.replace(raw, entity))
}
