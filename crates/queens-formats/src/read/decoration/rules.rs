//! What an [outline](super::outline) shows: quantities, which are harmless, and what is left.

use std::sync::LazyLock;

use regex_lite::Regex;

use self::Rule::*;
use super::outline::is_lettered;
use crate::read::suspects::{CERTAIN, Risk};

#[derive(Clone, Copy, Debug)]
enum Rule {
    /// The match is rewritten for the rules below.
    Means(&'static str),
    /// The rules below do not apply.
    Harmless,
    /// The match is a risk, by the greatest number or file in its groups.
    Is(fn(u32) -> Risk),
    /// The match is a board, if its letters are.
    Letters,
}

const BOARD: Rule = Is(|_| Risk::Board);
const SQUARE: Rule = Is(|_| CERTAIN);
const FITTING: Rule = Is(|size| Risk::Sizes(size, u32::MAX));
const ON_A_FILE: Rule = Is(|size| Risk::Sizes(size, 26));

/// The parts that patterns have in common.
#[rustfmt::skip]
const PARTS: [(&str, &str); 5] = [
    ("<number>", r"(?:\d+|LARGE|FRACTION|ORDER\d+|DIGITS\d+)"),
    ("<link>", r"(?:(?:AT|IS|[-:=(\[_>]) )*"),
    ("<gap>", r"(?:(?:[-,;._/+x×→]|TO|\] \[) )?"),
    ("<subject>", "(?:QUEEN|BLOCKED)"),
    ("<noun>", "(?:QUEEN|BLOCKED|BOARD|PLURAL|ROWS|COLUMNS|SQUARE|FROM|IF)"),
];

/// In order, each with an example. A pattern starts and ends with the space around its terms.
#[rustfmt::skip]
const RULES: &[(&str, &str, Rule)] = &[
    ("got 2 4 1 3",          r" SHAPE | (?:(?:<number>|SPELLED) (?:[,;|] )*){4}", BOARD),
    ("got . 4 . .",          r" [._] [._] \d+ | \d+ [._] [._] | [._] \d+ [._] [._\d]", BOARD),
    ("got B D A C",          r" (?:[a-zA-Z] (?:, )?){4,}", Letters),
    ("Answer: 36254",        r" (?:BOARD|QUEEN) <link>(?:ORDER|DIGITS)(\d+) ", Is(|n| Risk::Sizes(n - 1, n + 1))),
    ("The answer is 2413",   r" (?:BOARD|QUEEN) (?:IS|[:=]) ORDER(\d+) ", Is(|n| Risk::Sizes(0, n.max(8)))),
    ("Attempt 2: 2413",      r" MEASURE (?:\d+ )?[:=] ORDER(\d+) $", Is(|n| Risk::Sizes(n, n))),
    ("by backtracking",      r" (BY|NOT|0) TRIAL | TRIAL ([:=] \d+) ", Means(" $1 MEASURE $2 ")),
    ("Trying row 3",         r" TRIAL ", Harmless),
    ("row 1 is the top",     r" (?:ROW|COLUMN) [01] (?:IS (?:AT )?(?:WORD )?SIDE |WHICH $)| [01] = WHICH ", Means(" QUANTITY ")),
    ("top left to top right",r" SIDE (?:- )?SIDE TO SIDE (?:- )?SIDE ", Means(" DIAGONAL ")),
    ("4 rows down",          r" \d+ (?:ROWS|COLUMNS) SIDE | DIAGONAL (?:\) )?IS BLOCKED ", SQUARE),
    ("x=4 y=5",              r" [rcijxy] = (\d+) (?:, )?[rcijxy] = (\d+) ", FITTING),
    ("in row two",           r" (?:ROW|COLUMN) <link>(?:\d+|SPELLED) ", SQUARE),
    ("blocked rows: 3",      r" BLOCKED .*(?:ROWS|COLUMNS) <link>\d| (?:ROWS|COLUMNS) <link>\d.* BLOCKED ", SQUARE),
    ("blocked: a[1-4]",      r" <subject> [:=] .*\d (?:[-–…]|TO) \d", SQUARE),
    ("27 is blocked",        r" (?:\d+|[a-h]) (?:\) )?IS BLOCKED | SQUARE \d+ BLOCKED ", SQUARE),
    ("b four",               r" (?:[b-h]|SPELLED) <gap>SPELLED ", SQUARE),
    ("3I42",                 r"^ (?:[-a-zA-Z] (?:, )?<number>|<number> (?:, )?[a-zA-Z](?: <number>)?|CHESS\d+ (?:= )?\d+) $", SQUARE),
    ("12 ms",                r" <number> (MEASURE|SECOND|WHICH|%) ", Means(" QUANTITY $1 ")),
    ("1 of 4",               r" <number> OF (?:<number>|QUANTITY) ", Means(" QUANTITY ")),
    ("depth: 3",             r" MEASURE <link>(?:<number>|CAPITAL\d+) (?:[-/._] <number> )*", Means(" MEASURE QUANTITY ")),
    ("Solution 3/4",         r" BOARD (?:<link>\d+ / \d+|CAPITAL\d+) ", Means(" BOARD QUANTITY ")),
    ("one more at 1-5",      r" AT (\d+) - (\d+) ", FITTING),
    ("numbered 0 to 7",      r" [01] (?:[-–…]|TO|(?:, 2 )?, (?:…|\.\.\.) ,) <number> | FROM (?:AT )?[01] ", Means(" QUANTITY ")),
    ("and 2,5 too",          r" (\d+) <gap>(\d+) (?:$|[^A-Z]|BLOCKED|AT|IS|WORD)", FITTING),
    ("b,4 blocked",          r" ([b-h]) <gap>(\d+) BLOCKED ", ON_A_FILE),
    ("8 queens",             r" <number> ((?:[-=] )?<noun>|[-=] (?:WORD|VERDICT)) ", Means(" QUANTITY $1 ")),
    ("a queen at 27",        r" <subject> (?:IS )?AT (?:WORD |[a-zA-Z] )?<link>\d+ ", SQUARE),
    ("block square 27",      r" <subject> .*SQUARE \d+ | SQUARE \d+ .*<subject> ", SQUARE),
    ("walls = 7:3",          r"^ <subject> (?:SQUARE )?[:=] .*(?:\d \S+ \d|CHESS|CAPITAL)", SQUARE),
    ("queens: 27",           r"^ (?:WORD )?<subject> (?:SQUARE )?[:=] ([1-9]\d*) (?:, )?$", Is(Risk::Count)),
    ("queens: bd",           r"^ <subject> [:=] (?:\( )?(?:[a-z]|WORD|SPELLED , [a-zA-Z]|FRACTION) (?:[*,;] (?:\S+ )?)*(?:\) )?$", SQUARE),
    ("The answer is 5",      r" (?:BOARD IS \d+|(?:BOARD :|WORD) (?:[2-9]|\d\d+)) $|^ \d+ (?:IS|[,<*}$\]]) |^ (?:[*{$] )+\d+ $", Is(|_| Risk::Entry)),
    ("Solution 3",           r" (BOARD|PLURAL|ROWS|COLUMNS) <link><number> ", Means(" $1 QUANTITY ")),
    ("see b4",               r" CHESS[1-8] ", SQUARE),
    ("see B4 or j10",        r" (?:CHESS|CAPITAL)(\d+) ", ON_A_FILE),
    ("see (b,4)",            r" ([a-zA-H]) (?:<gap>|: )(\d+) | (\d+) <gap>([a-zA-H]) ", ON_A_FILE),
    ("guess 2413",           r" ORDER(\d+) ", Is(|n| Risk::Sizes(0, n + 1))),
    ("guess 24133",          r" DIGITS(\d+) ", Is(|n| Risk::Sizes(n, n))),
    ("from the top left",    r" FROM (?:(?:WORD|AT|IS|TO|SIDE|CORNER|[-,:]) )+", Means(" FROM ")),
    ("a queen top left",     r" <subject> .*(?:CORNER|SIDE (?:- )?SIDE) | (?:CORNER|SIDE (?:- )?SIDE) .*<subject> ", SQUARE),
    ("the second row",       r" (?:WHICH|SECOND|SIDE) (?:ROWS?|RANK) | RANK <link>SPELLED ", Means(" WHICHROW ")),
    ("the b-file",           r" (?:WHICH|SECOND|SIDE|[b-h]|[a-h] -) (?:COLUMNS?|FILE|DIAGONAL|SQUARE) | (?:COLUMN|FILE) <link>[a-zA-H] ", Means(" WHICHCOLUMN ")),
    ("top row, file b",      r" WHICHROW .*WHICHCOLUMN | WHICHCOLUMN .*WHICHROW ", SQUARE),
    ("not the last row",     r" (?:BLOCKED|NOT) .*WHICH[RC]| WHICH[RC].* BLOCKED ", SQUARE),
    ("1. Take the top row",  r"^ \d+ [.)] (.*WHICHROW) ", Means(" QUANTITY $1 ")),
    ("rank 4, file b",       r" WHICH[RC].* (\d+) | (\d+) .*WHICH[RC]", FITTING),
    ("Zeile 2, Spalte 5",    r" (\d+) (?:.*? )??(\d+) ", FITTING),
    ("first queen: 5",       r" <subject> (?:\S+ ){0,4}([1-9]\d*) ", Is(Risk::Place)),
    ("rank: 4",              r"^ (?:- )?(?:RANK|FILE|[rcijxy]) [:=] (\d+) $", Is(Risk::Coordinate)),
    ("Zeile: 2",             r"^ (?:- )?WORD [:=] (\d+) $", Is(Risk::Unnamed)),
];

/// The risks that the rules find in an outline.
pub(super) fn apply(outline: &str) -> Vec<Risk> {
    static PATTERNS: LazyLock<Vec<Regex>> =
        LazyLock::new(|| RULES.iter().map(|it| compile(it.1)).collect());
    let (mut outline, mut risks) = (outline.to_owned(), Vec::new());
    for (pattern, (.., rule)) in PATTERNS.iter().zip(RULES) {
        // Matches share the space between them, so each search starts inside the last match.
        let mut start = 0;
        while let Some(found) = pattern.captures_at(&outline, start) {
            let (range, mut meaning) = (found.get(0).expect("it matched").range(), String::new());
            let value = |it: &str| it.parse().unwrap_or(u32::from(it.as_bytes()[0] & 31));
            let values = found.iter().skip(1).flatten().map(|it| value(it.as_str()));
            match rule {
                Harmless => return risks,
                Is(risk) => risks.push(risk(values.max().unwrap_or(0))),
                Letters => risks.extend(is_lettered(&found[0]).then_some(Risk::Board)),
                Means(replacement) => {
                    found.expand(replacement, &mut meaning);
                    outline.replace_range(range.clone(), &meaning.replace("  ", " "));
                }
            }
            start = range.start + 1;
        }
    }
    risks
}

fn compile(pattern: &str) -> Regex {
    let expand = |pattern: String, (name, part): &(&str, &str)| pattern.replace(name, part);
    Regex::new(&PARTS.iter().fold(pattern.to_owned(), expand)).expect("the pattern is valid")
}
