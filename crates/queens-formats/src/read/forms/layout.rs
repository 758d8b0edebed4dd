//! Lines that may stand inside a board without ending it.

use super::{cells, fields, label};
use crate::read::row::is_square;
use crate::read::suspects::Risk;
use crate::read::{Builder, Data, Line, Name, Pause, Result, Role, decoration, name, refuse};

/// A blank line, a grid's border, the rule under a Markdown header, or the files' letters.
pub(super) fn border(line: Line<'_>, builder: &mut Builder) -> Result<bool> {
    let text = line.text.trim_matches(' ');
    let is_of = |allowed: &str| text.chars().all(|c| allowed.contains(c));
    let is_border = |c: char| ('─'..='╿').contains(&c) || "=~".contains(c);
    let is_rule = text.chars().all(|c| is_border(c) || "+-| ".contains(c));
    let has_dashes = || text.contains("--") || text.contains(":-");
    let letters = || fields::words(text).flat_map(str::chars).zip(10..);
    let is_files = || letters().all(|(letter, value)| letter.to_digit(36) == Some(value));
    let pause = match text {
        "" => Pause::Blank,
        _ if is_of("|-: ") && text.contains('|') && has_dashes() => Pause::HeaderRule,
        _ if is_rule && (text.contains(is_border) || text.contains("+-")) => Pause::Rule,
        _ if is_files() && letters().count() > 1 => Pause::Rule,
        _ => return Ok(false),
    };
    let meaning = ["a border", "column labels"][usize::from(text.contains(['a', 'A']))];
    (pause != Pause::Blank).then(|| builder.context.ledger.line(line.number, meaning));
    builder.pause(pause).map(|()| true)
}

pub(in crate::read) fn is_comment(text: &str) -> bool {
    let is_numbered = matches!(text.as_bytes(), [b'#', b'0'..=b'9', ..]);
    (text.starts_with(['#', '%', '$']) && !is_numbered) || text.starts_with("//")
}

/// A comment. One that only names the squares below, or clingo's `#const`, counts all the same.
pub(super) fn comment(line: Line<'_>, builder: &mut Builder) -> Result<bool> {
    let text = line.text.trim_start();
    let inside = text.trim_start_matches(['#', '%', '$', '/']);
    if !is_comment(text) {
        let comment = line.uncommented().map(|rest| &line.text[rest.text.len()..]);
        comment.map(|comment| skip(line.with(comment), builder));
        return Ok(false);
    }
    if matches!(cells::rows(line), Some(Data::Rows(rows)) if rows[0].all(is_square)) {
        return Ok(false);
    }
    if inside.starts_with("const ") && label::setting(line.with(inside), builder)? {
        return Ok(true);
    }
    // A spreadsheet's errors, such as #N/A, start as comments do.
    let is_error = text.starts_with('#') && inside.starts_with(char::is_uppercase);
    if is_error && decoration::is_mostly_cells(text) {
        refuse!(line.number => "{}", decoration::looks_like_a_board(text));
    }
    let (has_data, name) = (skip(line.with(inside), builder), Name::title(inside));
    let roles = (name.role, builder.name.role);
    let is_named = matches!(roles, (Role::Blocked, _) | (Role::Queens, Role::Blocked));
    let is_heading = is_named && name.is_known && !name::words(inside).any(|it| it == "is");
    builder.pause(Pause::Rule)?;
    if is_heading && !has_data && !builder.is_in_grid() {
        builder.title(name)?;
    }
    Ok(true)
}

/// Skips a comment. If it holds what could be a board or a square, this says so and returns true.
pub(in crate::read) fn skip(comment: Line<'_>, builder: &mut Builder) -> bool {
    let context = &mut builder.context;
    let (line, risks) = (comment.number, decoration::examine(comment.text));
    let has_data = risks.iter().any(Risk::is_data);
    context.ledger.line(line, "a comment");
    if risks.contains(&Risk::Board) {
        context.note(line, "a board in a comment was skipped");
    } else if has_data && context.is_puzzle() {
        context.note(line, "a comment that may name a square was skipped");
    }
    has_data
}
