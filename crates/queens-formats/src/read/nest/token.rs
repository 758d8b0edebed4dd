//! The tokens between brackets, in what programming and modelling languages print.

use std::io::Read;

use crate::read::input::{is_closer, is_line_end, is_opener, to_text};
use crate::read::{Cell, Input, Result, refuse, word};

const MAX_WORD: usize = 1 << 20;

#[derive(Clone, Debug, PartialEq, Eq)]
pub(super) enum Token {
    Open(u8),
    Close(u8),
    Comma,
    /// `;` or `|`, which end a row in MATLAB and MiniZinc.
    RowEnd,
    /// `:`, `=`, `=>` or `->`.
    Assign,
    Number(Cell),
    Word(String),
    Quoted(String),
    /// The input stays at the line end.
    LineEnd,
    End,
}

impl Token {
    /// The text of a number, a word or a string.
    pub(super) fn into_text(self) -> String {
        match self {
            Self::Number(number) => number.to_string(),
            Self::Word(text) | Self::Quoted(text) => text,
            _ => String::new(),
        }
    }
}

/// The next token, after any spaces and comments.
pub(super) fn next<R: Read>(input: &mut Input<R>) -> Result<Token> {
    loop {
        let (token, length) = match *input.peek(1)? {
            [] => return Ok(Token::End),
            [b'\n' | b'\r', ..] => return Ok(Token::LineEnd),
            [b' ' | b'\t', ..] => (None, 1),
            [byte, ..] if is_opener(byte) => (Some(Token::Open(byte)), 1),
            [byte, ..] if is_closer(byte) => (Some(Token::Close(byte)), 1),
            [b',', ..] => (Some(Token::Comma), 1),
            [b';' | b'|', ..] => (Some(Token::RowEnd), 1),
            [quote @ (b'"' | b'\''), ..] => return quoted(input, quote),
            _ => match *input.peek(3)? {
                [b'-' | b'=', b'>', ..] => (Some(Token::Assign), 2),
                [b':' | b'=', ..] => (Some(Token::Assign), 1),
                [0xc2, 0xa0, ..] => (None, 2),
                [b'%', ..]
                | [b'$', b' ', ..]
                | [b'/', b'/', ..]
                | [b'#', b' ', b'a'..=b'p' | b'r'..=b'w', ..] => {
                    (None, find(input, 0, is_line_end)?)
                }
                _ => return bare(input),
            },
        };
        input.consume(length);
        if let Some(token) = token {
            return Ok(token);
        }
    }
}

fn bare<R: Read>(input: &mut Input<R>) -> Result<Token> {
    let length = find(input, 0, |byte| b" \t\n\r,;|:=[](){}\"".contains(&byte))?;
    let text = to_text(&input.window()[..length]);
    let text = text.trim_matches(['“', '”', '‘', '’', '\u{a0}']);
    let token = match word::number(text) {
        Some(number) if word::is_digits(text) => Token::Number(number),
        _ => Token::Word(text.to_owned()),
    };
    input.consume(length);
    Ok(token)
}

/// A string, whose escapes are JSON's as far as they can be.
fn quoted<R: Read>(input: &mut Input<R>, quote: u8) -> Result<Token> {
    let mut end = 1;
    loop {
        end = find(input, end, |b| b == quote || b == b'\\' || is_line_end(b))?;
        if input.window().get(end) == Some(&quote) {
            break;
        }
        match input.peek(end + 2)?[end..] {
            [b'\\', escaped, ..] if !is_line_end(escaped) => end += 2,
            _ => refuse!(input.line => "a quotation is never closed"),
        }
    }
    let raw = to_text(&input.window()[1..end]);
    let unescaped = || serde_json::from_str(&format!("\"{raw}\"")).ok();
    let text = raw.contains('\\').then(unescaped).flatten();
    let text = text.unwrap_or_else(|| raw.into_owned());
    input.consume(end + 1);
    Ok(Token::Quoted(text))
}

fn find<R: Read>(input: &mut Input<R>, start: usize, is_end: impl Fn(u8) -> bool) -> Result<usize> {
    match (input.find(start..=MAX_WORD, is_end)?, MAX_WORD >> 20) {
        (Some(at), _) => Ok(at),
        (None, limit) => refuse!(input.line => "a word or string is longer than {limit} MiB"),
    }
}
