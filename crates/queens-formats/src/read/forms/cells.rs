//! Lines of numbers and marks: lists, pairs and the rows of grids.

use std::borrow::Cow;

use super::fields::{self, DELIMITERS, words};
use super::plain;
use crate::read::row::{BLANK, EMPTY, QUEEN, SYMBOL, is_permutation, is_square};
use crate::read::{Builder, Cell, Data, Line, Result, Row, Shape, pattern, word};

/// One row or several, or one run of digits.
pub(super) fn rows(line: Line<'_>) -> Option<Data> {
    let (text, mut cells) = (line.text.trim_matches(' '), Vec::new());
    if text.starts_with(|c: char| c.is_ascii_digit())
        && let Some(shape) = plain::parse(text.as_bytes(), &mut cells)
    {
        return Some(Data::Rows(vec![Row::new(line.number, cells, shape)]));
    }
    let is_labelled = text.contains('=') || (text.contains(':') && !text.contains('|'));
    if is_labelled || numbered(text).is_some() {
        return None;
    }
    if let [only] = Vec::from_iter(words(text).take(2))[..] {
        // Alone, a word such as "true" or "none" is a remark.
        if only.len() > 1 && only.bytes().all(|b| b.is_ascii_alphabetic()) {
            word::packed(only)?;
        }
        // A full stop after so many digits ends a sentence.
        let digits = only.strip_suffix('.').filter(|it| it.len() > 3);
        let only = digits.unwrap_or(only);
        if word::is_digits(only) && text.matches(DELIMITERS).count() <= 2 {
            return Some(Data::Digits(line.number, only.to_owned()));
        }
    }
    // `[ ][Q][ ]` is `| |Q| |`.
    if text.contains("][") && pattern!(r"^(\[ *\S? *\])+$").is_match(text) {
        return rows(line.with(&text.replace("][", "|").replace(['[', ']'], "|")));
    }
    let rows = several_rows(line).or_else(|| Some(vec![row(line)?]));
    rows.map(Data::Rows)
}

