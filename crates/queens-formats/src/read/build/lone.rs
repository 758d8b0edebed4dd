//! A number on a line of its own, which must turn out to be a size, a count, a serial number or a
//! total, or else be the only board.

use super::context::Context;
use super::draft::Draft;
use crate::read::{Cell, Result, Row, refuse};

#[derive(Debug, Default)]
pub(super) struct Lone {
    /// The numbers since the latest board, with their lines.
    waiting: Vec<(u64, Cell)>,
    /// What the first of them is if no board comes.
    as_board: Option<Row>,
    pub(super) serial: Option<Cell>,
    /// A number that can only be the total of the boards after it, and how many came before.
    announced: Option<(u64, Cell, u64)>,
    /// How many boards the totals so far have covered.
    counted: u64,
    /// The line of a 1 above the first list: a board, unless a 2 stands above the second.
    pub(super) one: Option<u64>,
}

impl Lone {
    pub(super) fn extend(&mut self, numbers: Row, as_board: Row) -> Result {
        self.waiting.extend((numbers.line..).zip(numbers.cells));
        self.as_board.get_or_insert(as_board);
        match self.waiting[..] {
            [(line, number), _, _, _, _, ..] => unexplained(line, number),
            _ => Ok(()),
        }
    }

    pub(super) fn has(&self, number: usize) -> bool {
        self.waiting.iter().any(|&(_, it)| it as usize == number)
    }

    /// Accounts for the numbers above `draft`, which so many `boards` precede. Returns the size
    /// that they declare for its pairs.
    #[inline]
    pub(super) fn explain(
        &mut self,
        draft: &Draft,
        boards: u64,
        context: &mut Context,
    ) -> Result<Option<(u64, u32)>> {
        (self.one, self.as_board) = (None, None);
        let mut size = None;
        while !self.waiting.is_empty() {
            let (line, number) = self.waiting.remove(0);
            let (value, fits) = (number as usize, |n: Option<u32>| {
                n.is_none_or(|n| n == number)
            });
            let meaning = match draft {
                _ if self.serial.is_some_and(|last| last + 1 == number) => {
                    self.serial = Some(number);
                    "a serial number"
                }
                Draft::Pairs(pairs)
                    if size.is_none()
                        && fits(context.options.n)
                        && value >= pairs.extent().max(2)
                        && (pairs.len() != value || fits(context.n())) =>
                {
                    size = Some((line, number));
                    "the size"
                }
                Draft::Pairs(pairs)
                    if pairs.len() == value && (value > 1 || context.is_puzzle()) =>
                {
                    "the number of pairs"
                }
                Draft::List(row, _) if [row.len(), row.unpadded().len()].contains(&value) => {
                    "the size"
                }
                Draft::Drawn(_, board, _) if board.n() == number => "the size",
                _ if number <= 1 => {
                    let is_first = number == 1 && boards == 0 && context.n().is_none();
                    let is_list = !context.is_puzzle() && matches!(draft, Draft::List(..));
                    (self.one, self.serial) = ((is_first && is_list).then_some(line), Some(number));
                    "a serial number"
                }
                _ if u64::from(number) == boards - self.counted => {
                    self.counted = boards;
                    "a total"
                }
                _ => {
                    self.check_total(boards)?;
                    self.announced = Some((line, number, boards));
                    "a total"
                }
            };
            context.ledger.line(line, meaning);
        }
        Ok(size)
    }

    /// Accounts for the numbers at the end. Returns the board that one is, if it `may_be_board`.
    pub(super) fn finish(
        &mut self,
        boards: u64,
        may_be_board: bool,
        is_last_whole: bool,
        context: &mut Context,
    ) -> Result<Option<Draft>> {
        self.check_total(boards)?;
        match std::mem::take(&mut self.waiting)[..] {
            [] => {}
            [_] if may_be_board => return Ok(self.as_board.take().map(Draft::list)),
            [(line, total)] if is_last_whole => {
                context.ledger.line(line, "a total");
                if ![boards, boards - self.counted].contains(&total.into()) {
                    context.note(line, "the number after the last board was read as a total");
                }
            }
            [(line, number), ..] => unexplained(line, number)?,
        }
        Ok(None)
    }

    fn check_total(&self, boards: u64) -> Result {
        let is_wrong = |&(_, total, before): &(_, Cell, u64)| boards - before != u64::from(total);
        let wrong = self.announced.filter(is_wrong);
        wrong.map_or(Ok(()), |(line, total, _)| unexplained(line, total))
    }
}

fn unexplained(line: u64, number: Cell) -> Result {
    let meanings = "a size, a count or a serial number";
    refuse!(line => "{number} stands alone, and is not {meanings}");
}
