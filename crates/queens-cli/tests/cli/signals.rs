//! How each signal ends the process, and what it leaves.

use std::fs;
use std::os::unix::process::ExitStatusExt;
use std::process::{Child, ExitStatus};

use rustix::process::{Pid, Signal, kill_process};

use crate::refusals::{NO_UNNAMED_FILES, under};
use crate::sandbox::{Ended, Sandbox, wait_for};
use crate::terminal::{Terminal, become_the_shell_if_asked};

const ENDLESS: &str = "queens solve 60 --method lex -o out";

/// Starts a command that writes `out`, and waits until it has a draft open.
fn start_writing(sandbox: &Sandbox, preamble: &str, command: &str) -> Child {
    let mut child = sandbox.start_shell(&format!("ulimit -c 0; {preamble}\nexec {command}"));
    let descriptors = format!("/proc/{}/fd", child.id());
    let folder = fs::canonicalize(sandbox.path("")).unwrap();
    wait_for(&mut child, || {
        let open = fs::read_dir(&descriptors).into_iter().flatten().flatten();
        open.filter_map(|entry| fs::read_link(entry.path()).ok())
            .any(|file| file.starts_with(&folder) && !file.ends_with("out"))
    });
    child
}

fn send(mut child: Child, signals: &[Signal]) -> ExitStatus {
    for &signal in signals {
        kill_process(Pid::from_child(&child), signal).unwrap();
    }
    child.wait().unwrap()
}

#[test]
fn even_a_kill_leaves_no_draft() {
    let sandbox = Sandbox::new();
    for signal in [Signal::KILL, Signal::HUP] {
        let child = start_writing(&sandbox, "", ENDLESS);
        assert_eq!(send(child, &[signal]).signal(), Some(signal.as_raw()));
        assert_eq!(sandbox.file_count(), 0);
    }
}

#[test]
fn a_signal_removes_a_draft_that_has_a_name() {
    let sandbox = Sandbox::new();
    sandbox.write("out", "precious");
    for command in [ENDLESS, "queens count 22 --threads 1 -o out"] {
        for (signal, code) in [
            (Signal::INT, Some(130)),
            (Signal::TERM, Some(130)),
            (Signal::HUP, None),
            (Signal::QUIT, None),
            (Signal::USR1, None),
            (Signal::XCPU, None),
        ] {
            let child = under(&[NO_UNNAMED_FILES], || start_writing(&sandbox, "", command));
            let files_meanwhile = sandbox.file_count();
            let status = send(child, &[signal]);
            let died_by = code.is_none().then_some(signal.as_raw());
            assert_eq!((status.code(), status.signal()), (code, died_by));
            assert_eq!((files_meanwhile, sandbox.file_count()), (2, 1));
            assert_eq!(sandbox.read("out"), "precious");
        }
    }
}

#[test]
fn an_interrupt_does_not_wait_for_the_next_puzzle() {
    use std::io::{BufRead, BufReader, Write};

    let sandbox = Sandbox::new();
    for command in ["solve", "count", "list", "first", "profile"] {
        // Only a test that is failing sees the kill.
        let mut child = sandbox.start_shell(&format!(
            "exec timeout --foreground -s KILL 60 queens {command} --each --base 1 --from -"
        ));
        let mut puzzles = child.stdin.take().unwrap();
        puzzles.write_all(&b". 4 . .\n".repeat(9)).unwrap();
        let mut answers = BufReader::new(child.stdout.take().unwrap()).lines();
        answers.nth(8).unwrap().unwrap();
        assert_eq!(send(child, &[Signal::INT]).code(), Some(130), "{command}");
    }
}

#[test]
fn a_hang_up_lets_a_count_save_and_tidy_up() {
    let sandbox = Sandbox::new();
    let mut child = sandbox.start("count 22 --threads 1 --checkpoint saved");
    wait_for(&mut child, || sandbox.path("saved").exists());
    assert_eq!(send(child, &[Signal::HUP]).signal(), Some(libc::SIGHUP));
    assert_eq!(sandbox.file_count(), 1);
    sandbox.run("merge saved").is_refusal("unfinished");
}

#[test]
fn an_interrupted_search_for_the_first_solution_says_how_far_it_came() {
    let sandbox = Sandbox::new();
    let mut child = start_writing(&sandbox, "", "queens first 78 --threads 2 -o out");
    // A third thread, beside the listener, shows that the search is under way.
    let threads = format!("/proc/{}/task", child.id());
    wait_for(&mut child, || fs::read_dir(&threads).unwrap().count() > 2);
    kill_process(Pid::from_child(&child), Signal::TERM).unwrap();
    let ended = Ended::of(child);
    assert_eq!((ended.status, sandbox.file_count()), (Some(130), 0));
    assert!(ended.stderr.starts_with("interrupted\n") && ended.stderr.contains("proved"));
}

#[test]
fn a_signal_that_was_ignored_stays_ignored() {
    let sandbox = Sandbox::new();
    let child = start_writing(&sandbox, "trap '' HUP INT QUIT TERM", ENDLESS);
    // Signals that wait together are taken in the order of their numbers, so the last is last.
    let signals = [
        Signal::HUP,
        Signal::INT,
        Signal::QUIT,
        Signal::TERM,
        Signal::XCPU,
    ];
    assert_eq!(send(child, &signals).signal(), Some(libc::SIGXCPU));
}

#[test]
fn ctrl_c_at_a_terminal_stops_a_shell_loop() {
    become_the_shell_if_asked();
    for command in ["queens count 22 --threads 1 --checkpoint saved", ENDLESS] {
        let sandbox = Sandbox::new();
        let mut terminal = Terminal::new();
        let script = format!("for i in 1; do {command}; echo the loop went on; done");
        let mut shell = under(&[NO_UNNAMED_FILES], || {
            terminal.start_shell(&sandbox, &script)
        });
        wait_for(&mut shell, || sandbox.file_count() > 0);
        terminal.press("\x03");
        let status = shell.wait().unwrap();
        let ended = Ended::of(shell);
        assert_eq!(status.signal(), Some(libc::SIGINT), "{ended:?}");
        assert!(!ended.stdout.contains("went on"));
        let is_saved = ended.stderr.contains("the same command resumes");
        assert_eq!(is_saved, command != ENDLESS, "{ended:?}");
        assert_eq!(sandbox.file_count(), usize::from(is_saved));
    }
}
