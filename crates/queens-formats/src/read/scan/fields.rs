//! Splitting a line without brackets into cells.

use super::word;
use crate::read::ReadError;
use crate::read::build::Builder;
use crate::read::row::{BLANK, Cell, EMPTY, Form, QUEEN, Row, is_number};

/// The delimiters between which a field may be blank, the most binding last.
const DELIMITERS: [char; 4] = ['|', ';', '\t', ','];

/// Text that holds data and nothing else.
#[derive(Debug)]
pub(super) enum Data {
    Rows(Vec<Row>),
    /// Each a rank and a file.
    Squares(Vec<[Cell; 2]>),
    /// One number, or a board with a digit for each row or square.
    Digits(String),
}

impl Data {
    pub(super) fn parse(text: &str, line: u64) -> Option<Self> {
        let mut all = words(text);
        if let (Some(only), None) = (all.next(), all.next()) {
            // Alone, a word such as "true" or "none" is a remark.
            if only.len() > 1 && only.bytes().all(|b| b.is_ascii_alphabetic()) {
                word::packed(only)?;
            }
            if word::is_digits(only) && text.matches(DELIMITERS).count() <= 2 {
                return Some(Self::Digits(only.to_owned()));
            }
        }
        let squares: Option<Vec<_>> = words(text).map(word::square).collect();
        if let Some(squares) = squares.filter(|squares| !squares.is_empty()) {
            return Some(Self::Squares(squares));
        }
        let rows = several_rows(text, line).or_else(|| Some(vec![row(text, line)?]));
        rows.map(Self::Rows)
    }

    /// The number of cells in the first row.
    pub(super) fn width(&self) -> usize {
        match self {
            Self::Rows(rows) => rows[0].unpadded().len(),
            Self::Squares(_) => 2,
            Self::Digits(_) => 1,
        }
    }

    pub(super) fn send(self, line: u64, builder: &mut Builder) -> Result<(), ReadError> {
        match self {
            Self::Rows(rows) => rows.into_iter().try_for_each(|row| builder.row(row)),
            Self::Squares(all) => all.into_iter().try_for_each(|s| builder.square(line, s)),
            Self::Digits(digits) => builder.digits(line, &digits),
        }
    }
}

/// The words between spaces and delimiters, without their quotes.
pub(super) fn words(text: &str) -> impl Iterator<Item = &str> + Clone {
    let words = text.split(|c| c == ' ' || DELIMITERS.contains(&c));
    words.map(unquote).filter(|word| !word.is_empty())
}

/// The fields between a line's delimiters, blank ones included, or else its words.
pub(super) fn split(text: &str) -> Vec<&str> {
    let text = text.trim_matches(' ');
    match DELIMITERS.into_iter().find(|&c| text.contains(c)) {
        Some('|') => {
            let inner = text.strip_prefix('|').unwrap_or(text);
            let inner = inner.strip_suffix('|').unwrap_or(inner);
            inner.split('|').map(unquote).collect()
        }
        Some(delimiter) => text.split(delimiter).map(unquote).collect(),
        None => words(text).collect(),
    }
}

fn unquote(field: &str) -> &str {
    let field = field.trim().trim_matches(['"', '\'', '`']).trim();
    let bold = field.strip_prefix("**").and_then(|f| f.strip_suffix("**"));
    bold.filter(|inner| inner.chars().all(char::is_alphanumeric) && !inner.is_empty())
        .unwrap_or(field)
}

/// Rows of one length that share a line: `1,3 2,6`, `0 1; 1 0`, `.Q.. ...Q`.
fn several_rows(text: &str, line: u64) -> Option<Vec<Row>> {
    if is_boxed(text) {
        return None;
    }
    [';', '|', '/', '\t', ',', ' '].into_iter().find_map(|by| {
        let pieces = text.split(by).filter(|piece| words(piece).next().is_some());
        pieces.clone().nth(1)?;
        let piece = |piece: &str| {
            let mut row = row(piece, line)?;
            row.unpad();
            (row.cells.len() >= 2 && !row.cells.contains(&BLANK)).then_some(row)
        };
        let rows: Vec<Row> = pieces.map(piece).collect::<Option<_>>()?;
        let width = rows[0].cells.len();
        let is_even = rows.iter().all(|row| row.cells.len() == width);
        // A decimal comma makes 3,0 of a 3.
        let is_decimal = width == 2 && rows.iter().all(|row| row.cells[1] == 0);
        (is_even && !is_decimal).then_some(rows)
    })
}