/// A grid's row after a label such as `R1`, which stays as a number for the grid to check.
pub(super) fn labelled_row(line: Line<'_>) -> Option<Data> {
    let label = pattern!(r#"^([\s|"]*)(?i:row|rank|line|queen|[a-z])[ _]?(\d+["\s|,;])"#);
    let found = (!line.text.contains([':', '='])).then(|| label.captures(line.text))??;
    let text = [&found[1], &found[2], &line.text[found[0].len()..]].concat();
    let row = row(line.with(&text)).filter(|row| row.len() > 4)?;
    let is_squares = row.unpadded()[1..].iter().all(|&cell| is_square(cell));
    is_squares.then(|| Data::Rows(vec![Row::new(row.line, row.cells, Shape::Packed)]))
}

/// An item of a numbered list, as its number and the rest.
pub(super) fn numbered(text: &str) -> Option<(&str, &str)> {
    let (first, rest) = text.trim_start().split_once([' ', '\t'])?;
    let number = first.strip_suffix(['.', ')'])?;
    let is_float = |word: &str| word::real(word).is_some();
    let are_floats = words(rest).next()?.ends_with('.') && words(rest).all(is_float);
    (word::is_digits(number) && !are_floats).then_some((number, rest))
}

/// A whole list after a mark that could also be an empty row.
pub(super) fn bulleted(line: Line<'_>, builder: &mut Builder) -> Result<bool> {
    let item = line.text.trim_start().strip_prefix(['-', '*', '•']);
    let cells = item.and_then(|it| words(it.strip_prefix(' ')?).map(word::number).collect());
    let Some(cells) = cells.filter(|it: &Vec<Cell>| it.len() >= 4 && is_permutation(it)) else {
        return Ok(false);
    };
    let reading = "the first mark was read as a bullet; write a dot for an empty row";
    builder.context.note(line.number, reading);
    builder.row(Row::new(line.number, cells, Shape::Bare))?;
    Ok(true)
}

/// Rows of one length that share a line: `1,3 2,6`, `0 1; 1 0`, `.Q.. ...Q`.
fn several_rows(line: Line<'_>) -> Option<Vec<Row>> {
    [';', '|', '/', '\t', ',', ' '].into_iter().find_map(|by| {
        let pieces = line.text.split(by).filter(|it| words(it).next().is_some());
        pieces.clone().nth(1)?;
        let piece = |piece: &str| {
            let mut row = row(line.with(piece))?;
            row.unpad();
            (row.len() >= 2 && !row.contains(&BLANK)).then_some(row)
        };
        let rows: Vec<Row> = pieces.map(piece).collect::<Option<_>>()?;
        let is_even = rows.iter().all(|row| row.len() == rows[0].len());
        // A decimal comma makes 3,0 of a 3.
        let is_decimal = rows.iter().all(|row| row[1..] == [0]);
        (is_even && !is_decimal && !is_boxed(line.text)).then_some(rows)
    })
}

/// Whether each square is drawn a few characters wide, as in `|___|_Q_|` or `-- Q -- --`.
fn is_boxed(text: &str) -> bool {
    let is_within = |width| (fields::all(text).iter()).all(|it| it.chars().count() <= width);
    (text.matches('|').count() >= 3 && is_within(3))
        || (text.matches("--").count() >= 3 && is_within(2))
}

fn boxed_square(field: &str) -> Option<Cell> {
    let marks = word::packed(&field.replace(':', "."))?;
    let mut standing = marks.into_iter().filter(|&mark| mark != EMPTY);
    let first = standing.next().unwrap_or(EMPTY);
    standing.all(|mark| mark == first).then_some(first)
}

/// A row with a cell in each field. A letter may label it.
fn row(line: Line<'_>) -> Option<Row> {
    let fields = fields::all(line.text);
    let is_boxed = std::cell::LazyCell::new(|| is_boxed(line.text));
    let letter = |field: &str| field.parse().ok().filter(char::is_ascii_alphabetic);
    let label = |field: &str| Some(SYMBOL + u32::from(letter(field)?.to_ascii_lowercase()));
    let cell = |(index, field): (usize, &Cow<'_, str>)| match &**field {
        "" => Some(BLANK),
        field => word::cell(field)
            .or_else(|| word::number(field.trim_end_matches('0').strip_suffix(',')?))
            .or_else(|| boxed_square(field).filter(|_| *is_boxed))
            .or_else(|| label(field).filter(|_| index == 0 && fields.len() > 3)),
    };
    let Some(cells) = fields.iter().enumerate().map(cell).collect() else {
        return loose_row(line);
    };
    let mut row = Row::new(line.number, cells, Shape::Bare);
    let is_all = |mark: &str| fields.iter().all(|field| field == mark);
    row.shape = match *row {
        [] => return None,
        [cell] if cell != BLANK && cell <= QUEEN => Shape::Bare,
        [_] => Shape::Filler,
        _ if ["", "-", "*"].into_iter().any(is_all) || row.all(|it| it >= SYMBOL) => Shape::Filler,
        _ => Shape::Bare,
    };
    (row[0] < SYMBOL || row.all(is_square)).then_some(row)
}

/// A row whose fields are not one cell each: `2 4 1 3;`, `8 | . Q . .`, `4 .Q.. 4`, `2-4-1-3`.
fn loose_row(line: Line<'_>) -> Option<Row> {
    let row = |cells, shape| Some(Row::new(line.number, cells, shape));
    let words: Vec<&str> = words(line.text).collect();
    let (before, run, after) = match (words.iter().map(|it| word::cell(it)).collect(), &*words) {
        (_, []) => return row(vec![BLANK], Shape::Filler),
        (Some(cells), _) => return row(cells, Shape::Bare),
        (_, [run]) if word::joined(run).is_some() => return row(word::joined(run)?, Shape::Bare),
        (_, [run]) => (None, run, None),
        (_, [label, run]) if word::is_digits(label) => (word::number(label), run, None),
        (_, [run, label]) => (None, run, Some(word::number(label)?)),
        (_, [label, run, again]) if label == again => {
            (Some(word::number(label)?), run, word::number(label))
        }
        _ => return None,
    };
    let is_variable = word::variable(run).is_some_and(|it| !it.0.is_empty() && it.1.len() == 2);
    let marks = word::packed(run).filter(|_| word::real(run).is_none() && !is_variable)?;
    let is_plain = |&mark: &Cell| (mark == marks[0] && mark != QUEEN) || mark >= SYMBOL;
    // Dots are a row or an ellipsis, and never a border.
    let is_filler = marks.iter().all(is_plain) && words.len() == 1 && !run.starts_with(['.', '·']);
    let cells = before.into_iter().chain(marks).chain(after).collect();
    let shape = [Shape::Packed, Shape::Filler][usize::from(is_filler)];
    row(cells, shape)
}
