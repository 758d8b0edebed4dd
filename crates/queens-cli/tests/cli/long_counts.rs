//! Killing, resuming, sharding and merging, with real processes and signals.

use std::process::Child;
use std::thread::sleep;
use std::time::Duration;

use queens::Tally;

use crate::sandbox::{Ended, Sandbox, published};

fn units_done(sandbox: &Sandbox, name: &str) -> Option<u64> {
    let json = std::fs::read(sandbox.path(name)).ok()?;
    Some(
        Tally::from_json(&json)
            .expect("a checkpoint is whole at every instant")
            .units_done(),
    )
}

/// Waits for `condition`, or for the child to end.
fn wait_for(child: &mut Child, condition: impl Fn() -> bool) {
    while !condition() && child.try_wait().unwrap().is_none() {
        sleep(Duration::from_millis(2));
    }
}

fn signal(sandbox: &Sandbox, mut child: Child, name: &str) -> Ended {
    if child.try_wait().unwrap().is_none() {
        sandbox.shell(&format!("kill -{name} {}", child.id()));
    }
    Ended::of(child)
}

#[test]
fn a_count_that_is_killed_again_and_again_ends_exact() {
    let sandbox = Sandbox::new();
    let mut done = 0;
    for (round, name) in ["KILL", "TERM", "KILL", "INT"]
        .iter()
        .cycle()
        .take(24)
        .enumerate()
    {
        let backend = if round % 3 == 0 {
            "--backend portable"
        } else {
            ""
        };
        let child = sandbox.start(&format!(
            "count 18 --unique --checkpoint saved --threads {} {backend}",
            round % 3 + 1
        ));
        sleep(Duration::from_millis(4 * round as u64));
        signal(&sandbox, child, name);
        let now_done = units_done(&sandbox, "saved").unwrap_or(0);
        assert!(now_done >= done, "saved work is never lost");
        done = now_done;
    }
    assert_eq!(
        sandbox
            .run("count 18 --unique --checkpoint saved")
            .stdout
            .trim(),
        published("unique", 18)
    );
    assert_eq!(sandbox.answer("merge saved"), published("unique", 18));
}

#[test]
fn saving_goes_on_after_a_resume_and_on_a_signal() {
    let sandbox = Sandbox::new();
    let count = "count 21 --checkpoint saved --threads 1";
    for name in ["KILL", "KILL", "TERM"] {
        let before = units_done(&sandbox, "saved").unwrap_or(0);
        let mut child = sandbox.start(count);
        wait_for(&mut child, || units_done(&sandbox, "saved") > Some(before));
        sandbox.run(count).is_refusal("another process");
        let ended = signal(&sandbox, child, name);
        assert!(units_done(&sandbox, "saved") > Some(before));
        assert_eq!(
            (ended.status, ended.stdout.as_str()),
            ((name == "TERM").then_some(130), "")
        );
    }
    assert_eq!(sandbox.file_count(), 1);
    sandbox
        .run("count 20 --checkpoint saved")
        .is_refusal("another count (n = 21");
}

#[test]
fn a_failed_save_ends_the_count_at_once() {
    let sandbox = Sandbox::new();
    assert_eq!(
        sandbox
            .run("count 24 --checkpoint saved --timeout 0")
            .status,
        Some(3)
    );
    let good = sandbox.read("saved");
    sandbox
        .shell("ulimit -f 0; queens count 24 --checkpoint saved --quiet")
        .is_refusal("checkpoint saved: cannot save");
    assert_eq!((sandbox.read("saved"), sandbox.file_count()), (good, 1));
}

#[test]
fn an_interrupt_leaves_no_half_written_file() {
    let sandbox = Sandbox::new();
    sandbox.write("out", "precious");
    let mut child = sandbox.start("solve 60 --method lex -o out");
    wait_for(&mut child, || sandbox.file_count() == 2);
    assert_eq!(signal(&sandbox, child, "INT").status, Some(130));
    assert_eq!(
        (sandbox.read("out").as_str(), sandbox.file_count()),
        ("precious", 1)
    );
}

#[test]
fn shards_merge_only_as_one_whole_run() {
    let sandbox = Sandbox::new();
    for (flag, column) in [
        ("--toroidal", "toroidal"),
        ("--unique", "unique"),
        ("", "solutions"),
    ] {
        for part in 1..=4 {
            sandbox.answer(&format!(
                "count 13 {flag} --shard {part}/4 --checkpoint {column}-{part} -o {part}"
            ));
        }
        assert_eq!(sandbox.answer("merge 4 1 3 2 3"), published(column, 13));
    }
    sandbox.write("cut", &sandbox.read("2")[..100]);
    sandbox.run("count 13 --shard 2/4 --checkpoint begun --timeout 0");
    for (files, cause) in [
        ("2", "missing shards (of 4): 1,3-4"),
        ("1 cut 3 4", "cut: damaged"),
        ("1 begun 3 4", "begun (n = 13, shard 2/4) is unfinished"),
        (
            "unique-1 2 3 4",
            "unique-1 (n = 13 unique, shard 1/4) belongs to another run",
        ),
    ] {
        sandbox.run(&format!("merge {files}")).is_refusal(cause);
    }
}
