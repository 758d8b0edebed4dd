//! The published values that the tests compare with.

/// The cell of `data/published/<file>.csv` in a named column and the row that starts with `key`.
pub(crate) fn published(file: &str, column: &str, key: u32) -> f64 {
    let path = format!(
        "{}/../../data/published/{file}.csv",
        env!("CARGO_MANIFEST_DIR")
    );
    let table = std::fs::read_to_string(path).unwrap();
    let rows: Vec<Vec<&str>> = table
        .lines()
        .map(|line| line.split(',').collect())
        .collect();
    let index = rows[0].iter().position(|&name| name == column).unwrap();
    let row = rows.iter().find(|row| row[0] == key.to_string()).unwrap();
    row[index].parse().unwrap()
}
