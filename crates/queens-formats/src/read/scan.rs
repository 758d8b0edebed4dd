//! The first stage of reading text: from bytes to rows of cells.
//!
//! Text is taken a line at a time, until a bracket opens data. From there it is taken a token at
//! a time, so a document of any length streams, and so does a very long line of numbers.

mod brackets;
mod fen;
mod fields;
mod frame;
mod line;
mod phrase;
mod plain;
mod prose;
mod table;
mod token;
mod word;

use std::io::Read;

use self::brackets::Brackets;
use self::line::Lines;
use super::build::{Builder, Context};
use super::input::{is_line_end, to_text};
use super::row::{Cell, Row};
use super::{Input, ReadError, ReadOptions};
use crate::Position;

/// A line longer than this streams, if it can.
const LONG_LINE: usize = 1 << 20;
/// The longest line that cannot stream.
const MAX_LINE: usize = 64 << 20;

#[derive(Debug)]
pub(super) struct Scanner {
    builder: Builder,
    lines: Lines,
    brackets: Brackets,
    /// A bracket has closed on the current line.
    is_mid_line: bool,
    /// How the input ended, once it has. The boards before an error are delivered first.
    end: Option<Result<(), ReadError>>,
    scratch: Vec<Cell>,
}

impl Scanner {
    pub(super) fn new(options: ReadOptions) -> Self {
        Self {
            builder: Builder::new(options),
            lines: Lines::default(),
            brackets: Brackets::new(options.threads),
            is_mid_line: false,
            end: None,
            scratch: Vec::new(),
        }
    }

    pub(super) fn context(&self) -> &Context {
        &self.builder.context
    }

    pub(super) fn read<R: Read>(
        &mut self,
        input: &mut Input<R>,
    ) -> Result<Option<Position>, ReadError> {
        loop {
            if let Some(position) = self.builder.take() {
                return Ok(Some(position));
            }
            if let Some(end) = self.end.take() {
                return end.map(|()| None);
            }
            if let Err(error) = self.step(input) {
                self.end = Some(Err(error));
            }
        }
    }

    fn step<R: Read>(&mut self, input: &mut Input<R>) -> Result<(), ReadError> {
        if self.brackets.is_open() {
            self.is_mid_line = true;
            return self.brackets.step(input, &mut self.builder);
        }
        if self.is_mid_line {
            return self.rest_of_line(input);
        }
        if input.peek(1)?.is_empty() {
            self.end = Some(self.builder.finish());
            return Ok(());
        }
        if input.line == 1 && matches!(input.peek(3)?, b"\n" | b"\r\n") {
            self.builder.offer_empty_board(1);
        }
        match input.span(LONG_LINE, is_line_end)? {
            Some(length) => self.line(input, length),
            None => self.long_line(input),
        }
    }

    fn line<R: Read>(&mut self, input: &mut Input<R>, length: usize) -> Result<(), ReadError> {
        let (bytes, line) = (&input.window()[..length], input.line);
        if bytes.starts_with(b"{\"") {
            self.brackets.open(input, false);
            return Ok(());
        }
        if !self.lines.is_in_table()
            && let Some(form) = plain::parse(bytes, &mut self.scratch)
        {
            self.builder
                .row(Row::new(line, self.scratch.clone(), form))?;
        } else if let Some(bracket) = self.lines.read(bytes, line, &mut self.builder)? {
            input.consume(bracket);
            self.brackets.open(input, false);
            return Ok(());
        }
        input.consume(length);
        self.end_line(input)
    }

    fn long_line<R: Read>(&mut self, input: &mut Input<R>) -> Result<(), ReadError> {
        let head = &input.window()[..LONG_LINE];
        if head.iter().all(|byte| b"0123456789 ,;\t._-".contains(byte)) {
            self.brackets.open_line(input.line);
            return Ok(());
        }
        if let Some(bracket) = head.iter().position(|&byte| token::is_opener(byte)) {
            prose::label(&to_text(&head[..bracket]), input.line, &mut self.builder)?;
            input.consume(bracket);
            self.brackets.open(input, false);
            return Ok(());
        }
        let length = input.span(MAX_LINE, is_line_end)?;
        let length = length.ok_or_else(|| too_long(input.line))?;
        self.line(input, length)
    }

    /// Reads on from a closing bracket, to the next opening one or the line's end.
    fn rest_of_line<R: Read>(&mut self, input: &mut Input<R>) -> Result<(), ReadError> {
        let length = input.span(MAX_LINE, |b| is_line_end(b) || token::is_opener(b))?;
        let length = length.ok_or_else(|| too_long(input.line))?;
        let text = to_text(&input.window()[..length]);
        if prose::is_comment(text.trim_start_matches([' ', '\t', ',', ';', '.'])) {
            let length = input.span(MAX_LINE, is_line_end)?;
            input.consume(length.ok_or_else(|| too_long(input.line))?);
            return self.end_line(input);
        }
        if input.window().get(length).is_some_and(|&b| !is_line_end(b)) {
            prose::label(&text, input.line, &mut self.builder)?;
            input.consume(length);
            self.brackets.open(input, true);
            return Ok(());
        }
        if text.contains(char::is_alphanumeric) {
            prose::read(&text, input.line, &mut self.builder)?;
        }
        input.consume(length);
        self.end_line(input)
    }

    fn end_line<R: Read>(&mut self, input: &mut Input<R>) -> Result<(), ReadError> {
        self.is_mid_line = false;
        self.builder.end_line(input.line)?;
        Ok(input.end_line()?)
    }
}

fn too_long(line: u64) -> ReadError {
    let limit = MAX_LINE >> 20;
    let cause = format!("only a plain or bracketed list may be longer than {limit} MiB");
    ReadError::invalid(line, cause)
}
