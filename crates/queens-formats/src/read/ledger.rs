//! What each line of an input was taken for.

use super::input::{Input, is_line_end, to_text};
use super::{ReadError, ReadOptions, Reader, State, Summary};
use crate::Assumption;

/// So many things are told of one line.
const MOST_MEANINGS: usize = 4;

/// How an input was read.
#[derive(Debug)]
#[non_exhaustive]
pub struct Explanation {
    /// Each line's text, and what it was taken for in words for people. Binary input has no lines.
    pub lines: Vec<(String, String)>,
    /// What the reader assumed.
    pub assumptions: Vec<Assumption>,
    /// What it read, or why it stopped.
    pub outcome: Result<Summary, ReadError>,
}

/// Reads all of `input`, and tells what each line was taken for.
///
/// ```
/// let text = "My answer\n2 4 1 3";
/// let explanation = queens_formats::explain(text.as_bytes(), Default::default());
/// assert_eq!(explanation.lines[0].1, "words");
/// assert_eq!(explanation.lines[1].1, "board 1: a list of columns");
/// ```
pub fn explain(input: &[u8], options: ReadOptions) -> Explanation {
    let mut reader = Reader::new(input, options);
    reader.text.builder.context.ledger.entries = Some(Vec::new());
    let is_text = reader.open().is_ok() && reader.state == State::Text;
    let end = reader.try_for_each(|board| board.map(drop));
    let texts = lines(if is_text { input } else { &[] }).unwrap_or_default();
    let mut meanings = reader.text.builder.context.ledger.meanings(texts.len());
    if let Err(ReadError::Invalid { line, .. } | ReadError::Ambiguous { line, .. }) = end
        && let Some(meaning) = meanings.get_mut(line as usize - 1)
    {
        *meaning = vec!["STOPS THE READER".to_owned()];
    }
    let unknown = if end.is_ok() {
        "layout, or passed over"
    } else {
        "not used"
    };
    let worded = |(text, all): (String, Vec<String>)| match all[..] {
        _ if text.trim().is_empty() => (text, String::new()),
        [] => (text, unknown.to_owned()),
        _ => (text, all.join("; ")),
    };
    Explanation {
        lines: texts.into_iter().zip(meanings).map(worded).collect(),
        assumptions: reader.assumptions().to_vec(),
        outcome: end.map(|()| reader.summary()),
    }
}

fn lines(bytes: &[u8]) -> std::io::Result<Vec<String>> {
    let (mut input, mut lines) = (Input::new(bytes), Vec::new());
    input.detect_encoding()?;
    while !input.peek(1)?.is_empty() {
        let length = input.find(0..=usize::MAX - 1, is_line_end)?.unwrap_or(0);
        lines.push(to_text(&input.window()[..length]).into_owned());
        input.consume(length);
        input.end_line()?;
    }
    Ok(lines)
}

#[derive(Debug, Default)]
pub(super) struct Ledger {
    /// Meanings with their first and last lines, if anyone has asked for them.
    entries: Option<Vec<(u64, u64, String)>>,
    /// The last line that the builder has had all of.
    pub(super) reached: u64,
}

impl Ledger {
    pub(super) fn line(&mut self, line: u64, meaning: &str) {
        (self.entries.iter_mut()).for_each(|all| all.push((line, 0, meaning.to_owned())));
    }

    /// Data from the line `first` on.
    pub(super) fn data(&mut self, first: u64, meaning: impl ToString) {
        let last = self.reached;
        (self.entries.iter_mut()).for_each(|all| all.push((first, last, meaning.to_string())));
    }

    /// A line with no meaning of its own goes on with the latest data above it.
    fn meanings(&self, count: usize) -> Vec<Vec<String>> {
        let (mut all, entries) = (vec![Vec::new(); count], self.entries.iter().flatten());
        let mut is_covered = vec![false; count];
        for (first, _, meaning) in entries.clone() {
            match all.get_mut(*first as usize - 1) {
                Some(own) if own.len() == MOST_MEANINGS => own.push("and more".to_owned()),
                Some(own) if own.len() < MOST_MEANINGS && !own.contains(meaning) => {
                    own.push(meaning.clone())
                }
                _ => {}
            }
        }
        for (first, last, meaning) in entries.rev() {
            for at in *first as usize - 1..count.min(*last as usize) {
                if std::mem::replace(&mut is_covered[at], true) && at >= *first as usize {
                    break;
                } else if all[at].is_empty() {
                    all[at].push(meaning.clone());
                }
            }
        }
        all
    }
}
