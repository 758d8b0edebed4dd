//! Forsyth–Edwards notation at any size, with queens of either colour.

use queens_core::Square;

use super::word;
use crate::read::ReadError;
use crate::read::build::Builder;

/// Reads `text` if it holds a position, and says whether it did.
pub(super) fn read(text: &str, line: u64, builder: &mut Builder) -> Result<bool, ReadError> {
    let words = text.split([' ', '\t', '"', '\'', ',', ';', '=', ':', '[', ']']);
    let mut words = words.filter(|word| !word.is_empty()).peekable();
    let mut is_found = false;
    while let Some(word) = words.next() {
        let has_turn = matches!(words.peek(), Some(&("w" | "b" | "W" | "B")));
        if is_position(word, has_turn) {
            let (n, queens) = parse(word).map_err(|cause| ReadError::invalid(line, cause))?;
            builder.placed(line, n, queens)?;
            is_found = true;
        }
    }
    Ok(is_found)
}

fn is_position(word: &str, has_turn: bool) -> bool {
    let is_of = |allowed: &str| {
        word.chars()
            .all(|c| c.is_ascii_digit() || allowed.contains(c))
    };
    if !is_of("Qq/KkRrBbNnPp") {
        return false;
    }
    let ranks = word.split('/').count();
    let has_queen = word.contains(['Q', 'q']);
    let is_empty_board = || word.split('/').all(|rank| rank.parse() == Ok(ranks));
    match ranks {
        1 => has_turn && matches!(word, "Q" | "q" | "1"),
        2 | 3 => has_turn || (has_queen && is_of("Qq/") && parse(word).is_ok()),
        _ => has_turn || !is_of("/") || is_empty_board(),
    }
}

fn parse(position: &str) -> Result<(u32, Vec<Square>), String> {
    let n = position.split('/').count() as u32;
    let mut queens = Vec::new();
    for (row, rank) in (0..).zip(position.split('/')) {
        let mut column: u32 = 0;
        for (index, gap) in rank.split(['Q', 'q']).enumerate() {
            if index > 0 {
                queens.push(Square::new(row, column));
                column = column.saturating_add(1);
            }
            if let Some(piece) = gap.chars().find(char::is_ascii_alphabetic) {
                return Err(format!(
                    "the position has a {piece:?}, which is not a queen"
                ));
            }
            if !gap.is_empty() {
                column = column.saturating_add(gap.parse().unwrap_or(u32::MAX));
            }
        }
        if column != n {
            let rank = word::quoted(rank);
            return Err(format!(
                "the rank {rank} does not have {n} squares, one for each rank"
            ));
        }
    }
    Ok((n, queens))
}
