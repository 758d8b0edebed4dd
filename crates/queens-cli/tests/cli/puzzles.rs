//! `verify --from`, `--blocked`, `--each`, DIMACS, and the note on how an input was read.

use std::fs;

use crate::sandbox::{Sandbox, published, repository, table};

const PUZZLES: &str = ". 4 . . . .\n1 . . . . .\n. . 2 . . .\n";

#[test]
fn every_reported_file_gets_its_expected_answer() {
    check_table("reported", 39, "give N");
    check_table("notations", 26, ": line ");
}

/// Runs each row of a folder's table. A refusal, where one is allowed, must mention `cause`.
fn check_table(folder: &str, rows: usize, cause: &str) {
    let sandbox = Sandbox::new();
    let folder = repository("crates/queens-formats/tests/boards").join(folder);
    for file in fs::read_dir(&folder).unwrap().map(Result::unwrap) {
        fs::copy(
            file.path(),
            sandbox.path(file.file_name().to_str().unwrap()),
        )
        .unwrap();
    }
    let cases = table(&sandbox.read("expected.csv"));
    assert_eq!(cases.len(), rows);
    for case in cases {
        let ended = sandbox.run(&case["arguments"].replace("{}", &case["file"]));
        if ended.status == Some(2) && case["may_stop"] == "yes" {
            ended.is_refusal(cause);
            continue;
        }
        let is_right =
            case["expected"].is_empty() || ended.stdout.lines().eq(case["expected"].split(" / "));
        assert!(
            is_right && ended.status == case["exit"].parse().ok(),
            "{case:?}: {ended:?}"
        );
    }
}

#[test]
fn every_command_tells_an_excluded_diagonal_from_a_blocked_square() {
    let sandbox = Sandbox::new();
    for n in [6, 600] {
        let puzzle = format!("n = {n}; base = 1; queens: (1, 2); excluded_sums = [3]");
        sandbox.write(&n.to_string(), puzzle);
    }
    for command in [
        "verify 6",
        "show 6 --format board",
        "show 600 --draw",
        "solve --from 6",
        "first --from 6",
        "count --from 6",
        "list --from 6",
        "profile --from 6",
        "watch --from 6 --format html",
    ] {
        let ended = sandbox.run(command);
        let said = ended.stdout + &ended.stderr;
        assert!(
            said.contains("on an excluded diagonal") && !said.contains("on a blocked"),
            "{command}: {said}"
        );
    }
}

#[test]
fn an_answer_is_checked_against_its_puzzle() {
    let sandbox = Sandbox::new();
    for (puzzle, verdict) in [
        ("b6", "valid: 6 queens"),
        ("2 4 6", "valid: 6 queens"),
        ("n = 6; blocked: a1", "valid: 6 queens"),
        (
            "c6",
            "invalid: the puzzle's queen at row 1, column 3 is missing",
        ),
        (
            "blocked: d5",
            "invalid: the queen at row 2, column 4 stands on a blocked square",
        ),
        (
            "n = 6; excluded_sums = [11]",
            "invalid: the queen at row 6, column 5 stands on an excluded diagonal",
        ),
        (
            "2 . . .",
            "invalid: the board has 6 rows, and the puzzle has 4",
        ),
    ] {
        sandbox.write("puzzle", puzzle);
        let ended = sandbox.run_on("verify --from puzzle", "2 4 6 1 3 5");
        let status = i32::from(verdict.starts_with("invalid"));
        assert_eq!(
            (ended.stdout.trim_end(), ended.status),
            (verdict, Some(status)),
            "{puzzle}"
        );
    }
    sandbox.write("holes", "6,5");
    assert_eq!(
        sandbox
            .run_on("verify --blocked holes", "2 4 6 1 3 5")
            .status,
        Some(1)
    );
    assert_eq!(
        sandbox
            .run_on("verify --blocked holes", "3 6 2 5 1 4")
            .status,
        Some(0)
    );
    sandbox
        .run("verify --from -")
        .is_refusal("only one file can be standard input");
}

