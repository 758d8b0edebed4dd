//! The part of the colour split that one unit of work covers.
//!
//! The stored scheme depends on the two sizes here.

use super::LineSet;

/// The sets of even columns that are worked on side by side.
pub(crate) const LANES: usize = 16;
/// The most sets of even rows, or of odd rows. Memory and the time of a unit grow with its square.
pub(crate) const MOST_MEMBERS: usize = 24;

/// Some lines for white to take. Black takes the others.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) struct Choice {
    pub(crate) lines: LineSet,
    /// From 1 to 4.
    pub(crate) weight: u32,
}

/// The solutions in which white takes one choice from each of four lists.
///
/// A solution's weight is the product of those of its two column sets and the lesser of those of
/// its two row sets.
#[derive(Clone, Debug, PartialEq, Eq)]
pub(crate) struct Section {
    /// By parity. White's odd rows must be a *family*: all but two rows of a set are common to all
    /// the sets. So must the even rows that are left for black.
    pub(crate) rows: [Vec<Choice>; 2],
    /// By parity. There are at most [`LANES`] sets of even columns.
    pub(crate) columns: [Vec<Choice>; 2],
}
