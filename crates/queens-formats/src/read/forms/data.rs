//! What the forms are given, and what those that hold data make of it.

use queens_core::Square;

use crate::read::{Builder, Cell, Draft, Name, Notation, Result, Row, decoration, word};

/// A line, or part of one.
#[derive(Clone, Copy, Debug)]
pub(in crate::read) struct Line<'a> {
    pub(in crate::read) text: &'a str,
    pub(in crate::read) number: u64,
}

impl<'a> Line<'a> {
    pub(in crate::read) fn new(text: &'a str, number: u64) -> Self {
        Self { text, number }
    }

    pub(in crate::read) fn with(self, text: &str) -> Line<'_> {
        Line::new(text, self.number)
    }

    /// The text before a comment at its end.
    pub(in crate::read) fn uncommented(self) -> Option<Self> {
        let is_start = |it: &[u8]| matches!(it, [b' ' | b'\t', b'#' | b'%' | b'$', _] | b" //");
        let start = self.text.as_bytes().windows(3).position(is_start)?;
        let (text, comment) = self.text.split_at(start);
        let is_remark = comment.split(' ').any(word::is_prose) && !comment.contains('Q');
        (is_remark || !comment[1..].starts_with('#')).then_some(Self { text, ..self })
    }
}

/// Text that holds data and nothing else.
#[derive(Debug)]
pub(in crate::read) enum Data {
    Rows(Vec<Row>),
    /// One number, or a board with a digit for each row or square.
    Digits(u64, String),
    /// With what the words among them call them.
    Squares(u64, Name, Notation, Vec<[Cell; 2]>),
    /// Whole positions, each with its size, and the text around them.
    Positions(u64, Vec<(u32, Vec<Square>)>, String),
}

impl Data {
    /// The number of cells in the first row. Squares and positions count as wide.
    pub(in crate::read) fn width(&self) -> usize {
        match self {
            Self::Rows(rows) => rows[0].unpadded().len(),
            Self::Digits(..) => 1,
            Self::Squares(..) | Self::Positions(..) => usize::MAX,
        }
    }

    pub(in crate::read) fn send(self, builder: &mut Builder) -> Result {
        match self {
            Self::Rows(rows) => rows.into_iter().try_for_each(|row| builder.row(row)),
            Self::Digits(line, digits) => builder.digits(line, &digits),
            Self::Squares(line, name, notation, all) => {
                let name = name.within(&builder.name);
                let outer = std::mem::replace(&mut builder.name, Name { axis: None, ..name });
                (all.into_iter()).try_for_each(|square| builder.square(line, square, notation))?;
                builder.name = outer;
                Ok(())
            }
            Self::Positions(line, all, rest) => {
                decoration::pass_over(Line::new(rest.trim_matches(['/', ' ']), line), builder)?;
                (all.into_iter())
                    .try_for_each(|(n, it)| builder.whole(Draft::position(line, n, it)?))
            }
        }
    }
}
