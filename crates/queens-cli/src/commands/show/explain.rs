//! `queens show --explain`

use std::io::{self, Read, Write};
use std::path::Path;

use anyhow::{Context, Result, ensure};
use queens::formats::{Explanation, ReadOptions};
use serde_json::json;

use crate::options::Common;
use crate::output::Output;
use crate::status::{Status, printable};
use crate::{input, wording};

/// All of the input is held, with several times as much for its lines.
const MOST_MIB: u64 = 16;
/// A line is printed up to so many characters.
const LONGEST: usize = 200;

pub(super) fn run(path: &Path, options: ReadOptions, common: &Common) -> Result<Status> {
    let output = Output::open(common.output.as_deref())?;
    let ((name, source), mut bytes) = (input::open(path, common)?, Vec::new());
    let size = source.take((MOST_MIB << 20) + 1).read_to_end(&mut bytes);
    ensure!(
        size.context(name.clone())? as u64 <= MOST_MIB << 20,
        "{name}: --explain takes up to {MOST_MIB} MiB; give it the lines in question"
    );
    let explanation = queens::formats::explain(&bytes, options);
    let notes = explanation.assumptions.iter().map(wording::assumption);
    let notes = Vec::from_iter(notes.map(|note| format!("{name}: {note}")));
    output.finish_by(|text| match common.json {
        true => writeln!(text, "{}", as_json(&explanation, &notes)),
        false => write_lines(&explanation, text),
    })?;
    for note in notes {
        common.note(format_args!("note: {note}"));
    }
    explanation.outcome.context(name).map(|_| Status::Yes)
}

fn write_lines(explanation: &Explanation, output: &mut impl Write) -> io::Result<()> {
    let lines = &explanation.lines;
    let digits = lines.len().to_string().len();
    let widths = lines.iter().map(|(_, meaning)| meaning.len());
    let width = widths.filter(|&width| width <= 50).max().unwrap_or(0);
    for (number, (text, meaning)) in (1..).zip(lines) {
        let start = String::from_iter(text.chars().take(LONGEST));
        let more = if start.len() < text.len() { "…" } else { "" };
        let start = printable(&start.replace('\t', "    "));
        let line = format!("{number:digits$}  {meaning:width$} | {start}{more}");
        writeln!(output, "{}", line.trim_end())?;
    }
    if let Ok(summary) = &explanation.outcome {
        writeln!(output, "read as {summary}")?;
    }
    Ok(())
}

fn as_json(explanation: &Explanation, notes: &[String]) -> serde_json::Value {
    let lines = (1_u64..).zip(&explanation.lines).map(
        |(number, (text, meaning))| json!({ "line": number, "text": text, "taken_for": meaning }),
    );
    let boards = explanation.outcome.as_ref().ok().map(|it| it.boards());
    json!({ "lines": Vec::from_iter(lines), "boards": boards, "notes": notes })
}
