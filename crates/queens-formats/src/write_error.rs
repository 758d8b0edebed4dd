//! The errors of writing and drawing.

use std::io;

use crate::{Format, FormatRemedy};

/// Why a board was not written.
#[derive(Debug, thiserror::Error)]
#[non_exhaustive]
pub enum WriteError {
    /// The destination failed.
    #[error(transparent)]
    Io(#[from] io::Error),
    /// The format has no way to say something about the board.
    #[error(
        "the {format} format cannot hold {what}; {}",
        FormatRemedy::WriteAsJson
    )]
    Unsupported {
        /// The format.
        format: Format,
        /// What would have been lost.
        what: &'static str,
    },
    /// The board is past the format's limit.
    #[error(
        "the {format} format stops at n = {limit}; {}",
        FormatRemedy::WriteAsListOrSvg
    )]
    TooLarge {
        /// The format.
        format: Format,
        /// Its largest n.
        limit: u64,
    },
    /// There are too many boards for one picture.
    #[error(
        "one picture holds at most {limit} boards; {}",
        FormatRemedy::WriteFewer
    )]
    TooMany {
        /// The most that it holds.
        limit: usize,
    },
    /// A slice or a description gave a column that is not below n.
    #[error("the queen in row {} is off the {n} × {n} board", .row + 1)]
    OffBoard {
        /// The row, 0-based.
        row: u64,
        /// The board's size.
        n: u64,
    },
}

impl WriteError {
    /// What would let the boards be written.
    pub fn remedy(&self) -> Option<FormatRemedy> {
        match self {
            Self::Unsupported { .. } => Some(FormatRemedy::WriteAsJson),
            Self::TooLarge { .. } => Some(FormatRemedy::WriteAsListOrSvg),
            Self::TooMany { .. } => Some(FormatRemedy::WriteFewer),
            Self::Io(_) | Self::OffBoard { .. } => None,
        }
    }
}
