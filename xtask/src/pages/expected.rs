//! What a page should show, worked out naively from the command's events.

use std::collections::BTreeSet;

use serde::Deserialize;
use serde_json::{Value, json};

/// The largest board with a number for each row's choices, and the largest tree that is drawn.
const MOST_NUMBERED: i64 = 30;
const MOST_NODES: u64 = 600;

/// A row and a column, from 1.
pub(super) type Square = (i64, i64);

#[derive(Debug, Default, Deserialize)]
#[serde(default)]
pub(super) struct Event {
    pub(super) event: String,
    pub(super) method: String,
    pub(super) step: usize,
    n: i64,
    toroidal: bool,
    given: Vec<Square>,
    lifted: Vec<Square>,
    put: Vec<Square>,
    refused: Vec<Square>,
    depth: u64,
    next: Value,
    collisions: Option<u64>,
    stats: Value,
    text: String,
}

/// One search's part of what `shown.js` reads, after the last of these `events`.
pub(super) fn pane(events: &[Event], blocked: &[Square]) -> Value {
    let (begin, now) = (&events[0], &events[events.len() - 1]);
    let mut queens = BTreeSet::from_iter(begin.given.iter().copied());
    for event in events {
        queens.retain(|queen| !event.lifted.contains(queen));
        queens.extend(&event.put);
    }
    let n = begin.n;
    let wrap = if begin.toroidal { n } else { 4 * n };
    let lines = |(row, column): Square| {
        [
            row,
            column,
            (row + column) % wrap,
            (row - column).rem_euclid(wrap),
        ]
    };
    let held =
        [0, 1, 2, 3].map(|kind| BTreeSet::from_iter(queens.iter().map(|&it| lines(it)[kind])));
    let is_attacked = |square: Square| {
        lines(square)
            .iter()
            .zip(&held)
            .any(|(line, held)| held.contains(line))
    };
    let squares = |test: &dyn Fn(Square) -> bool| {
        let all = (1..=n).flat_map(|row| (1..=n).map(move |column| (row, column)));
        Vec::from_iter(all.filter(|&square| test(square)))
    };
    let is_tree = now.stats["backtracks"].is_u64();
    let choices = (1..=n).filter(|_| is_tree).map(|row| {
        let is_open =
            |&column: &i64| !is_attacked((row, column)) && !blocked.contains(&(row, column));
        (!held[0].contains(&row)).then(|| (1..=n).filter(is_open).count())
    });
    let (numbered, barred): (Vec<_>, Vec<_>) = choices.partition(|_| n <= MOST_NUMBERED);
    let is_marked = !["start", "restart"].contains(&now.event.as_str());
    let marks = |list: &[Square], test: &dyn Fn(Square) -> bool| {
        squares(&|it| is_marked && list.contains(&it) && test(it))
    };
    let nodes = now.stats["placed"]
        .as_u64()
        .map(|placed| placed + 1)
        .filter(|&it| is_tree && it <= MOST_NODES);
    let label = |count: Option<usize>| count.map_or_else(String::new, |it| it.to_string());
    let collisions = held.iter().map(|held| queens.len() - held.len());
    json!({
        "method": now.method,
        "text": now.text,
        "stats": now.stats,
        "queens": queens,
        "attacked": squares(&|square| (queens.len() as i64) < n && is_attacked(square)),
        "blocked": blocked,
        "choices": Vec::from_iter(numbered.into_iter().map(label)),
        "bars": barred.iter().filter(|&&count| count > Some(0)).count(),
        "next": squares(&|(row, column)| now.next["row"] == row || now.next["column"] == column),
        "isDead": now.next["choices"] == 0,
        "put": marks(&now.put, &|_| true),
        "lifted": marks(&now.lifted, &|square| !queens.contains(&square)),
        "refused": marks(&now.refused, &|_| true),
        "collisions": collisions.sum::<usize>(),
        "chart": chart(now, is_tree, nodes),
        "restarts": events.iter().filter(|it| nodes.is_none() && it.event == "restart").count(),
        "branches": nodes.map(|nodes| nodes - 1),
    })
}

fn chart(now: &Event, is_tree: bool, nodes: Option<u64>) -> String {
    match (nodes, now.collisions) {
        (Some(1), _) => "The search tree: 1 board so far".into(),
        (Some(nodes), _) => format!("The search tree: {nodes} boards so far"),
        _ if is_tree => format!("Depth over time, now {}", now.depth),
        (_, Some(collisions)) => format!("Collisions over time, now {collisions}"),
        (_, None) => "Collisions, once the board is full".into(),
    }
}
