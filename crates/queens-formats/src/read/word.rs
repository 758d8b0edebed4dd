//! What one word means: a number, a mark, a run of marks, a square or a pair.

use std::cell::RefCell;
use std::collections::HashMap;

use super::Cell;
use super::row::{BLOCKED, CROSS, EMPTY, MAX_NUMBER, NULL, QUEEN, RING, SOLID, STAR, SYMBOL};

pub(super) const LEFT_OUT: &str = "shows that part of the board was left out";
pub(super) const OF_A_LOG: &str = "of a log or a table, keep only the boards' columns";

/// A solver's value this near to a whole number is that number.
const TOLERANCE: f64 = 1e-6;

#[rustfmt::skip]
const NOTHING: [&str; 9] = ["none", "null", "nil", "na", "nan", "n/a", "<>", "<na>", "−1"];

/// A regular expression, compiled when it is first needed.
macro_rules! pattern {
    ($source:expr) => {{
        use {regex_lite::Regex, std::sync::LazyLock};
        static PATTERN: LazyLock<Regex> =
            LazyLock::new(|| Regex::new($source).expect("it is valid"));
        &*PATTERN
    }};
}
pub(super) use pattern;

/// The digits, the letters or the one sign that `text` starts with. A capital after a small letter
/// starts another word, as in `blockedCells`.
pub(super) fn token(text: &str) -> &str {
    let mut pairs = text.chars().zip(text.char_indices().skip(1));
    let end = pairs.find(|&(a, (_, b))| {
        let is_word =
            a.is_alphabetic() && b.is_alphabetic() && !(a.is_lowercase() && b.is_uppercase());
        !(is_word || (a.is_ascii_digit() && b.is_ascii_digit()) || [a, b] == ['.'; 2])
    });
    end.map_or(text, |(_, (end, _))| &text[..end])
}

/// Results that are kept by their text, since keys and the lines of a log repeat.
pub(super) type Memory<T> = RefCell<HashMap<String, T>>;

pub(super) fn remember<T: Clone>(memory: &Memory<T>, text: &str, make: impl Fn() -> T) -> T {
    let known = memory.borrow().get(text).cloned();
    known.unwrap_or_else(|| {
        let (made, mut memory) = (make(), memory.borrow_mut());
        if memory.len() == 1024 {
            memory.clear();
        }
        (text.len() < 1024).then(|| memory.insert(text.to_owned(), made.clone()));
        made
    })
}

pub(super) fn mark(glyph: char) -> Option<Cell> {
    Some(match glyph {
        'Q' | 'q' | '♛' | '♕' | '👑' | '👸' | '♚' | '♔' => QUEEN,
        '.' | '_' | '-' | '?' | '·' | '⋅' | '∙' | '•' | '・' | '–' | '—' | '−' | '□' | '▢'
        | '☐' | '◻' | '◽' | '⬜' | '▫' | '░' | '🔲' | '🟨' => EMPTY,
        '#' | '🚫' | '⛔' | '🧱' => BLOCKED,
        '*' | '★' | '⭐' => STAR,
        'X' | 'x' | '×' | '✗' | '✖' | '❌' => CROSS,
        'O' | 'o' | '○' | '◯' | '⚪' => RING,
        '■' | '◼' | '◾' | '⬛' | '▪' | '█' | '▓' | '▒' | '●' | '⚫' | '🔳' | '🟫' | '🟩' | '@'
        | '+' => SOLID,
        '∘' | '■'..='➿' | '⬀'..='⯿' | '🌀'..='\u{1faff}' => SYMBOL + u32::from(glyph),
        _ => return None,
    })
}

/// Characters that take no room: byte-order marks, joiners, emoji styles and skin tones.
pub(super) fn is_invisible(c: char) -> bool {
    let is_joiner = matches!(c, '\u{feff}' | '\u{200b}'..='\u{200f}' | '\u{2060}');
    is_joiner || matches!(c, '\u{fe0e}' | '\u{fe0f}' | '\u{1a}' | '🏻'..='🏿')
}

pub(super) fn is_digits(word: &str) -> bool {
    !word.is_empty() && word.bytes().all(|byte| byte.is_ascii_digit())
}

/// Whether it has letters enough to be a word of a sentence.
pub(super) fn is_prose(word: &str) -> bool {
    word.chars().filter(|c| c.is_alphabetic()).nth(1).is_some()
}

/// A number of any sort, in range or not.
pub(super) fn real(word: &str) -> Option<f64> {
    let is_numeric = word.contains(|c: char| c.is_ascii_digit());
    is_numeric.then(|| word.parse().ok())?
}

