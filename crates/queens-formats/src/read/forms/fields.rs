//! Splitting a line into words, or into the fields of CSV and its like.

use std::borrow::Cow;
use std::cell::RefCell;

use csv_core::{ReadFieldResult, Reader, ReaderBuilder};

/// The delimiters between which a field may be blank, the most binding last.
pub(super) const DELIMITERS: [char; 4] = ['|', ';', '\t', ','];

/// The words between spaces and delimiters, without their quotes.
pub(in crate::read) fn words(text: &str) -> impl Iterator<Item = &str> + Clone {
    let words = text.split(|c| c == ' ' || DELIMITERS.contains(&c));
    words.map(unquote).filter(|word| !word.is_empty())
}

/// What separates a line's fields, unless only spaces do.
pub(super) fn delimiter(text: &str) -> Option<char> {
    let is_outside_quotes = |&c: &char| text.split('"').step_by(2).any(|part| part.contains(c));
    DELIMITERS.into_iter().find(is_outside_quotes)
}

/// The fields between the line's own delimiters.
pub(super) fn all(text: &str) -> Vec<Cow<'_, str>> {
    split(text, delimiter(text))
}

/// The fields between the delimiters, blank ones included, or else the words.
pub(super) fn split(text: &str, delimiter: Option<char>) -> Vec<Cow<'_, str>> {
    let mut text = text.trim_matches(' ');
    let Some(delimiter) = delimiter else {
        return words(text).map(Cow::from).collect();
    };
    if delimiter == '|' {
        text = text.strip_prefix('|').unwrap_or(text);
        text = text.strip_suffix('|').unwrap_or(text);
    }
    match text.contains('"') {
        true => quoted_fields(text, delimiter),
        false => Vec::from_iter(text.split(delimiter).map(|it| unquote(it).into())),
    }
}

fn quoted_fields(text: &str, delimiter: char) -> Vec<Cow<'static, str>> {
    thread_local! {
        // Building a parser costs more than a line does.
        static PARSERS: RefCell<[Reader; 4]> =
            DELIMITERS.map(|c| ReaderBuilder::new().delimiter(c as u8).build()).into();
    }
    PARSERS.with_borrow_mut(|parsers| {
        let parser = &mut parsers[DELIMITERS.iter().position(|&c| c == delimiter).unwrap_or(0)];
        parser.reset();
        let (mut rest, mut room) = (text.as_bytes(), vec![0; text.len() + 1]);
        let (mut fields, mut filled) = (Vec::new(), 0);
        loop {
            let (result, read, written) = parser.read_field(rest, &mut room[filled..]);
            (rest, filled) = (&rest[read..], filled + written);
            match result {
                ReadFieldResult::InputEmpty => {}
                ReadFieldResult::Field { .. } => {
                    let field = String::from_utf8_lossy(&room[..std::mem::take(&mut filled)]);
                    fields.push(unquote(&field).to_owned().into());
                }
                ReadFieldResult::OutputFull | ReadFieldResult::End => return fields,
            }
        }
    })
}

fn unquote(field: &str) -> &str {
    field.trim().trim_matches(['"', '\'']).trim()
}
