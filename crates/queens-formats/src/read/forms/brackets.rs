//! Telling a bracket that opens data from one that opens a remark, such as `(8 queens)` or `[info]`.

use super::{cells, fields, phrase};
use crate::read::input::{is_closer, is_opener, to_text};
use crate::read::{Line, Name, Role, pattern, word};

/// This much of the text before a bracket has a say.
const LEAD: usize = 64;

pub(super) fn has_data(text: &str) -> bool {
    let bytes = text.as_bytes();
    (0..bytes.len()).any(|at| is_opener(bytes[at]) && opens_data(bytes, at, true))
}

/// The text before an `opener`, and the predicate or function that it ends with.
pub(in crate::read) fn split_predicate(text: &str, opener: u8) -> (&str, Option<&str>) {
    let before = text.trim_end_matches(|c: char| c.is_alphanumeric() || c == '_');
    if opener != b'(' || !text[before.len()..].starts_with(char::is_alphabetic) {
        return (text, None);
    }
    let signed = before.strip_suffix(['-', '~', '!', '¬']);
    let before = (signed.filter(|it| !it.ends_with(char::is_alphanumeric))).unwrap_or(before);
    let predicate = &text[before.len()..];
    (before.trim_end_matches(['"', '\'']), Some(predicate))
}

/// Whether the bracket at `at` opens data. `is_first` if no data precedes the text on its line.
pub(in crate::read) fn opens_data(text: &[u8], at: usize, is_first: bool) -> bool {
    let (before, opener) = (&text[at.saturating_sub(LEAD)..at], text[at]);
    let rest = &text[at + 1..];
    if before.ends_with(b"\x1b") {
        return false;
    }
    let is_alone = is_first && at <= LEAD && before.trim_ascii().is_empty();
    let next = rest.iter().position(|&b| is_opener(b) || is_closer(b));
    let Some(end) = next.filter(|&end| is_closer(rest[end])) else {
        let rest = rest.trim_ascii_start();
        let starts = |word: &str| rest.starts_with(word.as_bytes());
        let is_model = is_alone && (rest.is_empty() || starts("model") || starts("define-fun"));
        let is_call = next.is_some_and(|end| rest.get(..end).is_some_and(|it| !it.contains(&b' ')));
        let is_numeric = rest.first().is_some_and(|b| !b.is_ascii_alphabetic());
        return opener != b'(' || is_model || is_call || is_numeric;
    };
    let (inner, before) = (to_text(&rest[..end]), to_text(before));
    let line = Line::new(&inner, 0);
    let items = fields::words(&inner);
    let count = items.clone().count();
    if let (_, Some(word)) = split_predicate(&before, opener) {
        let name = Name::predicate(word);
        let is_fact = matches!(name.role, Role::Size | Role::Domain | Role::Blocked)
            || (name.is_singular && name.is_known);
        let is_size = count == 1 && matches!(word, "board" | "queens");
        let is_label = matches!(rest[end + 1..].trim_ascii_start(), [b':' | b'=', ..]);
        if (is_fact || is_size) && !is_label && inner.contains(|c: char| c.is_ascii_digit()) {
            return true;
        }
    }
    let is_word = |it: &str| word::real(it).is_some() || word::square(it).is_some();
    let is_item = |it: &&str| is_word(it) || cells::rows(line.with(it)).is_some();
    match count {
        _ if inner.contains([':', '=']) => {
            // `0: 1, 1: 3`, and not the time of day.
            let assignments = pattern!(r"^(\s*[\w ]*\d\s*[:=] +[^\s,:]+\s*(,|$))+$");
            let is_indexed = opener == b'[' && assignments.is_match(&inner);
            opener == b'{' || is_indexed || phrase::squares(line).is_some()
        }
        0 | 1 => {
            let is_last = !rest[end..].iter().take(16).any(u8::is_ascii_alphanumeric);
            let follows = |end: &str| before.trim_end().ends_with(end);
            follows("=") || follows(" be") || (is_last && (is_alone || follows(":")))
        }
        _ => 2 * items.filter(is_item).count() > count && !is_dimensions(&inner),
    }
}

/// `8 x 8`, or pandas' `2 rows x 8 columns`.
fn is_dimensions(text: &str) -> bool {
    let (a, b) = text.split_once(['x', 'X', '×']).unwrap_or_default();
    a.ends_with("rows ") || (word::is_digits(a.trim()) && a.trim() == b.trim())
}
