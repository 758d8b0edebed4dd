//! A search tree level by level, as in figures 1 and 3 of Stone and Stone (1987).

use queens_backtrack::Observer;
use queens_core::Square;

/// What a search did at one depth.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
#[non_exhaustive]
pub struct Level {
    /// The nodes visited. After a full search, the tree's breadth.
    pub nodes: u64,
    /// How many of them were solutions.
    pub solutions: u64,
    /// Their children, visited or not.
    pub children: u64,
    /// How often the search left one of them by taking back its queen.
    pub backtracks: u64,
}

impl Level {
    /// The mean number of children of the nodes visited.
    pub fn branching_factor(&self) -> f64 {
        self.children as f64 / self.nodes.max(1) as f64
    }
}

/// An observer that counts nodes, children and backtracks at each depth.
///
/// ```
/// use queens_backtrack::{DepthFirst, Problem, Strategy};
/// use queens_stats::Profile;
///
/// let (problem, mut profile) = (Problem::empty(4)?, Profile::new());
/// DepthFirst::new(&problem, Strategy::Lexicographic).with_observer(&mut profile).count_rest()?;
/// assert!(profile.levels().iter().map(|level| level.nodes).eq([1, 4, 6, 4, 2]));
/// # Ok::<(), Box<dyn std::error::Error>>(())
/// ```
#[derive(Clone, Debug, Default, PartialEq, Eq)]
pub struct Profile {
    levels: Vec<Level>,
}

impl Profile {
    /// A profile that has seen nothing.
    pub fn new() -> Self {
        Self::default()
    }

    /// Each depth that was reached, from the root's.
    pub fn levels(&self) -> &[Level] {
        &self.levels
    }

    /// The levels as CSV, under a header row.
    pub fn to_csv(&self) -> String {
        let mut csv = String::from("depth,nodes,children,branching_factor,backtracks,solutions\n");
        for (depth, level) in self.levels.iter().enumerate() {
            let Level {
                nodes,
                children,
                backtracks,
                solutions,
            } = level;
            let branching = level.branching_factor();
            csv += &format!("{depth},{nodes},{children},{branching},{backtracks},{solutions}\n");
        }
        csv
    }

    #[inline]
    fn level(&mut self, depth: u32) -> &mut Level {
        let depth = depth as usize;
        if depth >= self.levels.len() {
            self.levels.resize(depth + 1, Level::default());
        }
        &mut self.levels[depth]
    }
}

impl Observer for Profile {
    #[inline]
    fn expand(&mut self, depth: u32, choices: u32) {
        let level = self.level(depth);
        level.nodes += 1;
        level.children += u64::from(choices);
    }

    #[inline]
    fn solution(&mut self, depth: u32) {
        let level = self.level(depth);
        level.nodes += 1;
        level.solutions += 1;
    }

    #[inline]
    fn backtrack(&mut self, depth: u32, _: Square) {
        self.level(depth).backtracks += 1;
    }
}