#[test]
fn blocked_takes_every_square_under_any_name() {
    let sandbox = Sandbox::new();
    let grid = |mark: &str| format!(".{mark}....\n......\n......\n......\n......\n....{mark}.\n");
    let others = [
        "1 2\n6 5",
        "2\n1 2\n\n6 5",
        "b6 e1",
        "trees: (1,2) (6,5)",
        "tree(1,2). queen(6,5).",
        "2 . . . . 5",
        "row,col\n1,2\n6,5",
    ];
    for input in ["Q", "X", "#", "*", "1"]
        .map(grid)
        .iter()
        .map(String::as_str)
        .chain(others)
    {
        let ended = sandbox.run_on("list 6 --blocked -", input);
        assert_eq!(
            ended.stdout, "3 6 2 5 1 4\n4 1 5 2 6 3\n5 3 1 6 4 2\n",
            "{input}: {ended:?}"
        );
    }
    sandbox.write("puzzles", PUZZLES);
    let ended = sandbox.run_on("count --each --from puzzles --blocked -", "b6");
    assert_eq!(ended.stdout, "0\n0\n1\n");
    sandbox
        .run_on("count --from puzzles", "")
        .is_refusal("give --each");
    sandbox
        .run_on("count 6 --blocked -", "n = 8; blocked: a1")
        .is_refusal("8 rows");
}

#[test]
fn each_answers_the_puzzles_in_turn() {
    let sandbox = Sandbox::new();
    let json =
        r#"[{"n":6,"queens":[[2,4]],"base":1},{"n":6,"queens":["a6"]},{"n":6,"queens":["b4"]}]"#;
    let labelled = "n = 6\nqueens: d5\nn = 6\nblocked: b6 c6 d6 e6\nn = 6\nqueens: b4\n";
    for input in [
        PUZZLES,
        "0 4 0 0 0 0\n1 0 0 0 0 0\n0 0 2 0 0 0",
        "d5 b6\na6\nb4",
        json,
        labelled,
    ] {
        let ended = sandbox.run_on("solve 6 --each --from -", input);
        assert_eq!(
            (&*ended.stdout, ended.status),
            ("2 4 6 1 3 5\nnone\n3 6 2 5 1 4\n", Some(1)),
            "{input}"
        );
    }
    sandbox.write("puzzles", PUZZLES);
    assert_eq!(sandbox.answer("count --each --from puzzles"), "1\n0\n1");
    assert_eq!(
        sandbox.run("list --each --from puzzles").stdout,
        "2 4 6 1 3 5\n\nnone\n\n3 6 2 5 1 4\n"
    );
    for command in ["solve", "count", "list", "profile"] {
        let json = sandbox
            .run(&format!("{command} --each --from puzzles --json"))
            .json();
        assert_eq!(
            (&json["puzzles"][2]["n"], json["puzzles"].get(3)),
            (&6.into(), None),
            "{command}"
        );
    }
    let ended = sandbox.run_on(
        "solve --each --from - --method lex --max-nodes 50",
        "n = 30\nn = 3\nn = 1",
    );
    assert_eq!(
        (&*ended.stdout, ended.status),
        ("gave-up\nnone\n1\n", Some(3))
    );
    sandbox.run("solve 6 --each").is_refusal("--each needs");
    sandbox
        .run("solve --each --from puzzles --format csv")
        .is_refusal("--json");
    sandbox
        .run_on("solve --each --from - -o answers", "2 . . .\n2 Z . .")
        .is_refusal("line 2");
    assert!(!sandbox.path("answers").exists());
}

#[test]
fn each_answer_meets_the_puzzle_in_its_place() {
    let sandbox = Sandbox::new();
    sandbox.write("puzzles", PUZZLES);
    let verify = |answers: &str| sandbox.run_on("verify --each --from puzzles", answers);
    let first_words = |answers: &str| {
        let lines = verify(answers).stdout;
        Vec::from_iter(lines.lines().map(|line| line.split(':').next().unwrap())).join(" ")
    };
    assert_eq!(
        first_words("3 6 2 5 1 4\nnone\n3 6 2 5 1 4"),
        "invalid unchecked valid"
    );
    assert_eq!(
        first_words("2 4 6 1 3 5\nnone\ngave-up"),
        "valid unchecked unchecked"
    );
    assert_eq!(
        first_words("none\nnone\nnone"),
        "unchecked unchecked unchecked"
    );
    assert_eq!(verify("2 4 6 1 3 5\nnone\n3 6 2 5 1 4").status, Some(1));
    verify("2 4 6 1 3 5").is_refusal("more puzzles than the 1 answers");
    verify(&"2 4 6 1 3 5\n".repeat(4)).is_refusal("more answers than the 3 puzzles");
}

