//! Pantourakis and Proestakis (2018): FC-MRV, min-conflicts and QS2, by time, operations and memory.

mod measures;
mod tries;

use super::prelude::*;

pub(super) const PAPER: Paper = Paper {
    id: "pantourakis",
    authors: "Pantourakis and Proestakis",
    title: "Local and Constraint Satisfaction Search Algorithms for N-Queens Problem (2018)",
    figures: &[
        Figure {
            id: "pantourakis-table-1",
            title: "Table 1: Execution time",
            about: "The mean and median of 100 tries at each size, on one thread. The report's \
                    times are those of MATLAB programs.",
            cost: Heavy,
            run: measures::time_table,
        },
        Figure {
            id: "pantourakis-table-2",
            title: "Table 2: Operations",
            about: "The cost of the same tries by the report's own rules, which charge n for each \
                    call on an array. FC-MRV's median is far below its mean, because a few tries cost the most.",
            cost: Heavy,
            run: measures::operations_table,
        },
        Figure {
            id: "pantourakis-table-3",
            title: "Table 3: Memory",
            about: "The report's memory units are 9n for min-conflicts and 7n for QS2. FC-MRV is \
                    charged a new board for every call, and never gives one back.",
            cost: Heavy,
            run: measures::memory_table,
        },
        Figure {
            id: "pantourakis-fig-1",
            title: "Fig. 1: Execution time",
            about: "Table 1 on logarithmic axes, with an exponential fitted to FC-MRV and power \
                    laws to the local searches. Only the slopes compare, since the machines and languages differ.",
            cost: Heavy,
            run: measures::time_figure,
        },
        Figure {
            id: "pantourakis-fig-2",
            title: "Fig. 2: Operations",
            about: "Table 2 on logarithmic axes, with fitted curves. Min-conflicts is nearly \
                    quadratic and QS2 nearly linear, while FC-MRV blows up before n = 100.",
            cost: Heavy,
            run: measures::operations_figure,
        },
        Figure {
            id: "pantourakis-fig-3",
            title: "Fig. 3: Memory",
            about: "Table 3 on logarithmic axes, with fitted curves. The local searches are linear \
                    by definition, and FC-MRV's memory follows its calls.",
            cost: Heavy,
            run: measures::memory_figure,
        },
    ],
    claims: &[],
    listings: &[],
};
