//! The sizes of whole trees, counted and estimated: Fig. 4, 9 and 10, and Table 1.

use queens_stats::models::stone;
use rayon::prelude::*;

use super::terse::{LAST_MIN, LEX_ESTIMATES, MIN_ESTIMATES, TIES, Terse};
use super::{LEX, LEX_HUE, MIN, MIN_HUE};
use crate::figures::papers::prelude::*;
use crate::figures::papers::searches;

const LAST: u32 = 13;
const LEX_TREE: Quantity = Quantity::new("lex_tree_nodes", "LEX, the whole tree");
const MIN_TREE: Quantity = Quantity::new("min_tree_nodes", "MIN, the whole tree");
const EQUATION: Quantity = Quantity::new("equation_1_nodes", "equation 1");
const GAIN: Quantity = Quantity::new("gain", "LEX's nodes over MIN's");
const ALL: [Quantity; 6] = [
    MIN_ESTIMATES[0],
    MIN_ESTIMATES[1],
    MIN_TREE,
    LEX_ESTIMATES[0],
    LEX_ESTIMATES[1],
    LEX_TREE,
];

/// The nodes of both whole trees, for each n from 1.
struct Trees(Table);

impl Experiment for Trees {
    fn run(_: &Lab) -> Result<Self> {
        let row = |n| {
            let [min, lex] = [MIN, LEX].map(|strategy| searches::full(n, strategy, ()));
            Ok(row!["n" => n, MIN_TREE.column => min?, LEX_TREE.column => lex?])
        };
        let rows: Result<Vec<Row>> = (1..=LAST).into_par_iter().map(row).collect();
        Ok(Self(rows?.into_iter().collect()))
    }
}

fn chart() -> Chart {
    Chart::new(Axis::linear(QUEENS), Axis::log("nodes"))
}

/// Some of Table 1, beside the printed values.
fn sizes(lab: &Lab, quantities: &[Quantity]) -> Result<Table> {
    let estimates = Terse::table(lab, LAST, &[LEX_ESTIMATES, MIN_ESTIMATES].concat())?;
    let trees = lab.shared::<Trees>()?;
    let columns: Vec<&str> = quantities.iter().map(|it| it.column).collect();
    let row = |estimates: &Row| {
        let all = estimates
            .clone()
            .and(trees.0.find("n", estimates.text("n"))?.clone());
        Some(all.select(&["n"]).and(all.select(&columns)))
    };
    let table: Table = estimates.rows().iter().filter_map(row).collect();
    table.beside("stone-table-1", &["n"])
}

pub(super) const TABLE_1: Entry = Entry {
    id: "stone-table-1",
    title: "Table 1: Actual and estimated sizes of search trees",
    about: "The nodes of each search's whole tree, with its root. An estimate supposes that the \
            rest of the tree is like the part that was seen, and is printed to three digits.",
    cost: Light,
    measure: |lab| sizes(lab, &ALL),
    judge: |table| Ok(Finding::of([Part::digits("The sizes of Table 1", table, &ALL)]).note(TIES)),
    draw: None,
    shown: &ALL,
};

pub(super) const FIG_4: Entry =
    Entry {
        id: "stone-fig-4",
        title: "Fig. 4: LEX's whole tree and equation 1",
        about: "The formula counts only one level of the tree. It stays below the whole, and falls \
            further behind as n grows.",
        cost: Light,
        measure: |lab| {
            let row = |(n, trees): (u32, &Row)| {
                let breadth = libm::pow(10.0, stone::log10_middle_breadth(n)).round() as u64;
                trees
                    .select(&["n", LEX_TREE.column])
                    .with(EQUATION.column, breadth)
            };
            let table: Table = (1..)
                .zip(lab.shared::<Trees>()?.0.rows())
                .map(row)
                .collect();
            table.beside("stone-table-1", &["n"])
        },
        judge: |table| {
            let below = Part::each(
                "Equation 1 lies strictly below the tree",
                "Its value is the smaller at each n.",
                table,
                EQUATION,
                |row| EQUATION.value(row) < LEX_TREE.value(row),
            );
            Ok(Finding::of([Part::digits("The sizes of Table 1", table, &[LEX_TREE]), below]).note(
            "The product that the paper prints before equation 1 is zero, since its index starts \
             at 1 and not at 0. For odd n we take the product down to 1.",
        ))
        },
        draw: Some(|table| {
            let chart = chart()
                .curve(LEX_HUE, LEX_TREE, table)
                .curve(Green, EQUATION, table);
            Ok(vec![chart.into()])
        }),
        shown: &[],
    };

