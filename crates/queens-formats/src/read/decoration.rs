//! The one test that text must pass before the reader passes over it.
//!
//! Every number must be shown to be a quantity, by its unit, its name or its shape. A square takes
//! two coordinates, so one that is left over does no harm. Two are a [`Risk`], whether they are
//! numbers, letters or words such as "second row". So is anything shaped like a board or its row.

mod outline;
mod rules;

use super::forms::fields;
use super::suspects::{CERTAIN, Risk};
use super::word::{self, LEFT_OUT, Memory, OF_A_LOG};
use super::{Builder, Line, Result, pattern, refuse};

/// Longer text is judged in pieces of this many bytes, which overlap by half.
const PIECE: usize = 400;

/// An ellipsis that belongs to no word, or one that is spelled out.
const OMISSION: &str = r"(?xi) ^[^\w.]* (?:…|\.\.\.?) (?: [^\w.]*$ | .*\b(?:more|omitted|truncated)\b )
    | ^\W* (?: [⋮⋯⋰⋱︙] | (?:etc|and\ so\ on)\W*$ ) | ^\s*:\s*$";

/// Passes over text that no form has taken, unless it could hold a square or a board.
pub(super) fn pass_over(Line { text, number }: Line<'_>, builder: &mut Builder) -> Result {
    let (mut risks, context) = (examine(text), &mut builder.context);
    let may_omit = !text.is_ascii() || text.trim().len() < 11 || text.contains("..");
    risks.retain(|risk| context.is_puzzle() || !matches!(risk, Risk::Unnamed(_) | Risk::Place(_)));
    let is_bare = || fields::words(text).count() > 3 && !fields::words(text).any(word::is_prose);
    if (!risks.is_empty() || is_bare()) && is_mostly_cells(text) {
        refuse!(number => "{}", looks_like_a_board(text));
    } else if may_omit && pattern!(OMISSION).is_match(text) {
        refuse!(number => "{} {LEFT_OUT}", word::quoted(text.trim_matches([' ', ','])));
    }
    (risks.into_iter()).try_for_each(|risk| context.suspects.add(risk, number, text))
}

/// How the text could be part of a board.
pub(super) fn examine(mut text: &str) -> Vec<Risk> {
    thread_local!(static KNOWN: Memory<Vec<Risk>> = Memory::default());
    let mut risks = Vec::new();
    while !text.is_empty() && !risks.contains(&CERTAIN) && !risks.contains(&Risk::Board) {
        let end = |length| (length..text.len()).find(|&at| text.is_char_boundary(at));
        let outline = outline::of(&text[..end(PIECE).unwrap_or(text.len())]);
        risks.extend(KNOWN.with(|it| word::remember(it, &outline, || rules::apply(&outline))));
        text = &text[end(PIECE).and(end(PIECE / 2)).unwrap_or(text.len())..];
    }
    risks
}

/// Whether the text could hold a square of a chessboard, or a board.
pub(super) fn holds_data(text: &str) -> bool {
    examine(text).iter().any(Risk::is_data)
}

/// Whether a name ends with a word for a statistic, or for settings that are no part of a board.
pub(super) fn is_measure(name: &str) -> bool {
    outline::of(name).ends_with(" MEASURE ")
}

/// Whether text is numbers and marks, but for a few strangers.
pub(super) fn is_mostly_cells(text: &str) -> bool {
    let is_cell = |word: &&str| word::real(word).is_some() || word::cell(word).is_some();
    3 * fields::words(text).filter(is_cell).count() >= 2 * fields::words(text).count().max(4)
}

pub(super) fn looks_like_a_board(text: &str) -> String {
    let reals = Vec::from_iter(fields::words(text).filter_map(word::real));
    let is_far_off = reals.iter().any(|&it| it > 3.0 * reals.len() as f64);
    if is_far_off && reals.iter().any(|it| it.fract() != 0.0) {
        return format!("these numbers are not a board; {OF_A_LOG}");
    }
    let stranger = fields::words(text).find(|word| word::cell(word).is_none());
    let fault = stranger.map_or("its cells do not form a row".to_owned(), word::objection);
    format!("this looks like a board, but {fault}; correct the line, or remove it")
}
