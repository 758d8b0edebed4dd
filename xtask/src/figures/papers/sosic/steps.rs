//! The steps of the two phases, predicted and measured: Fig. 10 and 12.

use queens_local::{Observer, SosicGu};
use queens_stats::models::sosic_gu;

use super::refined::DIAGONALS;
use super::runs::{FirstAttempt, solve};
use super::{FORMULA_HUE, MEASURED_HUE};
use crate::figures::papers::prelude::*;

const N: u32 = 100_000;
const DRAWS: Quantity = Quantity::new("measured_steps_per_n", "measured").by(&["x"]);
const PREDICTED_DRAWS: &str = "predicted_steps_per_n";
const TRIES: Quantity =
    Quantity::new("measured_tries_per_swap", "measured").by(&["queens_in_collision"]);
const PREDICTED_TRIES: &str = "predicted_tries_per_swap";

pub(super) const FIG_10: Entry = Entry {
    id: "sosic-fig-10",
    title: "Fig. 10: The steps of the initial search",
    about: "The draws that it takes to place a share x of 100,000 queens, over n, in 100 runs. The \
            model's curve f(x) ends at the 3.08 that the algorithm uses. The bars are smaller than \
            the dots.",
    cost: Heavy,
    measure: draws,
    judge: |table| {
        let gap =
            |(_, row): (usize, &Row)| (DRAWS.value(row) / row.value(PREDICTED_DRAWS) - 1.0).abs();
        let widest = 100.0 * summary(DRAWS.rows(table).map(gap)).max;
        let part = Part::formula(
            "Real runs follow the formula",
            table,
            DRAWS,
            PREDICTED_DRAWS,
        );
        Ok(Finding::of([part]).note(format!(
            "The formula is within {widest:.1}% of every point, which is more than chance allows \
             and too little to matter to the algorithm. There is no point at x = 1: the search is \
             stopped at 3.08n draws, so a point there would agree by construction."
        )))
    },
    draw: Some(|table| {
        let chart = Chart::new(
            Axis::linear("share of the queens placed, x"),
            Axis::linear("draws over n"),
        )
        .line(
            FORMULA_HUE,
            "the paper's formula",
            table.points("x", PREDICTED_DRAWS),
        )
        .dots(MEASURED_HUE, DRAWS, table)
        .misses(PREDICTED_DRAWS, DRAWS, table);
        Ok(vec![chart.into()])
    }),
    shown: &[],
};

fn draws(lab: &Lab) -> Result<Table> {
    let seeds = Seeds::new(N, lab.pick(100, 20));
    let runs = seeds.map(|seed| {
        let mut first = FirstAttempt::default();
        solve(SosicGu::new(), N, seed, &mut first)?;
        let tenths = first.draws_by_queen.chunks_exact(N as usize / 10).take(9);
        Ok(tenths
            .flat_map(<[u32]>::last)
            .copied()
            .collect::<Vec<u32>>())
    })?;
    let row = |hundredth: u32| {
        let x = f64::from(hundredth) / 100.0;
        let predicted = row!["x" => x, PREDICTED_DRAWS => sosic_gu::initial_steps(x)];
        if !hundredth.is_multiple_of(10) || hundredth.is_multiple_of(100) {
            return predicted;
        }
        let draws = runs.iter().map(|run| run[hundredth as usize / 10 - 1]);
        let measured = Sampled::mean(draws.map(|draws| f64::from(draws) / f64::from(N)));
        predicted
            .and(measured.cells(DRAWS.column))
            .and(seeds.cells())
    };
    Ok((0..=100).step_by(2).map(row).collect())
}

