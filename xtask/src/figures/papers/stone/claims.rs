//! The results on backtracks that stand only in Stone and Stone's prose.

use queens_backtrack::{DepthFirst, Problem, Strategy, odd_trick};

use super::terse::{LAST_LEX, LAST_MIN, LEX_1, LEX_10, LEX_ESTIMATES, MIN_1, MIN_10, Terse};
use super::{LEX, MIN};
use crate::figures::papers::prelude::*;
use crate::figures::papers::searches;

/// Fifteen times what the hardest size that the paper solved takes.
const NODE_CAP: u64 = 3_000_000;
const GAIN: Quantity = Quantity::new("gain", "The factor by which backtracks fall");

fn backtracks(n: u32, strategy: Strategy) -> Result<u64> {
    Ok(searches::terse(n, strategy, ())?.1.backtracks)
}

pub(super) const BACKTRACKS_AT_29: Entry = Entry {
    id: "stone-backtracks-at-29",
    title: "LEX's backtracks to the first solution for 29 queens",
    about: "This is the search of Fig. 1 and 3.",
    cost: Light,
    measure: |_| single("stone-backtracks-at-29", backtracks(LAST_LEX, LEX)?),
    judge: |table| Ok(same_value("The count", table)),
    draw: None,
    shown: &[],
};

pub(super) const ODD_TRICK: Entry = Entry {
    id: "stone-odd-trick",
    title: "Solving n + 1 in place of an even n saves backtracks",
    about: "LEX's first solution has a queen in the corner. Without her row and column it solves \
            the size below.",
    cost: Light,
    measure: |_| {
        let row = |n| {
            let report = odd_trick(&Problem::empty(n)?, &Limits::none(), ())?;
            verified(report.outcome)?;
            let gain = backtracks(n, LEX)? as f64 / report.stats.backtracks as f64;
            Ok(row!["n" => n, GAIN.column => gain])
        };
        (8..LAST_LEX).step_by(2).map(row).collect()
    },
    judge: judge_odd_trick,
    draw: None,
    shown: &[GAIN],
};

fn judge_odd_trick(table: &Table) -> Result<Finding> {
    let [least, most, exception] = Prose::load(ODD_TRICK.id)?.numbers()?;
    let is_inside = |row: &Row| (least..=most).contains(&GAIN.value(row));
    Ok(Finding::of([
        Part::each(
            &format!("It does so at every even size but {exception}, says Section 3"),
            &format!("The factor is between {least} and {most}."),
            table,
            GAIN,
            |row| (GAIN.x(row) != exception).then(|| is_inside(row)),
        ),
        Part::mostly(
            "It does so at most even sizes, says the abstract",
            &format!("At most sizes the factor is between {least} and {most}."),
            table.rows().iter().map(is_inside),
        ),
    ])
    .note("The counts in the paper's own Table 2 give the same factors.")
    .ours(format!("a factor of {}", extent(GAIN, table))))
}

pub(super) const EARLY_CUTOFF: Entry = Entry {
    id: "stone-early-cutoff",
    title: "Backtracking as soon as any row has no choice saves little",
    about: "Plain LEX goes back only when the next row has no safe square.",
    cost: Light,
    measure: |_| {
        let row = |n| {
            let gain = backtracks(n, LEX)? as f64 / backtracks(n, Strategy::EarlyCutoff)? as f64;
            Ok(row!["n" => n, GAIN.column => gain])
        };
        (8..=LAST_LEX).map(row).collect()
    },
    judge: |table| {
        let rule = "From n = 8 to 29 it saves backtracks, by a small factor.";
        let is_small = |row: &Row| GAIN.value(row) > 1.0 && GAIN.value(row) < SMALL_FACTOR;
        let part = Part::each("The saving", rule, table, GAIN, is_small);
        Ok(Finding::of([part]).ours(format!("a factor of {}", extent(GAIN, table))))
    },
    draw: None,
    shown: &[],
};

