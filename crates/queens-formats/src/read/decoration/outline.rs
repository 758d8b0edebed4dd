//! An outline of some text, in which each word is replaced by what it could have to do with a
//! board. `Queen at b4 after 12 ms` becomes ` QUEEN AT CHESS4 BY 12 MEASURE `.
//!
//! Signs, single letters and numbers of up to three digits stand for themselves.

use std::borrow::Cow;
use std::collections::HashMap;
use std::sync::LazyLock;

use crate::read::row::{BLOCKED, QUEEN, is_permutation};
use crate::read::{Cell, Role, Row, name, pattern, word};

#[rustfmt::skip]
const CLASSES: &[(&str, &str)] = &[
    ("QUEEN", "q queen queens given givens placed preplaced fixed pinned piece bitboard occupied taken ♛ ♕ 👑"),
    ("ROW", "row"), ("RANK", "rank"), ("ROWS", "rows ranks"),
    ("COLUMN", "col column"), ("FILE", "file"), ("COLUMNS", "cols columns files"),
    ("DIAGONAL", "diag diags diagonal diagonals antidiagonal"),
    ("SQUARE", "square squares cell cells position positions pos field tile spot location"),
    ("SPELLED", "zero one two three four five six seven eight nine ten eleven twelve \
        ii iii iv vi vii viii"),
    ("WHICH", "first third fourth fifth sixth seventh eighth ninth tenth eleventh twelfth last \
        st nd rd th main anti long both even odd middle central white black light dark"),
    ("SECOND", "second"),
    ("SIDE", "top bottom upper lower topmost left right leftmost rightmost down across"),
    ("CORNER", "corner corners centre center edges border perimeter"),
    ("FROM", "from origin numbered counted counting indexed based starting"),
    ("TRIAL", "trying checking backtrack backtracks backtracking backtracked conflict conflicts"),
    ("VERDICT", "none empty ok yes true false valid invalid safe done unknown below"),
    ("NOT", "no not never cannot avoid"), ("BY", "by with using after"), ("OF", "of von de di sur van"),
    ("AT", "at on in onto @"), ("IS", "is are was index number nr #"), ("TO", "to or through .."),
    ("BOARD", "solve"), ("IF", "if otherwise else means"),
    ("MEASURE", "n s size base sec min minute hour us ns kb mb gb percent max avg mean std median \
        best worst loss energy heuristic objective obj temperature temp rate limit timeout width \
        length thread core cpu worker process job pid host line page round pass epoch gen generation \
        iter restart move swap population pop batch sample phase stage difficulty homework exercise \
        question lab part chapter section sheet week day figure table group team option method solver \
        variant code status exit integer binary int uint float utf python solutions meta metadata \
        case test task run trial attempt example model instance problem passed failed elite tournament nevals \
        config param parameter setting arg jan feb mar apr may jun jul aug sep oct nov dec january \
        february march april june july august september october november december"),
];

/// What starts like a number or a square and is longer than one token.
const COMPOUND: &str = r"(?xi) ^(?:
      (?<QUANTITY> \d{4}[-/.]\d\d?[-/.]\d\d?T? | \d\d?[-/.]\d\d?[-/.]\d{4} | \d\d/\d\d/\d\d\b  # dates
        | \d\d?:\d\d(?::\d\d)?(?:[.,]\d+)?(?:[-+]\d\d:?\d\d)? | (?:\d+[hm])+[\d.,]+s\b       # times
        | \d{1,3}(?:,\d{3})+\b | v\d+\.[\d.]+ | x86(?:_64)? | [123]-?(?-i:D)\b | i[3579]-\d{4}\w*
        | [0-9a-f]{8}(?:-[0-9a-f]{4,12}){4} | \#[0-9a-f]{6}\b                                # names
        | (?:[a-z]:\\|/)[a-z]{3}[\w./\\-]* | [\w-]+(?:/[\w-]+)+\.[a-z]{2,4}\b )                # paths
    | (?<SHAPE> 0x[0-9a-f]{16} | [01]{16,} ) | (?<side>\d+)\ ?(?:[x×*]|by)\ ?(?<other>\d+)
    | (?<FRACTION> \d+(?:\.\d+)+(?:e[-+]?\d+)? | \d+e[-+]?\d+\b )
    | (?<chess> (?:(?:qx?)?(?-i:[a-pr-zA-H])\d\d?)+\b ) | (?<hash> [0-9a-f]{7,}\b ) )";

pub(super) fn of(mut text: &str) -> String {
    let mut outline = String::from(if is_drawn(text) { " SHAPE " } else { " " });
    while let Some(start) = text.find(|c: char| !c.is_whitespace() && !"\"'".contains(c)) {
        let (term, length) = compound(&text[start..]).unwrap_or_else(|| simple(&text[start..]));
        outline.extend([&term, " "]);
        text = &text[start + length..];
    }
    outline
}

