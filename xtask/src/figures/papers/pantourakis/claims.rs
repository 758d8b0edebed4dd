//! The results that stand only in Pantourakis and Proestakis's prose.

use std::ops::RangeInclusive;

use queens_backtrack::Strategy;

use super::curves::LARGE;
use super::times::{self, PAST_BACKTRACKING};
use super::tries::{Batch, Counted, FC_MRV, MIN_CONFLICTS, QS2, Timed, Try, WITHOUT_SCANS};
use crate::figures::papers::prelude::*;
use crate::figures::papers::searches;

const FC_MRV_OPERATIONS: Quantity = Quantity::new("fc_mrv_operations", "FC-MRV");
const MIN_CONFLICTS_OPERATIONS: Quantity =
    Quantity::new("min_conflicts_operations", "min-conflicts");
const QS2_OPERATIONS: Quantity = Quantity::new("qs2_operations", "QS2");
const FC_MRV_SECONDS: Quantity = Quantity::new("fc_mrv_seconds", "");
const SCANNING_SECONDS: Quantity = Quantity::new("min_conflicts_seconds", "");
const DRAWING_SECONDS: Quantity = Quantity::new("min_conflicts_without_scans_seconds", "");
const QS2_SECONDS: Quantity = Quantity::new("qs2_seconds", "");

/// The mean operations and seconds of all the tries, in a row for each of these `sizes`.
fn side_by_side(lab: &Lab, sizes: RangeInclusive<u32>) -> Result<Table> {
    let (counted, timed) = (lab.shared::<Counted>()?, lab.shared::<Timed>()?);
    let mean = |batches: &[Batch], algorithm, n, measure: fn(&Try) -> f64| {
        let batch = batches
            .iter()
            .find(|it| it.algorithm == algorithm && it.n == n);
        batch.map(|batch| summary(batch.tries.iter().map(measure)).mean)
    };
    let row = |n: u32| {
        let operations = |algorithm| mean(&counted.0, algorithm, n, |it| it.operations);
        let seconds = |algorithm| mean(&timed.0, algorithm, n, |it| it.seconds);
        row![
            "n" => n,
            FC_MRV_OPERATIONS.column => operations(FC_MRV),
            MIN_CONFLICTS_OPERATIONS.column => operations(MIN_CONFLICTS),
            QS2_OPERATIONS.column => operations(QS2),
            FC_MRV_SECONDS.column => seconds(FC_MRV),
            SCANNING_SECONDS.column => seconds(MIN_CONFLICTS),
            DRAWING_SECONDS.column => seconds(WITHOUT_SCANS),
            QS2_SECONDS.column => seconds(QS2),
        ]
    };
    let all = counted
        .0
        .iter()
        .filter(|batch| batch.algorithm == QS2)
        .map(|batch| batch.n);
    Ok(all.filter(|n| sizes.contains(n)).map(row).collect())
}

/// Whether `cheap` takes fewer operations than `dear` wherever both ran.
fn fewer(subject: &str, table: &Table, [cheap, dear]: [Quantity; 2]) -> Part {
    let is_cheaper = |row: &Row| Some(cheap.value(row) < row.number(dear.column)?);
    Part::each(
        subject,
        "Its mean is the lower at each size.",
        table,
        cheap,
        is_cheaper,
    )
}

/// The least and greatest factor between the two, in words.
fn factors(table: &Table, [cheap, dear]: [Quantity; 2]) -> String {
    let pairs = table.points(cheap.column, dear.column);
    let factors = summary(pairs.iter().map(|(cheap, dear)| dear / cheap));
    let [least, most] = [factors.min, factors.max].map(|it| rounded(it, i32::from(it < 10.0)));
    format!("{least} to {most} times")
}

pub(super) const ARRANGEMENTS: Entry = Entry {
    id: "pantourakis-arrangements",
    title: "The ways to put 8 queens anywhere on the board",
    about: "The paper does not say how it counts. We let each queen take any of the 64 squares.",
    cost: Light,
    measure: |_| single("pantourakis-arrangements", libm::pow(64.0, 8.0)),
    judge: |table| {
        let apart: f64 = (57..=64).map(f64::from).product();
        let note = format!(
            "If no two may share a square, there are only {}.",
            number(apart)
        );
        Ok(same_value("The count", table).note(note))
    },
    draw: None,
    shown: &[],
};

