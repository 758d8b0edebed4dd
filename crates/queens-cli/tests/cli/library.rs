//! The command is a client of the `queens` crate: it gives the same results, in its own words.

use queens::{Job, Limits, Method, Solver};
use serde_json::{Value, json};

use crate::sandbox::{Sandbox, own};

#[test]
fn the_command_depends_on_one_crate_of_ours() {
    // Packaging rewrites the manifest, and keeps ours beside it.
    let manifest = std::fs::read_to_string(own("Cargo.toml.orig"))
        .or_else(|_| std::fs::read_to_string(own("Cargo.toml")))
        .unwrap();
    let ours = manifest.lines().filter(|line| line.starts_with("queens"));
    assert!(ours.eq(["queens.workspace = true"]));
}

#[test]
fn every_method_gives_the_librarys_board_and_counters() {
    let sandbox = Sandbox::new();
    for (method, seed) in Job::Solve
        .methods()
        .flat_map(|method| [(method, 1), (method, 9)])
    {
        let report = Solver::new()
            .with_method(method)
            .with_seed(seed)
            .solve(10)
            .unwrap();
        let printed = sandbox
            .run(&format!("solve 10 --method {method} --seed {seed} --json"))
            .json();
        let board = report.outcome.found().unwrap();
        let columns: Vec<u32> = board.columns().iter().map(|column| column + 1).collect();
        assert_eq!(printed["columns"], json!(columns), "{method}");
        assert_eq!(
            printed["stats"],
            Value::from_iter(report.counters),
            "{method}"
        );
    }
}

#[test]
fn the_defaults_are_the_librarys() {
    let sandbox = Sandbox::new();
    let puzzle = ". . . 4 2 . . . . . . . . . . . . . . .";
    sandbox.write("puzzle", puzzle);
    let constructed = queens::construct(33).unwrap().found().unwrap();
    let knuth = Solver::new()
        .with_method(Method::Knuth)
        .with_limits(Limits::none().with_nodes(50_000));
    for (arguments, expected) in [
        ("solve 1000", queens::solve(1000).unwrap().to_string()),
        (
            "solve --from puzzle",
            queens::complete(puzzle).unwrap().to_string(),
        ),
        ("construct 33", constructed.to_board().unwrap().to_string()),
        ("estimate 5", queens::estimate(5).unwrap().to_string()),
        (
            "estimate 9 --method knuth --probes 50000",
            knuth.estimate(9).unwrap().outcome.to_string(),
        ),
    ] {
        assert_eq!(sandbox.answer(arguments), expected, "{arguments}");
    }
}

#[test]
fn remedies_are_put_as_options() {
    let sandbox = Sandbox::new();
    for (arguments, input, ending) in [
        ("count 31", "", "; try `queens estimate 31`"),
        (
            "solve 8 --max-memory 9",
            "",
            "--method auto cannot honour --max-memory; use --method bfs",
        ),
        (
            "solve --from -",
            "b4 d5",
            "; give N (--size N in verify and show)",
        ),
        (
            "solve --from -",
            "[1, -1, 2, -1]",
            "; give --base 0 or --base 1",
        ),
        (
            "solve 8 --from -",
            "2 4",
            "; give --input-format pairs or --input-format list",
        ),
        ("show --format binary", "2 4 . 3", "; use --format json"),
        (
            "verify",
            "2 4 0 3",
            "0 was read as an empty row; --base 0 overrides it",
        ),
    ] {
        let said = sandbox.run_on(arguments, input).stderr;
        let first_line = said.lines().next().unwrap_or_default();
        assert!(first_line.ends_with(ending), "{arguments}: {said}");
    }
}

#[test]
fn every_search_can_be_forced_onto_the_portable_back_end() {
    let sandbox = Sandbox::new();
    sandbox.write("puzzle", ". . . 4 2 . . . . . . .");
    for command in ["solve --method complete", "count", "list"] {
        let fastest = format!("{command} --from puzzle");
        assert_eq!(
            sandbox.answer(&format!("{fastest} --backend portable")),
            sandbox.answer(&fastest)
        );
    }
}

/// No system grants a stack of this size, so every thread is refused.
#[cfg(target_os = "linux")]
#[test]
fn every_job_gives_the_same_result_where_no_thread_can_be_started() {
    let sandbox = Sandbox::new();
    sandbox.write("puzzle", ". . . 4 2 . . . . . . . . .");
    for script in [
        "queens count 14 --threads 1",
        "queens count 14 --threads 3 --checkpoint saved; rm saved",
        "queens count --from puzzle --threads 3",
        "queens list 22 --limit 5 --threads 3",
        "queens estimate 12 --probes 3000 --threads 3",
        "queens solve 5e6 --threads 3 -o board && cksum board && queens verify board --threads 3",
    ] {
        let with = sandbox.shell(script);
        let without = sandbox.shell(&format!("export RUST_MIN_STACK={}; {script}", 1_u64 << 60));
        assert_eq!(
            (without.status, &without.stdout),
            (Some(0), &with.stdout),
            "{without:?}"
        );
        assert!(!with.stdout.is_empty(), "{with:?}");
    }
}
