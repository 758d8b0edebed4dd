//! Unused text that is harmless beside some boards and not beside others. `foo 37, bar 52` can be
//! no square of a small board, and `queens: 8` may only be the size.

use super::{Result, refuse, word};
use crate::Position;

/// How some text could be part of a board.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(super) enum Risk {
    /// It is shaped like one, or like its row.
    Board,
    /// On boards from the first size to the second.
    Sizes(u32, u32),
    /// As a square's number, unless it counts something of a board.
    Count(u32),
    /// The same, but only in a puzzle.
    Place(u32),
    /// With another such number on the next line, under an axis or under any word.
    Coordinate(u32),
    Unnamed(u32),
    /// As an end of a list that has one number a line, if such a line is beside it.
    Entry,
    /// Not at all, but if no board comes, this is why.
    Log,
}

impl Risk {
    /// Whether it is a board, or could be a square of a chessboard.
    pub(super) fn is_data(&self) -> bool {
        matches!(self, Self::Board | Self::Sizes(..=8, _))
    }
}

pub(super) const CERTAIN: Risk = Risk::Sizes(0, u32::MAX);

const UNKNOWN: &str = "could be part of a board, in a form that is not known; write squares one by \
    one, as in \"queens: b4 d5\" or \"blocked: a1 a2\", or remove it";

#[derive(Debug, Default)]
pub(super) struct Suspects {
    /// Each with its line and its text in quotes.
    waiting: Vec<(Risk, u64, String)>,
    /// The latest that depends on the next line.
    half: Option<(Risk, u64, String)>,
    /// The latest line that had one number alone.
    number_line: Option<u64>,
    /// The latest board's size, queens, missing queens and blocked squares.
    pub(super) latest: Option<[u32; 4]>,
    /// A size was guessed from squares, and more of them could have changed it.
    pub(super) is_size_open: bool,
}

impl Suspects {
    pub(super) fn add(&mut self, risk: Risk, line: u64, text: &str) -> Result {
        use Risk::*;
        let text = word::quoted(text.trim_matches([' ', '\t', ',']));
        let above = self.half.as_ref().filter(|it| it.1 + 1 == line);
        let risk = match (risk, above.map(|it| it.0)) {
            (Board | Sizes(..=4, 26..), _) => refuse!(line => "{text} {UNKNOWN}"),
            (Coordinate(a) | Unnamed(a), Some(Coordinate(b) | Unnamed(b))) => {
                Sizes(a.max(b), u32::MAX)
            }
            (Entry, _) if self.number_line == Some(line - 1) => CERTAIN,
            (Coordinate(_) | Unnamed(_) | Entry, _) => {
                self.half = Some((risk, line, text));
                return Ok(());
            }
            (Place(number), _) => Count(number),
            _ => risk,
        };
        let covers =
            |old: Risk| matches!((old, risk), (Sizes(a, b), Sizes(c, d)) if a <= c && d <= b);
        if !self.waiting.iter().any(|it| it.0 == risk || covers(it.0)) {
            self.waiting.push((risk, line, text));
        }
        self.judge()
    }

    /// Takes note of a line that has one short number alone.
    #[inline]
    pub(super) fn meet_number(&mut self, line: u64) {
        // Text among the numbers may have cut their list short.
        let is_below_text = self.waiting.last().is_some_and(|it| it.1 + 1 == line);
        self.is_size_open |= is_below_text && self.number_line.is_some_and(|it| it + 2 == line);
        self.number_line = Some(line);
        if let Some((Risk::Entry, line, text)) = self.half.take_if(|it| it.1 + 1 == line) {
            self.waiting.push((CERTAIN, line, text));
        }
    }

    #[inline]
    pub(super) fn meet(&mut self, board: &Position) -> Result {
        let (n, queens, blocked) = match board {
            Position::Full(board) => (board.n(), board.n(), 0),
            Position::Partial(it) => (it.n(), it.queens().len() as u32, it.blocked().len() as u32),
        };
        self.latest = Some([n, queens, n.abs_diff(queens), blocked]);
        self.judge()
    }

    #[inline]
    fn judge(&mut self) -> Result {
        let Some(counts @ [n, ..]) = self.latest else {
            return Ok(());
        };
        let is_count = |count: u32| counts.contains(&count) || count > n.saturating_mul(n);
        (self.waiting).retain(|it| !matches!(it.0, Risk::Count(count) if is_count(count)));
        let room = n.max(if self.is_size_open || n == 2 { 26 } else { 0 });
        self.refuse(|risk| matches!(risk, Risk::Sizes(least, most) if least <= room && n <= most))
    }

    /// Where no board was found, any suspect is the likely cause.
    pub(super) fn finish(&mut self) -> Result {
        self.judge()?;
        self.refuse(|risk| self.latest.is_none() || matches!(risk, Risk::Count(_)))
    }

    fn refuse(&self, is_guilty: impl Fn(Risk) -> bool) -> Result {
        let guilty = self.waiting.iter().find(|suspect| is_guilty(suspect.0));
        match guilty {
            Some((Risk::Log, line, _)) => refuse!(*line => "these numbers are a log, not a board"),
            Some((_, line, text)) => refuse!(*line => "{text} {UNKNOWN}"),
            None => Ok(()),
        }
    }
}