/// The term that `text` starts with, and its length.
fn compound(text: &str) -> Option<(Cow<'_, str>, usize)> {
    // Most words and numbers can be told without the cost of a search.
    let rest = text.trim_start_matches(|c: char| c.is_ascii_alphabetic() || c == '#');
    let (word, next) = text.split_once(' ').unwrap_or((text, ""));
    let is_plain = word.len() < 16 && word::is_digits(word.trim_end_matches([':', ',']));
    let may_be = rest.starts_with(char::is_numeric) || word.contains(['/', '\\']);
    if !may_be || (is_plain && !next.starts_with(['x', 'X', '×', '*', 'b'])) {
        return None;
    }
    let found = pattern!(COMPOUND).captures(text)?;
    let (all, has) = (&found[0], |group: &str| found.name(group).is_some());
    let parts: Vec<Cell> = all.split('.').filter_map(word::number).collect();
    let terms = ["QUANTITY", "FRACTION", "SHAPE"];
    let term = match terms.into_iter().find(|term| has(term)) {
        Some(_) if parts.len() >= 4 && is_permutation(&parts) => "SHAPE".into(),
        Some(term) => term.into(),
        None if has("chess") => {
            let [rank, file] = word::square(all).unwrap_or_default();
            let is_capital = all.starts_with(|c: char| c.is_uppercase() && c != 'Q');
            let term = if is_capital { "CAPITAL" } else { "CHESS" };
            format!("{term}{}", rank.max(file)).into()
        }
        None if has("hash") && !word::is_digits(all) => "QUANTITY".into(),
        None if found.name("side")?.as_str() == &found["other"] => "QUANTITY".into(),
        None => return None,
    };
    Some((term, all.len()))
}

fn simple(text: &str) -> (Cow<'_, str>, usize) {
    static INDEX: LazyLock<HashMap<&str, &str>> = LazyLock::new(|| name::index(CLASSES));
    let token = word::token(text);
    let (lower, first) = (token.to_lowercase(), token.chars().next().unwrap_or(' '));
    let is_stem = |it: &&str| it.len() > 2 && !it.ends_with(['s', 'u', 'i']);
    let singular = lower.strip_suffix('s').filter(is_stem);
    let term = match (INDEX.get(&*lower), name::role_of(&lower)) {
        (Some(class), _) => class,
        _ if first.is_ascii_digit() => return (number(token), token.len()),
        _ if first.is_numeric() => "2",
        _ if token.len() == first.len_utf8() && first.is_lowercase() && !first.is_ascii() => "b",
        _ if token.len() == 1 || !first.is_alphabetic() => token,
        _ if is_lettered(token) => "SHAPE",
        (_, Role::Blocked) => "BLOCKED",
        (_, Role::Statistic) => "MEASURE",
        _ if singular.is_some_and(|it| INDEX.get(it) == Some(&"MEASURE")) => "MEASURE",
        _ if singular.is_some() => "PLURAL",
        (_, Role::Queens | Role::Boards) => "BOARD",
        // The numbers of `GPT-4` are part of its name.
        _ => {
            let version = pattern!(r"^-\d[\w.-]*").find(&text[token.len()..]);
            let length = token.len() + version.map_or(0, |it| it.len());
            return ("WORD".into(), length);
        }
    };
    (term.into(), token.len())
}

/// A long number could be a board with a digit for each row, and more so if they all differ.
fn number(digits: &str) -> Cow<'_, str> {
    let (cells, length) = (Row::of_digits(0, digits), digits.len());
    match length {
        ..=3 => digits.into(),
        _ if is_permutation(&cells) && !cells.is_sorted() => format!("ORDER{length}").into(),
        4 if is_permutation(&cells) => "DIGITS4".into(),
        5..=10 if cells.all(|it| it as usize <= length + 1) => format!("DIGITS{length}").into(),
        _ => "LARGE".into(),
    }
}

/// Whether letters are a board's files out of order, as `bdac`, or a row of a grid, as `FTFF`.
pub(super) fn is_lettered(word: &str) -> bool {
    let letters = word.bytes().filter(u8::is_ascii_alphabetic);
    let files: Vec<Cell> = letters.map(|letter| (letter & 31).into()).collect();
    let is_ground = |file: &Cell| files.iter().filter(|it| *it != file).count() == 1;
    let is_list = || is_permutation(&files) && !files.is_sorted();
    files.len() >= 4 && (is_list() || files[..2].iter().any(is_ground))
}

/// Whether four marks in a row have a queen or a blocked square, and an empty one, among them, or
/// the text is one run of marks with a stranger in it.
fn is_drawn(text: &str) -> bool {
    let (mut marks, is_one_word) = (Vec::new(), !text.trim().contains(' '));
    let words = text.split([' ', '|', '/']);
    for word in words.filter(|it| !it.starts_with("---")) {
        let strangers = word.chars().filter(|&c| word::mark(c).is_none()).count();
        if is_one_word && strangers == 1 && word.len() >= 4 && word.contains(['.', 'Q']) {
            return true;
        }
        let mark = |c| word::mark(c).filter(|_| strangers <= 1);
        marks.extend(word.chars().map(mark));
    }
    marks.windows(4).any(|row| {
        let standing = row.iter().filter(|it| matches!(it, Some(QUEEN | BLOCKED)));
        !row.contains(&None) && (1..4).contains(&standing.count())
    })
}
