//! Where a result goes: standard output, or a file that appears whole or not at all.

use std::fmt::Display;
use std::fs::{self, File};
use std::io::{self, IsTerminal, Write};
use std::path::{Path, PathBuf};

use anyhow::{Context, Result, ensure};
use tempfile::TempPath;

use crate::interrupt;

/// Files up to this size are also made to survive a power cut. For a larger one that would take
/// longer than computing it again.
const SYNCED_BYTES: u64 = 64 << 20;

/// A destination, opened before the work starts so that a bad one is refused at once.
pub(crate) struct Output {
    /// How errors begin.
    failure: String,
    /// `None` is standard output.
    file: Option<File>,
    /// The file being written, and the name that it takes when it is whole.
    draft: Option<(TempPath, PathBuf)>,
}

impl Output {
    pub(crate) fn open(path: Option<&Path>) -> Result<Self> {
        let Some(path) = path.filter(|&path| path != "-" && path != "/dev/stdout") else {
            return Ok(Self {
                failure: "cannot write the output".into(),
                file: None,
                draft: None,
            });
        };
        let failure = format!("cannot write {}", path.display());
        let (file, draft) = open_file(path).context(failure.clone())?;
        Ok(Self {
            failure,
            file: Some(file),
            draft,
        })
    }

    pub(crate) fn is_terminal(&self) -> bool {
        self.file.is_none() && io::stdout().is_terminal()
    }

    /// Refuses a result that is sure to fill the disk.
    pub(crate) fn expect_at_least(&self, bytes: u64) -> Result<()> {
        let free = self
            .draft
            .as_ref()
            .and_then(|(draft, _)| free_space(draft))
            .unwrap_or(u64::MAX);
        ensure!(
            bytes <= free,
            "{}: it needs at least {bytes} bytes, and the disk has {free} left",
            self.failure
        );
        Ok(())
    }

    /// Writes one line as the whole result.
    pub(crate) fn finish_with(mut self, line: impl Display) -> Result<()> {
        self.write_all(format!("{line}\n").as_bytes())?;
        self.finish()
    }

    /// Puts the file in place. Dropping an output instead leaves any earlier file as it was.
    pub(crate) fn finish(mut self) -> Result<()> {
        self.flush()?;
        let (Some(file), Some((draft, path))) = (self.file, self.draft) else {
            return Ok(());
        };
        let put_in_place = || -> io::Result<()> {
            if file.metadata()?.len() <= SYNCED_BYTES {
                file.sync_all()?;
            }
            drop(file);
            Ok(draft.persist(path)?)
        };
        put_in_place().context(self.failure)
    }

    fn named(&self, error: io::Error) -> io::Error {
        io::Error::new(error.kind(), format!("{}: {error}", self.failure))
    }
}

impl Write for Output {
    fn write(&mut self, bytes: &[u8]) -> io::Result<usize> {
        let written = match &mut self.file {
            Some(file) => file.write(bytes),
            None => io::stdout().write(bytes),
        };
        written.map_err(|error| self.named(error))
    }

    fn flush(&mut self) -> io::Result<()> {
        io::stdout().flush().map_err(|error| self.named(error))
    }
}

/// Whether writing to `output` would replace `other`.
pub(crate) fn would_replace(output: Option<&Path>, other: &Path) -> bool {
    output.is_some_and(|output| destination(output) == destination(other))
}

/// The file that a write to `path` reaches, through any links, whether or not it exists yet.
fn destination(path: &Path) -> PathBuf {
    const MAX_LINKS: usize = 40;
    let mut path = std::path::absolute(path).unwrap_or_else(|_| path.into());
    for _ in 0..MAX_LINKS {
        let Ok(target) = fs::read_link(&path) else {
            break;
        };
        path = path.with_file_name("").join(target);
    }
    let in_real_folder = || {
        Some(
            fs::canonicalize(path.parent()?)
                .ok()?
                .join(path.file_name()?),
        )
    };
    in_real_folder().unwrap_or(path)
}

fn open_file(path: &Path) -> io::Result<(File, Option<(TempPath, PathBuf)>)> {
    // This changes nothing, and fails for a folder or a read-only file.
    let permissions = match File::options().write(true).open(path) {
        // A device or a pipe cannot be replaced, only written to.
        Ok(existing) if !existing.metadata()?.is_file() => return Ok((existing, None)),
        Ok(existing) => Some(existing.metadata()?.permissions()),
        Err(error)
            if error.kind() == io::ErrorKind::NotFound
                && !path.to_string_lossy().ends_with(std::path::is_separator) =>
        {
            None
        }
        Err(error) => return Err(error),
    };
    let path = destination(path);
    let mut registered = interrupt::draft();
    let mut builder = tempfile::Builder::new();
    let (file, draft) = builder
        .prefix(".queens-")
        .make_in(path.with_file_name(""), |name| File::create_new(name))?
        .into_parts();
    *registered = Some(draft.to_path_buf());
    if let Some(permissions) = permissions {
        file.set_permissions(permissions)?;
    }
    Ok((file, Some((draft, path))))
}

#[cfg(unix)]
fn free_space(path: &Path) -> Option<u64> {
    let disk = rustix::fs::statvfs(path)
        .ok()
        .filter(|disk| disk.f_blocks > 0)?;
    Some(disk.f_bfree.saturating_mul(disk.f_frsize))
}

#[cfg(not(unix))]
fn free_space(_: &Path) -> Option<u64> {
    None
}
