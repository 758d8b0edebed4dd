//! The tokens between brackets, in JSON and in what programming languages print.

use std::io::Read;

use crate::read::input::{is_line_end, to_text};
use crate::read::{Input, ReadError};

const MAX_WORD: usize = 1 << 20;

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(super) enum Token {
    Open(u8),
    Close(u8),
    Comma,
    /// `;` or `|`, which end a row in MATLAB and MiniZinc.
    RowEnd,
    /// `:`, `=`, `=>` or `->`.
    Assign,
    Word,
    Quoted,
    /// The input stays at the line end.
    LineEnd,
    End,
}

#[inline]
pub(super) fn is_opener(byte: u8) -> bool {
    matches!(byte, b'[' | b'(' | b'{')
}

#[inline]
pub(super) fn is_closer(byte: u8) -> bool {
    matches!(byte, b']' | b')' | b'}')
}

/// The next token, after any spaces and comments. A word's text goes into `text`.
pub(super) fn next<R: Read>(input: &mut Input<R>, text: &mut String) -> Result<Token, ReadError> {
    loop {
        let (token, length) = match *input.peek(1)? {
            [] => return Ok(Token::End),
            [b'\n' | b'\r', ..] => return Ok(Token::LineEnd),
            [b' ' | b'\t', ..] => (None, 1),
            [byte, ..] if is_opener(byte) => (Some(Token::Open(byte)), 1),
            [byte, ..] if is_closer(byte) => (Some(Token::Close(byte)), 1),
            [b',', ..] => (Some(Token::Comma), 1),
            [b';' | b'|', ..] => (Some(Token::RowEnd), 1),
            [quote @ (b'"' | b'\''), ..] => return quoted(input, quote, text),
            _ => match *input.peek(3)? {
                [b'-' | b'=', b'>', ..] => (Some(Token::Assign), 2),
                [b':' | b'=', ..] => (Some(Token::Assign), 1),
                [0xc2, 0xa0, ..] => (None, 2),
                [b'%' | b'$', ..]
                | [b'/', b'/', ..]
                | [b'#', b' ', b'a'..=b'p' | b'r'..=b'w', ..] => (None, span(input, is_line_end)?),
                _ => return bare(input, text),
            },
        };
        input.consume(length);
        if let Some(token) = token {
            return Ok(token);
        }
    }
}

fn bare<R: Read>(input: &mut Input<R>, text: &mut String) -> Result<Token, ReadError> {
    let length = span(input, |byte| b" \t\n\r,;|:=[](){}\"".contains(&byte))?;
    let word = to_text(&input.window()[..length]);
    text.clear();
    text.push_str(word.trim_matches(['“', '”', '‘', '’', '\u{a0}']));
    input.consume(length);
    Ok(Token::Word)
}

fn quoted<R: Read>(input: &mut Input<R>, quote: u8, text: &mut String) -> Result<Token, ReadError> {
    input.consume(1);
    text.clear();
    while text.len() <= MAX_WORD {
        let length = span(input, |b| b == quote || b == b'\\' || is_line_end(b))?;
        text.push_str(&to_text(&input.window()[..length]));
        input.consume(length);
        if input.window().first() == Some(&quote) {
            input.consume(1);
            return Ok(Token::Quoted);
        }
        let (escaped, length) = match *input.peek(6)? {
            [b'\\', b'u', a, b, c, d, ..] => {
                let code = u32::from_str_radix(&to_text(&[a, b, c, d]), 16).ok();
                (code.and_then(char::from_u32).unwrap_or('\u{fffd}'), 6)
            }
            [b'\\', b'n', ..] => ('\n', 2),
            [b'\\', b't' | b'r', ..] => (' ', 2),
            [b'\\', byte, ..] if !is_line_end(byte) => (byte.into(), 2),
            _ => {
                return Err(ReadError::invalid(
                    input.line,
                    "a quotation is never closed",
                ));
            }
        };
        text.push(escaped);
        input.consume(length);
    }
    Err(too_long(input.line))
}

fn span<R: Read>(input: &mut Input<R>, is_end: impl Fn(u8) -> bool) -> Result<usize, ReadError> {
    input
        .span(MAX_WORD, is_end)?
        .ok_or_else(|| too_long(input.line))
}

fn too_long(line: u64) -> ReadError {
    let cause = format!("a word or string is longer than {} MiB", MAX_WORD >> 20);
    ReadError::invalid(line, cause)
}