pub(super) const FIG_12: Entry =
    Entry {
        id: "sosic-fig-12",
        title: "Fig. 12: The tries that a swap of the final search takes",
        about: "We stop the initial search of 100,000 queens early, so that a chosen number of the \
            blind queens are in collision. Each point is a mean of 100 runs. The model predicts 72 \
            tries, and the paper's text gives only the range of its own points.",
        cost: Heavy,
        measure: tries,
        judge: |table| {
            let centres =
                TRIES.points_of(&format!("{}{}", TRIES.column, sampling::EXPECTED), table);
            let lowest = centres.first().context("there is no point")?.1;
            Ok(Finding::of([ Part::repeats("The paper's measurements", table, &[TRIES]),
            Part::formula("Real runs follow the formula", table, TRIES, PREDICTED_TRIES),
        ])
        .note(format!(
            "The tries are not constant. With the fewest queens in collision our repeats centre on \
             {lowest:.1}, which is below the printed range. But a mean of 100 runs varies most \
             there, so the paper's can have reached that range by chance."
        )))
        },
        draw: Some(|table| {
            let [low, high] = Prose::load("sosic-swap-range")?.numbers()?;
            let level = |y| vec![(0.0, y), (5000.0, y)];
            let chart = Chart::new(
                Axis::linear("queens in collision"),
                Axis::linear("tries per swap"),
            )
            .line(
                FORMULA_HUE,
                "the paper's formula",
                TRIES.points_of(PREDICTED_TRIES, table),
            )
            .guide("the range of the paper's points", level(low))
            .guide("", level(high))
            .dots(MEASURED_HUE, TRIES, table)
            .misses(PREDICTED_TRIES, TRIES, table);
            Ok(vec![chart.into()])
        }),
        shown: &[],
    };

/// Counts the blind queens that are attacked when the final search begins.
#[derive(Default)]
struct InCollision {
    placed: usize,
    queens: usize,
}

impl Observer for InCollision {
    fn attempt(&mut self) {
        self.placed = 0;
    }

    fn placed(&mut self, _: Square) {
        self.placed += 1;
    }

    fn started(&mut self, columns: &[u32], _: u64) {
        let lines = |(row, &column)| {
            let queen = Square::new(row, column);
            [0, 1].map(|kind| 2 * DIAGONALS[kind].index(queen, N, Topology::Planar) as usize + kind)
        };
        let queens = || (0..).zip(columns).map(lines);
        let mut holders = vec![0u32; 4 * N as usize];
        queens().flatten().for_each(|line| holders[line] += 1);
        let is_attacked = |lines: &[usize; 2]| lines.iter().any(|&line| holders[line] > 1);
        self.queens = queens().skip(self.placed).filter(is_attacked).count();
    }
}

/// The mean number of queens in collision, and each run's tries per swap.
fn with_blind_queens(blind: u32, seeds: Seeds) -> Result<(f64, Vec<f64>)> {
    let runs = seeds.map(|seed| {
        let mut in_collision = InCollision::default();
        let stats = solve(SosicGu::new().with_tail(blind), N, seed, &mut in_collision)?.stats;
        Ok((
            in_collision.queens as f64,
            stats.final_steps as f64 / stats.swaps as f64,
        ))
    })?;
    let (queens, tries): (Vec<f64>, Vec<f64>) = runs.into_iter().unzip();
    Ok((sampling::mean(&queens), tries))
}

fn tries(lab: &Lab) -> Result<Table> {
    let printed = Prose::load("sosic-swap-range")?;
    let row = |wanted: u32| {
        // Some blind queens land safely, and a trial shows how many more are needed.
        let (found, _) = with_blind_queens(wanted, Seeds::new(wanted, 20))?;
        let blind = (libm::pow(f64::from(wanted), 2.0) / found).round() as u32;
        // A run with few swaps is the noisiest, and so gets the most repeats.
        let seeds = Seeds::new(
            blind,
            lab.pick((100_000 / wanted).clamp(200, 1000).into(), 20),
        );
        let (queens, tries) = with_blind_queens(blind, seeds)?;
        let sampled = Sampled::repeated(lab, &tries, lab.pick(100, 10), sampling::mean);
        let sizes = row![TRIES.keys[0] => queens.round() as u32, "blind_queens" => blind];
        Ok((sizes.with(PREDICTED_TRIES, sosic_gu::swap_attempts()))
            .and(sampled.cells(TRIES.column))
            .and(printed.cells(TRIES.column))
            .and(seeds.cells()))
    };
    let wanted = [100, 250].into_iter().chain((500..=5000).step_by(500));
    wanted.step_by(lab.pick(1, 11)).map(row).collect()
}
