//! The first stage of reading text: from bytes to rows, squares and names.
//!
//! Text is offered to the [forms](super::forms) a line at a time, until a bracket opens data. From
//! there the [nest](super::nest) takes it a token at a time, so a document of any length streams.

use std::io::Read;

use super::forms::{Forms, brackets, label, layout, plain};
use super::input::{is_closer, is_line_end, is_opener, to_text};
use super::nest::Nest;
use super::wrappers::Wrappers;
use super::{Builder, Cell, Input, Line, ReadOptions, Result, Row, Summary, refuse, word};
use crate::Position;

/// A line longer than this streams, if it can.
const LONG_LINE: usize = 1 << 20;
/// The longest line that cannot stream.
const MAX_LINE: usize = 64 << 20;
/// This much of what follows a bracket shows whether it opens data.
const GLANCE: usize = 256;
/// What is written for n = 0, where nothing in it says so.
const EMPTY_BOARDS: [&[u8]; 4] = [b"\n", b"\r\n", b"row,column\n", b"row,column\r\n"];

#[derive(Debug, Default)]
pub(super) struct Scanner {
    pub(super) builder: Builder,
    pub(super) summary: Summary,
    forms: Forms,
    nest: Nest,
    wrappers: Wrappers,
    /// The latest line whose wrappers were taken off.
    unwrapped: u64,
    place: Place,
    /// How the input ended, once it has. The boards before an error are delivered first.
    end: Option<Result>,
    scratch: Vec<Cell>,
}

#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
enum Place {
    #[default]
    Beginning,
    LineStart,
    AfterBracket,
}

impl Scanner {
    pub(super) fn new(options: ReadOptions) -> Self {
        let mut scanner = Self::default();
        scanner.builder.context.options = options;
        scanner.nest.runs.threads = options.threads.get();
        scanner
    }

    pub(super) fn read(&mut self, input: &mut Input<impl Read>) -> Result<Option<Position>> {
        loop {
            let suspects = &mut self.builder.context.suspects;
            if let Some(position) = self.builder.record.take(&mut self.summary) {
                return suspects.meet(&position).map(|()| Some(position));
            }
            if let Some(end) = self.end.take() {
                return end.and_then(|()| suspects.finish()).map(|()| None);
            }
            if let Err(error) = self.step(input) {
                self.end = Some(Err(error));
            }
        }
    }

    fn step<R: Read>(&mut self, input: &mut Input<R>) -> Result {
        match self.place {
            _ if self.nest.is_open() => self.nest.step(input, &mut self.builder),
            Place::AfterBracket => self.up_to_bracket(input),
            Place::Beginning => {
                self.place = Place::LineStart;
                let may_be_empty = matches!(input.peek(1)?, [b'\n' | b'\r' | b'r', ..]);
                if may_be_empty && EMPTY_BOARDS.contains(&input.peek(13)?) {
                    self.builder.record.offer_empty_board();
                }
                Ok(())
            }
            Place::LineStart if input.peek(1)?.is_empty() => {
                self.forms.finish(&mut self.builder)?;
                self.end = Some(self.builder.finish());
                Ok(())
            }
            Place::LineStart => match input.find(0..=LONG_LINE, is_line_end)? {
                Some(length) => self.line(input, length),
                None => self.long_line(input),
            },
        }
    }

    fn line<R: Read>(&mut self, input: &mut Input<R>, length: usize) -> Result {
        let (bytes, line) = (&input.window()[..length], input.line);
        if self.forms.is_between_forms() {
            if bytes.starts_with(b"{\"") {
                return self.up_to_bracket(input);
            }
            if length > 0 && bytes.iter().all(u8::is_ascii_digit) {
                self.builder.digits(line, &to_text(bytes))?;
                return self.end_line(input, length);
            }
            if let Some(shape) = plain::parse(bytes, &mut self.scratch) {
                (self.builder).row(Row::new(line, self.scratch.clone(), shape))?;
                return self.end_line(input, length);
            }
        }
        if std::mem::replace(&mut self.unwrapped, line) != line
            && let Some(text) = self.wrappers.strip(&to_text(bytes))
        {
            input.rewrite(length, &text);
            return Ok(());
        }
        let text = clean(bytes, line)?;
        match self.forms.line(Line::new(&text, line), &mut self.builder)? {
            true => self.end_line(input, length),
            false => self.up_to_bracket(input),
        }
    }

