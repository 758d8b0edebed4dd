#![doc = include_str!("../README.md")]

mod attempts;
mod conflicts;
mod min_conflicts;
mod observer;
mod permutation;
mod qs2;
mod report;
mod sosic_gu;
mod tuned;

pub use conflicts::{attacking_pairs, collisions};
pub use min_conflicts::{MinConflicts, MinConflictsStats, Start};
pub use observer::{ClassicStats, Observer};
pub use qs2::{Qs2, Qs2Stats};
pub use report::{Error, Report};
pub use sosic_gu::{SosicGu, SosicGuStats};
pub use tuned::{Tuned, TunedStats};
