//! `queens sample`, and what `estimate` says of its default method.

use serde_json::{Value, json};

use crate::sandbox::{Sandbox, table};

#[test]
fn boards_come_in_every_format_and_verify() {
    let sandbox = Sandbox::new();
    for n in [9, 40] {
        let list = sandbox
            .run(&format!("sample {n} --boards 6 --seed 3"))
            .stdout;
        assert_eq!(list.lines().count(), 6);
        for format in ["list", "board", "csv", "json", "fen", "binary"] {
            sandbox.answer(&format!(
                "sample {n} --boards 6 --seed 3 --format {format} -o boards -q"
            ));
            assert_eq!(
                sandbox.run(&format!("verify boards --size {n}")).status,
                Some(0)
            );
            assert_eq!(
                sandbox.run("show boards --format list").stdout,
                list,
                "{format}"
            );
        }
        let first = sandbox.answer(&format!("sample {n} --seed 3 -q"));
        assert!(list.starts_with(&first));
    }
    assert_eq!(
        sandbox
            .answer("sample 8 --boards 4 --format svg -q")
            .matches("#queen")
            .count(),
        32
    );
    assert!(
        sandbox
            .answer("sample 8 --format dimacs -q")
            .contains("p cnf 64 ")
    );
}

#[test]
fn threads_change_nothing_and_the_library_agrees() {
    let sandbox = Sandbox::new();
    let run = |options: &str| sandbox.run(&format!("sample 60 --boards 25 --seed 9 {options}"));
    let (one, three) = (run("--threads 1"), run("--threads 3 --backend portable"));
    assert_eq!((&one.stdout, &one.stderr), (&three.stdout, &three.stderr));

    let mut samples = queens::Solver::new().with_seed(9).sample(60).unwrap();
    let lines = samples
        .by_ref()
        .take(25)
        .map(|board| format!("{}\n", board.unwrap()));
    assert_eq!(one.stdout, lines.collect::<String>());
    assert_eq!(one.stderr, format!("{}\n", samples.uniformity()));
}

#[test]
fn the_distance_from_uniform_is_reported() {
    let sandbox = Sandbox::new();
    let exact = sandbox.run("sample 12 --boards 2 --json");
    assert_eq!(exact.stderr, "exactly uniform\n");
    let members =
        |object: &Value| json!(["method", "count", "status", "exact"].map(|name| &object[name]));
    assert_eq!(
        members(&exact.json()),
        json!(["enumeration", "2", "solved", true])
    );

    let measured = sandbox.run("sample 30 --boards 50 --json");
    assert!(
        measured.stderr.starts_with("distance from uniform: 0."),
        "{measured:?}"
    );
    let object = measured.json();
    assert_eq!(members(&object), json!(["smc", "50", "solved", false]));
    assert!((1e-9..0.01).contains(&object["distance"].as_f64().unwrap()));
    assert!(object["populations"].as_u64() > Some(50));
    assert_eq!(object["solutions"].as_array().unwrap().len(), 50);
}

#[test]
fn a_size_with_no_solution_exits_1_and_writes_nothing() {
    let sandbox = Sandbox::new();
    sandbox.write("out", "precious");
    for arguments in [
        "2",
        "3 --boards 5 --format csv",
        "3 --heatmap",
        "2 --method smc -o out",
    ] {
        let ended = sandbox.run(&format!("sample {arguments}"));
        assert_eq!((ended.status, ended.stdout.as_str()), (Some(1), ""));
        assert!(ended.stderr.starts_with("no solution exists"), "{ended:?}");
    }
    assert_eq!(sandbox.read("out"), "precious");
    assert_eq!(sandbox.run("sample 3 --json").json()["status"], "none");
}

#[test]
fn a_timeout_exits_3_and_spares_the_file() {
    let sandbox = Sandbox::new();
    sandbox.write("out", "precious");
    for options in ["", "--heatmap"] {
        let command = format!("sample 50 --boards 1e6 --timeout 0.1 {options}");
        assert_eq!(sandbox.run(&format!("{command} -o out")).status, Some(3));
        assert_eq!(
            sandbox.run(&format!("{command} --json")).json()["status"],
            "gave-up"
        );
    }
    assert_eq!(sandbox.read("out"), "precious");
}

#[test]
fn a_heatmap_counts_the_boards_of_the_same_seed() {
    let sandbox = Sandbox::new();
    let boards = sandbox.answer("sample 20 --boards 40 -q");
    let mut expected = [[0; 4]; 4];
    for (row, column) in boards.lines().flat_map(|line| line.split(' ').enumerate()) {
        expected[row / 5][(column.parse::<usize>().unwrap() - 1) / 5] += 1;
    }
    let heatmap = |options: &str| {
        sandbox.answer(&format!(
            "sample 20 --boards 40 --heatmap --cells 4 -q {options}"
        ))
    };
    let cells = table(&heatmap(""));
    let queens: Vec<u32> = cells
        .iter()
        .map(|cell| cell["queens"].parse().unwrap())
        .collect();
    assert_eq!(queens, expected.as_flattened());

    let object: Value = serde_json::from_str(&heatmap("--json")).unwrap();
    assert_eq!(object["heatmap"]["queens"], json!(expected));
    assert_eq!(object["heatmap"]["starts"], json!([1, 6, 11, 16]));
    assert_eq!(heatmap("--format json"), object["heatmap"].to_string());
    assert!(heatmap("--format board").starts_with("┌────────┐\n"));
    heatmap("-o shape.svg");
    assert!(sandbox.read("shape.svg").contains("40 boards of 20 × 20"));
}

#[test]
fn what_cannot_be_done_is_refused_before_the_work() {
    let sandbox = Sandbox::new();
    for (command, cause) in [
        ("sample 50001", "up to n = 50000"),
        ("estimate 50001 --method smc", "up to n = 50000"),
        ("sample 15 --method enumeration", "use --method smc"),
        ("sample 8 --boards 0", "--boards"),
        ("sample 8 --cells 4", "--heatmap"),
        ("sample 8 --heatmap --cells 0", "--cells"),
        ("sample 50000 --heatmap --format fen", "no fen format"),
        ("sample 50000 --format board", "stops at n = 10000"),
        ("sample 50000 --boards 3001 --format svg", "at most 3000"),
        ("sample 8 --boards 2 --format dimacs", "more than one board"),
    ] {
        sandbox.run(command).is_refusal(cause);
    }
}

#[test]
fn an_estimate_that_is_too_short_says_so() {
    let sandbox = Sandbox::new();
    let (short, enough) = (
        sandbox.run("estimate 400 --probes 5 --json"),
        sandbox.run("estimate 400 --probes 40 --json"),
    );
    assert!(
        short.stderr.contains("too short for this size"),
        "{short:?}"
    );
    assert_eq!(short.json()["solutions"]["trusted"], false);
    let object = enough.json();
    assert_eq!(
        (&object["method"], enough.stderr.as_str()),
        (&json!("smc"), "")
    );
    assert!(object["solutions"]["trusted"] == true && object["nodes"]["trusted"] == true);
}
