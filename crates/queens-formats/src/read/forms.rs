//! The forms that a line may have, in the order in which they are tried.
//!
//! The first form that knows a line takes all of it. Whatever a form does not use goes to
//! [`pass_over`](super::decoration::pass_over), so a line is either accounted for or refused.

pub(super) mod brackets;
mod cells;
mod chess;
pub(super) mod data;
pub(super) mod entry;
pub(super) mod fields;
mod heading;
pub(super) mod label;
pub(super) mod layout;
mod phrase;
pub(super) mod plain;
mod report;
mod solver;
mod table;

use self::data::{Data, Line};
use super::{Builder, Result, refuse};

type Parser = fn(Line<'_>) -> Result<Option<Data>>;

/// Forms of data, which may also stand after a label or inside a string.
const DATA: [Parser; 5] = [
    chess::positions,                     // 1Q2/3Q/Q3/2Q1 w - - 0 1
    |line| Ok(cells::labelled_row(line)), // R1 . Q . .
    |line| Ok(chess::squares(line)),      // Qb4 Qd3
    |line| Ok(cells::rows(line)),         // . Q . .
    |line| Ok(phrase::squares(line)),     // row 1, column 2
];

/// The forms that take more than one line.
#[derive(Debug, Default)]
pub(super) struct Forms {
    blocks: heading::Blocks,
    model: solver::Model,
    report: report::Report,
    table: table::Table,
}

impl Forms {
    #[inline]
    pub(super) fn is_between_forms(&self) -> bool {
        let is_in_table = self.table.is_open() || self.report.is_open();
        !(self.blocks.is_open() || self.model.is_open() || is_in_table)
    }

    /// Reads a line, unless it has brackets of data, which the scanner goes through piece by piece.
    pub(super) fn line(&mut self, line: Line<'_>, to: &mut Builder) -> Result<bool> {
        if self.table.is_in_quotes() {
            return self.table.record(line, to);
        } else if line.text.trim_start().starts_with("<svg") {
            refuse!(line.number => "SVG is a picture, and cannot be read back");
        }
        #[rustfmt::skip]
        let is_taken = self.report.log(line, to)?   // 100 3 4.5
            || layout::border(line, to)?            // +---+---+
            || self.table.record(line, to)?         // 1,2
            || self.blocks.read(line, to)?          // q1,q2,q3,q4
            || self.report.read(line, to)?          // 7 x_1_3  1  0
            || self.model.read(line, to)?           // v -1 2 -3 -4 0
            || solver::instantiation(line, to)?     // v <values> 1 0 </values>
            || self.table.header(line, to)?         // row,column
            || layout::comment(line, to)?           // # a comment
            || solver::constraints(line, to)?       // :- queen(6,5).
            || heading::indexed(line, to)?          // [2] 2 4 1 3
            || cells::bulleted(line, to)?; // - 2 4 1 3
        if is_taken {
            return Ok(true);
        }
        match parse(line)? {
            Some(data) => data.send(to).map(|()| true),
            None if brackets::has_data(line.text) => Ok(false),
            None => label::words(line, to).map(|()| true),
        }
    }

    /// Ends the forms that are open, and refuses one that the input has cut short.
    pub(super) fn finish(&mut self, builder: &mut Builder) -> Result {
        self.blocks.finish(builder)?;
        self.table.finish().and(self.model.finish())
    }
}

/// The text as data, or else what a comment at its end leaves of it.
pub(super) fn parse(line: Line<'_>) -> Result<Option<Data>> {
    let angled = line.text.trim_matches(' ').strip_prefix(['<', '⟨']);
    let angled = angled.and_then(|rest| rest.strip_suffix(['>', '⟩']));
    let line = line.with(angled.unwrap_or(line.text));
    let uncommented = line.uncommented().filter(|it| !it.text.trim().is_empty());
    let texts = [Some(line), uncommented].into_iter().flatten();
    let mut attempts = DATA.iter().flat_map(|form| texts.clone().map(form));
    attempts.find_map(Result::transpose).transpose()
}
