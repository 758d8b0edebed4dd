//! How an input was read, in a few words.

use std::fmt;

use crate::Base;

/// What a [`Reader`](crate::Reader) has made of its input so far.
///
/// ```
/// use queens_formats::{ReadOptions, Reader};
///
/// let mut reader = Reader::new("1 3 0 2\n2 0 3 1".as_bytes(), ReadOptions::default());
/// assert_eq!(reader.by_ref().count(), 2);
/// assert_eq!(reader.summary().to_string(), "2 boards, 4 × 4, counting from 0");
/// ```
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
pub struct Summary {
    pub(super) boards: u64,
    pub(super) unanswered: u64,
    /// The least and the greatest.
    sizes: Option<(u32, u32)>,
    /// Whether a board has counted from 0, and whether one has from 1.
    bases: [bool; 2],
}

impl Summary {
    /// The number of boards.
    pub fn boards(&self) -> u64 {
        self.boards
    }

    /// The boards' size, if they all have the same one.
    pub fn n(&self) -> Option<u32> {
        self.sizes.filter(|it| it.0 == it.1).map(|it| it.0)
    }

    /// How many lines `none` or `gave-up` came before the latest board, or before the end once it
    /// is reached. They are counted only for [`is_one_per_line`](crate::ReadOptions::is_one_per_line).
    pub fn unanswered(&self) -> u64 {
        self.unanswered
    }

    pub(super) fn add_board(&mut self, n: u32) {
        let (least, greatest) = self.sizes.unwrap_or((n, n));
        (self.boards, self.sizes) = (self.boards + 1, Some((least.min(n), greatest.max(n))));
    }

    pub(super) fn add_base(&mut self, base: Option<Base>) {
        if let Some(base) = base {
            self.bases[base.first() as usize] = true;
        }
    }
}

impl fmt::Display for Summary {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        let plural = if self.boards == 1 { "" } else { "s" };
        write!(f, "{} board{plural}", self.boards)?;
        if let Some((least, greatest)) = self.sizes {
            write!(f, ", {least} × {least}")?;
            if greatest > least {
                write!(f, " to {greatest} × {greatest}")?;
            }
        }
        f.write_str(match self.bases {
            [false, false] => "",
            [true, false] => ", counting from 0",
            [false, true] => ", counting from 1",
            [true, true] => ", some counting from 0 and some from 1",
        })
    }
}