pub(super) const CANDIDATES: Entry = Entry {
    id: "pantourakis-candidates",
    title: "The candidates for 8 queens, with one in each column",
    about: "Each of the eight queens then has eight squares.",
    cost: Light,
    measure: |_| {
        let mut table = single("pantourakis-candidates", 8u64.pow(8))?;
        table.set(
            0,
            "tree_nodes",
            searches::full(8, Strategy::Lexicographic, ())?,
        );
        Ok(table)
    },
    judge: |table| {
        let nodes: String = table
            .rows()
            .iter()
            .map(|row| row.text("tree_nodes"))
            .collect();
        Ok(same_value("The count", table).note(format!(
            "The paper seems to mean another count. There are {nodes} ways to fill the first few \
             columns, from none to all, so that no queen attacks another."
        )))
    },
    draw: None,
    shown: &[],
};

pub(super) const GROWTH: Entry = Entry {
    id: "pantourakis-growth",
    title: "FC-MRV's cost is exponential, and that of local search polynomial",
    about: "The paper says it of time and of operations. We judge the operations, by the mean of \
            all our tries.",
    cost: Heavy,
    measure: |lab| side_by_side(lab, 0..=u32::MAX),
    judge: |table| {
        let part = |subject, it: Quantity, growth| Part::growth(subject, it.points(table), growth);
        let base = libm::exp(lab::exponential_fit(&FC_MRV_OPERATIONS.points(table))?.slope);
        let power = |it: Quantity| lab::power_fit(&it.points(table)).map(|fit| fit.slope);
        Ok(Finding::of([
            part(
                "FC-MRV is exponential",
                FC_MRV_OPERATIONS,
                Growth::Exponential,
            )?,
            part(
                "Min-conflicts is polynomial",
                MIN_CONFLICTS_OPERATIONS,
                Growth::Polynomial,
            )?,
            part("QS2 is polynomial", QS2_OPERATIONS, Growth::Polynomial)?,
        ])
        .ours(format!(
            "{base:.2}ⁿ, and n to the powers {:.1} and {:.1}",
            power(MIN_CONFLICTS_OPERATIONS)?,
            power(QS2_OPERATIONS)?
        )))
    },
    draw: None,
    shown: &[],
};

pub(super) const LOCAL_SEARCH_WINS: Entry = Entry {
    id: "pantourakis-local-search-wins",
    title: "From n = 60 both local searches beat FC-MRV",
    about: "This is true of the mean. FC-MRV's typical try stays cheap, as its medians in Table \
            2 show.",
    cost: Heavy,
    measure: |lab| side_by_side(lab, PAST_BACKTRACKING..=80),
    judge: |table| {
        let pair = |local| [local, FC_MRV_OPERATIONS];
        let mut parts = vec![
            fewer(
                "Min-conflicts takes fewer operations",
                table,
                pair(MIN_CONFLICTS_OPERATIONS),
            ),
            fewer("QS2 takes fewer operations", table, pair(QS2_OPERATIONS)),
        ];
        parts.extend(times::against_backtracking(
            table,
            [FC_MRV_SECONDS, SCANNING_SECONDS, QS2_SECONDS],
        )?);
        let factors = factors(table, pair(QS2_OPERATIONS));
        Ok(Finding::of(parts).ours(format!("FC-MRV takes {factors} QS2's operations")))
    },
    draw: None,
    shown: &[],
};

pub(super) const QS2_LOSES_WHEN_SMALL: Entry = Entry {
    id: "pantourakis-qs2-when-small",
    title: "For few queens QS2 is worse than min-conflicts",
    about: "In the paper's tables this is so up to n = 100. We judge the operations, since such \
            short runs take microseconds.",
    cost: Heavy,
    measure: |lab| side_by_side(lab, 0..=100),
    judge: |table| {
        let pair = [MIN_CONFLICTS_OPERATIONS, QS2_OPERATIONS];
        Ok(
            Finding::of([fewer("Min-conflicts takes fewer operations", table, pair)]).ours(
                format!("QS2 takes {} as many operations", factors(table, pair)),
            ),
        )
    },
    draw: None,
    shown: &[],
};

pub(super) const QS2_WINS_WHEN_LARGE: Entry = Entry {
    id: "pantourakis-qs2-when-large",
    title: "For many queens QS2's swaps clearly beat min-conflicts",
    about: "This is the paper's main result. We judge it from n = 1000 to 10,000.",
    cost: Heavy,
    measure: |lab| side_by_side(lab, LARGE..=10_000),
    judge: |table| {
        let pair = [QS2_OPERATIONS, MIN_CONFLICTS_OPERATIONS];
        let mut parts = vec![fewer("QS2 takes fewer operations", table, pair)];
        parts.extend(times::races(
            table,
            [QS2_SECONDS, SCANNING_SECONDS, DRAWING_SECONDS],
        )?);
        let ours = format!(
            "min-conflicts takes {} as many operations",
            factors(table, pair)
        );
        Ok(Finding::of(parts).note(times::SCANS).ours(ours))
    },
    draw: None,
    shown: &[],
};
