//! Headings that number the columns, as `q1,q2,q3,q4` and R's `[,1] [,2]` do, and the blocks of
//! columns in which R, Octave and MATLAB print what is too wide.

use std::mem::{replace, take};

use super::{cells, chess, fields};
use crate::read::row::{is_permutation, is_square};
use crate::read::{
    Builder, Cell, Data, Draft, Line, Name, Pause, Result, Role, Row, Shape, pattern, refuse, word,
};

/// A first block with more cells than this has no second.
const MOST_CELLS: usize = 1 << 20;
/// The first and the last column of a block. R's `[17]` heads the rest of its own line.
const BLOCK: &str = r#"(?x) ^Columns?\ (\d+)(?:\ (?:through|and)\ (\d+))?:?$
    | ^\[,(\d+)\](?:\ *\[,(\d+)\])*$ | ^\[(?<vector>\d+)\](?:\ +[-\w."]+)+$"#;
const AS_HEADER: &str = "a line of numbered letters was read as a header, and not as chess squares";

#[derive(Debug, Default)]
struct Heading {
    line: u64,
    /// The number of its first column, and how many it has.
    first: u32,
    width: usize,
    is_vector: bool,
    /// Its labels have letters, and a field in front of them stands above the rows' labels.
    is_lettered: bool,
    has_corner: bool,
    /// `C1 C2 C3 C4` is chess squares unless rows follow.
    squares: Option<Data>,
    doubt: Option<&'static str>,
}

#[derive(Debug, Default)]
pub(super) struct Blocks {
    heading: Option<Heading>,
    rows: Vec<Row>,
    /// The row that the next line adds to, once the first block is over.
    next: Option<usize>,
    /// The number in the latest row's label.
    label: Option<u32>,
}

impl Blocks {
    pub(super) fn is_open(&self) -> bool {
        self.heading.is_some()
    }

    pub(super) fn read(&mut self, line: Line<'_>, builder: &mut Builder) -> Result<bool> {
        let heading = Heading::of_block(line).or_else(|| Heading::lettered(line, builder));
        let Some(heading @ Heading { first, width, .. }) = heading else {
            refuse_shuffled(line, builder)?;
            return self.row(line, builder);
        };
        if let (Some(open), Some(row)) = (&mut self.heading, self.rows.first())
            && first == open.first + row.len() as u32
        {
            (open.width, self.next) = (width, Some(0));
            builder.context.header(line.number, None);
        } else {
            self.finish(builder)?;
            let is_first = first <= 1 && (width >= 3 || !heading.is_lettered);
            self.heading = is_first.then_some(heading);
        }
        if self.heading.as_ref().is_some_and(|it| it.is_vector) {
            self.row(line, builder)?;
            self.next = self.is_open().then_some(1);
        }
        Ok(self.is_open())
    }

    fn row(&mut self, line: Line<'_>, builder: &mut Builder) -> Result<bool> {
        let Some(Heading { width, squares, .. }) = &mut self.heading else {
            return Ok(false);
        };
        let words = Vec::from_iter(line.text.split_whitespace());
        let (label, rest) = words.split_at(usize::from(words.len() == *width + 1));
        let cell = |word: &&str| word::cell(word.trim_matches('"'));
        let cells: Vec<Cell> = rest.iter().map_while(cell).collect();
        let is_full = self.next == Some(self.rows.len()) || self.rows.len() > MOST_CELLS / *width;
        let lacks_label = self.label.is_some() && label.is_empty();
        if [cells.len(), rest.len()] != [*width; 2] || is_full || lacks_label {
            if matches!(super::parse(line)?, Some(Data::Rows(rows)) if rows[0].len() >= *width) {
                *squares = None;
            }
            return self.finish(builder).map(|()| false);
        }
        if let Some(next) = &mut self.next {
            self.rows[replace(next, *next + 1)].cells.extend(cells);
            return Ok(true);
        }
        let label = label.first().and_then(|it| word::numbers(it).next());
        let labels = replace(&mut self.label, label).zip(label);
        // A column vector is a list written downwards.
        let shape = [Shape::Bracketed, Shape::Bare][usize::from(*width == 1)];
        let row = Row::new(line.number, cells, shape);
        let is_grid = *width > 2 && self.rows.first().unwrap_or(&row).all(is_square);
        if is_grid && labels.is_some_and(|(a, b)| a.abs_diff(b) != 1) {
            refuse!(line.number => "the rows' labels are out of order; sort the rows");
        }
        self.rows.push(row);
        Ok(true)
    }

    pub(super) fn finish(&mut self, builder: &mut Builder) -> Result {
        let Self { heading, rows, .. } = take(self);
        let Some(heading) = heading else {
            return Ok(());
        };
        if let Some(squares) = heading.squares.filter(|_| rows.is_empty()) {
            squares.send(builder)?;
            return builder.end_line(heading.line);
        } else if heading.is_vector {
            return rows.into_iter().try_for_each(|it| send_vector(it, builder));
        }
        match heading.is_lettered {
            true => builder.title(Name::title("boards"))?,
            false => builder.pause(Pause::Rule)?,
        }
        builder.context.header(heading.line, heading.doubt);
        if heading.has_corner {
            builder.expect_labels(heading.width + 1);
        }
        Data::Rows(rows).send(builder)
    }
}

impl Heading {
    fn of_block(line: Line<'_>) -> Option<Self> {
        let text = Some(line.text.trim()).filter(|it| it.starts_with(['[', 'C']))?;
        let found = pattern!(BLOCK).captures(text)?;
        let (first, is_vector) = (word::numbers(text).next()?, found.name("vector").is_some());
        let width = match is_vector {
            true => text.split_whitespace().count() - 1,
            false => word::numbers(text).last()?.checked_sub(first)? as usize + 1,
        };
        Some(Self {
            line: line.number,
            first,
            width,
            is_vector,
            ..Self::default()
        })
    }

    fn lettered(line: Line<'_>, builder: &Builder) -> Option<Self> {
        let text = line.text.trim_matches(['#', ' ', ',', ';']);
        let is_label_end = |c: char| c.is_ascii_digit() || "\"|\t".contains(c);
        let may_be = text.ends_with(is_label_end) && !text.contains([':', '=', '/']);
        let text = may_be.then(|| line.text.trim_start_matches(['#', ' ']))?;
        // `Col 1` is one label, even where only spaces part the labels.
        let text = text.replace("ol ", "ol").replace("olumn ", "olumn");
        let fields = fields::all(&text);
        let has_corner = !fields.first()?.contains(|c: char| c.is_ascii_digit());
        let labels = &fields[usize::from(has_corner)..];
        let labels = &labels[..=labels.iter().rposition(|it| !it.is_empty())?];
        let (stem, first) = word::variable(&labels[0]).map(|it| (it.0, it.1[0]))?;
        let mut places = (first..).zip(labels);
        if stem.is_empty() || !places.all(|(at, it)| word::variable(it) == Some((stem, vec![at]))) {
            return None;
        }
        // A late letter is a variable's, unless the board is known to have such a file.
        let file = word::square(&labels[0]).map_or(u32::MAX, |[_, file]| file);
        let known_files = builder.context.n().unwrap_or(0).min(26);
        let is_file = file <= (labels.len() as u32).clamp(8, 16).max(known_files);
        let is_blocked = [builder.name.role, Name::label(&fields[0]).role].contains(&Role::Blocked);
        (!(is_blocked && is_file)).then(|| Self {
            line: line.number,
            first,
            width: labels.len(),
            is_vector: false,
            is_lettered: true,
            has_corner,
            squares: chess::squares(line).filter(|_| is_file && !builder.is_in_grid()),
            doubt: (file <= 8 && file != 3).then_some(AS_HEADER),
        })
    }
}

/// `V3,V1,V4,V2` is the header of a table whose columns were moved, and no chess squares.
fn refuse_shuffled(line: Line<'_>, builder: &Builder) -> Result {
    let mut words = fields::words(line.text).peekable();
    let stem = words
        .peek()
        .and_then(|it| it.chars().next().filter(char::is_ascii_uppercase));
    let labels: Option<Vec<Cell>> = words
        .map(|it| it.strip_prefix(stem?)?.parse().ok())
        .collect();
    let is_shuffled = |all: Vec<Cell>| all.len() > 3 && is_permutation(&all);
    if labels.is_some_and(is_shuffled) && !builder.expects_blocked() {
        refuse!(line.number => "the columns' labels are out of order; sort the columns");
    }
    Ok(())
}

/// The label in front shows that this is a list, even if it is as short as a pair.
fn send_vector(row: Row, builder: &mut Builder) -> Result {
    match row.len() {
        ..=2 if !row.is_drawn() => builder.whole(Draft::list(row)),
        _ => builder.row(Row::new(row.line, row.cells, Shape::Bracketed)),
    }
}

/// A serial number in brackets before some cells, or alone as R has it above a list's item.
pub(super) fn indexed(line: Line<'_>, builder: &mut Builder) -> Result<bool> {
    let text = line.text.trim();
    let index = || pattern!(r"^\[(?: *\d+,? *\][ \t]|\[\d+\]\]$)").find(text);
    let Some(index) = text.starts_with('[').then(index).flatten() else {
        return Ok(false);
    };
    if text == "[[1]]" {
        let board = Draft::list(Row::new(line.number, vec![1], Shape::Nested));
        builder.record.offer(board, &builder.context);
    }
    let is_serial = !index.as_str().contains(',');
    match cells::rows(line.with(&text[index.end()..])) {
        _ if index.end() == text.len() => {
            builder.context.ledger.line(line.number, "a serial number");
            builder.end_group()?
        }
        Some(Data::Rows(mut rows)) if is_serial && rows.len() == 1 && !rows[0].is_drawn() => {
            send_vector(rows.remove(0), builder)?
        }
        Some(data) => (builder.pause(Pause::Rule)).and_then(|()| data.send(builder))?,
        None => return Ok(false),
    }
    Ok(true)
}
