//! Chess notation at any size: squares such as `Qb4`, and Forsyth–Edwards positions.

use queens_core::Square;

use super::fields;
use crate::read::decoration::holds_data;
use crate::read::{Data, Line, Name, Notation, Result, Role, pattern, refuse, word};

/// Squares alone, as numbered moves, or in a sentence: "Queens at a2, b4, c1 and d3."
pub(super) fn squares(line: Line<'_>) -> Option<Data> {
    let is_square = |it: &[u8]| it[0].is_ascii_alphabetic() && it[1].is_ascii_digit();
    if !line.text.as_bytes().windows(2).any(is_square) || line.text.contains([':', '=']) {
        return None;
    }
    // Empty squares around it make a grid's row of `. Q1 . .`, and an ellipsis of `a1 . . . a4`.
    if fields::words(line.text).filter(|&it| it == ".").count() > 1 || line.text.contains("- -") {
        return None;
    }
    let (mut squares, mut others) = (Vec::new(), Vec::new());
    for word in fields::words(line.text).flat_map(|word| word.split('-')) {
        let is_move_number = word.strip_suffix(['.', ')']).is_some_and(word::is_digits);
        let is_word = word.chars().all(|c| c.is_alphabetic() || c == '.');
        match word::square(word.strip_suffix('.').unwrap_or(word)) {
            Some(square) => squares.push(square),
            None if is_move_number || matches!(word, "" | "." | "•" | "&" | "Q" | "♛" | "♕") =>
                {}
            None if word.eq_ignore_ascii_case("queen") => others.push(word),
            None if is_word && word::cell(word).is_none() && !word.contains("..") => {
                others.push(word)
            }
            None => return None,
        }
    }
    let (name, rest) = (Name::label(&others.join(" ")), others.join(" "));
    let are_words = others.iter().all(|it| word::is_prose(it));
    let is_list = others.is_empty() || (are_words && squares.len() >= others.len().max(3));
    // The `v2` or `A1` of a title is no square.
    let is_pointed_at = name.is_singular || others.iter().any(|it| matches!(*it, "at" | "on"));
    let is_meant = || is_pointed_at || name.role == Role::Blocked || holds_data(line.text);
    let is_named = || name.is_known && name.role != Role::Statistic && is_meant();
    // `R1,C2` is a row and a column.
    let is_found = (is_list || is_named()) && !matches!(*squares, [] | [[_, 18], [_, 3]]);
    let is_all = is_found && !has_range(line.text) && !holds_data(&rest);
    is_all.then_some(Data::Squares(line.number, name, Notation::Chess, squares))
}

/// Whether two squares have a dash or its like between them. A longer chain is a list.
fn has_range(text: &str) -> bool {
    let chain = pattern!(r"(?i)\bQ?[a-z]\d\d?(?: *(?:-|to|through|thru) *Q?[a-z]\d\d?\b)+");
    let is_short = |chain: regex_lite::Match<'_>| chain.as_str().matches('-').count() < 2;
    text.contains(['-', 't', 'T']) && chain.find_iter(text).any(is_short)
}

/// Positions, with or without the fields after them. Queens may have either colour.
pub(super) fn positions(line: Line<'_>) -> Result<Option<Data>> {
    if !line.text.contains(['/', 'w', 'b', 'W', 'B']) || line.text.contains('{') {
        return Ok(None);
    }
    let words = line.text.split(|c| " \t\"',;=:[]".contains(c));
    let mut words = words.filter(|word| !word.is_empty()).peekable();
    let (mut found, mut rest, mut lead) = (Vec::new(), String::new(), None);
    let is_turn = |word: &&str| matches!(*word, "w" | "b" | "W" | "B");
    while let Some(word) = words.next() {
        if !is_position(word, words.peek().is_some_and(is_turn)) {
            rest.extend([word, " "]);
            continue;
        }
        found.push(parse(word, line.number)?);
        lead.get_or_insert_with(|| Name::label(&rest).role);
        if words.next_if(is_turn).is_some() {
            (0..4).for_each(|_| _ = words.next_if(|it| is_made_of(it, "-KQkq")));
        }
        rest.push_str("/ / ");
    }
    // A label that matters is read as one.
    let is_plain = lead.is_some_and(|role| !matches!(role, Role::Blocked | Role::Unclear));
    Ok(is_plain.then_some(Data::Positions(line.number, found, rest)))
}

fn is_made_of(word: &str, besides_digits: &str) -> bool {
    !word.contains(|c: char| !c.is_ascii_digit() && !besides_digits.contains(c))
}

fn is_position(word: &str, has_turn: bool) -> bool {
    let is_of = |allowed: &str| is_made_of(word, allowed);
    match word.split('/').count() {
        1 => has_turn && matches!(word, "Q" | "q" | "1"),
        _ if !is_of("Qq/KkRrBbNnPp") => false,
        2 | 3 => has_turn || (!is_of("/") && parse(word, 0).is_ok()),
        ranks => has_turn || !is_of("/") || word.split('/').all(|rank| rank.parse() == Ok(ranks)),
    }
}

fn parse(position: &str, line: u64) -> Result<(u32, Vec<Square>)> {
    let (n, mut queens) = (position.split('/').count() as u32, Vec::new());
    for (row, rank) in (0..).zip(position.split('/')) {
        let mut column = 0;
        for (index, gap) in rank.split(['Q', 'q']).enumerate() {
            if let Some(piece) = gap.chars().find(char::is_ascii_alphabetic) {
                refuse!(line => "the position has a {piece:?}, which is not a queen");
            }
            queens.extend((index > 0).then(|| Square::new(row, column as u32)));
            let or_else = if gap.is_empty() { 0 } else { u32::MAX };
            column += u64::from(gap.parse().unwrap_or(or_else)) + u64::from(index > 0);
        }
        if column != u64::from(n) {
            let rank = word::quoted(rank);
            refuse!(line => "the rank {rank} does not have {n} squares, one for each rank");
        }
    }
    Ok((n, queens))
}