    fn long_line<R: Read>(&mut self, input: &mut Input<R>) -> Result {
        self.forms.finish(&mut self.builder)?;
        let head = &input.window()[..LONG_LINE];
        if head.iter().all(|byte| b"0123456789 ,;\t._-".contains(byte)) {
            self.place = Place::AfterBracket;
            self.nest.open_line(input.line, &self.builder.name);
            return Ok(());
        }
        if head.iter().copied().any(is_opener) {
            return self.up_to_bracket(input);
        }
        let length = find(input, 0, is_line_end)?;
        self.line(input, length)
    }

    /// Reads on to the next bracket that opens data, or else to the line's end.
    fn up_to_bracket<R: Read>(&mut self, input: &mut Input<R>) -> Result {
        let (line, is_first) = (input.line, self.place == Place::LineStart);
        let mut at = find(input, 0, |b| is_line_end(b) || is_opener(b))?;
        let start = to_text(&input.window()[..at]);
        let is_comment =
            !is_first && layout::is_comment(start.trim_start_matches([' ', '\t', ',', ';', '.']));
        while input.window().get(at).copied().is_some_and(is_opener) {
            let is_end = |b| is_line_end(b) || is_opener(b) || is_closer(b);
            let inner = (input.find(at + 1..=at + GLANCE, is_end)?).unwrap_or(at + GLANCE);
            let after = (input.find(inner..=inner + 16, is_line_end)?).unwrap_or(inner + 16);
            if !is_comment && brackets::opens_data(&input.window()[..after], at, is_first) {
                let (lead, opener) = (clean(&input.window()[..at], line)?, input.window()[at]);
                let (lead, predicate) = brackets::split_predicate(&lead, opener);
                label::lead(Line::new(lead, line), is_first, &mut self.builder)?;
                self.nest.open(predicate.map(str::to_owned));
                self.place = Place::AfterBracket;
                input.consume(at);
                return Ok(());
            }
            at = find(input, at + 1, |b| is_line_end(b) || is_opener(b))?;
        }
        let tail = clean(&input.window()[..at], line)?;
        label::tail(Line::new(&tail, line), &mut self.builder)?;
        self.end_line(input, at)
    }

    fn end_line<R: Read>(&mut self, input: &mut Input<R>, length: usize) -> Result {
        self.place = Place::LineStart;
        self.builder.context.ledger.reached = input.line;
        self.builder.end_line(input.line)?;
        input.consume(length);
        Ok(input.end_line()?)
    }
}

fn find<R: Read>(input: &mut Input<R>, start: usize, is_end: impl Fn(u8) -> bool) -> Result<usize> {
    match (input.find(start..=MAX_LINE, is_end)?, MAX_LINE >> 20) {
        (Some(at), _) => Ok(at),
        (None, limit) => {
            refuse!(input.line => "only a plain or bracketed list may be longer than {limit} MiB")
        }
    }
}

/// The text without colour codes and invisible characters, with one kind of space, bar and quote.
fn clean(bytes: &[u8], line: u64) -> Result<String> {
    let text = to_text(bytes);
    let mut cleaned = String::with_capacity(text.len());
    let mut chars = text.chars();
    while let Some(c) = chars.next() {
        match c {
            '\x1b' => drop(chars.find(char::is_ascii_alphabetic)),
            '\t' | ' '..='~' => cleaned.push(c),
            '│' | '┃' | '║' => cleaned.push('|'),
            '“' | '”' | '‘' | '’' => cleaned.push('"'),
            '！'..='～' => cleaned.extend(char::from_u32(u32::from(c) - 0xfee0)),
            _ if c.is_whitespace() => cleaned.push(' '),
            _ if word::is_invisible(c) => {}
            '\0'..' ' => refuse!(line => "this is not text; save a spreadsheet as CSV first"),
            _ => cleaned.push(c),
        }
    }
    Ok(cleaned)
}
