//! A search's board in characters. Where there is room for squares, colour only repeats them.

use queens::{Action, Line, PartialBoard, Playback, Square, Topology};

use crate::screen::Size;

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(super) enum Zoom {
    /// Two characters for each square, between the rows' numbers and their choices.
    Squares,
    /// Half a character for so many squares each way.
    Dots(u32),
}

impl Zoom {
    /// From the largest to the smallest.
    pub(super) fn all(n: u32) -> impl Iterator<Item = Self> {
        [Self::Squares]
            .into_iter()
            .chain((1..=n.div_ceil(4).max(1)).map(Self::Dots))
    }

    pub(super) fn size(self, n: u32) -> Size {
        let n = n as usize;
        match self {
            Self::Squares => Size {
                width: 2 * n + 2 * digits(n) + 3,
                height: n + 1,
            },
            Self::Dots(squares) => {
                let width = n.div_ceil(squares as usize);
                Size {
                    width,
                    height: width.div_ceil(2),
                }
            }
        }
    }
}

fn digits(n: usize) -> usize {
    n.max(1).ilog10() as usize + 1
}

/// What a square shows. Of the squares that share a dot, the greatest is seen.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord)]
enum Mark {
    Blocked,
    Attacked,
    Free,
    /// It lies between two queens that attack each other, on a line that is drawn so.
    Between(&'static str),
    Refused,
    Lifted,
    Given,
    Queen,
    InConflict,
    JustPut,
}

impl Mark {
    /// Its characters, their colour, its ground and its colour as a dot, from the 256 colours.
    fn look(self, is_light: bool) -> (&'static str, u8, u8, u8) {
        let ground = if is_light { 223 } else { 180 };
        match self {
            Self::Blocked => ("# ", 252, 237, 237),
            Self::Attacked => ("░░", 242, 245, 245),
            Self::Free => ("· ", 94, ground, 223),
            Self::Between(stroke) => (stroke, 160, ground, 217),
            Self::Refused => ("× ", 16, 214, 214),
            Self::Lifted => ("○ ", 16, 214, 214),
            Self::Given => ("♕ ", 20, ground, 16),
            Self::Queen => ("♛ ", 16, ground, 16),
            Self::InConflict => ("♛!", 231, 160, 160),
            Self::JustPut => ("♛<", 231, 26, 26),
        }
    }
}

pub(super) struct Painter<'a> {
    pub(super) puzzle: &'a PartialBoard,
    pub(super) topology: Topology,
    pub(super) has_colour: bool,
}

