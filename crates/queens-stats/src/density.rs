//! How thickly solutions lie along a search, as in figure 6 of Stone and Stone (1987).

use queens_backtrack::Observer;
use queens_core::Square;

/// Where in a search one solution turned up.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub struct Sighting {
    /// The backtracks since the search began.
    pub backtracks: u64,
    /// The backtracks since the solution before.
    pub gap: u64,
    /// The solution's queen that was placed first, if the search placed any.
    pub first_queen: Option<Square>,
}

/// An observer that records every solution's place in a depth-first search.
#[derive(Clone, Debug, Default, PartialEq, Eq)]
pub struct Density {
    backtracks: u64,
    first_queen: Option<Square>,
    sightings: Vec<Sighting>,
}

impl Density {
    /// A record with no solutions.
    pub fn new() -> Self {
        Self::default()
    }

    /// The solutions, in the order found.
    pub fn sightings(&self) -> &[Sighting] {
        &self.sightings
    }

    /// The solutions per backtrack along a stretch of [`sightings`](Self::sightings), where the
    /// whole search has rate 1. It is not finite for a stretch without a backtrack.
    pub fn relative_rate(&self, stretch: &[Sighting]) -> f64 {
        let backtracks: f64 = stretch.iter().map(|sighting| sighting.gap as f64).sum();
        let overall = self.sightings.len() as f64 / self.backtracks as f64;
        stretch.len() as f64 / backtracks / overall
    }
}

impl Observer for Density {
    #[inline]
    fn place(&mut self, depth: u32, queen: Square) {
        if depth == 1 {
            self.first_queen = Some(queen);
        }
    }

    fn solution(&mut self, _: u32) {
        let before = self.sightings.last().map_or(0, |last| last.backtracks);
        self.sightings.push(Sighting {
            backtracks: self.backtracks,
            gap: self.backtracks - before,
            first_queen: self.first_queen,
        });
    }

    #[inline]
    fn backtrack(&mut self, _: u32, _: Square) {
        self.backtracks += 1;
    }
}
