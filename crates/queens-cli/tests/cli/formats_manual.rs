//! The examples in the tables of docs/formats.md. Its `console` blocks run with the other pages'.

use std::fs;

use crate::sandbox::{Ended, Sandbox, repository};

/// The rows of the table whose header starts with these cells.
fn table(header: &str) -> Vec<Vec<String>> {
    let page = fs::read_to_string(repository("docs/formats.md")).unwrap();
    let lines = page
        .lines()
        .skip_while(|line| !line.starts_with(&format!("| {header}")));
    let cells = |line: &str| {
        line.split('|')
            .skip(1)
            .map(|cell| cell.trim().to_owned())
            .collect()
    };
    let rows: Vec<Vec<String>> = lines
        .skip(2)
        .take_while(|line| line.starts_with('|'))
        .map(cells)
        .collect();
    assert!(!rows.is_empty(), "{header}");
    rows
}

fn examples(cell: &str) -> Vec<String> {
    cell.split('`')
        .skip(1)
        .step_by(2)
        .map(|text| text.replace('⏎', "\n"))
        .collect()
}

fn all_examples(header: &str) -> Vec<String> {
    table(header)
        .iter()
        .flat_map(|row| examples(&row[1]))
        .collect()
}

/// The puzzles in `input` as lists, by way of the unit clauses of their formulas.
fn as_puzzle(sandbox: &Sandbox, input: &str, options: &str) -> Ended {
    let mut ended = sandbox.run_on(&format!("show --format dimacs {options}"), input);
    let is_unit = |line: &&str| line.split(' ').count() == 2;
    let units = ended
        .stdout
        .lines()
        .filter(is_unit)
        .map(|line| line.trim_end_matches(" 0"));
    ended.stdout = units.collect::<Vec<_>>().join(" ");
    ended
}

#[track_caller]
fn is_quietly(ended: Ended, expected: &str, input: &str) {
    assert_eq!(
        (ended.stdout.trim_end(), &*ended.stderr),
        (expected, ""),
        "{input}"
    );
}

#[test]
fn every_form_is_the_same_board() {
    let sandbox = Sandbox::new();
    for example in all_examples("form | examples") {
        is_quietly(sandbox.run_on("show", &example), "2 4 1 3", &example);
    }
    for example in all_examples("form | puzzles") {
        is_quietly(as_puzzle(&sandbox, &example, ""), "2", &example);
    }
}

#[test]
fn decoration_changes_nothing() {
    let sandbox = Sandbox::new();
    let above = all_examples("kind | decoration")
        .into_iter()
        .map(|line| line + "\n");
    for decoration in above.chain(["Solution 1: ", "1. ", "[1] "].map(String::from)) {
        is_quietly(
            sandbox.run_on("show", &format!("{decoration}2 4 1 3")),
            "2 4 1 3",
            &decoration,
        );
    }
}

#[test]
fn what_is_no_decoration_stops_the_reader() {
    let sandbox = Sandbox::new();
    for line in all_examples("what else |") {
        for command in ["verify", "count --from -"] {
            let ended = sandbox.run_on(command, &format!("2 4 1 3\n{line}"));
            ended.is_refusal("line 2: ");
        }
    }
}

#[test]
fn names_mean_what_the_tables_say() {
    let sandbox = Sandbox::new();
    let units = |input: &str| as_puzzle(&sandbox, input, "--size 4 --base 1");
    for (row, expected) in table("meaning | names").iter().zip(["2 16", "16 -2", "16"]) {
        for name in examples(&row[1]) {
            let input = match name.contains('(') {
                true => format!("queen(4,4). {name}"),
                false if expected == "2 16" => format!("{{\"{name}\": [[1, 2], [4, 4]]}}"),
                false => format!("{{\"queens\": [[4, 4]], \"{name}\": [[1, 2]]}}"),
            };
            is_quietly(units(&input), expected, &input);
        }
    }
    let cases = [
        ("n = 4; base = 0; queens: (0, 1)", "2"),
        (
            "size = 4; excluded_sums = [3]; excluded_differences = [3]",
            "-2 -5 -13",
        ),
        ("n = 4; init = [[0, 1]]; blocks = [[1, 1]]", "2 -1"),
        ("n = 4; numdiags = 2; diags = [[1, 1], [0, 0]]", "-2 -4 -5"),
        (
            "n = 4; numsum = 1; numdiff = 1; sumdiags = [1]; diffdiags = [3]",
            "-2 -4 -5",
        ),
    ];
    for (input, expected) in cases {
        is_quietly(as_puzzle(&sandbox, input, ""), expected, input);
    }
    for name in table("name | value")
        .iter()
        .flat_map(|row| examples(&row[0]))
    {
        assert!(
            cases
                .iter()
                .any(|(input, _)| input.contains(&format!("{name} = "))),
            "{name}"
        );
    }
}

