//! What scripts rely on: output, JSON members and exit statuses.

use std::io::{BufRead, BufReader};

use serde_json::json;

use crate::sandbox::{Ended, Sandbox};

#[test]
fn the_seed_alone_decides_the_board() {
    let sandbox = Sandbox::new();
    let board = sandbox.answer("solve 1000");
    assert_eq!(sandbox.answer("solve 1,000 --threads 5"), board);
    assert_ne!(sandbox.answer("solve 1e3 --seed 2"), board);

    let drawn = sandbox.run("solve 1000 --seed random");
    let seed = drawn.stderr.strip_prefix("seed: ").unwrap();
    assert_eq!(
        sandbox.answer(&format!("solve 1000 --seed {seed}")),
        drawn.stdout.trim_end()
    );
    assert_eq!(
        sandbox.answer("estimate 12 --probes 5000 --threads 1"),
        sandbox.answer("estimate 12 --probes 5000 --threads 3")
    );
}

#[test]
fn solve_reports_all_three_endings_as_json() {
    let sandbox = Sandbox::new();
    let solved = sandbox.run("solve 8 --method lex --json").json();
    let members = ["n", "status", "columns", "method", "seed"].map(|name| solved[name].clone());
    assert_eq!(
        json!(members),
        json!([8, "solved", [1, 5, 8, 6, 3, 7, 2, 4], "lex", 1])
    );
    assert_eq!(
        ["backtracks", "expanded", "generated"].map(|name| solved["stats"][name].clone()),
        [105, 113, 125]
    );

    for (arguments, status, name) in [
        ("3", 1, "none"),
        ("60 --method lex --timeout 0.01", 3, "gave-up"),
        ("30 --method lex --max-nodes 9", 3, "gave-up"),
        ("14 --method bfs --max-memory 1e5", 3, "gave-up"),
    ] {
        let ended = sandbox.run(&format!("solve {arguments} --json"));
        assert_eq!(
            (
                ended.status,
                &ended.json()["status"],
                &ended.json()["columns"]
            ),
            (Some(status), &json!(name), &json!(null))
        );
    }
}

#[test]
fn the_other_commands_print_one_json_object() {
    let sandbox = Sandbox::new();
    assert_eq!(
        sandbox.run("count 3 --json").json(),
        json!({ "n": 3, "count": "0" })
    );
    assert_eq!(
        sandbox.run("list 4 --json").json(),
        json!({ "n": 4, "solutions": [[2, 4, 1, 3], [3, 1, 4, 2]], "count": "2" })
    );
    assert_eq!(
        sandbox.run("construct 4 --json").json()["columns"],
        json!([2, 4, 1, 3])
    );
    assert_eq!(
        sandbox.run("greedy 9 --solutions --json").json(),
        json!({ "n": 9, "solution_sizes": [1, 5] })
    );
    assert_eq!(
        sandbox.run("profile 4 --json").json()["levels"][2]["nodes"],
        6
    );
    assert_eq!(
        sandbox.run_on("verify --json", "2 4 1 3\n1 2 3 4\n").json()["faults"][0]["board"],
        2
    );
    assert_eq!(
        sandbox.run_on("show --json", "2 4 1 3\n3 1 4 2\n").json()["boards"][1]["columns"],
        json!([3, 1, 4, 2])
    );
    for method in ["smc", "sampling", "knuth", "purdom"] {
        let estimate = sandbox
            .run(&format!(
                "estimate 10 --method {method} --probes 20000 --json"
            ))
            .json();
        for (quantity, truth) in [("solutions", 724_f64), ("nodes", 35_539.0)] {
            let [low, middle, high] = ["log10_low", "log10", "log10_high"]
                .map(|name| estimate[quantity][name].as_f64().unwrap());
            assert!(
                low < middle && middle < high && (middle - libm::log10(truth)).abs() < 0.05,
                "{estimate}"
            );
        }
    }
}

#[test]
fn statistics_go_to_standard_error() {
    let ended = Sandbox::new().run("solve 8 --method lex --stats --base 0");
    assert_eq!(ended.stdout, "0 4 7 5 2 6 1 3\n");
    assert!(ended.stderr.contains("backtracks: 105\n"));
}

#[test]
fn one_row_of_a_construction_matches_the_whole() {
    let sandbox = Sandbox::new();
    let rows: Vec<String> = (1..=21)
        .map(|row| sandbox.answer(&format!("construct 21 --row {row}")))
        .collect();
    assert_eq!(rows.join(" "), sandbox.answer("construct 21"));
    assert_eq!(
        sandbox.answer("construct 1e18 --row 1e18"),
        "999999999999999999"
    );
}

