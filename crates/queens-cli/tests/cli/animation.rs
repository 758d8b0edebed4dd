//! `queens watch` on a terminal: its keys, and the state in which it leaves the terminal.

use std::io::{BufRead, BufReader, Write};
use std::os::unix::process::ExitStatusExt;
use std::process::Child;

use rustix::process::{Pid, Signal, kill_process};

use crate::sandbox::{Ended, Sandbox};
use crate::terminal::{Terminal, open_pseudoterminal};

const BORROWS: &str = "\x1b[?1049h";
/// It shows the cursor, wraps lines and returns to the first screen.
const RESTORES: &str = "\x1b[?25h\x1b[?7h\x1b[?1049l";
const FRAME_END: &str = "home  end";
const HOME: &str = "\x1b[H";
const END: &str = "\x1b[F";
const LEFT: &str = "\x1b[D";
const RIGHT: &str = "\x1b[C";

struct Run {
    terminal: Terminal,
    shell: Child,
    modes: String,
    _sandbox: Sandbox,
}

impl Run {
    /// Runs `script` with the terminal as its output too, until an animation has begun.
    fn start(script: &str) -> Self {
        let (sandbox, mut terminal) = (Sandbox::new(), Terminal::new());
        let modes = terminal.modes();
        let script = format!("exec >&0 2>&0; ulimit -c 0; export NO_COLOR=1; {script}");
        let shell = terminal.start_shell(&sandbox, &script);
        terminal.expect(BORROWS);
        terminal.expect(FRAME_END);
        assert_ne!(terminal.modes(), modes);
        Self {
            terminal,
            shell,
            modes,
            _sandbox: sandbox,
        }
    }

    #[track_caller]
    fn press(&mut self, keys: &str, expected: &str) {
        self.terminal.press(keys);
        self.terminal.expect(expected);
    }

    #[track_caller]
    fn expect_restored(&mut self) {
        self.terminal.expect(RESTORES);
        assert_eq!(self.terminal.modes(), self.modes);
    }

    /// The exit status, or the signal that it died by.
    fn end(mut self) -> (Option<i32>, Option<i32>) {
        let status = self.shell.wait().unwrap();
        (status.code(), status.signal())
    }
}

#[test]
fn the_keys_pause_step_jump_and_change_the_speed() {
    let mut run = Run::start("exec queens watch 4");
    run.press(HOME, "step 0 of 13   4 a second   paused");
    run.press("b", "step 3 of 13");
    run.terminal.expect("Row 3 had no free square left");
    run.terminal.expect("2 ░░░░○ ·  2");
    run.press(LEFT, "step 2 of 13");
    run.terminal.expect("2 ░░░░♛<░░");
    run.terminal.expect("3▸░░░░░░░░ 0");
    run.press(RIGHT, "step 3 of 13");
    run.press("-", "2 a second   paused");
    run.press("++++", "100 a second   paused");
    run.press(" ", "step 13 of 13   100 a second   the end");
    run.terminal.press("q");
    run.expect_restored();
    run.terminal.expect("lex, step 13: 2 4 1 3");
    assert_eq!(run.end(), (Some(0), None));
}

#[test]
fn bytes_that_are_no_key_neither_stop_the_animation_nor_take_the_next_key() {
    let strays: [&[u8]; 7] = [
        b"\x1b[E", b"\x1b[G", b"\x1b[", b"\x1bO", b"\x1b[?", b"\xe9", b"\xff",
    ];
    let (mut run, mut heights) = (Run::start("exec queens watch 4"), 25..);
    run.press(HOME, "step 0 of 13   4 a second   paused");
    for (stray, step) in strays.into_iter().zip(1..) {
        run.terminal.press(stray);
        // Each new size takes a frame of its own.
        for rows in heights.by_ref().take(4) {
            run.terminal.resize(80, rows);
            run.terminal.expect(&format!("\x1b[{rows};1H\x1b[2K"));
        }
        run.press(RIGHT, &format!("step {step} of 13"));
    }
    run.terminal.press("\x1b");
    run.expect_restored();
    assert_eq!(run.end(), (Some(0), None));
}

#[test]
fn a_puzzle_may_come_from_a_pipe_and_a_race_fits_any_window() {
    let mut run = Run::start("echo b4 d5 | queens watch 8 --from - --method lex,bfs,min");
    run.press(END, "the end");
    for (columns, rows) in [(1, 1), (5, 2), (30, 6), (200, 60)] {
        run.terminal.resize(columns, rows);
        run.terminal.expect(&format!("\x1b[{rows};1H\x1b[2K"));
    }
    run.terminal.press("q");
    run.expect_restored();
    run.terminal.expect(": 5 1 8 4 2 7 3 6");
    assert_eq!(run.end(), (Some(0), None));
}

#[test]
fn every_signal_restores_the_terminal() {
    for (signal, code) in [
        (Signal::INT, Some(130)),
        (Signal::TERM, Some(130)),
        (Signal::HUP, None),
        (Signal::QUIT, None),
        (Signal::USR1, None),
    ] {
        let mut run = Run::start("exec queens watch 12");
        kill_process(Pid::from_child(&run.shell), signal).unwrap();
        run.expect_restored();
        assert_eq!(run.end(), (code, code.is_none().then_some(signal.as_raw())));
    }
}

#[test]
fn ctrl_c_restores_the_terminal_and_stops_a_loop() {
    let mut run = Run::start("for n in 8 9; do queens watch $n; done");
    run.terminal.press("\x03");
    run.expect_restored();
    assert_eq!(run.end(), (None, Some(libc::SIGINT)));
}

#[test]
fn ctrl_z_lends_the_terminal_to_the_shell() {
    let mut run = Run::start("set -m; queens watch 8; echo waiting; read; fg");
    run.terminal.press("\x1a");
    run.expect_restored();
    run.terminal.expect("waiting");
    run.press("\n", BORROWS);
    run.terminal.expect(FRAME_END);
    run.terminal.press("q");
    run.expect_restored();
    assert_eq!(run.end(), (Some(0), None));
}

#[test]
fn a_paused_animation_ends_when_its_terminal_goes_without_a_hang_up() {
    let (sandbox, (keyboard, path)) = (Sandbox::new(), open_pseudoterminal());
    let shell = sandbox.start_shell(&format!(
        "TERM=xterm timeout 60 queens watch 8 <{path} >{path}"
    ));
    let mut pieces = BufReader::new(&keyboard).split(0x1b).map(Result::unwrap);
    let mut read_to =
        |text: &str| assert!(pieces.any(|it| String::from_utf8_lossy(&it).contains(text)));
    read_to("step 0");
    (&keyboard).write_all(END.as_bytes()).unwrap();
    read_to("the end");
    drop(keyboard);
    let ended = Ended::of(shell);
    assert_eq!(ended.status, Some(2), "{ended:?}");
}
