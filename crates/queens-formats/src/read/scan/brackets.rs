//! Nested brackets, as JSON, MiniZinc, Prolog, NumPy and their like print them.
//!
//! The innermost brackets make a row, and the brackets around some rows end a board. A word is
//! known only from the token after it: it may be a key, a function's name or a value.

use std::io::Read;
use std::mem::take;
use std::num::NonZeroUsize;

use super::frame::{Frame, LINE};
use super::token::{self, Token};
use crate::read::build::Builder;
use crate::read::key::Key;
use crate::read::numbers::Runs;
use crate::read::{Input, ReadError};

const MAX_DEPTH: usize = 64;

#[derive(Debug)]
pub(super) struct Brackets {
    frames: Vec<Frame>,
    runs: Runs,
    /// The latest word, and the kind of it while it waits for the next token.
    word: String,
    waiting: Option<Token>,
    spare: String,
    /// The outermost bracket follows others on its line.
    is_afterthought: bool,
}

impl Brackets {
    pub(super) fn new(threads: NonZeroUsize) -> Self {
        Self {
            frames: Vec::new(),
            runs: Runs::new(threads),
            word: String::new(),
            waiting: None,
            spare: String::new(),
            is_afterthought: false,
        }
    }

    pub(super) fn is_open(&self) -> bool {
        !self.frames.is_empty()
    }

    /// Enters the bracket that the input starts with.
    pub(super) fn open<R: Read>(&mut self, input: &mut Input<R>, is_afterthought: bool) {
        self.frames.push(Frame::new(input.window()[0], input.line));
        self.is_afterthought = is_afterthought;
        input.consume(1);
    }

    /// Enters a line that is too long to hold, as if it stood in brackets.
    pub(super) fn open_line(&mut self, line: u64) {
        self.frames.push(Frame::new(LINE, line));
    }

    /// Reads one token, after any run of plain numbers.
    pub(super) fn step<R: Read>(
        &mut self,
        input: &mut Input<R>,
        builder: &mut Builder,
    ) -> Result<(), ReadError> {
        let Some(frame) = self.frames.last_mut() else {
            return Ok(());
        };
        if frame.takes_numbers(builder) && starts_number(input)? {
            if let Some(kind) = self.waiting.take() {
                frame.value(&self.word, kind, input.line, builder)?;
            }
            if let Some(separator) = self.runs.read(input, &mut frame.cells)? {
                frame.is_after_comma = separator == b',';
            }
        }
        let token = token::next(input, &mut self.spare)?;
        let line = input.line;
        match (self.waiting.take(), token) {
            (Some(_), Token::Assign) => frame.name(&self.word),
            (Some(Token::Word), Token::Open(_)) if super::word::cell(&self.word).is_none() => {}
            (Some(kind), _) => frame.value(&self.word, kind, line, builder)?,
            (None, _) => {}
        }
        match token {
            Token::Word | Token::Quoted => {
                std::mem::swap(&mut self.word, &mut self.spare);
                self.waiting = Some(token);
            }
            Token::Comma => frame.comma()?,
            Token::RowEnd => frame.end_row(builder)?,
            Token::Assign => {}
            Token::Open(opener) => self.enter(opener, line, builder)?,
            Token::LineEnd | Token::End if frame.opener == LINE => self.leave(builder)?,
            Token::LineEnd => input.end_line()?,
            Token::Close(closer) if closes(frame.opener, closer) => self.leave(builder)?,
            Token::Close(closer) => {
                let cause = format!("{:?} matches no open bracket", char::from(closer));
                return Err(ReadError::invalid(line, cause));
            }
            Token::End => {
                let opener = char::from(frame.opener);
                let cause = format!("the input ends before this {opener:?} is closed");
                return Err(ReadError::invalid(frame.line, cause));
            }
        }
        Ok(())
    }

    fn enter(&mut self, opener: u8, line: u64, builder: &mut Builder) -> Result<(), ReadError> {
        if self.frames.len() == MAX_DEPTH {
            let cause = format!("brackets are nested more than {MAX_DEPTH} deep");
            return Err(ReadError::invalid(line, cause));
        }
        let mut frame = Frame::new(opener, line);
        if let Some(parent) = self.frames.last_mut() {
            let key = parent.take_key();
            frame.is_skipped = parent.is_skipped || key == Some(Key::Statistics);
            frame.is_nested = key.is_none() && parent.opener != LINE;
            if let Some(key) = key.filter(|_| !frame.is_skipped) {
                frame.outer_key = Some(builder.key());
                builder.title(key)?;
            }
        }
        self.frames.push(frame);
        Ok(())
    }

    fn leave(&mut self, builder: &mut Builder) -> Result<(), ReadError> {
        let Some(mut frame) = self.frames.pop().filter(|frame| !frame.is_skipped) else {
            return Ok(());
        };
        let (outer_key, has_fields) = (frame.outer_key, frame.has_fields);
        let parent = self.frames.last_mut();
        let is_lone = frame.is_one_cell();
        match parent {
            // `np.int64(3)`, or a row of a column vector.
            Some(parent) if is_lone && frame.is_nested => parent.push(take(&mut frame.cells)[0])?,
            None if is_lone && self.is_afterthought => {}
            Some(parent) => parent.has_rows |= frame.close(builder)?,
            None => drop(frame.close(builder)?),
        }
        if let Some(key) = outer_key {
            builder.title(key)?;
        }
        if has_fields {
            builder.end_object()?;
        }
        Ok(())
    }
}

/// Skips spaces, and says whether a digit follows.
fn starts_number<R: Read>(input: &mut Input<R>) -> Result<bool, ReadError> {
    while input.peek(1)?.first() == Some(&b' ') {
        input.consume(1);
    }
    Ok(input.window().first().is_some_and(u8::is_ascii_digit))
}

fn closes(opener: u8, closer: u8) -> bool {
    matches!(&[opener, closer], b"[]" | b"()" | b"{}")
}
