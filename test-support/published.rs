//! The one reader of `data/published` for the crates' tests, each of which has a link to it.
#![allow(dead_code, reason = "each test suite uses a part")]

use std::fmt::Debug;
use std::str::FromStr;

/// One column of `data/published/<file>.csv`, by the number that starts each row. Empty cells are
/// left out.
pub(crate) fn column<T: FromStr<Err: Debug>>(file: &str, name: &str) -> Vec<(u32, T)> {
    let folder = concat!(
        env!("CARGO_MANIFEST_DIR"),
        "/tests/repository/data/published"
    );
    let text = std::fs::read_to_string(format!("{folder}/{file}.csv")).unwrap();
    let mut rows = text.lines().map(|line| line.split(',').collect::<Vec<_>>());
    let header = rows.next().unwrap();
    let index = header.iter().position(|&title| title == name).unwrap();
    let cells: Vec<_> = rows
        .filter(|row| !row[index].is_empty())
        .map(|row| (row[0].parse().unwrap(), row[index].parse().unwrap()))
        .collect();
    assert!(!cells.is_empty(), "{file}.csv has no {name}");
    cells
}

/// The cell of that column in the row that starts with `key`.
pub(crate) fn value<T: FromStr<Err: Debug>>(file: &str, name: &str, key: u32) -> T {
    // The column's other cells need not fit `T`.
    let cell = column::<String>(file, name)
        .into_iter()
        .find(|cell| cell.0 == key);
    let (_, text) = cell.unwrap_or_else(|| panic!("{file}.csv has no {name} for {key}"));
    text.parse().unwrap()
}

/// A count for size `n`: `solutions`, `unique`, `toroidal`, `tree_nodes` and so on.
pub(crate) fn count<T: FromStr<Err: Debug>>(name: &str, n: u32) -> T {
    value("counts", name, n)
}