/// Whether each square is drawn a few characters wide, as in `|___|_Q_|` or `-- Q -- --`.
fn is_boxed(text: &str) -> bool {
    let is_within = |width: usize| split(text).iter().all(|f| f.chars().count() <= width);
    (text.matches('|').count() >= 3 && is_within(3))
        || (text.matches("--").count() >= 3 && is_within(2))
}

fn row(text: &str, line: u64) -> Option<Row> {
    let fields = split(text);
    let is_boxed = is_boxed(text);
    let field = |field: &&str| match *field {
        "" => Some(BLANK),
        field => word::cell(field)
            .or_else(|| word::number(field.trim_end_matches('0').strip_suffix(',')?))
            .or_else(|| boxed_square(field).filter(|_| is_boxed)),
    };
    let (first, others) = fields.split_first()?;
    // A letter may label a grid's row.
    let is_letter = matches!(first.as_bytes(), [b] if b.is_ascii_alphabetic());
    let is_label = is_letter && word::cell(first).is_none() && others.len() >= 3;
    let fields = if is_label { others } else { &fields };
    match fields.iter().map(field).collect::<Option<Vec<Cell>>>() {
        Some(cells) if is_label && cells.iter().any(|&cell| cell > 1 && is_number(cell)) => None,
        Some(cells) => {
            let is_blank = cells.iter().all(|&cell| cell == BLANK);
            let is_bullet = cells.len() == 1 && cells[0] > QUEEN;
            let is_rule = cells.len() > 1
                && ["-", "*"]
                    .iter()
                    .any(|mark| fields.iter().all(|it| it == mark));
            let is_filler = is_blank || is_bullet || is_rule;
            let form = if is_filler { Form::Filler } else { Form::Bare };
            Some(Row::new(line, cells, form))
        }
        None => loose_row(text, line),
    }
}

fn boxed_square(field: &str) -> Option<Cell> {
    let marks = word::packed(&field.replace(':', "."))?;
    let mut standing = marks.into_iter().filter(|&mark| mark != EMPTY);
    let first = standing.next().unwrap_or(EMPTY);
    standing.all(|mark| mark == first).then_some(first)
}

/// A row whose fields are not one cell each: `2 4 1 3;`, `8 | . Q . .`, `4 .Q.. 4`, `2-4-1-3`.
fn loose_row(text: &str, line: u64) -> Option<Row> {
    let words: Vec<&str> = words(text).collect();
    if words.is_empty() {
        return Some(Row::new(line, vec![BLANK], Form::Filler));
    }
    if let Some(cells) = words.iter().map(|word| word::cell(word)).collect() {
        return Some(Row::new(line, cells, Form::Bare));
    }
    let (before, run, after) = match *words {
        [run] => (None, run, None),
        [label, run] if word::is_digits(label) => (word::number(label), run, None),
        [run, label] => (None, run, Some(word::number(label)?)),
        [label, run, again] if label == again => {
            let label = word::number(label)?;
            (Some(label), run, Some(label))
        }
        _ => return None,
    };
    if let Some(cells) = word::joined(run).filter(|_| words.len() == 1) {
        return Some(Row::new(line, cells, Form::Bare));
    }
    let marks = word::packed(run).filter(|_| word::real(run).is_none())?;
    let is_uniform = marks.iter().all(|&mark| mark == marks[0] && mark != QUEEN);
    let is_dotted = run.starts_with(['.', '·']) && marks.len() > 3;
    let is_filler = is_uniform && !is_dotted && words.len() == 1;
    let form = if is_filler {
        Form::Filler
    } else {
        Form::Packed
    };
    let cells = before.into_iter().chain(marks).chain(after).collect();
    Some(Row::new(line, cells, form))
}
