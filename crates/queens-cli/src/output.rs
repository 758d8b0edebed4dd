//! Where a result goes: a stream, or a file that appears whole or not at all.

#[cfg(unix)]
mod descriptor;

use std::env;
use std::fmt::Display;
use std::fs::{self, File};
use std::io::{self, BufWriter, IsTerminal, LineWriter, Write};
use std::path::Path;

use anyhow::{Context, Result, ensure};
use queens::files::{Draft, Target};
use queens::formats::WriteError;

/// A destination, opened before the work starts so that a bad one is refused at once.
pub(crate) struct Output {
    /// How errors begin.
    failure: String,
    sink: Sink,
    is_closed: bool,
}

enum Sink {
    StandardOutput,
    /// A descriptor, a device or a pipe, which cannot be replaced but only written to.
    Stream(LineWriter<File>),
    Draft(Draft),
}

impl Output {
    pub(crate) fn open(path: Option<&Path>) -> Result<Self> {
        let Some(path) = path.filter(|&path| path != "-" && path != "/dev/stdout") else {
            return Ok(Self {
                failure: "cannot write the output".into(),
                sink: Sink::StandardOutput,
                is_closed: false,
            });
        };
        let failure = format!("cannot write {}", path.display());
        let sink = Sink::open(path).context(failure.clone())?;
        Ok(Self {
            failure,
            sink,
            is_closed: false,
        })
    }

    pub(crate) fn is_terminal(&self) -> bool {
        matches!(self.sink, Sink::StandardOutput) && io::stdout().is_terminal()
    }

    /// Whether it is a terminal that can move its cursor and show styles.
    pub(crate) fn is_smart_terminal(&self) -> bool {
        self.is_terminal() && env::var_os("TERM").is_none_or(|name| name != "dumb")
    }

    pub(crate) fn has_colour(&self) -> bool {
        self.is_smart_terminal() && env::var_os("NO_COLOR").is_none_or(|value| value.is_empty())
    }

    /// Whether a write has found that the reader has closed the pipe.
    pub(crate) fn is_closed(&self) -> bool {
        self.is_closed
    }

    /// Refuses a result that is sure to fill the disk.
    pub(crate) fn expect_at_least(&self, bytes: u64) -> Result<()> {
        let Sink::Draft(draft) = &self.sink else {
            return Ok(());
        };
        let free = free_space(draft.file()).unwrap_or(u64::MAX);
        ensure!(
            bytes <= free,
            "{}: it needs at least {bytes} bytes, and the disk has {free} left",
            self.failure
        );
        Ok(())
    }

    /// Writes one line as the whole result.
    pub(crate) fn finish_with(mut self, line: impl Display) -> Result<()> {
        self.write_last_line(line)?;
        self.finish()
    }

    /// Has `write` make the whole result, in many small pieces.
    pub(crate) fn finish_by(
        mut self,
        write: impl FnOnce(&mut BufWriter<&mut Self>) -> io::Result<()>,
    ) -> Result<()> {
        until_closed(|| {
            let mut text = BufWriter::new(&mut self);
            Ok(write(&mut text).and_then(|()| text.flush())?)
        })?;
        self.finish()
    }

    /// Ends an answer, whose status is known, with `line`.
    pub(crate) fn write_last_line(&mut self, line: impl Display) -> Result<()> {
        until_closed(|| Ok(self.write_all(format!("{line}\n").as_bytes())?))
    }

    /// Puts the file in place. Dropping an output instead leaves any earlier file as it was.
    pub(crate) fn finish(mut self) -> Result<()> {
        until_closed(|| Ok(self.flush()?))?;
        match self.sink {
            Sink::Draft(draft) => draft.finish().context(self.failure),
            Sink::StandardOutput | Sink::Stream(_) => Ok(()),
        }
    }

    fn failed(&mut self, error: io::Error) -> io::Error {
        self.is_closed |= error.kind() == io::ErrorKind::BrokenPipe;
        io::Error::new(error.kind(), format!("{}: {error}", self.failure))
    }
}

impl AsMut<Self> for Output {
    fn as_mut(&mut self) -> &mut Self {
        self
    }
}

impl Write for Output {
    fn write(&mut self, bytes: &[u8]) -> io::Result<usize> {
        let written = match &mut self.sink {
            Sink::StandardOutput => io::stdout().write(bytes),
            Sink::Stream(file) => file.write(bytes),
            Sink::Draft(draft) => draft.file().write(bytes),
        };
        written.map_err(|error| self.failed(error))
    }

    fn flush(&mut self) -> io::Result<()> {
        let flushed = match &mut self.sink {
            Sink::StandardOutput => io::stdout().flush(),
            Sink::Stream(file) => file.flush(),
            Sink::Draft(_) => Ok(()),
        };
        flushed.map_err(|error| self.failed(error))
    }
}

impl Sink {
    fn open(path: &Path) -> io::Result<Self> {
        let name = match Target::of(path) {
            Target::Name(name) => name,
            #[cfg(unix)]
            Target::Descriptor(it) => return descriptor::open(it).map(Self::stream),
            #[cfg(not(unix))]
            Target::Descriptor(_) => return Err(io::ErrorKind::Unsupported.into()),
        };
        // This changes nothing, and fails for a folder or a read-only file.
        match File::options().write(true).open(path) {
            Ok(existing) if !existing.metadata()?.is_file() => Ok(Self::stream(existing)),
            Err(error) if error.kind() != io::ErrorKind::NotFound => Err(error),
            _ => Draft::create(&name, None).map(Self::Draft),
        }
    }

    /// As on standard output, the start of a line waits for its end, and so for the status.
    fn stream(file: File) -> Self {
        Self::Stream(LineWriter::new(file))
    }
}

/// Does `write` for a command that knows its status. A reader that closes the pipe then ends only
/// the writing. Anywhere else it ends the command, with status 0.
pub(crate) fn until_closed(write: impl FnOnce() -> Result<()>) -> Result<()> {
    match write() {
        Err(error) if is_closed_pipe(&error) => Ok(()),
        written => written,
    }
}

pub(crate) fn is_closed_pipe(error: &anyhow::Error) -> bool {
    let io_error = match error.downcast_ref() {
        Some(WriteError::Io(error)) => Some(error),
        _ => error.downcast_ref::<io::Error>(),
    };
    io_error.is_some_and(|error| error.kind() == io::ErrorKind::BrokenPipe)
}

/// Whether writing to `output` would replace or spoil `other`.
pub(crate) fn would_replace(output: Option<&Path>, other: &Path) -> bool {
    // This sees through a descriptor to its file.
    let reached = |path| fs::canonicalize(path).map_or_else(|_| Target::of(path), Target::Name);
    output.is_some_and(|output| reached(output) == reached(other))
}

#[cfg(unix)]
fn free_space(file: &File) -> Option<u64> {
    let disk = rustix::fs::fstatvfs(file)
        .ok()
        .filter(|disk| disk.f_blocks > 0)?;
    Some(disk.f_bfree.saturating_mul(disk.f_frsize))
}

#[cfg(not(unix))]
fn free_space(_: &File) -> Option<u64> {
    None
}
