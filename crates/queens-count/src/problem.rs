//! What is counted, and which part of it.

use std::fmt;
use std::ops::Range;
use std::str::FromStr;

use queens_core::memory::OutOfMemory;
use queens_core::{Stop, Topology};

use crate::Backend;
use crate::method::MAX_JOINED;

/// The largest board that can be counted.
pub const MAX_N: u32 = 30;

/// Why there is no count.
#[derive(Clone, Debug, PartialEq, Eq, thiserror::Error)]
#[non_exhaustive]
pub enum CountError {
    /// The board is larger than [`MAX_N`].
    #[error("exact counts go up to n = {MAX_N}, not {0}")]
    TooLarge(u32),
    /// The board is too large for [`Method::Join`](crate::Method::Join).
    #[error("the join goes up to n = {MAX_JOINED}, not {0}")]
    TooLargeToJoin(u32),
    /// A partial board is larger than [`MAX_N`]. A search may still count it.
    #[error("the colour split goes up to n = {MAX_N}, not {0}")]
    TooLargeToSplit(u32),
    /// [`Method::Colours`](crate::Method::Colours) was asked to count on the torus.
    #[error("the colour split cannot count on the torus")]
    ColoursOnTorus,
    /// An entry of the colour split's tables might not have fitted. Nothing of that unit was added.
    #[error("a table of the colour split could have overflowed")]
    Overflow,
    /// The text or numbers do not name a shard.
    #[error("a shard is I/K with I from 1 to K, such as 3/16")]
    BadShard,
    /// The processor lacks the instructions.
    #[error("this processor cannot run the {0} back end")]
    Unsupported(Backend),
    /// The lists of even one thread would not fit.
    #[error(transparent)]
    OutOfMemory(#[from] OutOfMemory),
    /// Never returned: without a further thread, the calling one counts.
    #[deprecated(note = "a count never fails for want of a thread")]
    #[error("no thread could be started")]
    NoThread,
    /// The sum is one that no count can have, so the tally that it started from was false.
    #[error("the sum is impossible, so the saved work was wrong")]
    ImpossibleSum,
    /// A limit ended the count.
    #[error(transparent)]
    Stopped(#[from] Stop),
}

/// A board whose solutions are to be counted.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
#[must_use]
pub struct Problem {
    n: u32,
    topology: Topology,
    unique: bool,
}

impl Problem {
    /// All solutions of the planar `n` × `n` board.
    ///
    /// # Errors
    /// If `n` is above [`MAX_N`].
    pub fn new(n: u32) -> Result<Self, CountError> {
        if n > MAX_N {
            return Err(CountError::TooLarge(n));
        }
        Ok(Self {
            n,
            topology: Topology::Planar,
            unique: false,
        })
    }

    /// Counts on the plane or the torus.
    pub fn with_topology(self, topology: Topology) -> Self {
        Self { topology, ..self }
    }

    /// Counts the turns and reflections of a solution as one. Shifts on the torus stay distinct.
    pub fn with_unique(self, unique: bool) -> Self {
        Self { unique, ..self }
    }

    /// The board's size.
    pub fn n(self) -> u32 {
        self.n
    }

    /// The plane or the torus.
    pub fn topology(self) -> Topology {
        self.topology
    }

    /// Whether symmetric solutions count as one.
    pub fn is_unique(self) -> bool {
        self.unique
    }
}

impl fmt::Display for Problem {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        let toroidal = if self.topology == Topology::Toroidal {
            " toroidal"
        } else {
            ""
        };
        let unique = if self.unique { " unique" } else { "" };
        write!(f, "n = {}{toroidal}{unique}", self.n)
    }
}

/// Part I of K nearly equal parts of a count, written `I/K`.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub struct Shard {
    index: u32,
    count: u32,
}

impl Shard {
    /// The whole count: `1/1`.
    pub const WHOLE: Self = Self { index: 1, count: 1 };

    /// Part `index` of `count`.
    ///
    /// # Errors
    /// Unless `index` is from 1 to `count`.
    pub fn new(index: u32, count: u32) -> Result<Self, CountError> {
        if (1..=count).contains(&index) {
            Ok(Self { index, count })
        } else {
            Err(CountError::BadShard)
        }
    }

    /// Which part this is, from 1.
    pub fn index(self) -> u32 {
        self.index
    }

    /// How many parts there are.
    pub fn count(self) -> u32 {
        self.count
    }

    /// This part's units, out of `units`. Stored results depend on this rule.
    pub(crate) fn units(self, units: u32) -> Range<u32> {
        let boundary =
            |part: u32| (u64::from(part) * u64::from(units) / u64::from(self.count)) as u32;
        boundary(self.index - 1)..boundary(self.index)
    }
}

impl fmt::Display for Shard {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        write!(f, "{}/{}", self.index, self.count)
    }
}

impl FromStr for Shard {
    type Err = CountError;

    fn from_str(text: &str) -> Result<Self, CountError> {
        let (index, count) = text.split_once('/').ok_or(CountError::BadShard)?;
        let number = |text: &str| text.trim().parse().map_err(|_| CountError::BadShard);
        Self::new(number(index)?, number(count)?)
    }
}
