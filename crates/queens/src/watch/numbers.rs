//! Numbers as they stand in sentences.

use std::fmt;

/// A number and its noun, as in "1 step" or "20,000 steps".
pub(super) struct Several(pub(super) u64, pub(super) &'static str);

impl fmt::Display for Several {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        let Self(count, noun) = *self;
        write!(
            f,
            "{} {noun}{}",
            Grouped(count),
            if count == 1 { "" } else { "s" }
        )
    }
}

/// A number with commas between its thousands.
#[doc(hidden)]
#[derive(Clone, Copy, Debug)]
pub struct Grouped(pub u64);

impl fmt::Display for Grouped {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        match self.0 {
            small @ ..1000 => write!(f, "{small}"),
            large => write!(f, "{},{:03}", Self(large / 1000), large % 1000),
        }
    }
}
