//! The patterns across sizes that Sauerwine reports in prose.

use queens_backtrack::Strategy;
use queens_construct::Greedy;
use queens_stats::models::sauerwine;

use super::uninformed::{EXPANDED, SOLUTIONS, TOTIENTS};
use crate::figures::papers::prelude::*;
use crate::figures::papers::searches;

pub(super) const RISING_COUNTS: Entry = Entry {
    id: "sauerwine-rising-counts",
    title: "The number of solutions keeps rising above n = 4",
    about: "The paper takes this as a sign that every large board has a solution.",
    cost: Light,
    measure: |_| {
        let row = |n| Ok(row!["n" => n, SOLUTIONS.column => queens_count::count(n)?]);
        (4..=16).map(row).collect()
    },
    judge: |table| {
        let rises = |row: &Row| {
            let before = SOLUTIONS.at(table, SOLUTIONS.x(row) - 1.0);
            (!before.is_nan()).then(|| SOLUTIONS.value(row) > before)
        };
        let rule = "From n = 5 to 16, each size has more solutions than the one before.";
        let first = SOLUTIONS
            .points(table)
            .into_iter()
            .take(5)
            .map(|point| number(point.1));
        Ok(
            Finding::of([Part::each("The rise", rule, table, SOLUTIONS, rises)])
                .note("The paper's own table of depth-first search has the same counts.")
                .ours(first.collect::<Vec<_>>().join(", ") + ", … from n = 4"),
        )
    },
    draw: None,
    shown: &[],
};

pub(super) const GREEDY: Entry = Entry {
    id: "sauerwine-greedy",
    title: "The only sizes at which the greedy placement is a solution",
    about: "The author searched for nearly eight hours. The full run here goes to n = 100,000,000.",
    cost: Heavy,
    measure: |lab| {
        let greedy = Greedy::new(lab.pick(100_000_000, 1_000_000))?;
        single("sauerwine-greedy", spaced(greedy.solution_sizes()))
    },
    judge: |table| Ok(same_value("The sizes", table)),
    draw: None,
    shown: &[],
};

pub(super) const TOTIENT: Entry = Entry {
    id: "sauerwine-totient",
    title: "Depth-first search is lucky where the totient is large",
    about: "The paper says that the peaks and dips of the nodes expanded are the totient's dips \
            and peaks.",
    cost: Light,
    measure: |_| {
        let row = |n: u32| {
            let (_, stats) = searches::terse(n, Strategy::Lexicographic, ())?;
            Ok(row!["n" => n, EXPANDED.column => stats.expanded]
                .with(TOTIENTS.column, sauerwine::totient(n)))
        };
        (4..=25).map(row).collect()
    },
    judge: judge_totient,
    draw: None,
    shown: &[],
};

fn judge_totient(table: &Table) -> Result<Finding> {
    let is_inverse = |row: &Row| {
        let over_neighbours = |quantity: Quantity| {
            [-1.0, 1.0].map(|step| quantity.value(row) - quantity.at(table, quantity.x(row) + step))
        };
        let (nodes, totient) = (over_neighbours(EXPANDED), over_neighbours(TOTIENTS));
        (nodes[0] * nodes[1] > 0.0).then(|| totient.iter().all(|rise| rise * nodes[0] <= 0.0))
    };
    let rule = "Where the nodes peak, the totient is no higher than at either neighbour, and where \
                they dip it is no lower.";
    let part = Part::each(
        "The two move in opposite ways",
        rule,
        table,
        EXPANDED,
        is_inverse,
    );
    let of_parity = |parity| correlation(&table.filter(|row| row.value("n") % 2.0 == parity));
    let (all, odd, even) = (correlation(table)?, of_parity(1.0)?, of_parity(0.0)?);
    Ok(Finding::of([part])
        .note(format!(
            "But this shows little more than that odd sizes are lucky, and they have the larger \
             totients. With the growth in n taken out, the correlation is {odd:.2} among odd sizes \
             alone, and {even:.2} among even ones."
        ))
        .ours(format!("a correlation of {all:.2}")))
}

/// Of the totient over n with the logarithm of the nodes, less its trend.
fn correlation(table: &Table) -> Result<f64> {
    let trend = lab::exponential_fit(&EXPANDED.points(table))?;
    let point = |row: &Row| {
        let n = row.value("n");
        (
            TOTIENTS.value(row) / n,
            libm::log(EXPANDED.value(row)) - trend.at(n),
        )
    };
    Ok(lab::fit(table.rows().iter().map(point))?.correlation)
}
