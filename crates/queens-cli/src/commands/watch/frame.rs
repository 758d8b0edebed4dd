//! One picture of an animation, as lines of text.

use queens::{Grouped, Outcome, Playback, Step};

use super::board::Painter;
use super::clock::Clock;
use super::layout::{GAP, Layout};
use crate::screen::Size;

const KEYS: &str = "q quit  space pause  ←→ step  -+ speed  b backtrack  r restart  home  end";

/// A line for each of the terminal's.
pub(super) fn lines(
    painter: &Painter,
    panes: &[Playback],
    clock: &Clock,
    size: Size,
) -> Vec<String> {
    let n = painter.puzzle.n();
    let room = Size {
        height: size.height.saturating_sub(2),
        ..size
    };
    let layout = Layout::new(n, panes.len(), room);
    let mut lines = vec![fitted(&format!("n = {n}   {clock}"), size.width)];
    for band in panes.chunks(layout.across) {
        let blocks: Vec<_> = band
            .iter()
            .map(|pane| block(painter, pane, layout))
            .collect();
        let joined = |row: usize| {
            Vec::from_iter(blocks.iter().map(|it| it[row].as_str())).join(&" ".repeat(GAP))
        };
        lines.extend((0..layout.pane.height).map(joined));
    }
    lines.resize(size.height.saturating_sub(1), String::new());
    if let Some(spare) = lines.last_mut().filter(|line| line.trim().is_empty()) {
        *spare = fitted(painter.legend(layout.zoom), size.width);
    }
    lines.push(fitted(KEYS, size.width));
    lines
        .iter()
        .map(|line| line.trim_end().to_owned())
        .collect()
}

/// One pane, as lines that fill its place.
fn block(painter: &Painter, pane: &Playback, layout: Layout) -> Vec<String> {
    let (n, Size { width, height }) = (painter.puzzle.n(), layout.pane);
    let board_width = layout.zoom.size(n).width;
    let board = painter.paint(pane, layout.zoom).into_iter();
    let mut text = text(pane.step(), layout.text(n)).into_iter();
    let mut lines: Vec<String> = if layout.is_beside {
        let left = board.chain(std::iter::repeat(" ".repeat(board_width)));
        left.zip(text)
            .map(|(left, right)| format!("{left}{:GAP$}{right}", ""))
            .collect()
    } else {
        let padding = " ".repeat(width.saturating_sub(board_width));
        let board = board.map(|line| line + &padding);
        text.next().into_iter().chain(board).chain(text).collect()
    };
    lines.resize(height, " ".repeat(width));
    lines
}

/// The heading, the sentence and the counters, as far as they fit.
fn text(step: &Step, size: Size) -> Vec<String> {
    const LONGEST_SENTENCE: usize = 150;
    let mut lines = vec![heading(step)];
    lines.extend(wrapped(step.sentence.split(' '), " ", size.width));
    let counters = step
        .counters
        .iter()
        .map(|&(name, value)| (name, Grouped(value).to_string()));
    let collisions = step
        .collisions
        .map(|count| ("collisions", count.to_string()));
    let counters: Vec<_> = counters.chain(collisions).collect();
    // The counters keep their place as the sentence grows and shrinks, if there is room.
    let start = 2 + LONGEST_SENTENCE.div_ceil(size.width.max(1));
    let counters = if start + step.counters.len() + 2 <= size.height {
        counters
            .iter()
            .map(|(name, value)| format!("{name:14}{value:>11}"))
            .collect()
    } else {
        let pairs: Vec<_> = counters
            .iter()
            .map(|(name, value)| format!("{name} {value}"))
            .collect();
        wrapped(pairs.iter().map(String::as_str), "  ", size.width)
    };
    let start = start.min(size.height.saturating_sub(counters.len()));
    lines.resize(lines.len().max(start), String::new());
    lines.extend(counters);
    lines.resize(size.height, String::new());
    lines.iter().map(|line| fitted(line, size.width)).collect()
}

fn heading(step: &Step) -> String {
    let (method, number) = (step.method, Grouped(step.number));
    match step.outcome {
        None => format!("{method}"),
        Some(Outcome::Found(_)) => format!("{method}: solved at {number}"),
        Some(Outcome::NoSolution) => format!("{method}: none, at {number}"),
        Some(Outcome::Stopped(_)) => format!("{method}: cut at {number}"),
    }
}

/// What stays on the terminal after the animation.
pub(super) fn parting_line(step: &Step) -> String {
    let start = format!("{}, step {}", step.method, Grouped(step.number));
    match &step.outcome {
        Some(outcome) => format!("{start}: {outcome}"),
        None => format!("{start}: still searching"),
    }
}

fn wrapped<'a>(words: impl Iterator<Item = &'a str>, gap: &str, width: usize) -> Vec<String> {
    let mut lines: Vec<String> = Vec::new();
    for word in words {
        match lines.last_mut() {
            Some(line) if line.len() + gap.len() + word.len() <= width => line.extend([gap, word]),
            _ => lines.push(word.to_owned()),
        }
    }
    lines
}

/// Pads or cuts a line that has no styles.
fn fitted(line: &str, width: usize) -> String {
    format!("{line:width$.width$}")
}