pub(super) const THREE_ORDERS: Entry = Entry {
    id: "stone-three-orders",
    title: "MIN's gain over LEX for n in the high twenties",
    about: "We take the backtracks for ten solutions, since at n = 28 MIN needs none for the \
            first.",
    cost: Light,
    measure: |lab| {
        let all = Terse::table(lab, LAST_LEX, &[LEX_10, MIN_10])?;
        let mut table = all.filter(|row| row.value("n") >= 26.0);
        table.add(GAIN.column, "", |row| LEX_10.value(row) / MIN_10.value(row));
        Ok(table)
    },
    judge: |table| {
        let rule = "From n = 26 to 29 the nearest power of ten to the factor is 1000 or more.";
        let is_large = |row: &Row| libm::log10(GAIN.value(row)).round() >= 3.0;
        let part = Part::each("The gain", rule, table, GAIN, is_large);
        Ok(Finding::of([part]).ours(format!("a factor of {}", extent(GAIN, table))))
    },
    draw: None,
    shown: &[],
};

pub(super) const FIRST_UNSOLVED_SIZE: Entry = Entry {
    id: "stone-first-unsolved-size",
    title: "The first size that MIN does not solve in a reasonable time",
    about: "We give up after three million nodes, which is fifteen times what any smaller size \
            takes.",
    cost: Light,
    measure: |_| {
        let limits = Limits::none().with_nodes(NODE_CAP);
        for n in 4.. {
            let problem = Problem::empty(n)?;
            let mut search = DepthFirst::new(&problem, MIN).with_limits(&limits);
            if search.next_solution().found().is_none() {
                return single("stone-first-unsolved-size", n);
            }
        }
        anyhow::bail!("every size was solved")
    },
    judge: |table| Ok(same_value("The size", table)),
    draw: None,
    shown: &[],
};

pub(super) const HARDEST_SIZE: Entry = Entry {
    id: "stone-hardest-size",
    title: "The size up to 96 that costs MIN the most",
    about: "It is the highest point of Fig. 8.",
    cost: Light,
    measure: |lab| {
        let costs = MIN_1.points(&Terse::table(lab, LAST_MIN, &[MIN_1])?);
        let hardest = costs.into_iter().max_by(|a, b| a.1.total_cmp(&b.1));
        single("stone-hardest-size", hardest.map(|(n, _)| n as u32))
    },
    judge: |table| Ok(same_value("The size", table)),
    draw: None,
    shown: &[],
};

pub(super) const LEX_ESTIMATE_AT_29: Entry = Entry {
    id: "stone-lex-estimate-at-29",
    title: "The estimated size of LEX's tree for 29 queens",
    about: "It is taken after ten solutions, as MIN's is in Fig. 10.",
    cost: Light,
    measure: |lab| {
        let table = Terse::table(lab, LAST_LEX, &LEX_ESTIMATES)?;
        single(
            "stone-lex-estimate-at-29",
            LEX_ESTIMATES[1].at(&table, LAST_LEX.into()),
        )
    },
    judge: |table| Ok(same_value("The estimate", table)),
    draw: None,
    shown: &[],
};

pub(super) const DOZENS_OF_ORDERS: Entry = Entry {
    id: "stone-dozens-of-orders",
    title: "The orders of magnitude that MIN could gain above n = 90",
    about: "The authors offer this as a conjecture, and their abstract as \"dozens of orders\". We \
            extend LEX's trend from Fig. 5 to n = 96, and divide by MIN's backtracks there.",
    cost: Light,
    measure: |lab| {
        let table = Terse::table(lab, LAST_MIN, &[LEX_1, MIN_1])?;
        let trend = lab::exponential_fit(&LEX_1.points(&table))?;
        let gain = libm::exp(trend.at(LAST_MIN.into())) / MIN_1.at(&table, LAST_MIN.into());
        single("stone-dozens-of-orders", libm::log10(gain).round() as u32)
    },
    judge: |table| {
        let reason = "LEX cannot be run at that size, and a trend that is carried so far shows \
                      little. It gives the conjecture no support.";
        let part = Part::unjudged("The conjecture", reason, 1);
        Ok(Finding::of([part]).ours(format!("about {}, by the trend", first_value(table))))
    },
    draw: None,
    shown: &[],
};
