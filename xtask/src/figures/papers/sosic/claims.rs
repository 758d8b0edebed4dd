//! The results that stand only in Sosič and Gu's prose.

use std::f64::consts::SQRT_2;

use queens_core::Board;
use queens_stats::models::sosic_gu;
use rand::seq::SliceRandom;

use super::runs::{Hundred, Powers};
use super::survey::{GRID, Survey};
use crate::figures::papers::prelude::*;
use crate::figures::verdict::SIGMAS;

pub(super) const CLAIMS: &[Claim] = &[
    Claim {
        id: "sosic-random-collisions",
        statement: "A large random permutation has this many collisions for each queen",
        cost: Light,
        run: random_collisions,
    },
    Claim {
        id: "sosic-initial-steps",
        statement: "f(1), the initial search's steps for each queen",
        cost: Light,
        run: initial_steps,
    },
    Claim {
        id: "sosic-last-column-attack",
        statement: "F, the chance that a square of the last column is attacked",
        cost: Heavy,
        run: last_column_attack,
    },
    Claim {
        id: "sosic-board-attack",
        statement: "P, the chance that any square is attacked along a diagonal",
        cost: Heavy,
        run: board_attack,
    },
    Claim {
        id: "sosic-swap-attempts",
        statement: "A, the tries that one swap of the final search takes",
        cost: Light,
        run: swap_attempts,
    },
    Claim {
        id: "sosic-final-steps",
        statement: "The mean steps of the final search for a million queens",
        cost: Heavy,
        run: final_steps,
    },
];

fn random_collisions(_: &Lab, printed: &Prose) -> Result<Tested> {
    const N: u32 = 100_000;
    let (model, seeds) = (sosic_gu::random_collisions(), Seeds::new(N, 100));
    let measured = summary(seeds.map(|seed| {
        let mut columns: Vec<u32> = (0..N).collect();
        columns.shuffle(&mut lab::rng(seed));
        Ok(queens_local::collisions(&Board::new(columns)?)? as f64 / f64::from(N))
    })?);
    let (mean, error) = (measured.mean, measured.standard_error());
    let rule = format!("The mean of random permutations is within {SIGMAS} standard errors of it.");
    let finding = Finding::new()
        .same(
            "The integral for Poisson counts on the diagonals",
            model,
            &printed.text,
        )
        .expect(rule, (mean - model).abs() <= SIGMAS * error)
        .note(format!("Permutations of {N} give {mean:.4} ± {error:.4}."));
    Ok(Tested::new(model, finding).with_seeds(seeds))
}

fn initial_steps(_: &Lab, printed: &Prose) -> Result<Tested> {
    let ours = sosic_gu::initial_steps(1.0);
    Ok(Tested::new(
        ours,
        Finding::new().same("The integral of equation 2", ours, &printed.text),
    ))
}

/// An integral against a printed fraction.
fn integral(ours: f64, printed: &Prose) -> Result<Tested> {
    let [theirs] = printed.numbers()?;
    let rule = format!(
        "The integrated model gives {} to nine digits.",
        printed.text
    );
    let finding = Finding::new().rule(Verdict::Exact, rule, (ours / theirs - 1.0).abs() < 1e-9);
    Ok(Tested::new(ours, finding))
}

/// The trapezoid rule over the survey's grid.
fn mean_along(value: impl Fn(u32) -> f64) -> f64 {
    (0..GRID)
        .map(|step| value(step).midpoint(value(step + 1)))
        .sum::<f64>()
        / f64::from(GRID)
}

fn beside_survey(mut tested: Tested, measured: f64, survey: &Survey) -> Tested {
    tested.finding =
        (tested.finding).note(format!("Solutions for 10,000 queens give {measured:.3}."));
    tested.with_seeds(survey.seeds)
}

fn last_column_attack(lab: &Lab, printed: &Prose) -> Result<Tested> {
    let survey = lab.shared::<Survey>()?;
    let measured = mean_along(|y| survey.attack_from_left(GRID, y).measured);
    Ok(beside_survey(
        integral(sosic_gu::last_column_attack(), printed)?,
        measured,
        &survey,
    ))
}

fn board_attack(lab: &Lab, printed: &Prose) -> Result<Tested> {
    let survey = lab.shared::<Survey>()?;
    let measured = mean_along(|x| mean_along(|y| survey.attack_on_full_board(x, y).measured));
    Ok(beside_survey(
        integral(sosic_gu::board_attack(), printed)?,
        measured,
        &survey,
    ))
}

fn swap_attempts(_: &Lab, printed: &Prose) -> Result<Tested> {
    integral(sosic_gu::swap_attempts(), printed)
}

fn final_steps(lab: &Lab, printed: &Prose) -> Result<Tested> {
    let [theirs] = printed.numbers()?;
    let powers = lab.shared::<Powers>()?;
    let Hundred { stats, seeds, .. } = powers.0.last().context("no runs")?;
    let steps = summary(stats.iter().map(|run| run.final_steps as f64));
    // The printed mean has an error of its own, no larger than ours.
    let sigma = SQRT_2 * steps.standard_error();
    let rule = format!("The printed mean is within {SIGMAS} standard errors of ours.");
    let finding = Finding::new()
        .rule(
            Verdict::Sampling,
            rule,
            (steps.mean - theirs).abs() <= SIGMAS * sigma,
        )
        .note(format!(
            "The standard error of the difference is {sigma:.0}."
        ));
    Ok(Tested::new(steps.mean, finding).with_seeds(*seeds))
}
