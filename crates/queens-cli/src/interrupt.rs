//! Signals that end the process. They do so at once, leaving no draft and restoring the terminal,
//! except that SIGINT, SIGTERM and SIGHUP wait for a command that has work to save.

use std::sync::OnceLock;

use queens::Cancel;

static DEFERRED: OnceLock<Cancel> = OnceLock::new();

/// From now on an interrupt only turns this switch, and the caller ends the work.
pub(crate) fn defer() -> Cancel {
    DEFERRED.get_or_init(Cancel::new).clone()
}

/// Does `work` while a thread listens for signals. After a Ctrl-C or a hang-up it does not return.
#[cfg(unix)]
pub(crate) fn listening<T>(work: impl FnOnce() -> T) -> T {
    let (started, has_started) = std::sync::mpsc::channel();
    // Without the thread, signals keep their default effect, which loses no saved work either.
    let listener = queens::threads::spawn(Box::new(|| unix::listen(started)));
    let signals = has_started.recv();
    let result = work();
    if let (Some(listener), Ok(signals)) = (listener, signals) {
        signals.close();
        let _ = listener.join();
    }
    result
}

#[cfg(not(unix))]
pub(crate) fn listening<T>(work: impl FnOnce() -> T) -> T {
    work()
}

#[cfg(unix)]
mod unix {
    use std::ffi::c_int;
    use std::sync::mpsc::Sender;

    use libc::{
        SIGALRM, SIGHUP, SIGINT, SIGQUIT, SIGTERM, SIGUSR1, SIGUSR2, SIGXCPU, SIGXFSZ, siginfo_t,
    };
    use queens::files;
    use signal_hook::iterator::exfiltrator::WithRawSiginfo;
    use signal_hook::iterator::{Handle, SignalsInfo};

    use crate::status::Status;
    use crate::{inherited, screen};

    const CAUGHT: [c_int; 9] = [
        SIGINT, SIGTERM, SIGHUP, SIGQUIT, SIGALRM, SIGUSR1, SIGUSR2, SIGXCPU, SIGXFSZ,
    ];

    /// Acts on signals until the handle that it sends is closed.
    pub(super) fn listen(started: Sender<Handle>) {
        let caught = CAUGHT.into_iter().filter(|&it| !inherited::is_ignored(it));
        let Ok(mut signals) = SignalsInfo::<WithRawSiginfo>::new(caught) else {
            return;
        };
        let _ = started.send(signals.handle());
        let mut fatal = None;
        let mut act = |signal: siginfo_t| {
            let number = signal.si_signo;
            // Catching it turns a file-size limit into an ordinary write error.
            if number == SIGXFSZ {
                return;
            }
            // A shell goes on with its loop or script unless Ctrl-C made the command die.
            if is_ctrl_c(&signal) || !matches!(number, SIGINT | SIGTERM) {
                fatal = Some(number);
            }
            match (number, super::DEFERRED.get()) {
                (SIGINT | SIGTERM | SIGHUP, Some(cancel)) => cancel.cancel(),
                _ => end(fatal),
            }
        };
        signals.forever().for_each(&mut act);
        // Short work can end before this thread has woken.
        signals.pending().for_each(&mut act);
        if fatal.is_some() {
            end(fatal);
        }
    }

    /// Whether the terminal sent it, and so sent it to the shell too. Only Linux is known to tell.
    fn is_ctrl_c(signal: &siginfo_t) -> bool {
        // The codes of `kill` and its kin are zero or less.
        cfg!(target_os = "linux") && signal.si_signo == SIGINT && signal.si_code > 0
    }

    /// Dies by the `fatal` signal, or without one exits as interrupted.
    fn end(fatal: Option<c_int>) -> ! {
        screen::abandon();
        let _abandoned = files::abandon_drafts();
        // The first process of a container is immune to its own signals.
        if let Some(signal) = fatal.filter(|_| std::process::id() != 1) {
            let _ = signal_hook::low_level::emulate_default_handler(signal);
        }
        std::process::exit(fatal.map_or(Status::Interrupted as i32, |signal| 128 + signal))
    }
}