/// A whole number, also as `3.0`, `3.`, `3.0e+00`, `-0` or `0.9999999`.
pub(super) fn number(word: &str) -> Option<Cell> {
    let is_whole = |value: &f64| (value - value.round()).abs() <= TOLERANCE;
    let value = word.parse::<u32>().map(f64::from).ok();
    let value = value.or_else(|| real(word).filter(is_whole).map(f64::round))?;
    (value >= 0.0 && value <= MAX_NUMBER.into()).then_some(value as Cell)
}

/// The whole numbers among any other characters.
pub(super) fn numbers(text: &str) -> impl Iterator<Item = Cell> {
    text.split(|c: char| !c.is_ascii_digit()).filter_map(number)
}

/// A word that is one cell.
pub(super) fn cell(word: &str) -> Option<Cell> {
    let mut glyphs = word.chars().filter(|&c| !is_invisible(c));
    let only = glyphs.next().filter(|_| glyphs.next().is_none());
    let is = |names: &[&str]| names.iter().any(|name| name.eq_ignore_ascii_case(word));
    number(word).or_else(|| match only.and_then(mark) {
        None if is(&["true", "queen"]) => Some(QUEEN),
        None if is(&["false"]) => Some(EMPTY),
        None if is(&NOTHING) => Some(NULL),
        mark => mark.or_else(|| (real(word) == Some(-1.0)).then_some(NULL)),
    })
}

/// A variable's or a field's yes or no.
pub(super) fn truth(word: &str) -> Option<bool> {
    let is = |names: [&str; 2]| names.iter().any(|name| name.eq_ignore_ascii_case(word));
    match number(word) {
        Some(value @ (0 | 1)) => Some(value == 1),
        _ if is(["true", "yes"]) => Some(true),
        _ => is(["false", "no"]).then_some(false),
    }
}

/// Two or more squares with nothing but spaces between them: `.Q..`
pub(super) fn packed(word: &str) -> Option<Vec<Cell>> {
    let glyphs = word.chars().filter(|&c| c != ' ' && !is_invisible(c));
    let square = |glyph: char| glyph.to_digit(2).or_else(|| mark(glyph));
    let cells: Vec<Cell> = glyphs.map(square).collect::<Option<_>>()?;
    (cells.len() >= 2).then_some(cells)
}

/// A chess square such as `c8` or `Qc8`, as its rank and its file from 1.
pub(super) fn square(word: &str) -> Option<[Cell; 2]> {
    let (letters, rank) = word.split_at(word.find(|c: char| c.is_ascii_digit())?);
    let mut letters = letters.chars().filter(|&c| !is_invisible(c)).rev();
    let file = letters.next().filter(char::is_ascii_alphabetic)?;
    let is_queen = letters.next().is_none_or(|c| mark(c) == Some(QUEEN));
    let rank = number(rank).filter(|_| is_digits(rank) && rank.len() <= 2)?;
    (is_queen && letters.next().is_none()).then_some([rank, file.to_digit(36)? - 9])
}

/// Numbers joined by dashes or slashes: `1-3`, `1/3`, `2-4-1-3`. Three of them are a date.
pub(super) fn joined(word: &str) -> Option<Vec<Cell>> {
    let parts = word.split(['-', '/']);
    let part = |part: &str| number(part).filter(|_| is_digits(part));
    let cells: Vec<Cell> = parts.map(part).collect::<Option<_>>()?;
    (cells.len() == 2 || cells.len() > 3).then_some(cells)
}

/// The letters and the numbers of a variable such as `q3`, `row 3`, `x_1_2` or `q[1,2]`.
pub(super) fn variable(word: &str) -> Option<(&str, Vec<Cell>)> {
    let (stem, rest) = word.split_at(word.find(|c: char| c.is_ascii_digit())?);
    let indices = rest.split(['_', ',', ' ', '[', ']', '(', ')']);
    let indices = indices.filter(|it| !it.is_empty());
    let indices = indices.map(|index| number(index).filter(|_| is_digits(index)));
    let stem = stem.trim_end_matches(['_', ' ', '[', '(']);
    let is_name = stem.chars().all(|c| c.is_alphabetic() || "_ ".contains(c));
    Some((stem, indices.collect::<Option<_>>().filter(|_| is_name)?))
}

/// A word as an error message quotes it: short, and on one line.
pub(super) fn quoted(word: &str) -> String {
    let start: String = word.chars().take(40).collect();
    let more = if start.len() < word.len() { "…" } else { "" };
    format!("{start:?}{more}")
}

/// Why a word that stands among cells is not one.
pub(super) fn objection(word: &str) -> String {
    let fault = match real(word) {
        _ if matches!(word, "..." | "…") => LEFT_OUT,
        _ if word == "=" => return "brackets cannot have a value; list only the squares".into(),
        Some(value) if value < 0.0 => "is negative",
        Some(value) if value > MAX_NUMBER.into() => "is past the largest board that can be read",
        Some(_) => "is not a whole number",
        None => "is neither a number nor a mark such as Q . #",
    };
    format!("{} {fault}", quoted(word))
}
