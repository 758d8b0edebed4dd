//! SIGINT and SIGTERM. They end the process at once, unless a command has work to save first.
//!
//! SIGHUP is left alone, so that `nohup` keeps its meaning.

use std::path::PathBuf;
use std::sync::{Mutex, MutexGuard, OnceLock};

use queens::{Cancel, threads};

static DRAFT: Mutex<Option<PathBuf>> = Mutex::new(None);
static DEFERRED: OnceLock<Cancel> = OnceLock::new();

/// The half-written output file, which an interrupt removes. An interrupt waits while this is held.
pub(crate) fn draft() -> MutexGuard<'static, Option<PathBuf>> {
    threads::lock(&DRAFT)
}

/// From now on an interrupt only turns this switch, and the caller ends the process.
pub(crate) fn defer() -> Cancel {
    DEFERRED.get_or_init(Cancel::new).clone()
}

#[cfg(unix)]
pub(crate) fn install() {
    use signal_hook::consts::{SIGINT, SIGTERM, SIGXFSZ};

    let (listening, ready) = std::sync::mpsc::channel::<()>();
    let listen = move || {
        // Catching SIGXFSZ turns a file-size limit into an ordinary write error.
        let Ok(mut signals) = signal_hook::iterator::Signals::new([SIGINT, SIGTERM, SIGXFSZ])
        else {
            return;
        };
        drop(listening);
        for _ in signals.forever().filter(|&signal| signal != SIGXFSZ) {
            if let Some(cancel) = DEFERRED.get() {
                cancel.cancel();
                continue;
            }
            let draft = draft();
            if let Some(path) = &*draft {
                let _ = std::fs::remove_file(path);
            }
            std::process::exit(crate::status::Status::Interrupted as i32);
        }
    };
    // Without the thread, signals keep their default effect, which loses no saved work either.
    threads::spawn(Box::new(listen));
    let _ = ready.recv();
}

#[cfg(not(unix))]
pub(crate) fn install() {}
