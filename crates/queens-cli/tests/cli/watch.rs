//! `queens watch`: its events, its pages and its statuses.

use std::collections::BTreeMap;

use queens::{Job, Method, Solver};
use serde_json::{Value, json};

use crate::sandbox::{Sandbox, repository};

fn events(lines: &str) -> Vec<Value> {
    lines
        .lines()
        .map(|line| serde_json::from_str(line).unwrap())
        .collect()
}

/// The columns that the events leave, by the manual's rule.
fn replayed(events: &[Value]) -> Value {
    let mut board = BTreeMap::new();
    let squares = |event: &Value, name: &str| -> Vec<(u32, u32)> {
        serde_json::from_value(event[name].clone()).unwrap()
    };
    board.extend(squares(&events[0], "given"));
    for event in events {
        for (row, column) in squares(event, "lifted") {
            assert_eq!(board.remove(&row), Some(column));
        }
        board.extend(squares(event, "put"));
    }
    board.into_values().collect()
}

#[test]
fn the_events_end_at_the_board_and_counters_of_solve() {
    let sandbox = Sandbox::new();
    sandbox.write("puzzle", "b4 d5");
    let plain = Job::Watch
        .methods()
        .map(|method| format!("9 --seed 5 --method {method}"));
    let others = [
        "8 --from puzzle --method bfs",
        "11 --toroidal --method min",
        "20 --method min-conflicts --start greedy",
    ];
    for options in plain.chain(others.map(String::from)) {
        let events = events(&sandbox.answer(&format!("watch {options}")));
        let (solved, end) = (
            sandbox.run(&format!("solve {options} --json")).json(),
            events.last().unwrap(),
        );
        for member in ["method", "status", "stats", "columns"] {
            assert_eq!(end[member], solved[member], "{options}");
        }
        assert_eq!(replayed(&events), solved["columns"], "{options}");
        assert_eq!(events[0]["seed_string"], solved["seed_string"]);
    }
}

#[test]
fn the_manual_names_every_event_and_member() {
    let manual = std::fs::read_to_string(repository("docs/command-line.md")).unwrap();
    let section = manual
        .split_once("## Watching")
        .unwrap()
        .1
        .split_once("\n## ")
        .unwrap()
        .0;
    for event in events(&Sandbox::new().answer("watch 6 --method lex,sosic-gu,min-conflicts,qs2")) {
        let members = event.as_object().unwrap().keys().map(String::as_str);
        for name in members.chain(event["event"].as_str()) {
            assert!(section.contains(&format!("`{name}`")), "{name}");
        }
    }
}

#[test]
fn a_race_is_each_search_in_turn_and_json_is_the_same_in_one_object() {
    let sandbox = Sandbox::new();
    let race = sandbox.answer("watch 6 --method lex,QS2 --format jsonl");
    let alone = ["lex", "qs2"].map(|method| sandbox.answer(&format!("watch 6 --method {method}")));
    assert_eq!(race, alone.join("\n"));
    let object = sandbox
        .run("watch 6 --method lex --method qs2 --json")
        .json();
    assert_eq!(object, json!({ "n": 6, "events": events(&race) }));
}

#[test]
fn a_page_is_the_librarys_and_names_the_puzzle_without_its_folder() {
    let sandbox = Sandbox::new();
    sandbox.answer("watch 10 --method lex,qs2 --seed 4 -o race.HTML");
    let race = Solver::new()
        .with_race([Method::Lex, Method::Qs2])
        .with_seed(4);
    assert!(sandbox.read("race.HTML") == race.record(10).unwrap().to_html(None));
    std::fs::create_dir(sandbox.path("private")).unwrap();
    sandbox.write("private/monday.txt", "b4 d5");
    let page = sandbox.answer("watch 8 --from private/monday.txt --format html");
    assert!(page.contains("monday.txt") && !page.contains("private"));
}

#[test]
fn the_status_is_that_of_solve_unless_a_page_cut_itself() {
    let sandbox = Sandbox::new();
    for (arguments, status, message) in [
        ("3 -o out.html", 1, "no solution exists for n = 3"),
        (
            "3 --method qs2 -o out.jsonl",
            1,
            "no solution exists for n = 3",
        ),
        (
            "20 --method min,lex --max-nodes 200 -o out.html",
            3,
            "lex gave up: the node limit",
        ),
        (
            "20 --max-nodes 200 -o out.jsonl",
            3,
            "lex gave up: the node limit",
        ),
        ("30 -o out.html", 0, "note: lex is cut after 499,9"),
        ("4 -o out.svg", 0, "note: writing one JSON event a line"),
        ("4 --stats -o out.json", 0, "method: lex\nbacktracks: 4\n"),
    ] {
        let ended = sandbox.run(&format!("watch {arguments}"));
        assert!(
            ended.status == Some(status) && ended.stderr.starts_with(message),
            "{arguments}: {ended:?}"
        );
        std::fs::remove_file(sandbox.path(arguments.rsplit(' ').next().unwrap())).unwrap();
    }
}

#[cfg(target_os = "linux")]
#[test]
fn an_endless_search_ends_with_its_reader_or_its_disk() {
    let sandbox = Sandbox::new();
    let ended = sandbox.shell("set -o pipefail; queens watch 60 --max-nodes 1e15 | head -n 2");
    assert_eq!(
        (
            ended.status,
            events(&ended.stdout).len(),
            ended.stderr.as_str()
        ),
        (Some(0), 2, "")
    );
    sandbox
        .run("watch 60 --max-nodes 1e15 -o /dev/full")
        .is_refusal("No space left");
}
