//! The results that stand only in Sauerwine's prose.

use queens_backtrack::Strategy;
use queens_construct::Greedy;
use queens_stats::models::sauerwine;

use super::branching::Measured;
use crate::figures::papers::prelude::*;
use crate::figures::papers::searches;

pub(super) const CLAIMS: &[Claim] = &[
    Claim {
        id: "sauerwine-slope",
        statement: "The branching factor's slope settles at this value",
        cost: Light,
        run: slope,
    },
    Claim {
        id: "sauerwine-totient",
        statement: "Depth-first search is lucky where Euler's totient is large",
        cost: Light,
        run: totient,
    },
    Claim {
        id: "sauerwine-greedy",
        statement: "The only sizes at which the greedy placement is a solution",
        cost: Heavy,
        run: greedy,
    },
];

fn slope(lab: &Lab, printed: &Prose) -> Result<Tested> {
    let [theirs] = printed.numbers()?;
    let factors = &lab.shared::<Measured>()?.0;
    let changes = summary(factors[9..].windows(2).map(|pair| pair[1] - pair[0]));
    let rule = "It lies within the range of the last three changes, from n = 10 to 13.";
    let finding = Finding::new()
        .rule(
            Verdict::Close,
            rule,
            (changes.min..=changes.max).contains(&theirs),
        )
        .note("The paper does not say how it took the slope. Ours is the mean of those three.");
    let ours = changes.mean;
    Ok(Tested::new(ours, finding))
}

fn totient(_: &Lab, _: &Prose) -> Result<Tested> {
    let expanded = |n: u32| {
        let (_, stats) = searches::terse(n, Strategy::Lexicographic, ())?;
        Ok((f64::from(n), stats.expanded as f64))
    };
    let costs = (4..=25).map(expanded).collect::<Result<Vec<_>>>()?;
    // Both quantities grow with n, so each is taken relative to its own growth.
    let correlation = |costs: &[(f64, f64)]| {
        let trend = lab::exponential_fit(costs)?;
        let share = |n: f64| f64::from(sauerwine::totient(n as u32)) / n;
        let points = costs
            .iter()
            .map(|&(n, nodes)| (share(n), nodes.ln() - trend.at(n)));
        anyhow::Ok(lab::fit(points)?.correlation)
    };
    let (even, odd): (Vec<_>, Vec<_>) = costs.iter().partition(|(n, _)| n % 2.0 == 0.0);
    let (all, even, odd) = (
        correlation(&costs)?,
        correlation(&even)?,
        correlation(&odd)?,
    );
    let rule = "From n = 4 to 25, φ(n)/n has a correlation below −0.5 with the logarithm of the \
                nodes expanded, less its trend.";
    let finding = Finding::new().expect(rule, all < -0.5).note(format!(
        "Most of it is parity: the correlation is {odd:.2} among odd n alone, and \
         {even:.2} among even n."
    ));
    Ok(Tested::new(format!("a correlation of {all:.2}"), finding))
}

fn greedy(lab: &Lab, printed: &Prose) -> Result<Tested> {
    let rows = lab.pick(100_000_000, 1_000_000);
    let ours = spaced(Greedy::new(rows)?.solution_sizes());
    let finding = Finding::new().same(&format!("The list up to n = {rows}"), &ours, &printed.text);
    Ok(Tested::new(ours, finding))
}