const ESTIMATED: [Quantity; 2] = [LEX_ESTIMATES[0], LEX_TREE];

pub(super) const FIG_9: Entry = Entry {
    id: "stone-fig-9",
    title: "Fig. 9: Estimated and actual size of LEX's tree",
    about: "The estimate uses only the nodes seen on the way to the first solution. It still \
            lands within a factor of two of the whole tree.",
    cost: Light,
    measure: |lab| sizes(lab, &ESTIMATED),
    judge: |table| {
        Ok(Finding::of([Part::digits(
            "The sizes of Table 1",
            table,
            &ESTIMATED,
        )]))
    },
    draw: Some(|table| {
        let chart = chart()
            .curve(LEX_HUE, LEX_TREE, table)
            .curve(Green, ESTIMATED[0], table);
        Ok(vec![chart.into()])
    }),
    shown: &[],
};

const PROJECTED: Quantity = MIN_ESTIMATES[1];

pub(super) const FIG_10: Entry = Entry {
    id: "stone-fig-10",
    title: "Fig. 10: Estimated size of MIN's tree after ten solutions",
    about: "The whole tree, as projected from the corner that ten solutions explore. The paper's \
            text gives three of the points.",
    cost: Light,
    measure: |lab| Terse::table(lab, LAST_MIN, &[PROJECTED])?.beside("stone-fig-10", &["n"]),
    judge: judge_projection,
    draw: Some(|table| Ok(vec![chart().curve(MIN_HUE, PROJECTED, table).into()])),
    shown: &[],
};

fn judge_projection(table: &Table) -> Result<Finding> {
    let points = PROJECTED.points(table);
    let (lower, upper) = points.split_at(points.len() / 2);
    let base = |half| lab::exponential_fit(half).map(|fit| libm::exp(fit.slope));
    let (lower, upper) = (base(lower)?, base(upper)?);
    let faster = Part::holds(
        "It grows faster than exponentially",
        "The factor for each added queen is greater in the upper half of the sizes.",
        upper > lower,
    );
    Ok(Finding::of([
        Part::digits("The estimates in the text", table, &[PROJECTED]),
        faster.found(format!(
            "It is {lower:.0} in the lower half and {upper:.0} in the upper."
        )),
    ])
    .note(
        "We do not know why n = 93 differs. Our estimate dips there, and the printed value lies on \
         the trend of its neighbours, so it may have been read off the curve. That is a guess.",
    ))
}

pub(super) const FULL_SEARCH: Entry = Entry {
    id: "stone-full-search",
    title: "MIN gains little over LEX when all solutions are sought",
    about: "MIN's advantage lies in reaching one solution early. Its whole tree is not much \
            smaller.",
    cost: Light,
    measure: |lab| {
        let mut table = sizes(lab, &[MIN_TREE, LEX_TREE])?;
        table.add(GAIN.column, "", |row| {
            LEX_TREE.value(row) / MIN_TREE.value(row)
        });
        Ok(table)
    },
    judge: |table| {
        let rule = "From n = 7 to 13, LEX's tree is the larger by a small factor.";
        let is_small = |row: &Row| (1.0..SMALL_FACTOR).contains(&GAIN.value(row));
        let part = Part::each("The gain is not dramatic", rule, table, GAIN, is_small);
        Ok(Finding::of([part]).ours(format!("a factor of {}", extent(GAIN, table))))
    },
    draw: None,
    shown: &[],
};