#[test]
fn marks_mean_what_the_table_says() {
    let sandbox = Sandbox::new();
    for row in table("mark |") {
        for mark in examples(&row[0]) {
            for (queen, beside) in [("Q", "if the grid has a `Q`"), (".", "otherwise")] {
                let grid = format!(". {mark} . .\n. . . .\n. . . .\n. . . {queen}\n");
                let meaning = |cell: &str| {
                    let part = cell
                        .split(", and ")
                        .find(|part| part.contains(beside))
                        .unwrap_or(cell);
                    ["queen", "empty", "blocked", "refused"]
                        .into_iter()
                        .find(|word| part.contains(word))
                };
                let shown = sandbox.run_on("show --format board", &grid).stdout;
                let found = shown
                    .get(2..3)
                    .map(|mark| ["queen", "empty", "blocked"]["Q.#".find(mark).unwrap()]);
                assert_eq!(found, meaning(&row[1]), "{grid}");
                let puzzle = as_puzzle(&sandbox, &grid, "");
                let has = |unit: &str| puzzle.stdout.split(' ').any(|it| it == unit);
                let found = [
                    ("queen", has("2")),
                    ("blocked", has("-2")),
                    ("refused", puzzle.status == Some(2)),
                    ("empty", true),
                ];
                let found = found
                    .into_iter()
                    .find(|(_, is_so)| *is_so)
                    .map(|(word, _)| word);
                assert_eq!(found, meaning(&row[2]).or(meaning(&row[1])), "{grid}");
            }
        }
    }
}

#[test]
fn doubts_end_as_the_table_says() {
    use queens::formats::{Purpose, ReadOptions, Reader};

    for row in table("doubt |") {
        let input = &examples(&row[1])[0];
        let in_puzzle = if row[4] == "the same" {
            &row[3]
        } else {
            &row[4]
        };
        for (purpose, expected) in [(Purpose::Check, &row[3]), (Purpose::Complete, in_puzzle)] {
            let mut options = ReadOptions::new(purpose);
            options.n = row[2].parse().ok();
            let mut reader = Reader::new(input.as_bytes(), options);
            let as_list = |position| queens::to_text(&position, queens::Format::List).unwrap();
            let found = match reader
                .by_ref()
                .map(|it| it.map(as_list))
                .collect::<Result<String, _>>()
            {
                Ok(lists) => {
                    let note = if reader.notes().is_empty() {
                        ""
                    } else {
                        ", a note"
                    };
                    format!("`{}`{note}", lists.trim_end().replace('\n', "⏎"))
                }
                Err(_) => "stops".to_owned(),
            };
            assert_eq!(&found, expected, "{input} for {purpose:?}");
        }
    }
}

#[test]
fn writing_gives_the_tables_examples() {
    let sandbox = Sandbox::new();
    for row in table("`--format` |") {
        let format = &examples(&row[0])[0];
        for (cell, input) in [(&row[1], "2 4 1 3"), (&row[2], "2 4 1 3\n3 1 4 2")] {
            let written = sandbox.run_on(&format!("show --format {format}"), input);
            assert_eq!(written.status == Some(2), cell == "no", "{format}");
            for example in examples(cell) {
                assert_eq!(written.stdout.lines().next(), Some(&*example));
            }
        }
    }
    let partial = [
        "2 . . .",
        "(1,1) (1,2) (3,4) (4,4)",
        "n = 4; blocked: a1",
        "n = 4; excluded_sums = [2]",
    ];
    for row in table("| empty row") {
        for (cell, input) in row[1..].iter().zip(partial) {
            let written = sandbox.run_on(&format!("show --format {}", examples(&row[0])[0]), input);
            assert_eq!(
                written.status,
                Some(if cell == "no" { 2 } else { 0 }),
                "{input} in {}",
                row[0]
            );
        }
    }
    let page = fs::read_to_string(repository("docs/formats.md")).unwrap();
    let json = page
        .lines()
        .skip_while(|line| *line != "```json")
        .nth(1)
        .unwrap();
    is_quietly(sandbox.run_on("show --format json", json), json, json);
}