#[test]
fn a_no_says_how_the_input_was_read_and_a_doubt_is_never_silent() {
    let sandbox = Sandbox::new();
    for (command, input, reading) in [
        (
            "verify",
            "1 3 0 2\n3 2 1 0",
            "2 boards, 4 × 4, counting from 0",
        ),
        (
            "verify",
            "1 1 1 4\n1 3 0 2 4",
            "2 boards, 4 × 4 to 5 × 5, some counting from 0 and some from 1",
        ),
        (
            "solve 6 --from -",
            "(0, 0)",
            "1 board, 6 × 6, counting from 0",
        ),
        (
            "list --from -",
            "1 . . .",
            "1 board, 4 × 4, counting from 1",
        ),
        ("count 4 --from -", "a1", "1 board, 4 × 4"),
    ] {
        let stderr = sandbox.run_on(command, input).stderr;
        assert!(
            stderr.ends_with(&format!("note: standard input was read as {reading}\n")),
            "{stderr}"
        );
    }
    let doubtful = "6 2 5 1 4 0 3";
    assert!(
        sandbox
            .run_on("verify --quiet", doubtful)
            .stderr
            .contains("could be the size")
    );
    assert_eq!(
        sandbox.run_on("verify --json", doubtful).json()["notes"]
            .as_array()
            .unwrap()
            .len(),
        1
    );
    assert_eq!(sandbox.run_on("verify --size 7", doubtful).stderr, "");
}

/// The models of a formula, by trying each variable both ways, as a solver's `v` lines.
fn models(clauses: &[Vec<i32>], variables: i32, chosen: &mut Vec<i32>) -> String {
    let is_false =
        |literal: &i32| chosen.get(literal.unsigned_abs() as usize - 1) == Some(&-literal);
    if clauses.iter().any(|clause| clause.iter().all(is_false)) {
        return String::new();
    }
    let next = chosen.len() as i32 + 1;
    if next > variables {
        return format!(
            "v {} 0\n",
            Vec::from_iter(chosen.iter().map(i32::to_string)).join(" ")
        );
    }
    let choose = |literal| {
        chosen.push(literal);
        let found = models(clauses, variables, chosen);
        chosen.pop();
        found
    };
    [next, -next].map(choose).concat()
}

#[test]
fn a_formulas_models_are_the_completions() {
    let sandbox = Sandbox::new();
    let solve = |puzzle: &str, options: &str| {
        let formula = sandbox
            .run_on(&format!("show --format dimacs {options}"), puzzle)
            .stdout;
        let numbers = |line: &str| {
            line.split(' ')
                .filter_map(|word| word.parse().ok())
                .filter(|&it| it != 0)
                .collect()
        };
        let lines: Vec<Vec<i32>> = formula.lines().skip(1).map(numbers).collect();
        assert_eq!(lines[0][1] as usize, lines.len() - 1);
        models(&lines[1..], lines[0][0], &mut Vec::new())
    };
    for n in 1..=7 {
        let puzzle = format!("n = {n}");
        assert_eq!(
            solve(&puzzle, "").lines().count().to_string(),
            published("solutions", n)
        );
        assert_eq!(
            solve(&puzzle, "--toroidal").lines().count().to_string(),
            published("toroidal", n)
        );
    }
    let puzzle = "n = 7; queens: b7; blocked: d6; excluded_sums = [14]";
    let boards = sandbox.run_on("show", &solve(puzzle, "")).stdout;
    assert!(boards.lines().count() > 1);
    assert_eq!(boards, sandbox.run_on("list --from -", puzzle).stdout);
    sandbox
        .run_on("show --format dimacs", "n = 501")
        .is_refusal("stops at n = 500");
}
