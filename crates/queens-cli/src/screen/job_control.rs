//! Ctrl-C, Ctrl-Z, `fg` and `bg` while the terminal is borrowed.

use std::io;
use std::sync::Arc;
use std::sync::atomic::{AtomicBool, Ordering};
use std::time::Duration;

use libc::{SIGCONT, SIGTSTP};
use rustix::process::getpgrp;
use rustix::termios::{LocalModes, OptionalActions, tcgetattr, tcgetpgrp, tcsetattr};
use signal_hook::{flag, low_level};

use crate::inherited;

#[derive(Default)]
pub(super) struct JobControl {
    is_asked_to_stop: Arc<AtomicBool>,
    /// A shell resets the terminal when a job stops, even by a signal that cannot be caught.
    was_continued: Arc<AtomicBool>,
}

impl JobControl {
    pub(super) fn new() -> io::Result<Self> {
        let jobs = Self::default();
        if !inherited::is_ignored(SIGTSTP) {
            flag::register(SIGTSTP, jobs.is_asked_to_stop.clone())?;
        }
        flag::register(SIGCONT, jobs.was_continued.clone())?;
        Ok(jobs)
    }

    /// Stops the process if Ctrl-Z has asked for that, once it has done `first`. Returns whether
    /// the process has been stopped in any way since the last call.
    pub(super) fn stop_if_asked(&self, first: impl FnOnce()) -> io::Result<bool> {
        let is_asked = self.is_asked_to_stop.swap(false, Ordering::Relaxed);
        if is_asked {
            first();
            low_level::emulate_default_handler(SIGTSTP)?;
        }
        Ok(self.was_continued.swap(false, Ordering::Relaxed) || is_asked)
    }
}

/// Nothing is known of a terminal that does not control this process.
fn is_in_the_foreground() -> Option<bool> {
    tcgetpgrp(io::stdout()).ok().map(|group| group == getpgrp())
}

/// A job that touched the terminal from the background would be stopped, and deaf to `kill`.
pub(super) fn wait_for_the_foreground() {
    while is_in_the_foreground() == Some(false) {
        std::thread::sleep(Duration::from_millis(50));
    }
}

/// Has the terminal still turn Ctrl-C and its kin into signals, which a calling script gets too.
pub(super) fn keep_signal_keys() {
    if let (Some(true), Ok(mut modes)) = (is_in_the_foreground(), tcgetattr(io::stdout())) {
        modes.local_modes |= LocalModes::ISIG;
        // Without it, Ctrl-C still arrives as a key.
        let _ = tcsetattr(io::stdout(), OptionalActions::Now, &modes);
    }
}
