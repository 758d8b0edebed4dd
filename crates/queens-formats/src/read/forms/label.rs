//! Words, alone or with data: titles, labels, settings and remarks.

use super::{cells, fields, layout};
use crate::read::decoration::{self, pass_over};
use crate::read::name::{self, COLUMN};
use crate::read::row::{CROSS, CellSummary, is_permutation};
use crate::read::{
    Binding, Builder, Data, Line, Name, Pause, Result, Role, Row, Shape, pattern, refuse, word,
};

/// Fewer numbers than this among words are not taken for a board.
const SHORTEST_LIST: usize = 4;

/// Reads text that is neither data alone nor brackets of data: `n = 4`, `Solution 1: 2 4 1 3`,
/// `Solution 2 4 1 3`, or words alone.
pub(super) fn words(line: Line<'_>, to: &mut Builder) -> Result {
    let mut unused = Vec::new();
    for part in statements(line) {
        if !(setting(part, to)? || before_colon(part, to)? || around_list(part, to)?) {
            title(part, to)?;
            unused.push(part.text);
        }
    }
    pass_over(line.with(&unused.join(",")), to)
}

/// Reads the text before a bracket of data, which `is_first` unless others precede it on the line.
pub(in crate::read) fn lead(line: Line<'_>, is_first: bool, builder: &mut Builder) -> Result {
    // Between a whole board's queens, which cannot share a line, a dash only separates.
    let may_be_range = builder.name.role.is_restriction() || builder.context.is_puzzle();
    let (sign, signs) = (line.text.trim(), "- – — -- : to through thru");
    if !is_first && may_be_range && signs.split(' ').any(|it| it == sign) {
        refuse!(line.number => "{sign:?} looks like a range of squares; list each of them");
    }
    let mut parts = statements(line);
    let last = parts.pop().unwrap_or(line);
    parts.iter().try_for_each(|&part| words(part, builder))?;
    label(last, builder)
}

/// Reads the text after a line's last bracket of data.
pub(in crate::read) fn tail(line: Line<'_>, builder: &mut Builder) -> Result {
    let text = line.text.trim_start_matches([' ', '\t', ',', ';', '.']);
    match text.contains([':', '=']) {
        _ if layout::is_comment(text) => Ok(_ = layout::skip(line, builder)),
        true if text.trim_end() == ":" => Ok(()),
        true => words(line.with(text), builder),
        false => remark(line, builder),
    }
}

