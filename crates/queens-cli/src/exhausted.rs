//! Ending with an ordinary error when even a small allocation is refused, as under a low `ulimit`.
//!
//! Large tables are checked beforehand, but buffers and stacks are not, and Rust would abort.

use std::cell::Cell;
use std::io;
use std::sync::atomic::{AtomicBool, Ordering};

use queens::{Allocator, files};

use crate::screen;
use crate::status::Status;

#[global_allocator]
static ALLOCATOR: Allocator = Allocator { on_refusal: end };

/// Covers the one allocation that bypasses the allocator: a new thread's stack for signals.
pub(crate) fn watch_new_threads() {
    let report = std::panic::take_hook();
    std::panic::set_hook(Box::new(move |panic| match panic.payload_as_str() {
        Some(message) if message.contains("alternative stack") => end(),
        _ => report(panic),
    }));
}

/// It may be called from anywhere, so it waits for no lock and runs no clean-up of the runtime's.
fn end() -> ! {
    static IS_ENDING: AtomicBool = AtomicBool::new(false);
    thread_local!(static IS_ENDING_HERE: Cell<bool> = const { Cell::new(false) });

    // Removing a draft with a long path allocates, and may lead back here.
    if !IS_ENDING_HERE.replace(true) {
        while IS_ENDING.swap(true, Ordering::Relaxed) {
            std::thread::sleep(std::time::Duration::MAX);
        }
        screen::abandon_without_waiting();
        let message = b"error: not enough memory: the system refused to give more\n";
        let _ = rustix::io::write(io::stderr(), message);
        files::abandon_drafts_without_waiting();
    }
    signal_hook::low_level::exit(Status::Failed as i32)
}
