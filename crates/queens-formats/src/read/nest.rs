//! Nested brackets, as JSON, MiniZinc, Prolog, NumPy, SMT-LIB and their like have them.
//!
//! The innermost brackets make a row, and the brackets around some rows end a board. A word is
//! known only from the token after it: it may be a key, a predicate or a value.

mod frame;
mod token;

use std::io::Read;

use self::frame::{Frame, LINE};
use self::token::Token;
use super::numbers::Runs;
use super::{Builder, Input, Line, Name, Result, refuse, word};

const MAX_DEPTH: usize = 64;

#[derive(Debug, Default)]
pub(super) struct Nest {
    frames: Vec<Frame>,
    pub(super) runs: Runs,
    /// The input is at an outermost bracket, which this predicate may name.
    opening: Option<Option<String>>,
    /// A number, word or string that waits for the next token.
    waiting: Option<Token>,
    /// The line that it stands on.
    waiting_line: u64,
    /// This reads the inside of another nest's string.
    is_in_string: bool,
}

impl Nest {
    pub(super) fn is_open(&self) -> bool {
        !self.frames.is_empty() || self.opening.is_some()
    }

    /// Expects the bracket that the input starts with.
    pub(super) fn open(&mut self, predicate: Option<String>) {
        self.opening = Some(predicate);
    }

    /// Enters a line that is too long to hold, as if it stood in brackets.
    pub(super) fn open_line(&mut self, line: u64, name: &Name) {
        self.frames.push(Frame::new(LINE, line, name.clone()));
    }

    /// Reads one token, after any run of plain numbers.
    pub(super) fn step<R: Read>(&mut self, input: &mut Input<R>, builder: &mut Builder) -> Result {
        while input.peek(1)?.first() == Some(&b' ') {
            input.consume(1);
        }
        builder.context.ledger.reached = input.line;
        if input.window().first().is_some_and(u8::is_ascii_digit)
            && let Some(frame) = self.frames.last_mut().filter(|frame| frame.takes_numbers())
            && self.waiting.is_none()
            && let Some(separator) = self.runs.read(input, &mut frame.cells)?
        {
            frame.is_after_comma = separator == b',';
            if !frame.is_after_comma {
                // The last may turn out to be a key, as in `{1 : 2}`.
                self.waiting = frame.cells.pop().map(Token::Number);
                self.waiting_line = input.line;
            }
        }
        let token = token::next(input)?;
        let is_new_line =
            token == Token::LineEnd && self.frames.last().is_some_and(|it| it.opener != LINE);
        self.accept(token, input.line, builder)?;
        if is_new_line {
            input.end_line()?;
        }
        Ok(())
    }

    fn accept(&mut self, token: Token, line: u64, builder: &mut Builder) -> Result {
        let mut predicate = self.opening.take().flatten();
        if let Some(frame) = self.frames.last_mut() {
            match (self.waiting.take(), &token) {
                // JSON lets a line end between a key and its colon.
                (key @ Some(Token::Quoted(_)), Token::LineEnd) if frame.opener == b'{' => {
                    self.waiting = key
                }
                (Some(key), Token::Assign) => {
                    if let Some(lost) = frame.key.replace(key.into_text()) {
                        refuse!(line => "{} has no value", word::quoted(&lost));
                    }
                }
                (None, Token::Assign) => frame.stranger(Line::new("=", line)),
                (Some(Token::Word(word)), _) if frame.is_variable(&word, &token) => {
                    frame.key = Some(word)
                }
                (Some(Token::Word(word)), &Token::Open(opener))
                    if frame.is_predicate(&word, opener) =>
                {
                    predicate = Some(word)
                }
                (Some(Token::Quoted(text)), _) if !self.is_in_string && is_term(&text) => {
                    let string = Line::new(&text, self.waiting_line);
                    frame.string(string, builder, |builder| read_term(string, builder))?;
                }
                (Some(value), _) => frame.value(value, self.waiting_line, builder)?,
                (None, _) => {}
            }
        }
        let depth = self.frames.len();
        match (token, self.frames.last_mut()) {
            (Token::Open(_), _) if depth == MAX_DEPTH => {
                refuse!(line => "brackets are nested more than {MAX_DEPTH} deep")
            }
            (Token::Open(opener), parent) => {
                let frame = Frame::open(opener, line, parent, predicate.as_deref(), builder);
                frame.map(|frame| self.frames.push(frame))
            }
            (_, None) | (Token::Assign, _) => Ok(()),
            (Token::Comma, Some(frame)) => frame.comma(),
            (Token::RowEnd, Some(frame)) => frame.end_row(builder),
            (Token::LineEnd | Token::End, Some(frame)) if frame.opener == LINE => {
                self.leave(builder)
            }
            (Token::LineEnd, _) => Ok(()),
            (Token::Close(closer), Some(frame))
                if matches!(&[frame.opener, closer], b"[]" | b"()" | b"{}") =>
            {
                self.leave(builder)
            }
            (Token::Close(it), _) => refuse!(line => "{:?} matches no open bracket", it as char),
            (Token::End, Some(Frame { line, opener, .. })) => {
                refuse!(*line => "the input ends before this {:?} is closed", *opener as char)
            }
            (value, _) => {
                (self.waiting, self.waiting_line) = (Some(value), line);
                Ok(())
            }
        }
    }

    fn leave(&mut self, builder: &mut Builder) -> Result {
        let frame = self.frames.pop();
        frame.map_or(Ok(()), |frame| frame.close(self.frames.last_mut(), builder))
    }
}

/// Whether a string holds brackets of data, as `"queen(1,2)"` and `"[2, 4, 1, 3]"` do.
fn is_term(text: &str) -> bool {
    let start = text.trim_start_matches(|c: char| c.is_alphanumeric() || "-_".contains(c));
    let is_bracketed = start.starts_with(['(', '[']) && text.ends_with([')', ']']);
    is_bracketed && start.contains(|c: char| c.is_ascii_digit()) && !start.contains(':')
}

fn read_term(Line { text, number: line }: Line<'_>, builder: &mut Builder) -> Result<bool> {
    let (mut nest, mut input) = (Nest::default(), Input::new(text.as_bytes()));
    (nest.is_in_string, input.line) = (true, line);
    nest.open_line(line, &builder.name);
    while nest.is_open() {
        nest.step(&mut input, builder)?;
    }
    Ok(true)
}