/// The parts of `n = 4; queens: b4, blocked: a1`.
fn statements(line: Line<'_>) -> Vec<Line<'_>> {
    let (text, mut parts, mut start, mut has_value) = (line.text, Vec::new(), 0, false);
    for (at, sign) in text.match_indices([':', '=', ';', ',']) {
        let next = text[at + 1..].trim_start();
        let after = next.trim_start_matches(|c: char| c.is_alphabetic() || " _".contains(c));
        has_value |= matches!(sign, ":" | "=");
        let is_name_next = next.starts_with(char::is_alphabetic) && after.starts_with([':', '=']);
        if has_value && is_name_next && matches!(sign, ";" | ",") {
            parts.push(line.with(&text[start..at]));
            (start, has_value) = (at + 1, false);
        }
    }
    parts.push(line.with(&text[start..]));
    parts
}

/// A size, a base or a number of diagonals.
pub(super) fn setting(line: Line<'_>, builder: &mut Builder) -> Result<bool> {
    let text = line.uncommented().unwrap_or(line).text;
    let parts = text.rsplit_once([':', '=']).or(text.split_once(" be "));
    let (name, value) = parts.unwrap_or_default();
    let mut values = fields::words(value);
    let Some(value) = values.next().filter(|it| word::real(it).is_some()) else {
        return Ok(false);
    };
    match Name::label(name).role {
        role if role.is_setting() && values.next().is_none() => {
            builder.title(Name::default())?;
            builder.setting(line.number, role, value)?;
            (role == Role::Size).then(|| builder.offer_no_queens(line.number));
            Ok(true)
        }
        role if role.is_signed() => refuse!(line.number => "diagonals must be listed in brackets"),
        _ => Ok(false),
    }
}

/// Reads the words before some data, and puts what follows under their name.
fn label(line: Line<'_>, builder: &mut Builder) -> Result {
    let text = line.text.trim_matches([' ', '\t', ',', ':', '=']);
    if text.is_empty() {
        return Ok(());
    }
    let mut name = name(line.text, Binding::Label, builder);
    let is_row_label = name.is_singular && word::variable(text).is_some_and(|it| it.1.len() == 1);
    if !is_row_label {
        pass_over(line, builder)?;
    }
    if text.ends_with(['~', '¬']) || text.ends_with("\\+") {
        name.role = Role::Unclear;
    }
    match name::words(text).next() {
        // A number alone, as a row or a queen has.
        None if name.role == Role::Unnamed => Ok(()),
        _ => builder.label(name),
    }
}

/// `name: data`, `name = data`, `letting name be data`, `1. data` or `name is digits`.
fn before_colon(line: Line<'_>, builder: &mut Builder) -> Result<bool> {
    let (text, signs) = (line.text, line.text.match_indices([':', '=']));
    let signs = signs.clone().take(4).chain(signs.skip(4).last());
    let splits = signs.map(|(at, _)| (&text[..at], &text[at + 1..]));
    let sentence = text.trim_end_matches(['.', ' ']).rsplit_once(" is ");
    let sentence = sentence.filter(|(_, value)| word::is_digits(value.trim()));
    let others = [text.split_once(" be "), cells::numbered(text), sentence];
    for (name, value) in splits.chain(others.into_iter().flatten()) {
        let is_amount = value.len() < 24 && pattern!(r"^\s*\d+(,\d{3}){2,}\s*$").is_match(value);
        let data = super::parse(line.with(value))?.filter(|_| !is_amount);
        if let Some(data) = data.and_then(|data| as_board(data, name, builder)) {
            label(line.with(name), builder)?;
            return data.send(builder).map(|()| true);
        }
    }
    Ok(false)
}

/// The value after a label, if it is part of a board and not a statistic.
fn as_board(data: Data, label: &str, builder: &Builder) -> Option<Data> {
    let name = std::cell::LazyCell::new(|| Name::label(label));
    let is_board = match &data {
        Data::Digits(_, digits) if digits.len() < SHORTEST_LIST => false,
        Data::Digits(line, digits) => {
            let row = Row::of_digits(*line, digits);
            // clingo numbers its answers, and so has `Answer: 1234`.
            let is_sized =
                (builder.context.suspects.latest).is_none_or(|[n, ..]| n as usize == row.len());
            let is_final = is_sized && name::words(label).any(|it| it == "answer");
            let is_final = is_final && !name::mentions(label, Role::Statistic);
            let is_named = name.role == Role::Queens || name.axis.is_some() || is_final;
            let is_named = name.is_known && (is_named || word::is_digits(label.trim()));
            if is_named && is_permutation(&row) {
                let list = Row::new(*line, row.cells, Shape::Bracketed);
                return Some(Data::Rows(vec![list]));
            }
            name.is_singular && row.all(|digit| digit <= 1)
        }
        Data::Rows(rows) if rows[0].is_filler() => name.is_singular && data.width() > 1,
        Data::Rows(rows) if rows.len() == 1 => match *rows[0].unpadded() {
            [_, _] => name.role.is_restriction() || name.is_singular || name.axis.is_some(),
            [side @ (4..), CROSS, other] => side != other,
            _ => data.width() > 2,
        },
        _ => data.width() >= 2,
    };
    is_board.then_some(data)
}

/// A run of numbers among words, with no colon to show where the label ends. It must show itself
/// to be a board, by using each column once, unless the label says what it is.
fn around_list(line: Line<'_>, builder: &mut Builder) -> Result<bool> {
    let all: Vec<&str> = fields::words(line.uncommented().unwrap_or(line).text).collect();
    let runs = all.split(|word| word::real(word).is_none());
    let run = runs.rev().max_by_key(|run| run.len()).unwrap_or(&[]);
    let cells: Option<Vec<_>> = run.iter().map(|word| word::number(word)).collect();
    let Some(cells) = cells.filter(|it| it.len() >= 2) else {
        return Ok(false);
    };
    let start = all.iter().position(|it| std::ptr::eq(*it, run[0]));
    let (before, rest) = all.split_at(start.unwrap_or(0));
    let (after, before_text) = (&rest[run.len()..], before.join(" "));
    let ends_label = |it: &&str| word::is_prose(it) || pattern!(r"[:)]$|^#*\d+$").is_match(it);
    let starts_remark = |it: &&str| word::is_prose(it) || it.starts_with('(') || *it == "->";
    let is_apart = before.last().is_none_or(ends_label) && after.first().is_none_or(starts_remark);
    let goes_on = CellSummary::of(&cells).largest as usize > cells.len();
    let name = Name::label(&before_text);
    let is_named = after.is_empty() && name.is_known && !before_text.contains(char::is_numeric);
    let is_list = match name.role {
        _ if is_named && (name.axis.is_some() || name.role == Role::Blocked) => true,
        _ if cells.len() < SHORTEST_LIST => false,
        _ if is_permutation(&cells) => is_apart,
        // The start of a list that goes on in the next line.
        role => is_named && goes_on && matches!(role, Role::Queens | Role::Boards),
    };
    if is_list {
        label(line.with(&before_text), builder)?;
        builder.row(Row::new(line.number, cells, Shape::Bare))?;
        remark(line.with(&after.join(" ")), builder)?;
    }
    Ok(is_list)
}

/// A line of words, which ends the board above it and names what is below.
fn title(line: Line<'_>, builder: &mut Builder) -> Result {
    let text = line.text.trim_matches([' ', '\t', ',', ';', '"']);
    let is_label = text.ends_with([':', '=']) || text.ends_with(" be");
    let has_words = is_label || name::words(text).any(|it| word::is_prose(&it));
    refuse_stray(line, !has_words, builder)?;
    if matches!(text, "none" | "gave-up") && builder.context.options.is_one_per_line {
        builder.end_object()?;
        builder.record.unanswered += 1;
    }
    let binding = [Binding::Title, Binding::Label][usize::from(is_label)];
    let (name, is_tag_end) = (name(text, binding, builder), text.starts_with("</"));
    if !is_tag_end && text.contains(char::is_alphanumeric) {
        let meaning =
            ["words", "the name of restrictions"][usize::from(name.role.is_restriction())];
        builder.context.ledger.line(line.number, meaning);
    }
    match name.role {
        _ if !text.contains(char::is_alphabetic) => builder.pause(Pause::Rule),
        // A heading of statistics does not make one of the next board, and a tag's name ends.
        role if role == Role::Statistic || is_tag_end => builder.title(Name::default()),
        _ if is_label || !text.starts_with(|c: char| c.is_ascii_digit()) => builder.label(name),
        _ => builder.title(name),
    }
}

/// Words after a line's data, which come too late to change what it is.
fn remark(line: Line<'_>, builder: &mut Builder) -> Result {
    if matches!(line.text.trim(), "" | "," | ";" | ".") {
        return Ok(());
    }
    pass_over(line, builder)?;
    refuse_stray(line, !line.text.contains(char::is_alphabetic), builder)?;
    let role = Name::label(line.text).role;
    let is_restriction = role == Role::Blocked && builder.name.role != Role::Blocked;
    if is_restriction || (role == Role::Unclear && builder.is_unfinished()) {
        let words = word::quoted(line.text.trim());
        refuse!(line.number => "{words} must come before its squares, as in \"blocked: (1,2)\"");
    }
    Ok(())
}

/// Inside a board, even one number or letter without words is a part of it that has gone wrong.
fn refuse_stray(line: Line<'_>, is_wordless: bool, builder: &Builder) -> Result {
    if is_wordless && line.text.contains(char::is_alphanumeric) && builder.is_unfinished() {
        refuse!(line.number => "{}", decoration::looks_like_a_board(line.text));
    }
    Ok(())
}

/// The name that the words give. They may also say that pairs are (column, row).
fn name(text: &str, binding: Binding, builder: &mut Builder) -> Name {
    let axes = Vec::from_iter(name::words(text).take(64).map(|word| name::axis_of(&word)));
    for pair in axes.windows(2) {
        if let [Some(first), Some(second)] = *pair
            && first != second
        {
            builder.context.is_column_first = first == COLUMN;
        }
    }
    Name::new(text, binding)
}
