//! A terminal at which a test can type.

use std::fs::File;
use std::io::{Read, Write};
use std::os::unix::process::CommandExt;
use std::process::{Child, Command};
use std::sync::mpsc::{self, Receiver};
use std::time::Duration;

use rustix::process::{ioctl_tiocsctty, setsid};
use rustix::pty::{OpenptFlags, grantpt, openpt, ptsname, unlockpt};
use rustix::termios::{Winsize, tcgetattr, tcsetwinsize};

use crate::sandbox::Sandbox;

/// Only a test that is failing waits this long.
const PATIENCE: Duration = Duration::from_secs(60);

pub(crate) struct Terminal {
    keyboard: File,
    path: String,
    output: Receiver<Vec<u8>>,
    unread: Vec<u8>,
}

impl Terminal {
    pub(crate) fn new() -> Self {
        let (keyboard, path) = open_pseudoterminal();
        let (mut screen, (sender, output)) = (keyboard.try_clone().unwrap(), mpsc::channel());
        std::thread::spawn(move || {
            let mut buffer = [0; 4096];
            while let Ok(count @ 1..) = screen.read(&mut buffer) {
                let _ = sender.send(buffer[..count].to_vec());
            }
        });
        Self {
            keyboard,
            path,
            output,
            unread: Vec::new(),
        }
    }

    /// Starts a shell that this terminal controls. It is the script's standard input.
    pub(crate) fn start_shell(&mut self, sandbox: &Sandbox, script: &str) -> Child {
        let mut copy = Command::new(std::env::current_exe().unwrap());
        copy.args([
            "--exact",
            "signals::ctrl_c_at_a_terminal_stops_a_shell_loop",
        ]);
        sandbox.spawn(copy.envs([
            ("TEST_TERMINAL", self.path.as_str()),
            ("TEST_SCRIPT", script),
            ("TERM", "xterm"),
        ]))
    }

    pub(crate) fn press(&mut self, keys: impl AsRef<[u8]>) {
        self.keyboard.write_all(keys.as_ref()).unwrap();
    }

    pub(crate) fn resize(&self, columns: u16, rows: u16) {
        let size = Winsize {
            ws_col: columns,
            ws_row: rows,
            ws_xpixel: 0,
            ws_ypixel: 0,
        };
        tcsetwinsize(&self.keyboard, size).unwrap();
    }

    /// Its settings, such as whether it echoes.
    pub(crate) fn modes(&self) -> String {
        format!("{:?}", tcgetattr(&self.keyboard).unwrap())
    }

    /// Reads as far as the end of `text`.
    #[track_caller]
    pub(crate) fn expect(&mut self, text: &str) {
        loop {
            if let Some(start) = self
                .unread
                .windows(text.len())
                .position(|it| it == text.as_bytes())
            {
                self.unread.drain(..start + text.len());
                return;
            }
            match self.output.recv_timeout(PATIENCE) {
                Ok(more) => self.unread.extend(more),
                Err(_) => panic!("no {text:?} in {:?}", String::from_utf8_lossy(&self.unread)),
            }
        }
    }
}

/// The end at which a person would sit, and the path of the end for programs.
pub(crate) fn open_pseudoterminal() -> (File, String) {
    let keyboard = openpt(OpenptFlags::RDWR | OpenptFlags::NOCTTY | OpenptFlags::CLOEXEC);
    let keyboard = File::from(keyboard.unwrap());
    grantpt(&keyboard).and(unlockpt(&keyboard)).unwrap();
    let path = ptsname(&keyboard, []).unwrap().into_string().unwrap();
    (keyboard, path)
}

/// Only a process itself can take a terminal as its own, so `start_shell` runs a copy of one test,
/// which calls this first.
pub(crate) fn become_the_shell_if_asked() {
    let [Ok(terminal), Ok(script)] = ["TEST_TERMINAL", "TEST_SCRIPT"].map(std::env::var) else {
        return;
    };
    setsid().unwrap();
    let terminal = File::options().read(true).write(true).open(terminal);
    let terminal = terminal.unwrap();
    ioctl_tiocsctty(&terminal).unwrap();
    let mut bash = Command::new("bash");
    panic!("{}", bash.args(["-c", &script]).stdin(terminal).exec());
}
