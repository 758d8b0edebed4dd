//! How the process ends, and the messages that it leaves on standard error.

use std::fmt::Display;
use std::io::{self, Write};
use std::process::ExitCode;

use queens::{Report, Stop};

use crate::{output, wording};

/// The exit statuses, which scripts rely on.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord)]
pub(crate) enum Status {
    Yes = 0,
    /// No solution exists, or the board is invalid.
    No = 1,
    /// Bad usage, bad input or an I/O failure.
    Failed = 2,
    GaveUp = 3,
    Interrupted = 130,
}

impl Status {
    /// How a search ended, in JSON's `status` and on a line of `--each` that has no board or count.
    pub(crate) fn word(self) -> &'static str {
        match self {
            Self::Yes => "solved",
            Self::No => "none",
            Self::Failed | Self::GaveUp | Self::Interrupted => "gave-up",
        }
    }

    /// Reports an error, unless it is only that the reader has closed the pipe.
    pub(crate) fn of_error(error: &anyhow::Error) -> Self {
        if output::is_closed_pipe(error) {
            return Self::Yes;
        }
        say(format_args!("error: {}", wording::error(error)));
        Self::Failed
    }

    /// Reports the limit that ended the work.
    pub(crate) fn of_stop(stop: Stop) -> Self {
        if stop == Stop::Cancelled {
            say("interrupted");
            return Self::Interrupted;
        }
        say(format_args!("gave up: {stop}"));
        Self::GaveUp
    }
}

impl From<Status> for ExitCode {
    fn from(status: Status) -> Self {
        Self::from(status as u8)
    }
}

/// Writes one line to standard error.
pub(crate) fn say(message: impl Display) {
    // There is nowhere left to report a failure to.
    let _ = writeln!(io::stderr(), "{}", printable(&message.to_string()));
}

/// The text with its control characters, as in a file's name, spelled out.
pub(crate) fn printable(text: &str) -> String {
    let mut line = String::new();
    for character in text.chars() {
        if character.is_control() {
            line.extend(character.escape_default())
        } else {
            line.push(character)
        }
    }
    line
}

/// Writes what `--stats` asks for to standard error.
pub(crate) fn say_stats(report: &Report) {
    say(format_args!("method: {}", report.method));
    say_counters(&report.counters);
    say(format_args!("seconds: {:.6}", report.elapsed.as_secs_f64()));
}

/// Writes a method's counters to standard error, a line each.
pub(crate) fn say_counters(counters: &[(&str, u64)]) {
    for (name, value) in counters {
        say(format_args!("{name}: {value}"));
    }
}
