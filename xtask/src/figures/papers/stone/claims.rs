//! The results that stand only in Stone and Stone's prose.

use queens_backtrack::{DepthFirst, Problem, Strategy, odd_trick};

use super::terse::{LAST_LEX, LAST_MIN, Terse};
use super::{LEX, MIN};
use crate::figures::papers::prelude::*;
use crate::figures::papers::searches;

/// Fifteen times what the hardest size that the paper solved takes.
const NODE_CAP: u64 = 3_000_000;

pub(super) const CLAIMS: &[Claim] = &[
    Claim {
        id: "stone-odd-trick",
        statement: "Solving n + 1 in place of an even n below 30 saves this factor",
        cost: Light,
        run: odd_trick_gain,
    },
    Claim {
        id: "stone-early-cutoff",
        statement: "Backtracking as soon as any row has no choice saves little",
        cost: Light,
        run: early_cutoff_gain,
    },
    Claim {
        id: "stone-backtracks-at-29",
        statement: "LEX's backtracks to the first solution for 29 queens",
        cost: Light,
        run: backtracks_at_29,
    },
    Claim {
        id: "stone-lex-estimate-at-29",
        statement: "The estimated size of LEX's tree for 29 queens",
        cost: Light,
        run: estimate_at_29,
    },
    Claim {
        id: "stone-hardest-size",
        statement: "The size up to 96 that costs MIN the most",
        cost: Light,
        run: hardest_size,
    },
    Claim {
        id: "stone-first-unsolved-size",
        statement: "The first size that MIN does not solve in a reasonable time",
        cost: Light,
        run: first_unsolved_size,
    },
];

fn backtracks(n: u32, strategy: Strategy) -> Result<u64> {
    Ok(searches::terse(n, strategy, ())?.1.backtracks)
}

fn odd_trick_gain(_: &Lab, printed: &Prose) -> Result<Tested> {
    let [least, most, exception] = printed.numbers()?;
    let (mut gains, mut outside, mut follows_table) = (Vec::new(), Vec::new(), true);
    let table = crate::figures::published::load("stone-table-2")?;
    let in_table = |n: u32| {
        table
            .find("n", n)
            .and_then(|row| row.number("lex_1_backtracks"))
    };
    for n in (8..LAST_LEX).step_by(2) {
        let report = odd_trick(&Problem::empty(n)?, &Limits::none(), ())?;
        verified(report.outcome)?;
        let gain = backtracks(n, LEX)? as f64 / report.stats.backtracks as f64;
        let theirs = in_table(n).zip(in_table(n + 1));
        follows_table &= theirs.is_some_and(|(even, odd)| (even / odd / gain - 1.0).abs() < 1e-4);
        gains.push(format!("{gain:.2} at {n}"));
        if !(least..=most).contains(&gain) && f64::from(n) != exception {
            outside.push(n.to_string());
        }
    }
    let rule = "Each gain from n = 8 to 28 is the ratio in the paper's own Table 2, within 0.01%.";
    let verdict = if outside.is_empty() {
        Verdict::Exact
    } else {
        Verdict::Misprint
    };
    let finding = Finding::new()
        .rule(verdict, rule, follows_table)
        .note(format!(
            "By the paper's own counts, the gain is outside the printed range at n = {}.",
            outside.join(", ")
        ));
    Ok(Tested::new(gains.join(", "), finding))
}

fn early_cutoff_gain(_: &Lab, _: &Prose) -> Result<Tested> {
    let gain = |n| Ok(backtracks(n, LEX)? as f64 / backtracks(n, Strategy::EarlyCutoff)? as f64);
    let gains = summary((8..=LAST_LEX).map(gain).collect::<Result<Vec<f64>>>()?);
    let rule = "From n = 8 to 29 it saves backtracks, by a factor below 10.";
    let finding = Finding::new().expect(rule, gains.min > 1.0 && gains.max < 10.0);
    Ok(Tested::new(
        format!("{:.2} to {:.2}", gains.min, gains.max),
        finding,
    ))
}

fn backtracks_at_29(_: &Lab, printed: &Prose) -> Result<Tested> {
    let [millions] = printed.numbers()?.map(|count| count / 1e6);
    let (at_28, at_29) = (backtracks(28, LEX)?, backtracks(29, LEX)?);
    let is_printed = |count: u64| (count as f64 / 1e6).round() == millions;
    let rule = "The printed figure, to the nearest million, is that of n = 28 and not of n = 29.";
    let finding = Finding::new()
        .rule(
            Verdict::Misprint,
            rule,
            is_printed(at_28) && !is_printed(at_29),
        )
        .note(format!(
            "It is n = 28 that takes {at_28}, as the paper's Table 2 says."
        ));
    Ok(Tested::new(at_29, finding))
}

fn estimate_at_29(lab: &Lab, printed: &Prose) -> Result<Tested> {
    let column = "lex_estimate_10_nodes";
    let table = Terse::table(lab, LAST_LEX, &[column])?;
    let ours = table
        .find("n", LAST_LEX)
        .context("no run for 29")?
        .text(column);
    let finding = Finding::new().same("The estimate after ten solutions", ours, &printed.text);
    Ok(Tested::new(ours, finding))
}

fn hardest_size(lab: &Lab, printed: &Prose) -> Result<Tested> {
    let costs = Terse::table(lab, LAST_MIN, &["min_1_backtracks"])?.points("n", "min_1_backtracks");
    let hardest = costs.into_iter().max_by(|a, b| a.1.total_cmp(&b.1));
    let (n, backtracks) = hardest.context("no runs")?;
    let finding = Finding::new()
        .same("The size with the most backtracks", n, &printed.text)
        .note(format!("It takes {backtracks} backtracks."));
    Ok(Tested::new(n, finding))
}

fn first_unsolved_size(_: &Lab, printed: &Prose) -> Result<Tested> {
    let limits = Limits::none().with_nodes(NODE_CAP);
    let mut n = 4;
    while DepthFirst::new(&Problem::empty(n)?, MIN)
        .with_limits(&limits)
        .next_solution()
        .found()
        .is_some()
    {
        n += 1;
    }
    let what = format!("The first size that is unsolved after {NODE_CAP} nodes");
    Ok(Tested::new(n, Finding::new().same(&what, n, &printed.text)))
}
