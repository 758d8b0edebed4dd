//! The errors of reading.

use std::io;

use queens_core::memory::OutOfMemory;

use crate::FormatRemedy;

/// Why the input could not be read. A board that is readable but wrong is no error.
#[derive(Debug, thiserror::Error)]
#[non_exhaustive]
pub enum ReadError {
    /// The source failed.
    #[error(transparent)]
    Io(#[from] io::Error),
    /// The board does not fit in memory.
    #[error(transparent)]
    OutOfMemory(#[from] OutOfMemory),
    /// The input ended before any board.
    #[error("there is no board in the input")]
    NoBoard,
    /// [`Reader::single`](crate::Reader::single) found a second board.
    #[error("the input holds more than one board, and one is needed")]
    SeveralBoards,
    /// The text is malformed, or past a limit.
    #[error("line {line}: {cause}")]
    Invalid {
        /// The line, counted from 1.
        line: u64,
        /// What is wrong there.
        cause: String,
    },
    /// The text has two readings, and an option must choose.
    #[error("line {line}: {cause}; {remedy}")]
    Ambiguous {
        /// The line, counted from 1.
        line: u64,
        /// What is unclear there.
        cause: String,
        /// What settles it, in words. [`ReadError::remedy`] has it as a value.
        remedy: &'static str,
    },
    /// The binary format is damaged, or from a later version.
    #[error("binary board {board}: {cause}")]
    Binary {
        /// The board's place in the file, counted from 1.
        board: u64,
        /// What is wrong with it.
        cause: String,
    },
}

impl ReadError {
    /// What would settle an input that has two readings.
    ///
    /// ```
    /// use queens_formats::{FormatRemedy, Purpose, ReadOptions, Reader};
    ///
    /// let mut options = ReadOptions::new(Purpose::Complete);
    /// let error = Reader::new("b4 d5".as_bytes(), options).single().unwrap_err();
    /// assert_eq!(error.remedy(), Some(FormatRemedy::SetSize));
    /// options.n = Some(8);
    /// assert!(Reader::new("b4 d5".as_bytes(), options).single().is_ok());
    /// ```
    pub fn remedy(&self) -> Option<FormatRemedy> {
        let Self::Ambiguous { remedy, .. } = self else {
            return None;
        };
        // The variant's fields are public and so fixed, which leaves the words to stand for it.
        let mut all = FormatRemedy::ALL.iter().copied();
        all.find(|known| known.words() == *remedy)
    }
}

pub(super) type Result<T = (), E = ReadError> = std::result::Result<T, E>;

pub(super) fn invalid(line: u64, cause: impl Into<String>) -> ReadError {
    let cause = cause.into();
    ReadError::Invalid { line, cause }
}

/// Returns an error for a line. Its cause is formatted, and a remedy may follow after a semicolon.
macro_rules! refuse {
    ($line:expr => $cause:literal; $remedy:ident) => {
        return Err($crate::ReadError::Ambiguous {
            line: $line,
            cause: format!($cause),
            remedy: $crate::FormatRemedy::$remedy.words(),
        })
    };
    ($line:expr => $($cause:tt)+) => {
        return Err($crate::read::error::invalid($line, format!($($cause)+)))
    };
}
pub(super) use refuse;