#[test]
fn an_estimate_past_the_limit_of_smc_is_begun() {
    let ended = Sandbox::new().run("estimate 50001 --seconds 0");
    assert_eq!(ended.status, Some(3), "{ended:?}");
}

#[test]
fn endless_output_streams_and_a_closed_pipe_ends_it_quietly() {
    let sandbox = Sandbox::new();
    for (arguments, start) in [
        ("list 20", "1 3 5 2 4 13 "),
        ("construct 1e18 --format csv", "row,column"),
    ] {
        let mut child = sandbox.start(arguments);
        let first = BufReader::new(child.stdout.take().unwrap())
            .lines()
            .next()
            .unwrap()
            .unwrap();
        assert!(first.starts_with(start));
        let ended = Ended::of(child);
        assert_eq!((ended.status, ended.stderr.as_str()), (Some(0), ""));
    }
}

#[cfg(unix)]
#[test]
fn a_closed_pipe_changes_no_status_that_is_known() {
    use std::process::{Command, Stdio};

    let sandbox = Sandbox::new();
    sandbox.write("attacking", "1 2 . .\n");
    sandbox.write("hard", format!("1{}\n", " .".repeat(39)));
    let cases = [
        ("solve 3", 1),
        ("solve 30 --method lex --max-nodes 9", 3),
        ("solve --each --from attacking", 1),
        ("first 3", 1),
        ("first --each --from hard --max-nodes 9", 3),
        ("count --each --from hard --timeout 0", 3),
        ("list 3", 1),
        ("list 30 --timeout 0", 3),
        ("list --each --from attacking", 1),
        ("construct 3", 1),
        ("sample 3", 1),
        ("sample 3 --boards 2", 1),
        ("sample 3 --heatmap --cells 100", 1),
        ("sample 100 --heatmap --timeout 0", 3),
        ("profile 30 --timeout 0", 3),
        ("profile --each --from attacking", 1),
        ("watch 3", 1),
        ("watch 3 --format html", 1),
        ("watch 30 --max-nodes 9", 3),
        ("verify attacking", 1),
        ("solve 8", 0),
        ("list 20", 0),
        ("watch 60 --max-nodes 1e15", 0),
    ];
    for (command, status) in cases {
        for more in ["", "--json", "-o /dev/fd/1", "--json -o /dev/fd/1"] {
            if command.contains("--format") && more.contains("--json") {
                continue;
            }
            let (_, closed) = std::io::pipe().unwrap();
            let child = Command::new(crate::sandbox::QUEENS)
                .args(command.split(' ').chain(more.split_whitespace()))
                .current_dir(sandbox.path(""))
                .stdout(closed)
                .stderr(Stdio::piped())
                .spawn();
            let ended = Ended::of(child.unwrap());
            assert_eq!(ended.status, Some(status), "{command} {more}: {ended:?}");
        }
    }
    let endless = "(echo 1 2 . .; yes . 4 . .) | queens solve --each --base 1 --from - | head -n 1";
    let ended = sandbox.shell(&format!("{endless}; echo ${{PIPESTATUS[1]}}"));
    assert_eq!(ended.stdout, "none\n1\n");
}

#[test]
fn limits_give_status_three_and_no_file() {
    let sandbox = Sandbox::new();
    for command in [
        "count 22",
        "list 22",
        "solve 60 --method lex",
        "count 22 --shard 1/2",
    ] {
        assert_eq!(
            sandbox
                .run(&format!("{command} --timeout 0.05 -o out"))
                .status,
            Some(3),
            "{command}"
        );
    }
    assert_eq!(
        sandbox
            .run_on("count 40 --from - --timeout 0.05", "b4 d5")
            .status,
        Some(3)
    );
    assert_eq!(sandbox.file_count(), 0);
}

#[cfg(unix)]
#[test]
fn bash_completes_commands_and_methods() {
    let complete = |words: &str, last: usize| {
        let script = format!(
            "eval \"$(queens completions bash)\"; COMP_WORDS=({words}); COMP_CWORD={last}; _queens queens \"${{COMP_WORDS[{last}]}}\" \"${{COMP_WORDS[{last}-1]}}\"; echo ${{COMPREPLY[@]}}"
        );
        Sandbox::new().shell(&script).stdout
    };
    assert_eq!(complete("queens est", 1), "estimate\n");
    assert_eq!(complete("queens solve --method mid", 3), "middle-out\n");
}
