//! Text input: lines of 1-based columns.

use std::io::Read;

use queens_core::Board;

use super::input::to_text;
use super::numbers::Runs;
use super::{Input, ReadError, ReadOptions, store};
use crate::Position;

#[derive(Debug)]
pub(super) struct Text(Runs);

impl Text {
    pub(super) fn new(options: ReadOptions) -> Self {
        Self(Runs::new(options.threads))
    }

    pub(super) fn notes(&self) -> &[String] {
        &[]
    }

    pub(super) fn read<R: Read>(
        &mut self,
        input: &mut Input<R>,
    ) -> Result<Option<Position>, ReadError> {
        if input.peek(64)?.is_empty() {
            return Ok(None);
        }
        let (line, mut columns) = (input.line, Vec::new());
        self.0.read(input, &mut columns)?;
        let rest = input.peek(64)?;
        let last = rest.split(|&byte| byte == b'\n').next().unwrap_or(rest);
        let (value, length) = (to_text(last).parse(), rest.len().min(last.len() + 1));
        let value = value.map_err(|_| ReadError::invalid(line, "not a list of columns"))?;
        store::push(&mut columns, value)?;
        input.consume(length);
        input.line += 1;
        columns.iter_mut().for_each(|c| *c = c.wrapping_sub(1));
        let board = Board::new(columns).map_err(|e| ReadError::invalid(line, e.to_string()))?;
        Ok(Some(board.into()))
    }
}
