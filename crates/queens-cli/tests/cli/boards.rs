//! Reading and converting boards.

use std::fs;

use crate::sandbox::{Sandbox, repository, table};

/// What the message for each sample that has no plain answer must mention.
const MENTIONS: [(&str, &str); 8] = [
    (
        "wrong-diagonal.txt",
        "row 1, column 1 and row 2, column 2 share a diagonal",
    ),
    (
        "wrong-column.txt",
        "row 1, column 2 and row 3, column 2 share a column",
    ),
    ("wrong-too-few.txt", "row 3 has no queen"),
    ("bad-ragged.txt", "line 3"),
    ("bad-off-board.txt", "9 is off the 4"),
    ("bad-empty.txt", "no board"),
    ("partial-stuck.txt", "no completion exists"),
    (
        "partial-attacking.txt",
        "row 1, column 1 and row 2, column 2",
    ),
];

#[test]
fn every_sample_board_gets_its_expected_answer() {
    let (sandbox, samples) = (
        Sandbox::new(),
        repository("crates/queens-formats/tests/boards"),
    );
    let cases = table(&fs::read_to_string(samples.join("expected.csv")).unwrap());
    assert!(cases.len() > MENTIONS.len());
    for case in cases {
        let file = case["file"].as_str();
        fs::copy(samples.join(file), sandbox.path(file)).unwrap();
        let ended = sandbox.run(&case["arguments"].replace("{}", file));
        let is_right = match MENTIONS.iter().find(|(name, _)| *name == file) {
            Some((_, mention)) => ended.stdout.contains(mention) || ended.stderr.contains(mention),
            None => ended.stdout.lines().eq(case["expected"].split(" / ")),
        };
        assert!(
            is_right && ended.status == case["exit"].parse().ok(),
            "{file}: {ended:?}"
        );
    }
}

#[test]
fn everything_that_is_written_reads_back() {
    let sandbox = Sandbox::new();
    let formats = ["list", "board", "csv", "json", "fen", "binary"]
        .map(|name| [0, 1].map(|base| format!("--format {name} --base {base}")));
    for command in ["solve 1", "solve 12", "solve 300", "construct 21", "list 6"] {
        let expected = sandbox.answer(command);
        for options in formats
            .as_flattened()
            .iter()
            .map(String::as_str)
            .chain(["--json"])
        {
            sandbox.answer(&format!("{command} {options} -o saved"));
            assert_eq!(
                sandbox.answer("show saved --quiet"),
                expected,
                "{command} {options}"
            );
            assert_eq!(sandbox.answer("verify saved --quiet"), "");
        }
    }
}

#[test]
fn showing_loses_nothing_and_follows_the_file_name() {
    let sandbox = Sandbox::new();
    let puzzle = ". Q . .\n. . . .\n. # . .\n. . . .\n";
    assert_eq!(sandbox.run_on("show", puzzle).stdout, puzzle);
    sandbox
        .run_on("show --format list", puzzle)
        .is_refusal("cannot hold");
    sandbox.run_on("show -o picture.svg", puzzle);
    assert!(sandbox.read("picture.svg").contains("<svg"));
}

#[test]
fn base_numbers_the_output_and_settles_the_input_where_that_is_open() {
    let sandbox = Sandbox::new();
    for input in ["2 4 1 3", "1 3 0 2", "(1,2) (2,4) (3,1) (4,3)"] {
        assert_eq!(
            sandbox.run_on("show --base 0", input).stdout,
            "1 3 0 2\n",
            "{input}"
        );
    }
    assert_eq!(
        sandbox.run_on("solve --from - --base 0", ". . . 2").stdout,
        "1 3 0 2\n"
    );
    sandbox
        .run_on("verify --base 0", "2 4 1 3")
        .is_refusal("off the 4 × 4 board");
}

#[test]
fn an_error_of_reading_names_the_command_that_explains_it() {
    let sandbox = Sandbox::new();
    sandbox.write("in", "n = 4\n\x1b[1mTitle\nblocked: a1-a4\n2 . . .\n");
    for (command, explainer) in [
        ("verify in", "show --explain"),
        ("count --from in", "show --explain --as puzzle"),
        ("solve --each --from in", "show --explain --as puzzles"),
        ("count --blocked in", "show --explain --as blocked"),
    ] {
        let ended = sandbox.run(command);
        ended.is_refusal("in: line 3: ");
        ended.is_refusal(&format!("(see `queens {explainer}`)"));
        let explained = sandbox.run(&format!("{explainer} in"));
        explained.is_refusal("in: line 3: ");
        assert_eq!(
            explained.stdout,
            "1  the size         | n = 4\n\
             2  words            | \\u{1b}[1mTitle\n\
             3  STOPS THE READER | blocked: a1-a4\n\
             4  not used         | 2 . . .\n"
        );
    }
}

#[test]
fn show_reads_as_other_commands_do_and_explains_in_json() {
    let sandbox = Sandbox::new();
    let stars = "* . . .\n. . . .\n. . . .\n. . . .\n";
    for (read_as, mark) in [("board", "Q"), ("puzzle", "#"), ("blocked", "#")] {
        let shown = sandbox.run_on(&format!("show --format board --as {read_as}"), stars);
        assert_eq!(shown.stdout, stars.replace('*', mark));
    }
    let ended = sandbox.run_on("show --explain --json", "- 2 4 1 3");
    let found: serde_json::Value = serde_json::from_str(&ended.stdout).unwrap();
    let line = serde_json::json!({ "line": 1, "text": "- 2 4 1 3", "taken_for": "board 1: a list of columns" });
    assert_eq!((&found["lines"][0], &found["boards"]), (&line, &1.into()));
    assert!(found["notes"][0].as_str().unwrap().contains("bullet"));
}
