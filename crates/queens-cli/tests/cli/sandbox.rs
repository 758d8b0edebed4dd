//! A temporary folder in which to run `queens`.

use std::collections::HashMap;
use std::env;
use std::fs;
use std::io::Write;
use std::path::{Path, PathBuf};
use std::process::{Child, Command, Stdio};

use tempfile::TempDir;

pub(crate) const QUEENS: &str = env!("CARGO_BIN_EXE_queens");

pub(crate) struct Sandbox(TempDir);

#[derive(Debug)]
pub(crate) struct Ended {
    pub(crate) status: Option<i32>,
    pub(crate) stdout: String,
    pub(crate) stderr: String,
}

impl Sandbox {
    pub(crate) fn new() -> Self {
        Self(TempDir::new().unwrap())
    }

    pub(crate) fn path(&self, name: &str) -> PathBuf {
        self.0.path().join(name)
    }

    pub(crate) fn write(&self, name: &str, contents: impl AsRef<[u8]>) {
        fs::write(self.path(name), contents).unwrap();
    }

    pub(crate) fn read(&self, name: &str) -> String {
        fs::read_to_string(self.path(name)).unwrap()
    }

    pub(crate) fn file_count(&self) -> usize {
        fs::read_dir(self.0.path()).unwrap().count()
    }

    /// Starts `queens` with the words of `arguments`.
    pub(crate) fn start(&self, arguments: &str) -> Child {
        self.spawn(Command::new(QUEENS).args(arguments.split_whitespace()))
    }

    pub(crate) fn run(&self, arguments: &str) -> Ended {
        self.run_on(arguments, "")
    }

    pub(crate) fn run_on(&self, arguments: &str, input: &str) -> Ended {
        let mut child = self.start(arguments);
        // A refusal may come before the input is read.
        let _ = child.stdin.take().unwrap().write_all(input.as_bytes());
        Ended::of(child)
    }

    /// The output of a run that must succeed in silence, without its last line end.
    pub(crate) fn answer(&self, arguments: &str) -> String {
        let ended = self.run(arguments);
        assert_eq!(
            (ended.status, ended.stderr.as_str()),
            (Some(0), ""),
            "queens {arguments}"
        );
        ended.stdout.trim_end().to_owned()
    }

    /// Runs a shell script that has `queens` on its path.
    #[cfg(unix)]
    pub(crate) fn shell(&self, script: &str) -> Ended {
        Ended::of(self.start_shell(script))
    }

    #[cfg(unix)]
    pub(crate) fn start_shell(&self, script: &str) -> Child {
        self.spawn(Command::new("bash").args(["-c", script]))
    }

    /// Starts `command` in the folder, with `queens` on its path.
    pub(crate) fn spawn(&self, command: &mut Command) -> Child {
        #[cfg(unix)]
        hand_down_default_signals();
        let others = env::var_os("PATH").unwrap();
        let ours = Path::new(QUEENS).with_file_name("");
        let path = env::join_paths([ours].into_iter().chain(env::split_paths(&others)));
        command
            .env("PATH", path.unwrap())
            .current_dir(self.0.path())
            .stdin(Stdio::piped())
            .stdout(Stdio::piped())
            .stderr(Stdio::piped())
            .spawn()
            .unwrap()
    }
}

/// Tests that run in the background or under `nohup` ignore some signals, and so would `queens`.
/// One that is caught goes back to its default in a child.
#[cfg(unix)]
fn hand_down_default_signals() {
    use std::sync::atomic::AtomicBool;

    static ONCE: std::sync::Once = std::sync::Once::new();
    ONCE.call_once(|| {
        for signal in [libc::SIGINT, libc::SIGQUIT, libc::SIGHUP] {
            let always = std::sync::Arc::new(AtomicBool::new(true));
            signal_hook::flag::register_conditional_default(signal, always).unwrap();
        }
    });
}

/// Waits for `condition`, or for the child to end.
#[cfg(unix)]
pub(crate) fn wait_for(child: &mut Child, condition: impl Fn() -> bool) {
    while !condition() && child.try_wait().unwrap().is_none() {
        std::thread::sleep(std::time::Duration::from_millis(2));
    }
}

impl Ended {
    pub(crate) fn of(child: Child) -> Self {
        let output = child.wait_with_output().unwrap();
        let [stdout, stderr] = [output.stdout, output.stderr]
            .map(|bytes| String::from_utf8_lossy(&bytes).into_owned());
        Self {
            status: output.status.code(),
            stdout,
            stderr,
        }
    }

    pub(crate) fn json(&self) -> serde_json::Value {
        serde_json::from_str(&self.stdout).unwrap_or_else(|error| panic!("{error}: {self:?}"))
    }

    /// Checks for exit status 2 and a one-line error that holds `cause`.
    #[track_caller]
    pub(crate) fn is_refusal(&self, cause: &str) {
        let is_clear = self.stderr.lines().count() == 1
            && self.stderr.starts_with("error: ")
            && self.stderr.contains(cause);
        assert!(
            self.status == Some(2) && is_clear,
            "expected {cause:?}: {self:?}"
        );
    }
}

/// A file of this crate.
pub(crate) fn own(path: &str) -> PathBuf {
    Path::new(env!("CARGO_MANIFEST_DIR")).join(path)
}

/// A file from elsewhere in the repository. It needs a link, which packaging turns into a copy.
pub(crate) fn repository(path: &str) -> PathBuf {
    own("tests/repository").join(path)
}

/// The rows of a CSV file, by column name.
pub(crate) fn table(csv: &str) -> Vec<HashMap<String, String>> {
    csv::Reader::from_reader(csv.as_bytes())
        .deserialize()
        .map(Result::unwrap)
        .collect()
}

pub(crate) fn published(column: &str, n: usize) -> String {
    crate::published::count(column, n as u32)
}