impl Painter<'_> {
    pub(super) fn legend(&self, zoom: Zoom) -> &'static str {
        match (zoom, self.has_colour) {
            (Zoom::Squares, _) => {
                "· free  ░ attacked  ♛< just put  ○ taken off  × refused  ♛! in conflict"
            }
            (_, true) => {
                "black queen  grey attacked  blue just put  orange off or refused  red conflict"
            }
            (_, false) => "▀▄ queens; a larger window shows more",
        }
    }

    /// Lines that fill [`Zoom::size`].
    pub(super) fn paint(&self, pane: &Playback, zoom: Zoom) -> Vec<String> {
        let mut marks = self.position(pane);
        let choices = marks.iter().map(|row| {
            let is_empty = row.iter().all(|&mark| mark < Mark::Given);
            is_empty.then(|| row.iter().filter(|&&mark| mark == Mark::Free).count())
        });
        let choices: Vec<_> = choices.collect();
        let step = pane.step();
        // These change every row, and a mark on each would hide the board.
        if !matches!(step.action, Action::Start | Action::Restart) {
            for (squares, mark) in [
                (&step.lifted, Mark::Lifted),
                (&step.refused, Mark::Refused),
                (&step.put, Mark::JustPut),
            ] {
                squares
                    .iter()
                    .for_each(|&square| raise(&mut marks, square, mark));
            }
        }
        match zoom {
            Zoom::Squares => self.squares(&marks, &choices, pane),
            Zoom::Dots(squares) => self.dots(&marks, squares as usize),
        }
    }

    /// The queens, and what they attack.
    fn position(&self, pane: &Playback) -> Vec<Vec<Mark>> {
        let (n, given) = (self.puzzle.n(), self.puzzle.queens());
        let queens: Vec<Square> = given.iter().copied().chain(pane.queens()).collect();
        let index = |line: Line, square| line.index(square, n, self.topology) as usize;
        let mut holders = Line::ALL.map(|line| (line, vec![None; 2 * n as usize]));
        let mut pairs = Vec::new();
        for (line, holders) in &mut holders {
            for &queen in &queens {
                pairs.extend(
                    holders[index(*line, queen)]
                        .replace(queen)
                        .map(|other| (*line, other, queen)),
                );
            }
        }
        // On a full board every square is attacked, and showing that would say nothing.
        let is_full = queens.len() >= n as usize;
        let ground = |square| match holders
            .iter()
            .any(|(line, held)| held[index(*line, square)].is_some())
        {
            _ if !self.puzzle.allows(square) => Mark::Blocked,
            true if !is_full => Mark::Attacked,
            _ => Mark::Free,
        };
        let row_of = |row| {
            (0..n)
                .map(|column| ground(Square::new(row, column)))
                .collect()
        };
        let mut marks: Vec<Vec<Mark>> = (0..n).map(row_of).collect();
        for (place, &queen) in queens.iter().enumerate() {
            raise(
                &mut marks,
                queen,
                if place < given.len() {
                    Mark::Given
                } else {
                    Mark::Queen
                },
            );
        }
        for (line, upper, lower) in pairs {
            let (stroke, slope) = match line {
                Line::Falling => ("╲ ", 1),
                Line::Rising => ("╱ ", -1),
                Line::Row | Line::Column => ("│ ", 0),
            };
            for row in upper.row + 1..lower.row {
                let column = i64::from(upper.column) + slope * i64::from(row - upper.row);
                raise(
                    &mut marks,
                    Square::new(row, column.rem_euclid(n.into()) as u32),
                    Mark::Between(stroke),
                );
            }
            raise(&mut marks, upper, Mark::InConflict);
            raise(&mut marks, lower, Mark::InConflict);
        }
        marks
    }

    fn squares(
        &self,
        marks: &[Vec<Mark>],
        choices: &[Option<usize>],
        pane: &Playback,
    ) -> Vec<String> {
        let width = digits(marks.len());
        let next = pane
            .step()
            .next
            .map(|next| (next.line, next.index as usize));
        let pointer = |line, index, sign| {
            if next == Some((line, index)) {
                sign
            } else {
                ' '
            }
        };
        let labels = (0..marks.len())
            .map(|it| format!("{}{}", (it + 1) % 10, pointer(Line::Column, it, '▾')));
        let mut lines = vec![format!(
            "{:width$} {}  {:width$}",
            "",
            String::from_iter(labels),
            ""
        )];
        for (row, (marks, choices)) in marks.iter().zip(choices).enumerate() {
            let cells = marks.iter().enumerate().map(|(column, mark)| {
                let (text, ink, ground, _) = mark.look((row + column).is_multiple_of(2));
                (text, ink, ground)
            });
            let (number, pointer) = (row + 1, pointer(Line::Row, row, '▸'));
            let choices = choices.map_or_else(String::new, |count| count.to_string());
            lines.push(format!(
                "{number:width$}{pointer}{} {choices:>width$} ",
                self.styled(cells)
            ));
        }
        lines
    }

    fn dots(&self, marks: &[Vec<Mark>], squares: usize) -> Vec<String> {
        let dot = |rows: &[Vec<Mark>], start: usize| {
            let covered = rows
                .iter()
                .flat_map(|row| row[start..].iter().take(squares));
            covered.copied().max().unwrap_or(Mark::Blocked)
        };
        let line = |rows: &[Vec<Mark>]| {
            let (upper, lower) = rows.split_at(squares.min(rows.len()));
            self.styled((0..marks.len()).step_by(squares).map(|start| {
                let halves = [dot(upper, start), dot(lower, start)];
                let text = match halves.map(|mark| mark >= Mark::Given) {
                    _ if self.has_colour => "▀",
                    [true, true] => "█",
                    [true, false] => "▀",
                    [false, true] => "▄",
                    [false, false] => "·",
                };
                let [ink, ground] = halves.map(|mark| mark.look(true).3);
                (text, ink, ground)
            }))
        };
        marks.chunks(2 * squares).map(line).collect()
    }

    /// Joins texts that each have their ink and ground.
    fn styled(&self, cells: impl Iterator<Item = (&'static str, u8, u8)>) -> String {
        let (mut line, mut style) = (String::new(), None);
        for (text, ink, ground) in cells {
            if self.has_colour && style.replace((ink, ground)) != Some((ink, ground)) {
                line += &format!("\x1b[38;5;{ink};48;5;{ground}m");
            }
            line += text;
        }
        line + if style.is_some() { "\x1b[0m" } else { "" }
    }
}

fn raise(marks: &mut [Vec<Mark>], square: Square, mark: Mark) {
    let shown = &mut marks[square.row as usize][square.column as usize];
    *shown = mark.max(*shown);
}
