//! Bad input gets one clear line and exit status 2, and loses nothing.

use std::fs;

use crate::sandbox::Sandbox;

#[test]
fn a_bad_size_is_refused_by_every_command() {
    let sandbox = Sandbox::new();
    for command in [
        "solve",
        "count",
        "list",
        "construct",
        "estimate",
        "sample",
        "watch",
        "profile",
        "greedy",
    ] {
        for (size, cause) in [
            ("-8", "negative"),
            ("8.5", "whole number"),
            ("eight", "whole number"),
            ("1e30", "too large"),
            ("", "required"),
        ] {
            sandbox.run(&format!("{command} {size}")).is_refusal(cause);
        }
    }
}

#[test]
fn every_refusal_names_its_cause_and_keeps_the_old_file() {
    let sandbox = Sandbox::new();
    sandbox.answer("solve 100 --format binary -o whole");
    sandbox.write("cut", &fs::read(sandbox.path("whole")).unwrap()[..200]);
    sandbox.write("late", "2 4 1 3\n3 1 4 2\n2 4 1 9\n");
    sandbox.write("out", "precious");
    for (arguments, cause) in [
        ("count 31", "up to n = 30"),
        (
            "count 29 --method join",
            "up to n = 28, not 29; use --method colours",
        ),
        (
            "count 13 --method colours --toroidal",
            "--method colours cannot honour --toroidal",
        ),
        ("solve 5e9", "at most 4294967295"),
        ("construct 2e18", "limit"),
        ("construct 8 --row 9", "no row 9"),
        ("construct 9 --method knight-walk", "divisible by 3"),
        ("construct 7 --factors 7", "--method decomposition"),
        ("construct 33 --scheme 5,7", "three numbers"),
        ("solve 8 --method lexx", "'lex'"),
        ("solve 8 --threads 0", "--threads"),
        ("solve 8 --timeout -1", "seconds"),
        ("solve 8 --seed x", "--seed"),
        ("solve 8 --start greedy", "min-conflicts"),
        ("solve 20000 --format board", "stops at"),
        ("count 8 --shard 0/4", "from 1 to K"),
        ("count 8 --shard 5/4", "from 1 to K"),
        ("count 8 --from late --shard 1/2", "cannot be used with"),
        ("count 8 --checkpoint out", "would replace"),
        ("profile 8 --method bfs --limit 2", "first solution"),
        (
            "watch 201 --format html",
            "up to n = 200, not 201; --format jsonl",
        ),
        ("watch 1e6 --format html", "up to n = 200, not 1000000\n"),
        ("watch 1e6", "up to n = 10000, not 1000000"),
        ("watch 8 --method lex,odd", "'odd'"),
        ("watch 8 --method lex,", "--method"),
        (
            "watch 7 --method lex,qs2 --toroidal",
            "--method qs2 cannot honour --toroidal; use --method lex",
        ),
        ("watch 8 --method lex,qs2 --start greedy", "min-conflicts"),
        ("watch --from late --each", "one puzzle"),
        ("verify absent", "absent"),
        ("solve --from absent", "absent"),
        ("verify cut", "cut"),
        ("show late", "line 3"),
        ("merge late", "late: not a checkpoint or shard result"),
        ("merge out", "would replace"),
    ] {
        sandbox
            .run(&format!("{arguments} -o out"))
            .is_refusal(cause);
        assert_eq!(
            (sandbox.read("out").as_str(), sandbox.file_count()),
            ("precious", 4),
            "{arguments}"
        );
    }
    sandbox
        .run("count 28 -o nowhere/out")
        .is_refusal("cannot write nowhere/out");
}

#[cfg(target_os = "linux")]
#[test]
fn a_full_disk_or_memory_is_an_ordinary_error() {
    let sandbox = Sandbox::new();
    sandbox.write("out", "precious");
    sandbox
        .shell("ulimit -f 20; queens solve 1e5 -o out")
        .is_refusal("cannot write out");
    sandbox
        .run("construct 1e18 -o out")
        .is_refusal("the disk has");
    sandbox
        .shell("queens list 10 > /dev/full")
        .is_refusal("No space left");
    sandbox
        .run("count 8 -o /dev/full")
        .is_refusal("No space left");
    for command in [
        "solve 1e9",
        "solve 1e9 --method sosic-gu",
        "solve 1e9 --method min",
        "list 1e9",
        "estimate 1e9 --method sampling",
        "greedy 1e10",
    ] {
        sandbox
            .shell(&format!("ulimit -v 2000000; queens {command}"))
            .is_refusal("not enough memory");
    }
    assert_eq!(
        (sandbox.read("out").as_str(), sandbox.file_count()),
        ("precious", 1)
    );
}

#[cfg(unix)]
#[test]
fn writing_follows_links_and_keeps_permissions() {
    let ended = Sandbox::new().shell("touch real; chmod 640 real; ln -s real link; queens count 8 -o link; cat real; ls -l real link");
    let lines: Vec<&str> = ended.stdout.lines().collect();
    assert!(
        lines[0] == "92"
            && lines[1].ends_with("link -> real")
            && lines[2].starts_with("-rw-r-----"),
        "{ended:?}"
    );
}
